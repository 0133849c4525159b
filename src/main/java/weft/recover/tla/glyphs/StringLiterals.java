package weft.recover.tla.glyphs;

import java.util.List;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Sign;
import weft.recover.tla.glyphs.signs.Typeface;

/** Reads a string, which is set in a sans serif between curly quotes. Its blanks are counted from the widths of its gaps. */
final class StringLiterals {
    /** Fonts differ a little in their blanks, so more than so many are counted only if they fit exactly. */
    private static final int MOST_BLANKS = 10;

    private StringLiterals() {}

    /**
     * How many signs the string has that starts with the first. Two apostrophes in it are printed as a closing quote, so it ends
     * with the last one before the next string.
     */
    static int length(List<Sign> signs) {
        int length = 0;
        boolean isEscaped = false;
        for (int i = 1; i < signs.size() && !(length > 0 && signs.get(i).is(Sign.OPENING_QUOTE)); i++) {
            Sign sign = signs.get(i);
            if (sign.is(Sign.CLOSING_QUOTE) && sign.face().isSansSerif() && !isEscaped) {
                length = i + 1;
            }
            isEscaped = !isEscaped && sign.is("\\");
        }
        return Math.max(1, length);
    }

    static TypesetSymbol read(List<Sign> signs) {
        if (signs.size() == 1) {
            return TypesetSymbol.of(Kind.UNKNOWN, "this string has no end", signs);
        }
        Sign quote = signs.get(0);
        double blank = quote.face() == Typeface.HELVETICA ? 0.278 : 1 / 3.0;
        StringBuilder text = new StringBuilder("\"");
        boolean isEscaped = false;
        for (int i = 1; i < signs.size(); i++) {
            Sign sign = signs.get(i);
            double gap = (sign.left() - signs.get(i - 1).right()) / quote.size() / blank;
            int blanks = (int) Math.max(0, Math.min(Math.round(gap), 10 * MOST_BLANKS));
            // A kern may be added to the blanks at either quote.
            double tolerance = blanks > MOST_BLANKS ? 0.05 : i == 1 || i == signs.size() - 1 ? 0.35 : 0.2;
            if (blanks > 0 && Math.abs(gap - blanks) > tolerance) {
                return TypesetSymbol.of(Kind.UNKNOWN, "cannot tell how many blanks this string has", signs);
            }
            String character = i == signs.size() - 1 || (isEscaped && sign.is(Sign.CLOSING_QUOTE))
                    ? "\""
                    : sign.is("\\sim") ? "~" : sign.text();
            if (!sign.isKnown() || (sign.isLetter() && !sign.face().isSansSerif()) || !isTyped(character, sign)) {
                return TypesetSymbol.of(Kind.UNKNOWN, sign.text() + " cannot be part of a string", signs);
            }
            text.append(" ".repeat(blanks)).append(character);
            isEscaped = !isEscaped && sign.is("\\");
        }
        return TypesetSymbol.of(Kind.STRING, text.toString(), signs);
    }

    /** A few characters are borrowed from other fonts, but no operator that takes several to spell. */
    private static boolean isTyped(String character, Sign sign) {
        return character.chars().allMatch(c -> c < 128)
                && (character.length() == 1 || sign.face().isSansSerif());
    }
}
