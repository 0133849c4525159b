package weft.recover.monospace;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Finds the column that each line of a listing starts in, across pages and columns whose margins may differ. */
final class Indentation {
    /** How far a line may start from a column, as a fraction of one. */
    private static final double TOLERANCE = 0.15;

    private static final Pattern OUTERMOST = Pattern.compile("(={4}|-{4}|(THEOREM|VARIABLES?|CONSTANTS?)\\b).*");
    private static final Pattern DEFINITION = Pattern.compile("\\w+(\\(.*\\))? *==.*");

    /** Where a listing has its margin on the page that it ends on, and where the prose has, or NaN. */
    record Margin(double left, double prose) {}

    /** The lines that start a line of the source, for each block that has any. */
    private final List<List<TypedLine>> parts;

    private final TypeArea area;
    private final ColumnGrid unit;

    Indentation(List<List<TypedLine>> parts, ColumnGrid unit, TypeArea area) {
        this.parts = parts;
        this.unit = unit;
        this.area = area;
    }

    /**
     * The widths that a blank of indentation may have, the most likely first. With flexible columns, {@code listings} makes
     * it 0.45 em, and the em of TeX's typewriter fonts is two characters wide.
     */
    static List<ColumnGrid> units(ColumnGrid grid, Imprint sample) {
        if (!sample.isMonospaced() || Math.abs(sample.width() / grid.pitch() - 1) > 0.02) {
            return List.of(grid);
        }
        return DoubleStream.of(grid.pitch(), 0.9 * sample.width(), 0.45 * sample.size())
                .mapToObj(ColumnGrid::new)
                .toList();
    }

    /** How many of the lines of a block do not start a whole number of units from the others. */
    static long misfits(List<TypedLine> part, ColumnGrid unit) {
        double median = median(part);
        return part.stream()
                .filter(line -> !unit.isWhole(line.left - median, TOLERANCE / 2))
                .count();
    }

    /**
     * Indents the lines.
     *
     * @param before the margin of the listing before this one
     */
    Margin apply(@Nullable Margin before) {
        double[] shifts = new double[parts.size()];
        double margin = leftmost(parts.get(0));
        for (int i = 1; i < parts.size(); i++) {
            shifts[i] = shift(i, shifts, margin);
            margin = Math.min(margin, leftmost(parts.get(i)) - shifts[i]);
        }
        margin = widened(margin, before);
        for (int i = 0; i < parts.size(); i++) {
            for (TypedLine line : parts.get(i)) {
                double distance = line.left - shifts[i] - margin;
                line.indentation = Math.max(0, unit.columns(distance));
                if (!unit.isWhole(distance, 2 * TOLERANCE)) {
                    line.refuse(
                            "this line starts between two columns of its listing, and may be the rest of the line above");
                }
            }
        }
        ImprintLine last = parts.get(parts.size() - 1).get(0).source;
        return new Margin(margin + shifts[parts.size() - 1], area.left(last));
    }

    /** A listing may go on where one before it stopped, so that all its lines are indented. */
    private double widened(double margin, @Nullable Margin before) {
        TypedLine first = parts.get(0).get(0);
        if (before == null || MonospacedListings.starts(first.text)) {
            return margin;
        }
        boolean goesOnWithList = parts.get(0).stream()
                .takeWhile(line -> !DEFINITION.matcher(line.text).matches() && !line.text.matches("[A-Z]{6,}\\b.*"))
                .anyMatch(line -> Bullets.starts(line.text));
        double prose = area.left(first.source);
        OptionalDouble wider = DoubleStream.of(before.left() + prose - before.prose(), before.left(), prose)
                .filter(left -> margin - left > -1 && margin - left < 30 * unit.pitch())
                .filter(left -> unit.isWhole(margin - left, TOLERANCE / 3))
                .findFirst();
        if (wider.isEmpty() && goesOnWithList) {
            first.refuse("this listing goes on with a list, and it cannot be known how far it is indented");
        }
        return wider.orElse(margin);
    }

    /** How much further right a part is than it would be below the first. */
    private double shift(int index, double[] shifts, double margin) {
        List<TypedLine> part = parts.get(index);
        TypedLine first = part.get(0);
        double left = leftmost(part);
        DoubleStream.Builder known = DoubleStream.builder();
        for (int i = index - 1; i >= 0; i--) {
            ImprintLine earlier = parts.get(i).get(0).source;
            if (TypeArea.Side.of(earlier).equals(TypeArea.Side.of(first.source))) {
                known.add(shifts[i]);
            }
            known.add(shifts[i] + numbersAt(part) - numbersAt(parts.get(i)));
            known.add(shifts[i] + area.left(first.source) - area.left(earlier));
        }
        OptionalDouble shift = known.build()
                .filter(each -> unit.isWhole(left - each - margin, TOLERANCE))
                .findFirst();
        if (shift.isPresent()) {
            return shift.getAsDouble();
        }
        double unmoved = shifts[index - 1];
        boolean mayBeUnmoved = first.source.printed().column()
                        == parts.get(index - 1).get(0).source.printed().column()
                && unit.isWhole(left - unmoved - margin, TOLERANCE);
        List<TypedLine> outer = part.stream()
                .filter(line -> unit.columns(line.left - left) == 0)
                .toList();
        boolean hasDefinition = outer.stream()
                .anyMatch(line -> DEFINITION.matcher(line.text).matches() && (line.blanksBefore > 0 || line == first));
        if (outer.stream().anyMatch(line -> OUTERMOST.matcher(line.text).matches())
                || (hasDefinition && !mayBeUnmoved)) {
            return left - margin;
        }
        boolean isSure = mayBeUnmoved && (!hasDefinition || unit.columns(left - unmoved - margin) == 0);
        if (!isSure
                && isInList(parts.get(index - 1))
                && !DEFINITION.matcher(first.text).matches()) {
            first.refuse(
                    "the listing goes on here with another margin, so it cannot be known how this line is indented");
        }
        return mayBeUnmoved ? unmoved : left - margin;
    }

    /** Whether the last definition of a part has bullets. */
    private boolean isInList(List<TypedLine> part) {
        double left = leftmost(part);
        for (int i = part.size() - 1; i >= 0; i--) {
            TypedLine line = part.get(i);
            if (Bullets.occurIn(line.text)) {
                return true;
            }
            if (unit.columns(line.left - left) == 0
                    && DEFINITION.matcher(line.text).matches()) {
                return false;
            }
        }
        return false;
    }

    /** Where the line numbers end; NaN if there are none. */
    private double numbersAt(List<TypedLine> part) {
        return part.stream()
                .map(line -> line.source.number())
                .filter(Objects::nonNull)
                .mapToDouble(number ->
                        number.first().x() > leftmost(part) ? number.first().x() : number.right())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Where the leftmost column starts, as most of the lines have it. */
    private double leftmost(List<TypedLine> part) {
        double least = part.stream().mapToDouble(line -> line.left).min().orElseThrow();
        double onGrid = median(part) - unit.columns(median(part) - least) * unit.pitch();
        return Math.abs(onGrid - least) < TOLERANCE / 2 * unit.pitch() ? least : onGrid;
    }

    private static double median(List<TypedLine> part) {
        return part.stream().mapToDouble(line -> line.left).sorted().toArray()[part.size() / 2];
    }
}
