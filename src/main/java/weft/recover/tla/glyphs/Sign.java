package weft.recover.tla.glyphs;

import java.util.List;
import java.util.stream.Collectors;
import weft.recover.pdf.PrintedLine;

/**
 * A letter, a digit or another character as a reader sees it, however many glyphs or rules it is drawn with.
 *
 * @param text how TLA+ spells it. If it is not known, a description for a message.
 * @param y its baseline
 */
record Sign(String text, boolean isKnown, Typeface face, double left, double right, double y, double size) {
    static final String OPENING_QUOTE = "``";
    static final String CLOSING_QUOTE = "''";
    static final String PRIME = "'";

    /** How far a glyph may be from a baseline and still be on it, in ems. */
    private static final double LEVEL = 0.08;

    static String spelling(List<Sign> signs) {
        return signs.stream().map(Sign::text).collect(Collectors.joining());
    }

    boolean is(String other) {
        return isKnown && text.equals(other);
    }

    /** Also true of a ligature. */
    boolean isLetter() {
        return isKnown && Character.isLetter(text.charAt(0));
    }

    boolean isDigit() {
        return isKnown && Character.isDigit(text.charAt(0));
    }

    /** Whether it can be part of a name. */
    boolean isAlphanumeric() {
        return isLetter() || isDigit() || is("_");
    }

    boolean opensString() {
        return is(OPENING_QUOTE) && face.isSansSerif();
    }

    boolean isItalic() {
        return face == Typeface.ITALIC || face == Typeface.MATH_ITALIC;
    }

    boolean isOn(double baseline) {
        return Math.abs(y - baseline) < LEVEL * size;
    }

    double middle() {
        return (left + right) / 2;
    }

    boolean isShaded(PrintedLine line) {
        return line.rectangles().stream()
                .filter(area -> area.brightness() > 0.3 && area.brightness() < 1)
                .anyMatch(area -> area.left() < middle()
                        && right - LEVEL * size < area.right()
                        && area.top() < y - size / 3
                        && y <= area.bottom());
    }

    /** The space up to a later sign, in ems of the larger. */
    double gapTo(Sign next) {
        return (next.left - right) / Math.max(size, next.size);
    }

    Sign as(String other, double from, double to) {
        return new Sign(other, true, face, from, to, y, size);
    }
}
