package weft.recover.tla.glyphs.signs;

import java.util.List;
import java.util.stream.Collectors;
import weft.recover.pdf.PrintedLine;

/**
 * A letter, a digit or another character as a reader sees it, however many glyphs or rules it is drawn with.
 *
 * @param text how TLA+ spells it. If it is not known, a description for a message.
 * @param y its baseline
 */
public record Sign(String text, boolean isKnown, Typeface face, double left, double right, double y, double size) {
    public static final String OPENING_QUOTE = "``";
    public static final String CLOSING_QUOTE = "''";
    public static final String PRIME = "'";

    /** How far a glyph may be from a baseline and still be on it, in ems. */
    private static final double LEVEL = 0.08;

    public static String spelling(List<Sign> signs) {
        return signs.stream().map(Sign::text).collect(Collectors.joining());
    }

    public boolean is(String other) {
        return isKnown && text.equals(other);
    }

    /** Also true of a ligature. */
    public boolean isLetter() {
        return isKnown && Character.isLetter(text.charAt(0));
    }

    public boolean isDigit() {
        return isKnown && Character.isDigit(text.charAt(0));
    }

    /** Whether it can be part of a name. */
    public boolean isAlphanumeric() {
        return isLetter() || isDigit() || is("_");
    }

    public boolean opensString() {
        return is(OPENING_QUOTE) && face.isSansSerif();
    }

    public boolean isItalic() {
        return face == Typeface.ITALIC || face == Typeface.MATH_ITALIC;
    }

    public boolean isOn(double baseline) {
        return Math.abs(y - baseline) < LEVEL * size;
    }

    double middle() {
        return (left + right) / 2;
    }

    public boolean isShaded(PrintedLine line) {
        return line.rectangles().stream()
                .filter(area -> area.brightness() > 0.3 && area.brightness() < 1)
                .anyMatch(area -> area.left() < middle()
                        && right - LEVEL * size < area.right()
                        && area.top() < y - size / 3
                        && y <= area.bottom());
    }

    /** The space up to a later sign, in ems of the larger. */
    public double gapTo(Sign next) {
        return (next.left - right) / Math.max(size, next.size);
    }

    Sign as(String other, double from, double to) {
        return new Sign(other, true, face, from, to, y, size);
    }
}
