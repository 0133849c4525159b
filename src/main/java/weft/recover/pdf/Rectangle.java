package weft.recover.pdf;

/**
 * A rule or a shaded area, whether it was filled or stroked.
 *
 * @param brightness from 0 for black to 1 for white
 */
public record Rectangle(double left, double top, double right, double bottom, double brightness) {
    public double width() {
        return right - left;
    }

    public double height() {
        return bottom - top;
    }
}
