package weft.eval.effect;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import weft.concurrent.DeepStack;
import weft.term.Values;

/** A finite set whose elements are numbered, so that some can be drawn without listing all. */
public record Population(BigInteger size, ToIntFunction<BigInteger> element) {
    public static Population listed(Values values, int set) {
        return new Population(
                BigInteger.valueOf(values.store.arity(set)), index -> values.store.argument(set, index.intValue()));
    }

    public static Population range(Values values, BigInteger first, BigInteger last) {
        BigInteger size = last.subtract(first).add(BigInteger.ONE).max(BigInteger.ZERO);
        return new Population(size, index -> values.integer(first.add(index)));
    }

    public static Population subsets(Values values, int set) {
        int[] all = values.store.arguments(set);
        return new Population(
                BigInteger.ONE.shiftLeft(all.length),
                index -> values.set(IntStream.range(0, all.length)
                        .filter(index::testBit)
                        .map(i -> all[i])
                        .toArray()));
    }

    /** The functions on a domain, given the choices for each of its keys. */
    public static Population product(Values values, int domain, List<Population> choices) {
        BigInteger size = choices.stream().map(Population::size).reduce(BigInteger.ONE, BigInteger::multiply);
        return new Population(size, index -> {
            int[] row = new int[choices.size() + 1];
            row[0] = domain;
            BigInteger rest = index;
            for (int i = 0; i < choices.size(); i++) {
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
