package weft.eval.machine;

import weft.term.Values;

/**
 * Membership and equality in Kleene's three-valued logic. TLA+ leaves open whether {@code "a" \in Nat}, and yet {@code "a" \in Nat \cup
 * STRING} is true. So a test that fails for want of knowing sets {@link Machine#isUndecided}, and the sets around it may
 * still decide. {@link Code#has} refuses what none of them did.
 */
public final class Membership {
    private Membership() {}

    /** Whether the test that has just failed was undecided. The next test starts afresh. */
    public static boolean takeDoubt(Machine machine) {
        boolean doubt = machine.isUndecided;
        machine.isUndecided = false;
        return doubt;
    }

    /** The answer of a test that found nothing against membership but perhaps a doubt. */
    public static boolean unless(Machine machine, boolean doubt) {
        machine.isUndecided = doubt;
        return !doubt;
    }

    /** The answer of a test that found nothing for membership. */
    public static boolean fails(Machine machine, boolean doubt) {
        machine.isUndecided = doubt;
        return false;
    }

    /** Whether a value is of the kind that all elements of some set are. */
    public static boolean isOfKind(Machine machine, int value, Values.Kind kind) {
        Values.Kind own = machine.values.kind(value);
        return own == kind || fails(machine, !machine.disequality.isUntyped(value));
    }

    /** Whether a value is a function with this domain. */
    public static boolean hasDomain(Machine machine, int value, int keys, Code use) {
        if (!isOfKind(machine, value, Values.Kind.FUNCTION)) {
            return false;
        }
        int domain = machine.values.domain(value);
        return domain == keys || areEqual(machine, domain, keys, use);
    }

    /** Whether any set holds an element, which must have been {@link Lazy#normalised}. */
    public static boolean isIn(Machine machine, int element, int set, Code use) {
        if (machine.store.holdsLazy(set)) {
            return isInLazy(machine, element, set, use);
        }
        return machine.values.indexOf(set, element) >= 0
                || fails(machine, !machine.disequality.differsFromAll(element, set));
    }

    private static boolean isInLazy(Machine machine, int element, int set, Code use) {
        if (Lazy.of(machine, set) instanceof Lazy.OfSet head) {
            return head.contains(machine, set, element);
        }
        boolean doubt = false;
        for (int other : machine.store.arguments(set)) {
            if (areEqual(machine, element, other, use)) {
                return true;
            }
            doubt |= takeDoubt(machine);
        }
        return fails(machine, doubt);
    }

    /** Whether any set lies in another. */
    public static boolean isIncluded(Machine machine, int subset, int set, Code use) {
        return Lazy.of(machine, subset) instanceof Lazy.OfSet head
                ? head.isIncluded(machine, subset, set, use)
                : holdsElements(machine, set, Lazy.normalised(machine, subset, use), use);
    }

    static boolean holdsElements(Machine machine, int set, int subset, Code use) {
        boolean[] doubt = {false};
        boolean lacksOne = Lazy.anyElement(machine, subset, use, element -> {
            if (isIn(machine, element, set, use)) {
                return false;
            }
            doubt[0] |= machine.isUndecided;
            return !takeDoubt(machine);
        });
        return !lacksOne && unless(machine, doubt[0]);
    }

    /** Whether two values are equal. Either may be lazy, or have lazy parts. */
    public static boolean areEqual(Machine machine, int a, int b, Code use) {
        Values values = machine.values;
        if (machine.store.holdsLazy(a) || machine.store.holdsLazy(b)) {
            if (isSet(machine, a) && isSet(machine, b)) {
                // A small set may be lazy for a fault, which comparing must bring to light.
                return (a == b && !(Lazy.boundOf(machine, a) <= Lazy.SMALL))
                        || (Lazy.of(machine, a) instanceof Lazy.OfSet head
                                ? head.isEqual(machine, a, b, use)
                                : haveSameElements(machine, a, b, use));
            } else if (isFunction(machine, a) && isFunction(machine, b)) {
                int first = Lazy.outermost(machine, a, use);
                int second = Lazy.outermost(machine, b, use);
                return values.domain(first) == values.domain(second)
                        ? haveEqualParts(machine, first, second, use)
                        : fails(
                                machine,
                                areEqual(machine, values.domain(first), values.domain(second), use)
                                        || machine.isUndecided);
            }
        }
        return a == b || fails(machine, !machine.disequality.differ(a, b));
    }

    /** Lazy or not. */
    static boolean isSet(Machine machine, int value) {
        return machine.values.isSet(value) || Lazy.of(machine, value) instanceof Lazy.OfSet;
    }

    /** Lazy or not. */
    public static boolean isFunction(Machine machine, int value) {
        return machine.values.isFunction(value) || Lazy.of(machine, value) instanceof Lazy.OfFunction;
    }

    /** Of two terms with as many arguments. */
    public static boolean haveEqualParts(Machine machine, int a, int b, Code use) {
        boolean doubt = false;
        for (int i = 0; i < machine.store.arity(a); i++) {
            if (!areEqual(machine, machine.store.argument(a, i), machine.store.argument(b, i), use)) {
                if (!takeDoubt(machine)) {
                    return false;
                }
                doubt = true;
            }
        }
        return unless(machine, doubt);
    }

    static boolean haveSameElements(Machine machine, int a, int b, Code use) {
        double one = Lazy.boundOf(machine, a);
        double other = Lazy.boundOf(machine, b);
        if (!Double.isFinite(one) || !Double.isFinite(other)) {
            return fails(machine, true);
        }
        if (Math.min(one, other) > 0 && Math.max(one, other) <= Lazy.SMALL) {
            int first = Lazy.normalised(machine, a, use);
            int second = Lazy.normalised(machine, b, use);
            if (!machine.store.holdsLazy(first) && !machine.store.holdsLazy(second)) {
                return areEqual(machine, first, second, use);
            }
        }
        // The larger is likely to have an element that the other lacks.
        int larger = one > other ? a : b;
        int smaller = one > other ? b : a;
        return isIncluded(machine, larger, smaller, use) && isIncluded(machine, smaller, larger, use);
    }

    public static boolean isKey(Machine machine, int function, int key, Code use) {
        Values values = machine.values;
        if (values.placeOf(function, key) >= 0) {
            return true;
        }
        return (key < 0 && values.isTuple(function))
                ? fails(machine, false)
                : isIn(machine, key, values.domain(function), use);
    }

    /** The value of a set whose elements are to be counted, or taken one by one. */
    public static int countable(Machine machine, int frame, Code operand) {
        return countable(machine, operand, operand.set(machine, frame));
    }

    /** Likewise, for a listed set that is at hand. */
    public static int countable(Machine machine, Code use, int listed) {
        int set = Lazy.normalised(machine, listed, use);
        if (!(machine.store.holdsLazy(set) ? allDiffer(machine, set, use) : machine.disequality.allDiffer(set))) {
            throw use.undecided("cannot tell how many elements " + machine.brief(set) + " has");
        }
        return set;
    }

    private static boolean allDiffer(Machine machine, int set, Code use) {
        int[] elements = machine.store.arguments(set);
        for (int i = 0; i < elements.length; i++) {
            for (int j = 0; j < i; j++) {
                machine.tick();
                if (areEqual(machine, elements[i], elements[j], use) || takeDoubt(machine)) {
                    return false;
                }
            }
        }
        return true;
    }
}
