package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import weft.core.Analysis;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Rule;
import weft.core.Variable;
import weft.source.Span;

/**
 * Makes every function a closed one with one rule. A LET definition or a LAMBDA may use variables of its surroundings; those
 * become further parameters, as in Johnsson, Lambda Lifting, 1985. His equations for the free variables are solved by iteration.
 */
public final class LambdaLifting {
    private final Map<Function, Variant> definitions;
    private final Map<Function, Set<Variable>> captured = new LinkedHashMap<>();
    private final Map<Function, Function> lifted = new HashMap<>();
    private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

    /** Takes the functions that the given expressions can reach. */
    LambdaLifting(Map<Function, Variant> definitions, List<Expr> roots) {
        this.definitions = definitions;
        roots.forEach(this::reach);
        for (boolean changed = true; changed; ) {
            changed = false;
            IdentityHashMap<Expr, Set<Variable>> known = new IdentityHashMap<>();
            for (Map.Entry<Function, Set<Variable>> each : captured.entrySet()) {
                Set<Variable> free = new LinkedHashSet<>(free(body(each.getKey()), known));
                variant(each.getKey()).parameters.forEach(free::remove);
                changed |= each.getValue().addAll(free);
            }
        }
        captured.forEach((old, more) ->
                lifted.put(old, DefinitionLowering.untyped(old.name(), old.arity() + more.size(), old.span())));
    }

    /** Callees come first, so that few passes are needed. */
    private void reach(Expr expr) {
        for (Function function : Analysis.calledIn(expr)) {
            if (lifted.putIfAbsent(function, function) == null) {
                reach(body(function));
                captured.put(function, new LinkedHashSet<>());
            }
        }
    }

    private Variant variant(Function function) {
        return Objects.requireNonNull(definitions.get(function));
    }

    private Expr body(Function function) {
        return Objects.requireNonNull(variant(function).body);
    }

    private Set<Variable> free(Expr expr, IdentityHashMap<Expr, Set<Variable>> known) {
        Set<Variable> free = known.get(expr);
        if (free == null) {
            free = new LinkedHashSet<>();
            for (Expr part : expr.parts()) {
                free.addAll(free(part, known));
            }
            expr.binds().forEach(free::remove);
            if (expr instanceof Expr.Use use) {
                free.add(use.variable());
            } else if (expr instanceof Expr.Apply call) {
                free.addAll(captured.getOrDefault(call.function(), Set.of()));
            }
            known.put(expr, free);
        }
        return free;
    }

    public Expr apply(Expr expr) {
        Expr result = done.get(expr);
        if (result == null) {
            result = expr.mapParts(this::apply);
            if (expr instanceof Expr.Apply call) {
                List<Expr> arguments = new ArrayList<>(result.parts());
                captured.getOrDefault(call.function(), Set.of())
                        .forEach(variable -> arguments.add(new Expr.Use(variable, call.span())));
                result = new Expr.Apply(Objects.requireNonNull(lifted.get(call.function())), arguments, call.span());
            }
            done.put(expr, result);
        }
        return result;
    }

    public List<Rule> rules() {
        List<Rule> rules = new ArrayList<>();
        for (Function function : captured.keySet()) {
            Variant variant = variant(function);
            Span span = variant.definition.text.span();
            Stream<Expr> parameters = variant.parameters.stream().map(each -> new Expr.Use(each, span));
            Expr left = apply(new Expr.Apply(function, parameters.toList(), span));
            rules.add(new Rule((Expr.Apply) left, null, apply(body(function)), span));
        }
        return rules;
    }
}
