package weft.recover.pdf;

/**
 * A character as it is drawn. Lengths are in points, and positions count from the top left corner of the page.
 *
 * @param code its number in its font, which a program that writes PDF may have changed
 * @param name its name in its font, such as {@code universal}; empty if the file gives none
 * @param text what the file says that it stands for; empty if it does not say
 * @param x its left end
 * @param y its baseline
 * @param size that of its font
 */
public record Glyph(Font font, int code, String name, String text, double x, double y, double width, double size) {
    /** The text of what cannot be read: a picture, an outline, or a character that is hidden or turned. Its code is -1. */
    public static final String UNREADABLE = "\uFFFD";

    /** The name says what it is, such as "a picture". */
    static Glyph unreadable(Font font, String name, double x, double y, double width, double size) {
        return new Glyph(font, -1, name, UNREADABLE, x, y, width, size);
    }

    boolean isBlank() {
        return !text.isEmpty() && text.replace('\u00a0', ' ').isBlank();
    }

    public double right() {
        return x + width;
    }
}
