package weft.recover.tla.layout;

import java.util.List;
import weft.recover.tla.glyphs.TypesetSymbol;

/**
 * A symbol that has its place.
 *
 * @param written its column in the text that weft writes
 */
record Placed(TypesetSymbol symbol, int line, int index, double x, SourceColumn column, int written) {
    boolean isBefore(Placed other) {
        return line < other.line || (line == other.line && index < other.index);
    }

    /** Some symbols, each in its line and column. */
    static String text(List<Placed> symbols) {
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        for (Placed each : symbols) {
            if (each.index == 0 && !text.isEmpty()) {
                lineStart = text.append('\n').length();
            }
            text.append(" ".repeat(Math.max(0, lineStart + each.written - text.length())));
            text.append(Spacing.spelling(each.symbol));
        }
        return text.toString();
    }
}
