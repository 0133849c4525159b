package weft.eval.library;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.eval.machine.Code;
import weft.eval.machine.Machine;

/** The nodes that compute in floating point, with the same result on every machine. */
final class Approximations {
    private Approximations() {}

    static Code onCircle(Code[] parts) {
        return Code.of((machine, frame) -> {
            double[] given = Stream.of(parts)
                    .mapToDouble(part -> part.index(machine, frame))
                    .toArray();
            double angle = 2 * Math.PI / given[4] * given[3];
            return machine.values.tuple(
                    machine.values.integer((long) (given[0] + given[2] * StrictMath.cos(angle))),
                    machine.values.integer((long) (given[1] + given[2] * StrictMath.sin(angle))));
        });
    }

    /** Pearson's chi-squared test. */
    static Code fitsDistribution(Code expected, Code observed, Code significance) {
        return Code.of((machine, frame) -> {
            double[] weights = counts(machine, frame, expected, 1);
            double[] counts = counts(machine, frame, observed, 0);
            if (weights.length != counts.length || counts.length < 2) {
                throw observed.fail("there must be as many counts as expected ones, and at least two");
            }
            int level = significance.evaluate(machine, frame);
            String digits = significance.text(machine, level).strip();
            double alpha = digits.matches("\\d*\\.?\\d+([eE]-?\\d+)?") ? Double.parseDouble(digits) : 0;
            if (alpha <= 0 || alpha > 0.5) {
                throw significance.mistyped(machine, level, "a number above 0 and at most 0.5");
            }
            double scale =
                    DoubleStream.of(counts).sum() / DoubleStream.of(weights).sum();
            double statistic = IntStream.range(0, counts.length)
                    .mapToDouble(i -> StrictMath.pow(counts[i] - scale * weights[i], 2) / (scale * weights[i]))
                    .sum();
            return machine.values.bool(!(upperTail(statistic, counts.length - 1) < alpha));
        });
    }

    private static double[] counts(Machine machine, int frame, Code operand, int least) {
        int function = operand.function(machine, frame);
        double[] counts = new double[machine.values.size(function)];
        Arrays.setAll(
                counts,
                i -> operand.number(machine, machine.values.valueAt(function, i))
                        .doubleValue());
        if (DoubleStream.of(counts).anyMatch(count -> count < least)) {
            throw operand.mistyped(machine, function, "counts of at least " + least);
        }
        return counts;
    }

    /** The chance that a chi-squared variable exceeds a value: one less the series of the incomplete gamma function. */
    private static double upperTail(double value, int freedom) {
        double shape = freedom / 2.0;
        double half = value / 2;
        // The terms are kept as logarithms, since the first ones may be too small for a double.
        double term = shape * StrictMath.log(half) - half - (freedom % 2) * StrictMath.log(Math.PI) / 2;
        for (int twice = freedom; twice > 0; twice -= 2) {
            term -= StrictMath.log(twice / 2.0);
        }
        if (half > 2 * shape + 100) {
            return 0;
        }
        double below = 0;
        for (double next = shape + 1; next < half || term > -50; next++) {
            below += StrictMath.exp(term);
            term += StrictMath.log(half / next);
        }
        return 1 - below;
    }
}
