package weft.recover.monospace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.PrintedLine;

/** Reads the blocks of one listing as its lines. */
final class Transcript {
    private final ColumnGrid grid;
    private final Notation notation;
    private final TypeArea area;

    /** The width of a blank of indentation. */
    private final ColumnGrid unit;

    /** The printed lines that are the rest of the line before. */
    private final Set<TypedLine> rests;

    /** The lines of each block. */
    private final List<List<TypedLine>> parts = new ArrayList<>();

    private final List<TypedLine> printed;

    Transcript(List<Block> blocks, List<ColumnGrid> grids, TypeArea area) {
        this.area = area;
        List<ImprintLine> filled =
                blocks.stream().flatMap(block -> block.filled().stream()).toList();
        grid = ColumnGrid.of(filled, grids);
        List<Imprint> ink = filled.stream()
                .flatMap(line -> line.ink().stream())
                .sorted(Comparator.comparingDouble(Imprint::width))
                .toList();
        notation = Notation.of(filled.stream()
                .map(line -> new TypedLine(line, grid, Notation.OTHER).text)
                .toList());
        for (Block block : blocks) {
            List<TypedLine> part = new ArrayList<>();
            double baseline = block.lines().get(0).baseline();
            for (ImprintLine source : block.lines()) {
                TypedLine line = new TypedLine(source, grid, notation);
                line.blanksBefore = Math.max(0, (int) Math.round((source.baseline() - baseline) / block.leading()) - 1);
                baseline = source.baseline();
                part.add(line);
            }
            parts.add(part);
        }
        printed = parts.stream().flatMap(List::stream).toList();
        Set<TypedLine> marked = markedRests();
        unit = Indentation.units(grid, ink.get(ink.size() / 2)).stream()
                .min(Comparator.comparingLong(each -> misfits(marked, each)))
                .orElse(grid);
        rests = withIndentedRests(marked, unit);
    }

    /** Indents the lines, given the margin of the listing before, and returns that of this one. */
    Indentation.@Nullable Margin indent(Indentation.@Nullable Margin before) {
        List<List<TypedLine>> starts = starts(rests);
        return starts.isEmpty() ? before : new Indentation(starts, unit, area).apply(before);
    }

    /** Once the lines are indented. */
    Wraps wraps() {
        return new Wraps(printed, grid, notation, area);
    }

    /** The lines as they were typed. */
    List<TypedLine> lines(Wraps.Printer printer) {
        List<TypedLine> lines = wraps().join(rests, printer);
        if (!unit.equals(grid)) {
            // Flexible columns drop blanks inside a line.
            lines.forEach(line -> line.isExact = false);
        }
        checkNumbers(lines);
        if (notation == Notation.TLA) {
            Bullets.check(lines);
        }
        return lines;
    }

    private long misfits(Set<TypedLine> marked, ColumnGrid unit) {
        Set<TypedLine> rests = withIndentedRests(marked, unit);
        long misfits = starts(rests).stream()
                .mapToLong(part -> Indentation.misfits(part, unit))
                .sum();
        return 2 * misfits + rests.size();
    }

    private List<List<TypedLine>> starts(Set<TypedLine> rests) {
        return parts.stream()
                .map(part -> part.stream()
                        .filter(line -> !line.isBlank() && !rests.contains(line))
                        .toList())
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** The lines that a mark shows to be the rest of the line before, or their place between two consecutive numbers. */
    private Set<TypedLine> markedRests() {
        Set<TypedLine> rests = new HashSet<>();
        int numbered = -1;
        int value = 0;
        boolean numbersAll = false;
        for (int i = 0; i < printed.size(); i++) {
            TypedLine line = printed.get(i);
            if (i > 0 && (line.isMarkedAsRest || printed.get(i - 1).isMarkedAsBroken)) {
                rests.add(line);
            }
            ImprintLine.Numeral number = line.source.number();
            if (number != null) {
                numbersAll = numbered >= 0 && number.value() == value + 1;
                if (numbersAll) {
                    rests.addAll(printed.subList(numbered + 1, i));
                }
                numbered = i;
                value = number.value();
            }
        }
        for (int i = numbered + 1;
                numbersAll && value % 5 != 0 && i < printed.size() && printed.get(i).blanksBefore == 0;
                i++) {
            rests.add(printed.get(i));
        }
        return rests;
    }

    /** Adds the lines that follow a long one, and are off the grid by just what {@code listings} indents the rest of a line. */
    private Set<TypedLine> withIndentedRests(Set<TypedLine> marked, ColumnGrid unit) {
        Set<TypedLine> found = new HashSet<>(marked);
        TypedLine start = null;
        double spare = 0;
        for (List<TypedLine> part : parts) {
            double right =
                    part.stream().mapToDouble(line -> line.source.right()).max().orElse(0);
            for (TypedLine line : part) {
                double distance = start == null ? 0 : line.left - start.left;
                double blanks = (distance - Wraps.BREAK_INDENT) / grid.pitch();
                if (blanks > -0.05
                        && blanks < (line == part.get(0) ? 2 : 60)
                        && spare < blanks + Wraps.firstWord(line) + 2
                        && line.blanksBefore == 0
                        && line.source.number() == null
                        && Math.abs(blanks - Math.rint(blanks)) < 0.035 + blanks / 400
                        && !unit.isWhole(distance, 0.05 + blanks / 400)) {
                    found.add(line);
                } else if (!marked.contains(line)) {
                    start = line;
                }
                spare = (right - line.source.right()) / grid.pitch();
            }
        }
        return found;
    }

    /** Blank lines at the end of a page leave no trace but in the numbers. Any other line that they miss is lost. */
    private static void checkNumbers(List<TypedLine> lines) {
        boolean hidesBlanks = lines.stream().anyMatch(line -> line.blanksBefore > 0 || line.source.number() == null);
        int expected = -1;
        TypedLine top = null;
        PrintedLine before = lines.get(0).source.printed();
        for (TypedLine line : lines) {
            PrintedLine place = line.source.printed();
            top = place.page() != before.page() || place.column() != before.column() ? line : top;
            before = place;
            expected += expected < 0 ? 0 : 1 + line.blanksBefore;
            ImprintLine.Numeral number = line.source.number();
            if (number == null) {
                continue;
            }
            int missing = expected < 0 ? 0 : number.value() - expected;
            if (missing > 0 && missing <= 2 && top != null && hidesBlanks) {
                top.blanksBefore += missing;
            } else if (missing > 0 || missing < -line.blanksBefore) {
                line.refuse("this line has the number " + number.value() + " where " + expected
                        + " is due, so the listing is not whole");
            }
            expected = number.value();
            top = null;
        }
    }
}
