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

    boolean contains(double x, double y) {
        return left <= x && x <= right && top <= y && y <= bottom;
    }

    /** Contains nothing if they do not meet. */
    Rectangle within(Rectangle other) {
        return new Rectangle(
                Math.max(left, other.left),
                Math.max(top, other.top),
                Math.min(right, other.right),
                Math.min(bottom, other.bottom),
                brightness);
    }

    /** Whether the two touch or overlap from left to right, whatever their heights. */
    public boolean isWithinReachOf(Rectangle other) {
        return left() < other.right() + 0.3 && right() > other.left() - 0.3;
    }
}
