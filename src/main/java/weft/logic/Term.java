package weft.logic;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A term or, where its type is {@link Type#BOOL}, a formula. */
public sealed interface Term {
    default Type type() {
        if (this instanceof Logic logic && logic.connective == Connective.IF) {
            return logic.parts.get(1).type();
        }
        if (this instanceof Temporal temporal) {
            return temporal.parts.get(0).type();
        }
        return this instanceof Apply apply ? apply.symbol.range() : Type.BOOL;
    }

    default List<Term> parts() {
        return this instanceof Quantified quantified ? List.of(quantified.body) : List.of();
    }

    /** A logical variable. It is equal only to itself, so no substitution can capture it. */
    record Variable(String name, Type type, Object identity) implements Term {
        public Variable(String name, Type type) {
            this(name, type, new Object());
        }

        public static List<Variable> over(List<Type> types) {
            return types.stream().map(type -> new Variable("X", type)).toList();
        }
    }

    record Apply(FunctionSymbol symbol, List<Term> parts) implements Term {}

    /** AND and OR take any number of parts, so they are also true and false. */
    enum Connective {
        AND,
        OR,
        NOT,
        EQUAL,
        IF
    }

    record Logic(Connective connective, List<Term> parts) implements Term {}

    record Quantified(boolean isUniversal, List<Variable> variables, Term body) implements Term {}

    enum Modality {
        GLOBALLY,
        EVENTUALLY,
        /** The value of a term at the first moment of the run at which a formula holds. */
        WHEN_FIRST,
        WHEN_LAST,
        WHEN_NEXT,
        WHEN_PREV,
        /** The value at the start of the run. */
        INITIALLY,
        /** The value when the monitor of a liveness proof saved the state. */
        SAVED,
        /** That monitor still waits for the formula to hold. */
        AWAITED,
        /** The monitor has saved a state, and the formula held in it. */
        WAS,
        /** The monitor has saved a state, and no longer waits for the formula. */
        HAPPENED
    }

    /**
     * What has a value only at a moment of a run, so that no solver and no instance can evaluate it in a state.
     *
     * @param variables are bound in the first part; if there are any, the other parts are the arguments for them
     */
    record Temporal(Modality modality, List<Variable> variables, List<Term> parts) implements Term {
        public Temporal(Modality modality, Term... parts) {
            this(modality, List.of(), List.of(parts));
        }
    }

    static Term globally(Term formula) {
        return new Temporal(Modality.GLOBALLY, formula);
    }

    static Term eventually(Term formula) {
        return new Temporal(Modality.EVENTUALLY, formula);
    }

    static Term truth(boolean value) {
        return new Logic(value ? Connective.AND : Connective.OR, List.of());
    }

    static Term all(List<Term> parts) {
        return parts.size() == 1 ? parts.get(0) : new Logic(Connective.AND, parts);
    }

    static Term and(Term left, Term right) {
        return all(List.of(left, right));
    }

    static Term or(Term left, Term right) {
        return new Logic(Connective.OR, List.of(left, right));
    }

    static Term not(Term formula) {
        return new Logic(Connective.NOT, List.of(formula));
    }

    static Term implies(Term premise, Term conclusion) {
        return or(not(premise), conclusion);
    }

    static Term equal(Term left, Term right) {
        return new Logic(Connective.EQUAL, List.of(left, right));
    }

    static Term choose(Term condition, Term then, Term otherwise) {
        return new Logic(Connective.IF, List.of(condition, then, otherwise));
    }

    static Term less(Term left, Term right) {
        return FunctionSymbol.operator("<", left.type()).at(left, right);
    }

    static Term quantify(boolean isUniversal, Collection<Variable> variables, Term body) {
        return variables.isEmpty() ? body : new Quantified(isUniversal, List.copyOf(variables), body);
    }

    static List<Type> types(List<? extends Term> terms) {
        return terms.stream().map(Term::type).toList();
    }

    /** An environment in which each variable stands for the value at its place. The outer one is not changed. */
    static <T> Map<Term, T> bind(Map<Term, T> outer, List<? extends Term> variables, List<T> values) {
        Map<Term, T> bound = new HashMap<>(outer);
        for (int i = 0; i < values.size(); i++) {
            bound.put(variables.get(i), values.get(i));
        }
        return bound;
    }

    /** The formula for all values of its free variables. */
    default Term closed() {
        return quantify(true, free(), this);
    }

    default Set<Variable> free() {
        Set<Variable> free = new LinkedHashSet<>();
        if (this instanceof Variable variable) {
            free.add(variable);
        }
        parts().forEach(part -> free.addAll(part.free()));
        if (this instanceof Quantified quantified) {
            quantified.variables.forEach(free::remove);
        } else if (this instanceof Temporal temporal) {
            temporal.variables.forEach(free::remove);
        }
        return free;
    }

    /** Whether a temporal operator occurs in it. */
    default boolean isTemporal() {
        return this instanceof Temporal || parts().stream().anyMatch(Term::isTemporal);
    }

    /** The conjuncts of a formula, or else its disjuncts, with negations moved inwards as far as that helps. */
    default List<Term> split(boolean intoConjuncts) {
        Connective wanted = intoConjuncts ? Connective.AND : Connective.OR;
        if (this instanceof Logic logic && logic.connective == wanted) {
            return parts().stream()
                    .flatMap(part -> part.split(intoConjuncts).stream())
                    .toList();
        }
        if (!(this instanceof Logic negation && negation.connective == Connective.NOT)) {
            return List.of(this);
        }
        return parts().get(0).split(!intoConjuncts).stream().map(Term::opposite).toList();
    }

    private static Term opposite(Term formula) {
        if (formula instanceof Quantified quantified) {
            return new Quantified(!quantified.isUniversal, quantified.variables, not(quantified.body));
        }
        return formula instanceof Logic logic && logic.connective == Connective.NOT ? logic.parts.get(0) : not(formula);
    }

    /** Changes each subterm, from the leaves up. */
    default Term rewrite(UnaryOperator<Term> change) {
        List<Term> parts = parts().stream().map(part -> part.rewrite(change)).toList();
        if (this instanceof Quantified quantified) {
            return change.apply(new Quantified(quantified.isUniversal, quantified.variables, parts.get(0)));
        }
        if (this instanceof Logic logic) {
            return change.apply(new Logic(logic.connective, parts));
        }
        if (this instanceof Temporal temporal) {
            return change.apply(new Temporal(temporal.modality, temporal.variables, parts));
        }
        return change.apply(this instanceof Apply apply ? new Apply(apply.symbol, parts) : this);
    }

    /** Replaces variables. */
    default Term replace(Map<Term, Term> replacements) {
        return rewrite(term -> term instanceof Variable ? replacements.getOrDefault(term, term) : term);
    }

    /** Visits this term and all within it. */
    default void forEach(Consumer<Term> visitor) {
        visitor.accept(this);
        parts().forEach(part -> part.forEach(visitor));
    }
}
