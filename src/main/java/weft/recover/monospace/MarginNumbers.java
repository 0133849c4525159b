package weft.recover.monospace;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import weft.recover.monospace.ImprintLine.Numeral;

/** Tells the line numbers beside a listing from the numbers in it. */
final class MarginNumbers {
    private MarginNumbers() {}

    /** The same lines, with their numbers set apart. */
    static List<ImprintLine> setApart(List<ImprintLine> lines) {
        return onSide(lines, ImprintLine::leadingNumeral, 1)
                .or(() -> onSide(lines, ImprintLine::trailingNumeral, -1))
                .orElse(lines);
    }

    /** @param inwards the direction from the numbers to the code */
    private static Optional<List<ImprintLine>> onSide(
            List<ImprintLine> lines, Function<ImprintLine, Optional<Numeral>> numeralOf, int inwards) {
        Numeral outermost = lines.stream()
                .flatMap(line -> numeralOf.apply(line).stream())
                .min(Comparator.comparingDouble(numeral -> inwards * numeral.right()))
                .orElse(null);
        if (outermost == null) {
            return Optional.empty();
        }
        List<ImprintLine> numbered = lines.stream()
                .map(line -> numeralOf
                        .apply(line)
                        .filter(numeral -> Math.abs(numeral.right() - outermost.right()) < 1
                                || Math.abs(numeral.first().x()
                                                - outermost.first().x())
                                        < 1)
                        .map(numeral -> new ImprintLine(line.printed(), numeral.rest(), numeral))
                        .orElse(line))
                .toList();
        int[] values = numbered.stream()
                .map(ImprintLine::number)
                .filter(Objects::nonNull)
                .mapToInt(Numeral::value)
                .toArray();
        long counted = IntStream.range(1, values.length)
                .filter(i -> values[i] == values[i - 1] + 1 || (values[i] % 5 == 0 && values[i] == values[i - 1] + 5))
                .count();
        boolean isOutside = numbered.stream()
                .allMatch(line -> inwards > 0
                        ? line.left() > outermost.right()
                        : line.right() < outermost.first().x());
        boolean hasOwnStyle =
                numbered.stream().flatMap(line -> line.ink().stream()).noneMatch(outermost.first()::hasStyleOf);
        // A printer may wrap a long line into the margin, so numbers that count up need not be outside.
        boolean counts = 2 * counted >= values.length && counted >= (isOutside ? 1 : 3);
        boolean isAlone = isOutside && (hasOwnStyle || (!outermost.first().isMonospaced() && gap(numbered, outermost)));
        return counts || isAlone ? Optional.of(numbered) : Optional.empty();
    }

    /** Whether more than a blank lies between the numbers and the code. */
    private static boolean gap(List<ImprintLine> lines, Numeral numeral) {
        return lines.stream()
                .allMatch(
                        line -> line.left() - numeral.right() > numeral.first().size());
    }
}
