package weft.recover.tla.layout;

import java.util.List;

/**
 * How a page shows the columns of its source.
 *
 * @param unit the width of a blank of indentation, in points
 * @param tolerance how far the program that wrote the PDF may have moved a glyph
 */
public record Grid(double unit, double tolerance) {
    static final double EXACT = 0.06;

    /** Dvips rounds to the pixels of a printer. */
    public static final double ROUNDED = 0.35;

    /** The unit is 4.1 of TeX's points. It grows with the type in a module that is set alone, but not in a paper. */
    static List<Double> units(double size) {
        double points = size * 72.27 / 72;
        double scale = Math.abs(points - 10.95) < 0.05 ? 1.1 : points / 10;
        double unit = 4.1 * 72 / 72.27;
        return Math.abs(scale - 1) < 0.001 ? List.of(unit) : List.of(scale * unit, unit);
    }

    public static boolean isOnAny(double x, double size) {
        return units(size).stream().anyMatch(unit -> new Grid(unit, ROUNDED).blanks(x) >= 0);
    }

    /** The number of blanks that are as wide, or -1. */
    int blanks(double width) {
        int count = (int) Math.round(width / unit);
        return count >= 0 && Math.abs(width - count * unit) <= tolerance ? count : -1;
    }
}
