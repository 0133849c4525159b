package weft.lang.tla.lower;

import java.math.BigInteger;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Variable;
import weft.lang.tla.syntax.Ast;
import weft.source.Span;

/** What the lowering of TLC's effects keeps from one use to the next. */
final class Reflection {
    private static final Set<Builtin> ONCE_IN_A_CONSTANT = EnumSet.of(
            Builtin.DRAW,
            Builtin.DRAW_SUBSET,
            Builtin.CLOCK,
            Builtin.PRINT,
            Builtin.CURRENT_FILE,
            Builtin.WRITE,
            Builtin.TRY_WRITE,
            Builtin.WRITE_BINARY);

    /** The names of the model's own module. */
    @Nullable
    Scope root;

    /** The formulas that the configuration names, by its keywords. */
    Map<String, List<Ast>> sections = Map.of();

    private final Lowering lowering;
    private final Map<Binding.Definition, Integer> constants = new HashMap<>();
    private int sites;
    private boolean readsWitnesses;

    Reflection(Lowering lowering) {
        this.lowering = lowering;
    }

    /**
     * As in TLC, a constant that a module defines draws and prints once, wherever it is used. A function definition is lowered
     * both as a whole and for one key, so it draws once for each key.
     */
    Expr onceIfConstant(Binding.Definition definition, List<Variable> parameters, Expr body) {
        if (!definition.text.parameters().isEmpty()
                || !isConstantButForEffects(body, parameters)
                || lowering.elaboration.homeOf(definition.text).isEmpty()) {
            return body;
        }
        int site = constants.computeIfAbsent(definition, key -> sites++);
        if (!parameters.isEmpty()) {
            return once(site, body, new Expr.Use(parameters.get(0), body.span()));
        } else if (definition.isFunction() && body instanceof Expr.Bind function) {
            Expr key = new Expr.Use(function.variable(), body.span());
            return function.withParts(List.of(function.source(), once(site, function.body(), key)));
        }
        return once(site, body);
    }

    Expr onceIfConstant(Expr value) {
        return isConstantButForEffects(value, List.of()) ? once(value) : value;
    }

    Expr once(Expr value, Expr... keys) {
        return once(sites++, value, keys);
    }

    private static Expr once(int site, Expr value, Expr... keys) {
        Span span = value.span();
        Stream<Expr> name = Stream.concat(Stream.of(new Expr.Numeral(BigInteger.valueOf(site), span)), Stream.of(keys));
        return Expr.Op.of(Builtin.ONCE, span, new Expr.Op(Builtin.TUPLE, name.toList(), span), value);
    }

    private boolean isConstantButForEffects(Expr value, List<Variable> keys) {
        Analysis.Facts facts = lowering.definitions.analysis.of(value);
        return facts.hasEffects()
                && ONCE_IN_A_CONSTANT.containsAll(facts.effects())
                && facts.registers().isEmpty()
                && keys.containsAll(facts.free())
                && !facts.isTemporal();
    }

    /** Whether a second evaluation could give another value, or change a register again. */
    boolean isUnrepeatable(Expr value) {
        Analysis.Facts facts = lowering.definitions.analysis.of(value);
        return !facts.isTemporal()
                && facts.effects().stream()
                        .anyMatch(effect -> effect.isRandom()
                                || effect.changesOutside()
                                || effect == Builtin.GET_GLOBAL
                                || effect == Builtin.SET_GLOBAL);
    }

    void noteKey(String key) {
        readsWitnesses |= key.equals("all:named") || key.equals("s:_possible");
    }

    /** An entry of _POSSIBLE, which counts its witnesses in a register if the model may read that. */
    Expr counted(Expr possible, String name) {
        return readsWitnesses
                ? defined("Witness", possible.span(), BankPair.STEP, possible, new Expr.Text(name, possible.span()))
                : possible;
    }

    /** A call of a definition in the module that says what the keys of TLCGet and TLCSet mean. */
    Expr defined(String name, Span span, BankPair banks, Expr... arguments) {
        Scope inner = Objects.requireNonNull(root).inner();
        List<Ast.Name> names = Ast.Name.placeholders(Collections.nCopies(arguments.length, 0), span);
        for (int i = 0; i < arguments.length; i++) {
            inner.put(names.get(i).text(), new Binding.Value(arguments[i]));
        }
        Binding definition = Objects.requireNonNull(lowering.elaboration.bundled("WeftKeys", name, span));
        return lowering.call(definition, Ast.call(name, span).appliedTo(names), inner, banks);
    }
}
