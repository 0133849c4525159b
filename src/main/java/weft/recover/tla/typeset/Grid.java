package weft.recover.tla.typeset;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a page shows the columns of its source.
 *
 * @param unit the width of a blank of indentation, in points
 * @param tolerance how far the program that wrote the PDF may have moved a glyph
 */
record Grid(double unit, double tolerance) {
    static final double EXACT = 0.06;

    /** Dvips rounds to the pixels of a printer. */
    static final double ROUNDED = 0.35;

    /** The unit is 4.1 of TeX's points. It grows with the type in a module that is set alone, but not in a paper. */
    static List<Grid> candidates(double size) {
        double tenPoints = 10 * 72 / 72.27;
        double scale = Math.abs(size / tenPoints - 1.095) < 0.005 ? 1.1 * tenPoints : size;
        return Stream.of(0.41 * scale, 0.41 * tenPoints)
                .flatMap(unit -> Stream.of(new Grid(unit, EXACT), new Grid(unit, ROUNDED)))
                .toList();
    }

    static boolean isOnAny(double x, double size) {
        return candidates(size).stream().anyMatch(grid -> grid.blanks(x) >= 0);
    }

    /** The number of blanks that are as wide, or -1. */
    int blanks(double width) {
        int count = (int) Math.round(width / unit);
        return count >= 0 && Math.abs(width - count * unit) <= tolerance ? count : -1;
    }
}
