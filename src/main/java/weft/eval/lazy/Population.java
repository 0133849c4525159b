package weft.eval.lazy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import weft.concurrent.DeepStack;
import weft.eval.effect.Draws;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.term.Values;

/**
 * A finite set whose elements are numbered, so that some can be drawn without listing all. The numbers follow the order of
 * values, so a draw does not depend on whether the set happens to have been listed.
 */
public record Population(BigInteger size, ToIntFunction<BigInteger> element) {
    /** The node is what an error blames. */
    public static Population of(Machine machine, int set, Code use) {
        Values values = machine.values;
        if (!(Lazy.of(machine, set) instanceof SetOperation head)) {
            return listed(machine, set, use);
        }
        int[] operands = machine.store.arguments(set);
        return switch (head.operator) {
            case RANGE -> range(values, values.number(operands[0]), values.number(operands[1]));
            case SUBSETS -> subsets(values, elements(machine, operands[0], use), 0, Integer.MAX_VALUE);
            case SUBSETS_OF_SIZE ->
                subsets(
                        values,
                        elements(machine, operands[0], use),
                        Values.small(operands[1]),
                        Values.small(operands[1]));
            case FUNCTIONS -> {
                int[] keys = elements(machine, operands[0], use);
                yield product(
                        values, values.set(keys), Collections.nCopies(keys.length, of(machine, operands[1], use)));
            }
            case PRODUCT ->
                product(
                        values,
                        head.keys,
                        IntStream.of(operands)
                                .mapToObj(each -> of(machine, each, use))
                                .toList());
            default -> listed(machine, set, use);
        };
    }

    private static int[] elements(Machine machine, int set, Code use) {
        return machine.store.arguments(Lazy.listed(machine, set, use));
    }

    private static Population listed(Machine machine, int any, Code use) {
        int set = Lazy.normalised(machine, Lazy.outermost(machine, any, use), use);
        return new Population(
                BigInteger.valueOf(machine.store.arity(set)), index -> machine.store.argument(set, index.intValue()));
    }

    private static Population range(Values values, BigInteger first, BigInteger last) {
        BigInteger size = last.subtract(first).add(BigInteger.ONE).max(BigInteger.ZERO);
        return new Population(size, index -> values.integer(first.add(index)));
    }

    /** Those whose sizes lie between two bounds. */
    private static Population subsets(Values values, int[] all, int least, int most) {
        List<BigInteger> ofSize = new ArrayList<>(List.of(BigInteger.ONE));
        for (int size = 0; size < Math.min(most, all.length); size++) {
            ofSize.add(scaled(ofSize.get(size), all.length - size, size + 1));
        }
        return new Population(ofSize.stream().skip(least).reduce(BigInteger.ZERO, BigInteger::add), index -> {
            BigInteger rest = index;
            int size = least;
            for (; rest.compareTo(ofSize.get(size)) >= 0; size++) {
                rest = rest.subtract(ofSize.get(size));
            }
            return values.set(combination(all, size, ofSize.get(size), rest));
        });
    }

    /** The combination at an index among the given number of its size. */
    private static int[] combination(int[] all, int size, BigInteger total, BigInteger index) {
        int[] chosen = new int[size];
        BigInteger left = total;
        BigInteger rest = index;
        for (int i = 0, count = 0; count < size; i++) {
            BigInteger withThis = scaled(left, size - count, all.length - i);
            if (rest.compareTo(withThis) < 0) {
                chosen[count++] = all[i];
                left = withThis;
            } else {
                rest = rest.subtract(withThis);
                left = left.subtract(withThis);
            }
        }
        return chosen;
    }

    private static BigInteger scaled(BigInteger number, int numerator, int denominator) {
        return number.multiply(BigInteger.valueOf(numerator)).divide(BigInteger.valueOf(denominator));
    }

    /** The functions on a domain, given the choices for each of its keys. */
    private static Population product(Values values, int domain, List<Population> choices) {
        BigInteger size = choices.stream().map(Population::size).reduce(BigInteger.ONE, BigInteger::multiply);
        return new Population(size, index -> {
            int[] row = new int[choices.size() + 1];
            row[0] = domain;
            BigInteger rest = index;
            for (int i = choices.size() - 1; i >= 0; i--) {
                BigInteger[] division = rest.divideAndRemainder(choices.get(i).size);
                row[i + 1] = choices.get(i).element.applyAsInt(division[1]);
                rest = division[0];
            }
            return values.function(row, 0);
        });
    }

    /** Distinct elements, no more than there are, by Floyd's algorithm (Bentley and Floyd, A Sample of Brilliance, 1987). */
    public int[] sample(int count, Draws draws) {
        Set<BigInteger> chosen = new HashSet<>();
        for (int left = count; left > 0; left--) {
            DeepStack.checkInterrupt();
            BigInteger last = size.subtract(BigInteger.valueOf(left));
            if (!chosen.add(draws.below(last.add(BigInteger.ONE)))) {
                chosen.add(last);
            }
        }
        return chosen.stream().mapToInt(element).toArray();
    }
}
