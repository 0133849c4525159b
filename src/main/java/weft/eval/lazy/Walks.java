package weft.eval.lazy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.term.Values;

/** Makes the elements of large sets one by one, in the order of values. Each method stops at the first that passes a test. */
public final class Walks {
    private Walks() {}

    public static double rangeSize(Values values, int first, int last) {
        double distance = (first & last) < 0
                ? (double) last - first
                : values.number(last).subtract(values.number(first)).doubleValue();
        return Math.min(Math.max(0, distance + 1), Double.MAX_VALUE);
    }

    static boolean range(Machine machine, int first, int last, IntPredicate test) {
        Values values = machine.values;
        for (int at = first;
                values.compare(at, last) <= 0;
                at = at < -1 ? at + 1 : values.integer(values.number(at).add(BigInteger.ONE))) {
            machine.tick();
            if (test.test(at)) {
                return true;
            }
        }
        return false;
    }

    public static double binomial(double n, int k) {
        double count = k > n ? 0 : 1;
        for (int i = 0; i < Math.min(k, n - k) && Double.isFinite(count); i++) {
            count = count * (n - i) / (i + 1);
        }
        return count;
    }

    /** The subsets of a listed set whose sizes are within bounds. */
    public static boolean subsets(Machine machine, int set, int least, int most, IntPredicate test) {
        int[] elements = machine.store.arguments(set);
        for (int size = least; size <= Math.min(most, elements.length); size++) {
            if (combine(machine, elements, 0, new int[size], 0, test)) {
                return true;
            }
        }
        return false;
    }

    private static boolean combine(
            Machine machine, int[] elements, int from, int[] chosen, int count, IntPredicate test) {
        if (count == chosen.length) {
            machine.tick();
            return test.test(machine.values.sortedSet(chosen, 0, count));
        }
        for (int i = from; i <= elements.length - (chosen.length - count); i++) {
            chosen[count] = elements[i];
            if (combine(machine, elements, i + 1, chosen, count + 1, test)) {
                return true;
            }
        }
        return false;
    }

    /** The functions with a listed domain, and a set of values for each key. */
    public static boolean product(Machine machine, int keys, int[] sets, Code use, IntPredicate test) {
        int[] row = new int[sets.length + 1];
        row[0] = keys;
        return fill(machine, row, 0, sets, use, test);
    }

    private static boolean fill(Machine machine, int[] row, int count, int[] sets, Code use, IntPredicate test) {
        if (count == sets.length) {
            return test.test(machine.values.function(row, 0));
        }
        return Lazy.anyElement(machine, sets[count], use, element -> {
            row[count + 1] = element;
            return fill(machine, row, count + 1, sets, use, test);
        });
    }

    /** The union of any set with a listed one. */
    static boolean union(Machine machine, int set, int listed, Code use, IntPredicate test) {
        int[] others = machine.store.arguments(listed);
        int[] next = {0};
        boolean isFound = Lazy.anyElement(machine, set, use, element -> {
            while (next[0] < others.length && machine.values.compare(others[next[0]], element) <= 0) {
                int other = others[next[0]++];
                if (other != element && test.test(other)) {
                    return true;
                }
            }
            return test.test(element);
        });
        return isFound || Arrays.stream(others, next[0], others.length).anyMatch(test);
    }
}
