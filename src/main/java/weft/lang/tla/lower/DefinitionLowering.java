package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Register;
import weft.core.Sort;
import weft.core.Variable;
import weft.core.command.ActionTranslator;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Unit;
import weft.source.Problem;
import weft.source.Span;

/**
 * Lowers the uses of definitions. A definition becomes one function, a variant, for each pair of banks and each choice of
 * operator arguments. One that primes a parameter, or asks whether one is enabled, needs its arguments as text, and is
 * written out in place.
 */
final class DefinitionLowering {
    private static final int MOST_NESTED = 100;
    private static final int ALWAYS_NESTED = 6;

    /** The banks are null for a function that reads no variables. A function definition is also lowered to take one key. */
    private record Key(
            Binding.Definition definition, @Nullable BankPair banks, List<Binding> operators, boolean takesKey) {}

    final Analysis analysis;
    final Map<Function, Variant> byFunction = new LinkedHashMap<>();
    private final Lowering lowering;
    private final Map<Key, Variant> variants = new HashMap<>();
    private final Set<Key> writtenOut = new HashSet<>();
    private final List<Variant> unfinished = new ArrayList<>();
    private final Map<Name, Integer> unrollings = new HashMap<>();
    private int count;

    DefinitionLowering(Lowering lowering, List<Register> registers) {
        this.lowering = lowering;
        this.analysis = new Analysis(this::definitionOf, registers);
    }

    private Analysis.@Nullable Definition definitionOf(Function function) {
        Variant variant = byFunction.get(function);
        return variant == null || variant.body == null
                ? null
                : new Analysis.Definition(variant.parameters, variant.body);
    }

    /** Records are equal by their content, and one text can be lowered many times; the number tells the results apart. */
    Variable variable(String name, Span span) {
        return new Variable(name + "#" + count++, Sort.ANY, span);
    }

    static Function untyped(String name, int arity, Span span) {
        return new Function(name, Collections.nCopies(arity, Sort.ANY), Sort.ANY, false, span);
    }

    /** The definition applied to arguments that are read in the caller's scope. */
    Expr call(Binding.Definition definition, List<Ast> arguments, Scope scope, BankPair banks, Span span) {
        List<Name> parameters = definition.text.parameters();
        List<Binding> operators = new ArrayList<>();
        List<Ast> values = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).arity() > 0) {
                operators.add(lowering.operator(arguments.get(i), scope));
            } else {
                values.add(arguments.get(i));
            }
        }
        Key key = new Key(definition, banks, operators, false);
        if ((!operators.isEmpty() || definition.isRecursive) && !variants.containsKey(key) && isTooDeep(definition)) {
            String manner =
                    operators.isEmpty() ? "calls itself under ENABLED or \\cdot" : "passes itself a new operator";
            return Lowering.unsupported(
                    "so deep a recursion of " + definition.text.id() + ", which " + manner + " at every level", span);
        }
        Variant variant = variant(key, banks);
        Expr call = variant == null ? writeOut(key, values, scope, banks) : call(variant, values, scope, banks, span);
        Map<Variable, Expr> once = new LinkedHashMap<>();
        if (variant != null && call.parts().stream().anyMatch(lowering.reflection::isUnrepeatable)) {
            call = call.mapParts(argument -> evaluatedOnce(argument, once));
        }
        Expr whole = Lowering.around(once, call);
        if (!banks.equals(BankPair.STEP)
                || call instanceof Expr.Read
                || !definition.text.id().matches("\\w+")
                || !analysis.looksAhead(whole)
                || analysis.of(whole).isTemporal()) {
            return whole;
        }
        List<Expr> lowered = call instanceof Expr.Apply apply && variant != null
                ? apply.arguments()
                : lowering.exprs(values, scope, banks);
        return Lowering.around(once, named(definition, call, lowered));
    }

    /** An action is unfolded with its arguments in the place of each use, which must not repeat their effects. */
    private Expr evaluatedOnce(Expr argument, Map<Variable, Expr> values) {
        if (!lowering.reflection.isUnrepeatable(argument) || ActionTranslator.isAction(argument, analysis)) {
            return argument;
        }
        Variable variable = variable("argument", argument.span());
        values.put(variable, argument);
        return new Expr.Use(variable, argument.span());
    }

    private Expr named(Binding.Definition definition, Expr action, List<Expr> arguments) {
        List<Name> ofValues = definition.text.parameters().stream()
                .filter(name -> name.arity() == 0)
                .toList();
        List<Expr> parts = new ArrayList<>(List.of(action));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            if (!ActionTranslator.isAction(arguments.get(i), analysis)
                    && !lowering.reflection.isUnrepeatable(arguments.get(i))) {
                parts.add(arguments.get(i));
                names.add(ofValues.get(i).text());
            }
        }
        return new Expr.Named(
                definition.text.id(),
                parts,
                definition.place(),
                names,
                definition.text.body().span());
    }

    /** Each new operator, or pair of banks, unrolls a recursion once more. One that calls itself in several places is soon cut short. */
    private boolean isTooDeep(Binding.Definition definition) {
        Name name = definition.text.name();
        long depth = unfinished.stream()
                .filter(other -> other.definition.text.name().equals(name))
                .count();
        int unrolled = unrollings.merge(name, 1, (before, one) -> depth == 0 ? one : before + one);
        return depth > (unrolled > MOST_NESTED * 2 ? ALWAYS_NESTED : MOST_NESTED);
    }

    /** The value of a function definition at one key, which needs none of its other values. */
    Expr applyFunction(Binding.Definition definition, Ast key, Scope scope, BankPair banks, Span span) {
        Variant variant = Objects.requireNonNull(variant(new Key(definition, banks, List.of(), true), banks));
        return call(variant, List.of(key), scope, banks, span);
    }

    private Expr call(Variant variant, List<Ast> values, Scope scope, BankPair banks, Span span) {
        if (values.isEmpty() && variant.body instanceof Expr.Read read) {
            return new Expr.Read(read.register(), span);
        } else if (values.isEmpty() && (variant.body instanceof Expr.Literal || variant.body instanceof Expr.Use)) {
            return variant.body;
        }
        List<Expr> arguments = lowering.exprs(values, scope, banks);
        if (variant.body == null) {
            reenter(variant, span);
            variant.ownArguments.addAll(arguments);
        } else if (variant.primesParameter || variant.shiftsNextState) {
            variant.requireSameValues(
                    variant.primesParameter ? lowering.exprs(values, scope, banks.primed()) : arguments, analysis);
        }
        return new Expr.Apply(variant.function, arguments, span);
    }

    private void reenter(Variant variant, Span use) {
        variant.isReentered = true;
        List<Variant> cycle = unfinished.subList(Math.max(0, unfinished.indexOf(variant)), unfinished.size());
        if (cycle.stream().allMatch(each -> each.parameters.isEmpty() && !each.definition.isRecursive)) {
            throw Problem.error(use, "the configuration defines " + use.text() + " in terms of itself")
                    .note("a replacement also applies within the definition that replaces it, "
                            + variant.function.name())
                    .refusal();
        }
    }

    /** Null if the definition must be written out. */
    private @Nullable Variant variant(Key key, BankPair banks) {
        Key anyBanks = new Key(key.definition, null, key.operators, key.takesKey);
        Variant known = variants.getOrDefault(key, variants.get(anyBanks));
        if (known != null || writtenOut.contains(key)) {
            return known;
        }
        Unit.Definition text = key.definition.text;
        List<Name> names = key.takesKey
                ? List.of(text.name())
                : text.parameters().stream().filter(name -> name.arity() == 0).toList();
        List<Variable> parameters =
                names.stream().map(name -> variable(name.text(), name.span())).toList();
        // The end of its span, which is never shown, keeps the function apart from others of its name.
        Span unique = new Span(text.span().source(), text.span().start(), count++);
        Function function = untyped(text.id(), parameters.size(), unique);
        Variant variant = new Variant(key.definition, banks, function, parameters);
        variants.put(key, variant);
        byFunction.put(function, variant);
        unfinished.add(variant);
        int completed = variants.size();
        try {
            Stream<Binding> values = parameters.stream().map(each -> new Binding.Parameter(each, variant));
            variant.body = key.takesKey ? valueAtKey(variant) : body(key, values.toList(), banks);
            variant.body = lowering.reflection.onceIfConstant(key.definition, parameters, variant.body);
        } catch (Variant.NeedsText signal) {
            variants.remove(key);
            // What was finished meanwhile may call the recursive function that is given up here.
            if (key.definition.isRecursive && variants.size() >= completed) {
                forgetCallers(function);
            }
            if (!signal.variant.equals(variant)) {
                throw signal;
            }
            writtenOut.add(key);
            return null;
        } finally {
            unfinished.remove(variant);
        }
        variant.requireSameValues(variant.ownArguments, analysis);
        // One that reads no state, and has no names of a caller in its scope, means the same over all banks.
        if (!variant.primesParameter
                && unfinished.stream().noneMatch(other -> other.definition.isRecursive || other.isReentered)
                && !analysis.of(variant.body).hasEffect(Builtin.LEVEL)
                && analysis.of(variant.body).registers().isEmpty()
                && analysis.of(variant.body).free().stream().allMatch(parameters::contains)
                && key.operators.isEmpty()
                && key.definition.scope.instantiation.isRoot()
                && !lowering.elaboration.homeOf(text).isEmpty()) {
            variants.put(anyBanks, variant);
        }
        return variant;
    }

    private Expr valueAtKey(Variant variant) {
        Ast.Binder function = (Ast.Binder) variant.definition.text.body();
        Span span = variant.definition.place();
        Variable parameter = variant.parameters.get(0);
        Expr key = new Expr.Use(parameter, span);
        BinderLowering.Domain domain = new BinderLowering(lowering, variant.banks)
                .tupled(function.bounds(), variant.definition.scope, parameter);
        Expr value =
                Lowering.around(domain.components(), lowering.expr(function.body(), domain.scope(), variant.banks));
        Expr outside = Lowering.failure("{} is not in the domain of " + variant.function.name(), span, key);
        return Expr.Op.of(Builtin.IF, span, Expr.Op.of(Builtin.MEMBER, span, key, domain.set()), value, outside);
    }

    private Expr writeOut(Key key, List<Ast> values, Scope scope, BankPair banks) {
        List<Binding.Deferred> deferred = values.stream()
                .map(value -> new Binding.Deferred(value, scope, banks))
                .toList();
        return Lowering.around(deferred, body(key, deferred, banks));
    }

    private Expr body(Key key, List<? extends Binding> values, BankPair banks) {
        Scope scope = key.definition.scope.inner();
        Iterator<Binding> nextOperator = key.operators.iterator();
        Iterator<? extends Binding> nextValue = values.iterator();
        for (Name name : key.definition.text.parameters()) {
            scope.put(name.text(), (name.arity() > 0 ? nextOperator : nextValue).next());
        }
        return lowering.expr(key.definition.text.body(), scope, banks);
    }

    /** Also those that call it through others. */
    private void forgetCallers(Function function) {
        Predicate<Variant> calls =
                other -> other.body != null && Analysis.calledIn(other.body).contains(function);
        List<Variant> callers = variants.values().stream().filter(calls).toList();
        variants.values().removeAll(callers);
        callers.forEach(caller -> forgetCallers(caller.function));
    }
}
