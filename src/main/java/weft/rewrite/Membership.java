package weft.rewrite;

import weft.term.Distinction;
import weft.term.TermStore;
import weft.term.Values;

/**
 * Membership in Kleene's three-valued logic. TLA+ leaves open whether {@code "a" \in Nat}, and yet {@code "a" \in Nat \cup
 * STRING} is true. So a test that fails for want of knowing sets {@link Machine#isUndecided}, and the sets around it may
 * still decide. {@link Code#has} refuses what none of them did.
 */
final class Membership {
    /** From this size on, looking at an element's neighbours is faster than looking at all. Both give the same answer. */
    private static final int WORTH_BISECTING = 16;

    private Membership() {}

    /** Whether the test that has just failed was undecided. The next test starts afresh. */
    static boolean takeDoubt(Machine machine) {
        boolean doubt = machine.isUndecided;
        machine.isUndecided = false;
        return doubt;
    }

    /** The answer of a test that found nothing against membership but perhaps a doubt. */
    static boolean unless(Machine machine, boolean doubt) {
        machine.isUndecided = doubt;
        return !doubt;
    }

    /** The answer of a test that found nothing for membership. */
    static boolean fails(Machine machine, boolean doubt) {
        machine.isUndecided = doubt;
        return false;
    }

    /** Whether a value is of the kind that all elements of some set are. */
    static boolean isOfKind(Machine machine, int value, Values.Kind kind) {
        Values.Kind own = machine.values.kind(value);
        return own == kind || fails(machine, own != Values.Kind.MODEL_VALUE);
    }

    /** Whether a value is a function with this domain. */
    static boolean hasDomain(Machine machine, int value, int keys) {
        if (!isOfKind(machine, value, Values.Kind.FUNCTION)) {
            return false;
        }
        int domain = machine.values.domain(value);
        return domain == keys || fails(machine, !machine.program.distinction.differ(domain, keys));
    }

    static boolean isListed(Machine machine, int set, int element) {
        return machine.values.indexOf(set, element) >= 0 || fails(machine, !isKnownAbsent(machine, set, element));
    }

    static boolean isKey(Machine machine, int function, int key) {
        Values values = machine.values;
        return values.placeOf(function, key) >= 0
                || fails(
                        machine,
                        !(key < 0 && values.isTuple(function))
                                && !isKnownAbsent(machine, values.domain(function), key));
    }

    private static boolean isKnownAbsent(Machine machine, int set, int element) {
        int size = machine.store.arity(set);
        Distinction distinction = machine.program.distinction;
        if (size == 0
                || (distinction.areLikeAtoms(element, machine.store.argument(set, 0))
                        && distinction.areLikeAtoms(element, machine.store.argument(set, size - 1)))) {
            return true;
        }
        return (size >= WORTH_BISECTING && isUniform(machine, set) && distinction.fitsInto(element, set))
                || distinction.differsFromAll(element, set);
    }

    private static boolean isUniform(Machine machine, int set) {
        int known = machine.recent.find(Recent.UNIFORM, set, 0);
        if (known == TermStore.NONE) {
            known = machine.recent.keep(
                    Recent.UNIFORM, set, 0, machine.values.bool(machine.program.distinction.isUniform(set)));
        }
        return known == machine.values.truth;
    }

    /** The value of a set whose elements are to be counted, or taken one by one. */
    static int countable(Machine machine, int frame, Code operand) {
        int set = operand.set(machine, frame);
        if (!isUniform(machine, set) && !machine.program.distinction.allDiffer(set)) {
            throw operand.undecided("cannot tell how many elements " + machine.program.brief(set) + " has");
        }
        return set;
    }
}
