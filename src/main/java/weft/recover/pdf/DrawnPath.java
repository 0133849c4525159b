package weft.recover.pdf;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A path that is being built, in the coordinates of the page. A curve is kept as the line between its ends. */
final class DrawnPath {
    private static final double TOLERANCE = 0.02;

    private record Point(double x, double y, boolean endsCurve) {
        boolean isSquareWith(Point before) {
            return !endsCurve && (Math.abs(x - before.x) < TOLERANCE || Math.abs(y - before.y) < TOLERANCE);
        }
    }

    private final List<List<Point>> parts = new ArrayList<>();

    void move(Transform map, double x, double y) {
        parts.add(new ArrayList<>());
        extend(map, x, y, false);
    }

    void extend(Transform map, double x, double y, boolean isCurved) {
        if (parts.isEmpty()) {
            parts.add(new ArrayList<>());
        }
        parts.get(parts.size() - 1).add(new Point(map.x(x, y), map.y(x, y), isCurved));
    }

    void close() {
        if (!parts.isEmpty()) {
            List<Point> last = parts.get(parts.size() - 1);
            last.add(new Point(last.get(0).x(), last.get(0).y(), false));
        }
    }

    int parts() {
        return parts.size();
    }

    /** Whether it has only level and upright lines. */
    boolean isSquare() {
        for (List<Point> part : parts) {
            for (int i = 1; i < part.size(); i++) {
                if (!part.get(i).isSquareWith(part.get(i - 1))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The rectangles that it consists of, or none if a part is no rectangle. */
    List<Rectangle> filled(double brightness) {
        return isSquare() && parts.stream().allMatch(part -> part.size() <= 6)
                ? parts.stream()
                        .filter(part -> part.size() > 2)
                        .map(part -> around(part, brightness))
                        .toList()
                : List.of();
    }

    /** What a pen covers along its level and upright lines. */
    List<Rectangle> stroked(double pen, double brightness) {
        List<Rectangle> strokes = new ArrayList<>();
        for (List<Point> part : parts) {
            for (int i = 1; i < part.size(); i++) {
                Rectangle line = around(part.subList(i - 1, i + 1), brightness);
                if (part.get(i).isSquareWith(part.get(i - 1)) && line.width() + line.height() > 0) {
                    double dx = line.width() < line.height() ? pen / 2 : 0;
                    double dy = pen / 2 - dx;
                    strokes.add(new Rectangle(
                            line.left() - dx, line.top() - dy, line.right() + dx, line.bottom() + dy, brightness));
                }
            }
        }
        return strokes;
    }

    Rectangle bounds(double brightness) {
        return around(parts.stream().flatMap(List::stream).toList(), brightness);
    }

    private static Rectangle around(List<Point> points, double brightness) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        for (Point point : points) {
            xs.accept(point.x());
            ys.accept(point.y());
        }
        return new Rectangle(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax(), brightness);
    }
}
