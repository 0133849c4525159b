package weft.lang.tla.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Register;
import weft.core.Sort;
import weft.core.Variable;
import weft.lang.tla.syntax.Ast;
import weft.source.Problem;
import weft.source.Span;

/**
 * Lowers one use of an operator of TLC's that reads or changes more than the state. A key that is known here picks its meaning
 * here, so that the model has only the effects that it asks for.
 */
record EffectLowering(Lowering lowering, Scope scope, BankPair banks, Span span) {
    /** For each key of TLCGet, its definition in the module WeftKeys. */
    private static final Map<String, String> DEFINED = new TreeMap<>(Map.of(
            "stats", "Stats",
            "config", "Config",
            "revision", "Revision",
            "action", "Action",
            "all", "Numbered",
            "all:named", "Named",
            "diameter", "Diameter"));

    private static final List<String> COUNTS = List.of("distinct", "generated", "queue", "duration");

    Expr standard(String name, List<Ast> operands) {
        return switch (name) {
            case "TLCGet" -> byKey(known(operands.get(0)), keysToRead(), this::get, this::getComputed);
            case "TLCSet" -> set(known(operands.get(0)), operand(operands.get(1)));
            default -> lowering.reflection.onceIfConstant(operand(operands.get(0)));
        };
    }

    /** The operators that only bundled modules see. */
    Expr internal(String name, List<Ast> operands) {
        return switch (name) {
            case "Cached" -> cached(known(operands.get(0)), operand(operands.get(1)));
            case "RunSoFar" -> runSoFar();
            case "ValueOfName" -> definitionNamed(known(operands.get(0)));
            default -> {
                lowering.problems.add(Problem.warning(span, ((Ast.Text) operands.get(0)).value()));
                yield operand(operands.get(1));
            }
        };
    }

    /** A field of TLCGet("stats") that is also a key, read without the effects of the other fields; null for anything else. */
    @Nullable
    Expr statistic(Ast record, Ast field) {
        boolean isStats = record instanceof Ast.Reference use
                && lowering.find(use, scope) instanceof Binding.Primitive primitive
                && primitive.name().equals("TLCGet")
                && use.arguments().get(0) instanceof Ast.Text key
                && key.value().equals("stats");
        return isStats
                        && field instanceof Ast.Text name
                        && (COUNTS.contains(name.value()) || name.value().equals("diameter"))
                ? get(name.value())
                : null;
    }

    private Expr operand(Ast node) {
        return lowering.expr(node, scope, banks);
    }

    /** An operand as the caller wrote it, through any parameters that pass it on. */
    private Expr known(Ast node) {
        Binding binding = node.isBare() ? lowering.find((Ast.Reference) node, scope) : null;
        if (binding instanceof Binding.Parameter parameter) {
            parameter.owner().requireText();
        } else if (binding instanceof Binding.Deferred deferred) {
            Expr written = new EffectLowering(lowering, deferred.scope, banks, span).known(deferred.node);
            // An effect must not be repeated for each use of the name.
            return lowering.definitions.analysis.of(written).hasEffects() ? operand(node) : written;
        }
        return operand(node);
    }

    private Expr op(Builtin builtin, Expr... parts) {
        return Expr.Op.of(builtin, span, parts);
    }

    private Expr text(String value) {
        return new Expr.Text(value, span);
    }

    private Expr defined(String name, Expr... arguments) {
        return lowering.reflection.defined(name, span, banks, arguments);
    }

    /** A key that is computed is compared with each of the given ones when the model runs. */
    private Expr byKey(
            Expr key,
            List<String> keys,
            java.util.function.Function<String, Expr> meaning,
            UnaryOperator<Expr> otherwise) {
        if (key instanceof Expr.Text written) {
            return meaning.apply(written.value());
        } else if (key instanceof Expr.Literal || key.sort().equals(Sort.INT)) {
            return otherwise.apply(key);
        }
        Variable variable = lowering.definitions.variable("key", span);
        Expr use = new Expr.Use(variable, key.span());
        Expr whole = otherwise.apply(use);
        for (String each : keys) {
            whole = op(Builtin.IF, op(Builtin.SAME, use, text(each)), meaning.apply(each), whole);
        }
        return Expr.Bind.of(Binder.LET, variable, span, key, whole);
    }

    private List<String> keysToRead() {
        Stream<String> costly = Stream.of("spec").filter(this::isQuoted);
        return Stream.of(Stream.of("level"), COUNTS.stream(), DEFINED.keySet().stream(), costly)
                .flatMap(keys -> keys)
                .toList();
    }

    private boolean isQuoted(String name) {
        return span.source().text().contains('"' + name + '"');
    }

    private Expr get(String key) {
        lowering.reflection.noteKey(key);
        if (key.equals("level")) {
            return level();
        } else if (key.equals("spec")) {
            return new SpecificationRecord(lowering, span).of(lowering.reflection.sections);
        } else if (COUNTS.contains(key)) {
            return op(key.equals("generated") ? Builtin.GENERATED : Builtin.PROGRESS, text(key));
        } else if (DEFINED.containsKey(key)) {
            return defined(DEFINED.get(key));
        } else if (key.startsWith("-D")) {
            // Weft always allows \cdot.
            return op(Builtin.GET_GLOBAL, text(key), text(key.equals("-Dtlc2.tool.impl.Tool.cdot") ? "true" : key));
        }
        return register(text(key));
    }

    private Expr getComputed(Expr key) {
        return key instanceof Expr.Numeral ? register(key) : op(Builtin.GET_GLOBAL, key, defined("Unset", key));
    }

    private Expr register(Expr key) {
        return op(Builtin.GET_GLOBAL, key, Lowering.failure("TLCGet({}) has no value", span, key));
    }

    private Expr level() {
        Expr current = op(Builtin.LEVEL);
        return banks.now() == Register.CURRENT
                ? current
                : op(Builtin.PLUS, current, new Expr.Numeral(BigInteger.ONE, span));
    }

    private Expr set(Expr key, Expr value) {
        UnaryOperator<Expr> computed =
                any -> any instanceof Expr.Numeral number && number.value().signum() >= 0
                        ? op(Builtin.SET_GLOBAL, any, value)
                        : op(Builtin.SET_GLOBAL, defined("Settable", any), defined("AsStored", any, value));
        List<String> keys = Stream.of("exit", "pause")
                .filter(each -> each.equals("exit") || isQuoted(each))
                .toList();
        return byKey(
                key,
                keys,
                name -> switch (name) {
                    case "exit" -> op(Builtin.IF, op(Builtin.SAME, value, truth()), op(Builtin.STOP), truth());
                    case "pause" -> defined("Pause", value);
                    default -> name.startsWith("s:") ? op(Builtin.SET_GLOBAL, key, value) : computed.apply(key);
                },
                computed);
    }

    private Expr truth() {
        return new Expr.Bool(true, span);
    }

    /** Only what does not depend on the state is kept from one state to the next. */
    private Expr cached(Expr value, Expr key) {
        Analysis.Facts facts = lowering.definitions.analysis.of(value);
        return facts.registers().isEmpty() && !facts.hasEffect(Builtin.LEVEL) && !facts.hasEffect(Builtin.GET_GLOBAL)
                ? lowering.reflection.once(value, key)
                : value;
    }

    private Expr runSoFar() {
        if (banks.now() != Register.CURRENT && banks.now() != Register.NEXT) {
            return Lowering.unsupported("the trace to a state that the search does not visit", span);
        }
        Expr run = op(Builtin.PAST);
        for (int bank = Register.CURRENT; bank <= banks.now(); bank++) {
            List<Expr> fields = new ArrayList<>();
            for (Binding.Declared variable : lowering.elaboration.variables) {
                String name = variable.name().text();
                fields.addAll(List.of(text(name), new Expr.Read(lowering.table.register(bank, variable, name), span)));
            }
            run = op(Builtin.APPEND, run, new Expr.Op(Builtin.RECORD, fields, span));
        }
        return run;
    }

    /** A name that is computed must stand in quotes somewhere in the same file, as not all definitions can be lowered. */
    private Expr definitionNamed(Expr name) {
        Scope root = Objects.requireNonNull(lowering.reflection.root);
        Predicate<String> isValue = each -> root.find(each) instanceof Binding.Definition found
                && found.signature().isEmpty();
        UnaryOperator<Expr> unknown =
                other -> Lowering.failure("weft knows no definition without parameters by the name {}", span, other);
        return byKey(
                name,
                root.ownNames().stream()
                        .filter(isValue.and(this::isQuoted))
                        .sorted()
                        .toList(),
                each -> isValue.test(each)
                        ? lowering.expr(Ast.call(each, span), root, banks)
                        : unknown.apply(text(each)),
                unknown);
    }
}
