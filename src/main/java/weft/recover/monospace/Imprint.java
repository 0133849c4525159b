package weft.recover.monospace;

import weft.recover.pdf.Font;

/**
 * What a glyph or a rule stands for, and where it is.
 *
 * @param text a character, or those of a ligature
 */
record Imprint(String text, Font font, double x, double y, double width, double size) {

    /** A blank that is shown, which says nothing of the program that printed it. */
    static final String VISIBLE_BLANK = "␣";

    double right() {
        return x + width;
    }

    double centre() {
        return x + width / 2;
    }

    boolean isBlank() {
        return text.equals(" ");
    }

    boolean isDigit() {
        return text.length() == 1 && text.charAt(0) >= '0' && text.charAt(0) <= '9';
    }

    boolean isLetter() {
        return Character.isLetter(text.charAt(0));
    }

    /** Whether it stands for an operator that is typed otherwise, and so may fill any number of columns. */
    boolean isSymbol() {
        return text.charAt(0) > '~' && Notation.spells(text);
    }

    boolean isMonospaced() {
        return font.isMonospaced();
    }

    boolean hasStyleOf(Imprint other) {
        return font.equals(other.font) && Math.abs(size - other.size) < 0.1;
    }
}
