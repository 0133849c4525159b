package weft.render;

import java.util.Collection;

/** Text in two columns. */
public final class Columns {
    private static final int WIDEST = 60;

    private Columns() {}

    /** The width of a first column. A long entry does not push the others out. */
    public static int width(Collection<String> entries) {
        return entries.stream()
                .mapToInt(String::length)
                .filter(n -> n <= WIDEST)
                .max()
                .orElse(0);
    }

    public static String row(String left, int width, String right) {
        return left + " ".repeat(Math.max(0, width - left.length()) + 3) + right;
    }
}
