package weft.core.formula;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A linear temporal formula with negation only on its atoms. An atom is a numbered fact about a step and its source. */
public sealed interface Ltl {
    record Atom(int number, boolean isTrue) implements Ltl {}

    record And(List<Ltl> parts) implements Ltl {}

    record Or(List<Ltl> parts) implements Ltl {}

    record Always(Ltl body) implements Ltl {}

    record Eventually(Ltl body) implements Ltl {}

    static Ltl of(boolean truth) {
        return truth ? new And(List.of()) : new Or(List.of());
    }

    /** A conjunction or a disjunction, without the constants among its parts. */
    static Ltl junction(boolean isAnd, List<Ltl> parts) {
        if (parts.contains(of(!isAnd))) {
            return of(!isAnd);
        }
        List<Ltl> open = parts.stream().filter(part -> !part.equals(of(isAnd))).toList();
        return open.size() == 1 ? open.get(0) : isAnd ? new And(open) : new Or(open);
    }

    default boolean isConstant() {
        return equals(of(true)) || equals(of(false));
    }

    default List<Ltl> parts() {
        return this instanceof Always always
                ? List.of(always.body)
                : this instanceof Eventually eventually ? List.of(eventually.body) : List.of();
    }

    /** Whether it speaks of one step only. */
    default boolean isPropositional() {
        return !(this instanceof Always || this instanceof Eventually)
                && parts().stream().allMatch(Ltl::isPropositional);
    }

    /** Whether a finite run may satisfy it, however that goes on. */
    default boolean mayHoldOfPrefix() {
        return this instanceof Or
                ? parts().stream().anyMatch(Ltl::mayHoldOfPrefix)
                : !(this instanceof Always) && parts().stream().allMatch(Ltl::mayHoldOfPrefix);
    }

    /** The numbers of its atoms, with repeats. */
    default IntStream atoms() {
        return this instanceof Atom atom
                ? IntStream.of(atom.number)
                : parts().stream().flatMapToInt(Ltl::atoms);
    }

    /** The truth of a propositional formula, given the atoms that are true. */
    default boolean holds(IntPredicate atoms) {
        if (this instanceof Atom atom) {
            return atoms.test(atom.number) == atom.isTrue;
        }
        boolean decisive = this instanceof Or;
        for (Ltl part : parts()) {
            if (part.holds(atoms) == decisive) {
                return decisive;
            }
        }
        return !decisive;
    }
}
