package weft.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What expressions depend on, looking through the functions that are defined by one equation. For one thread. */
public final class Analysis {
    /** The parameters and body of such a function. */
    public record Definition(List<Variable> parameters, Expr body) {}

    /** Finds definitions. */
    @FunctionalInterface
    public interface Definitions {
        @Nullable
        Definition of(Function function);
    }

    /** The facts about one expression. */
    public static final class Facts {
        private Set<Variable> free = Set.of();
        private final BitSet registers = new BitSet(0);
        private Set<Builtin> effects = Set.of();
        private boolean isTemporal;

        public Set<Variable> free() {
            return free;
        }

        /** The registers that it may read. Not to be changed. */
        public BitSet registers() {
            return registers;
        }

        /** Whether it does, or depends on, more than its variables and registers tell. */
        public boolean hasEffects() {
            return !effects.isEmpty();
        }

        /** Not to be changed. */
        public Set<Builtin> effects() {
            return effects;
        }

        public boolean hasEffect(Predicate<Builtin> isWanted) {
            return effects.stream().anyMatch(isWanted);
        }

        public boolean hasEffect(Builtin builtin) {
            return effects.contains(builtin);
        }

        public boolean isTemporal() {
            return isTemporal;
        }

        public boolean isConstant() {
            return free.isEmpty() && registers.isEmpty() && effects.isEmpty() && !isTemporal;
        }

        private void include(Facts other) {
            registers.or(other.registers);
            other.effects.forEach(this::addEffect);
            isTemporal |= other.isTemporal;
        }

        private void addEffect(Builtin builtin) {
            effects = effects.isEmpty() ? EnumSet.of(builtin) : effects;
            effects.add(builtin);
        }
    }

    private final Definitions definitions;
    private final List<Register> registers;
    private final IdentityHashMap<Expr, Facts> ofExpr = new IdentityHashMap<>();
    private final Map<Function, Facts> ofFunction = new HashMap<>();
    private final Map<Function, Set<Function>> callees = new HashMap<>();

    public Analysis(Definitions definitions, List<Register> registers) {
        this.definitions = definitions;
        this.registers = registers;
    }

    /** A function is defined here when its sorts are left open: then it has one rule, whose patterns are variables. */
    public static Analysis of(Data data) {
        Map<Function, Definition> all = new HashMap<>();
        for (Rule rule : data.rules()) {
            if (rule.left().function().range().equals(Sort.ANY)) {
                all.put(
                        rule.left().function(),
                        new Definition(List.copyOf(rule.left().variables()), rule.right()));
            }
        }
        return new Analysis(all::get, data.registers());
    }

    public @Nullable Definition definition(Function function) {
        return definitions.of(function);
    }

    /** The body of a defined function, with the arguments in place of its parameters. */
    public @Nullable Expr unfold(Expr.Apply call) {
        Definition definition = definitions.of(call.function());
        if (definition == null || isRecursive(call.function())) {
            return null;
        }
        Map<Variable, Expr> arguments = new HashMap<>();
        for (int i = 0; i < call.arguments().size(); i++) {
            arguments.put(definition.parameters.get(i), call.arguments().get(i));
        }
        return definition.body.substitute(arguments);
    }

    /** What a LET, a call that can be unfolded or a named action stands for; null for anything else. */
    public @Nullable Expr unwrap(Expr expr) {
        if (expr instanceof Expr.Bind let && let.binder() == Binder.LET) {
            return let.body().substitute(Map.of(let.variable(), let.source()));
        }
        return expr instanceof Expr.Apply call
                ? unfold(call)
                : expr instanceof Expr.Named named ? named.action() : null;
    }

    /** Whether it may read a register of another state than the current one. */
    public boolean looksAhead(Expr expr) {
        return of(expr).registers.stream().anyMatch(register -> bank(register) != Register.CURRENT);
    }

    public int registerCount() {
        return registers.size();
    }

    public int bank(int register) {
        return registers.get(register).bank();
    }

    public Facts of(Expr expr) {
        Facts facts = ofExpr.get(expr);
        if (facts == null) {
            facts = find(expr);
            ofExpr.put(expr, facts);
        }
        return facts;
    }

    private Facts find(Expr expr) {
        Facts facts = new Facts();
        Set<Variable> free = new LinkedHashSet<>();
        List<Expr> parts = expr.parts();
        for (int i = 0; i < parts.size(); i++) {
            Facts part = of(parts.get(i));
            facts.include(part);
            List<Variable> bound = i == parts.size() - 1 ? expr.binds() : List.of();
            part.free.stream().filter(variable -> !bound.contains(variable)).forEach(free::add);
        }
        if (expr instanceof Expr.Use use) {
            free.add(use.variable());
        } else if (expr instanceof Expr.Read read) {
            facts.registers.set(read.register());
        } else if (expr instanceof Expr.Apply call) {
            facts.include(of(call.function()));
        } else if (expr instanceof Expr.Enabled possible) {
            for (int register : facts.registers.stream().toArray()) {
                facts.registers.set(register, bank(register) != possible.bank());
            }
        } else if (expr instanceof Expr.Op op) {
            Builtin builtin = op.builtin();
            if (builtin.hasEffect()) {
                facts.addEffect(builtin);
            } else if (builtin == Builtin.ONCE
                    && facts.hasEffects()
                    && !of(parts.get(0)).hasEffects()) {
                facts.effects.removeIf(effect -> effect.isRandom() || effect == Builtin.PRINT || effect.usesFile());
            }
            facts.isTemporal |= builtin == Builtin.ALWAYS || builtin == Builtin.EVENTUALLY;
        }
        facts.free = free.isEmpty() ? Set.of() : Collections.unmodifiableSet(free);
        return facts;
    }

    /** Functions that call each other share their facts: one pass collects them, and a second spreads them. */
    private Facts of(Function function) {
        Facts known = ofFunction.get(function);
        Definition definition = definitions.of(function);
        if (known != null || definition == null) {
            return known != null ? known : new Facts();
        }
        if (!isRecursive(function)) {
            known = of(definition.body);
            ofFunction.put(function, known);
            return known;
        }
        List<Function> cycle = reachable(function).stream()
                .filter(other -> reachable(other).contains(function))
                .toList();
        Facts shared = new Facts();
        cycle.forEach(member -> ofFunction.put(member, shared));
        for (int pass = 0; pass < 2; pass++) {
            for (Function member : cycle) {
                Expr body = Objects.requireNonNull(definitions.of(member)).body;
                forget(body);
                shared.include(of(body));
            }
        }
        return shared;
    }

    private void forget(Expr expr) {
        if (ofExpr.remove(expr) != null) {
            expr.parts().forEach(this::forget);
        }
    }

    /** Whether a defined function calls itself, directly or not. */
    public boolean isRecursive(Function function) {
        return reachable(function).contains(function);
    }

    /** The functions that one calls, directly or not. */
    private Set<Function> reachable(Function function) {
        Set<Function> found = new LinkedHashSet<>();
        Deque<Function> waiting = new ArrayDeque<>(callees(function));
        while (!waiting.isEmpty()) {
            Function next = waiting.pop();
            if (found.add(next)) {
                waiting.addAll(callees(next));
            }
        }
        return found;
    }

    private Set<Function> callees(Function function) {
        Definition definition = definitions.of(function);
        return definition == null ? Set.of() : callees.computeIfAbsent(function, key -> calledIn(definition.body));
    }

    /** The functions that are applied in the expression itself. */
    public static Set<Function> calledIn(Expr expr) {
        Set<Function> found = new LinkedHashSet<>();
        for (Expr part : subexpressions(expr)) {
            if (part instanceof Expr.Apply call) {
                found.add(call.function());
            }
        }
        return found;
    }

    /** With the expression itself. One that is shared comes once. */
    public static List<Expr> subexpressions(Expr expr) {
        List<Expr> found = new ArrayList<>();
        Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Deque<Expr> waiting = new ArrayDeque<>(List.of(expr)); !waiting.isEmpty(); ) {
            Expr next = waiting.pop();
            if (seen.add(next)) {
                found.add(next);
                waiting.addAll(next.parts());
            }
        }
        return found;
    }
}
