package weft.recover.monospace;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Where the prose of a document starts and ends, which may differ between columns and between odd and even pages. */
final class TypeArea {
    /** Shorter lines may be headings, captions or formulas. */
    private static final int FULL_LINE = 35;

    /** The pages and columns that have the same margins. */
    record Side(boolean isOdd, int column) {
        static Side of(ImprintLine line) {
            return new Side(line.printed().page() % 2 == 1, line.printed().column());
        }
    }

    private final Map<Side, Double> lefts = new HashMap<>();
    private final Map<Side, Double> rights = new HashMap<>();

    TypeArea(List<ImprintLine> prose) {
        prose.stream()
                .filter(line -> line.imprints().size() >= FULL_LINE)
                .collect(Collectors.groupingBy(Side::of))
                .forEach((side, lines) -> {
                    lines.stream()
                            .collect(Collectors.groupingBy(
                                    line -> Math.round(2 * line.left()), TreeMap::new, Collectors.toList()))
                            .values()
                            .stream()
                            .max(Comparator.comparingInt(List::size))
                            .ifPresent(most -> lefts.put(side, most.get(0).left()));
                    rights.put(
                            side,
                            lines.stream().mapToDouble(ImprintLine::right).max().orElseThrow());
                });
    }

    /** The margin of the prose on pages like that of the line; NaN if they have none. */
    double left(ImprintLine line) {
        return lefts.getOrDefault(Side.of(line), Double.NaN);
    }

    /** How far that prose reaches; NaN if there is none. */
    double right(ImprintLine line) {
        return rights.getOrDefault(Side.of(line), Double.NaN);
    }
}
