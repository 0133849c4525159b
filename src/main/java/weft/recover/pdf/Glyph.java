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
    public double right() {
        return x + width;
    }
}
