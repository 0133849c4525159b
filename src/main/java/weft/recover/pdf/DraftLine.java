package weft.recover.pdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A line that is being put together. */
final class DraftLine {
    /** How far two baselines may differ and be one, in sizes. */
    static final double LEVEL = 0.06;

    /** How far a script may be from the baseline, in sizes. The next line is further. */
    private static final double REACH = 0.8;

    final List<Glyph> glyphs = new ArrayList<>();
    final List<Rectangle> rectangles = new ArrayList<>();
    double baseline;

    /** That of its largest glyphs; 0 if it has none. */
    double size;

    double left;
    double right;
    int column;

    DraftLine(Glyph first) {
        this(first.y(), first.x(), first.right());
        add(first);
    }

    DraftLine(double baseline, double left, double right) {
        this.baseline = baseline;
        this.left = left;
        this.right = right;
    }

    /** Cuts glyphs, in the order of drawing, wherever the next one leaves the line. */
    static List<DraftLine> asDrawn(List<Glyph> glyphs) {
        List<DraftLine> rows = new ArrayList<>();
        for (int i = 0; i < glyphs.size(); i++) {
            Glyph glyph = glyphs.get(i);
            DraftLine row = rows.isEmpty() ? null : rows.get(rows.size() - 1);
            Glyph next = glyphs.get(Math.min(i + 1, glyphs.size() - 1));
            if (row != null && row.goesOnWith(glyph) && !row.isAboveStack(glyph, next)) {
                row.add(glyph);
            } else {
                rows.add(new DraftLine(glyph));
            }
        }
        rows.forEach(DraftLine::settle);
        return rows;
    }

    private boolean goesOnWith(Glyph next) {
        double small = Math.min(size, next.size());
        double large = Math.max(size, next.size());
        Glyph last = glyphs.get(glyphs.size() - 1);
        // Type of the same size that is far off is no script. It may be the page's number.
        boolean isFar = small > 0.9 * large && next.x() > last.right() + 3 * large;
        return Math.abs(next.y() - baseline) < (isFar ? LEVEL : REACH) * (small > 0.35 * large ? large : small)
                && next.x() > last.x() - 2 * small;
    }

    /** Whether two glyphs are one sign of the next line, as a dot over {@code =} is. The upper one is within reach of this line. */
    private boolean isAboveStack(Glyph upper, Glyph lower) {
        double middle = (upper.x() + upper.right()) / 2;
        return upper.y() - baseline > 0.4 * size
                && lower.y() - baseline > REACH * size
                && lower.y() - upper.y() < REACH * lower.size()
                && lower.x() < middle
                && middle < lower.right();
    }

    void add(Glyph glyph) {
        if (glyph.size() > 1.05 * size) {
            size = glyph.size();
            baseline = glyph.y();
        }
        left = Math.min(left, glyph.x());
        right = Math.max(right, glyph.right());
        glyphs.add(glyph);
    }

    /** The baseline is that of most of the largest glyphs: the first may be an accent. */
    private void settle() {
        double[] levels = glyphs.stream()
                .filter(glyph -> glyph.size() > 0.95 * size)
                .mapToDouble(Glyph::y)
                .sorted()
                .toArray();
        baseline = levels[levels.length / 2];
    }

    void absorb(DraftLine other) {
        double own = baseline;
        other.glyphs.forEach(this::add);
        baseline = own;
    }

    /** Whether the other starts with a script of one of its glyphs, though it was drawn at another time. */
    boolean carries(DraftLine other) {
        double rise = baseline - other.baseline;
        return other.size < 0.78 * size
                && rise > -0.4 * size
                && rise < 0.7 * size
                && glyphs.stream().anyMatch(host -> other.left >= host.x() && other.left < host.right() + 0.25 * size);
    }

    /** How far a rule is from its nearest glyph. */
    double distanceTo(Rectangle rule) {
        double least = Double.MAX_VALUE;
        for (Glyph glyph : glyphs) {
            least = Math.min(least, Math.max(0, Math.max(glyph.x() - rule.right(), rule.left() - glyph.right())));
        }
        return least;
    }

    /** Puts the glyphs in order. One that is printed over itself on its baseline, to look bold, counts once. */
    void sort() {
        List<Glyph> all = new ArrayList<>(glyphs);
        all.sort(Comparator.comparingDouble(Glyph::x));
        glyphs.clear();
        for (Glyph glyph : all) {
            if (glyphs.isEmpty() || !overprints(glyph, glyphs.get(glyphs.size() - 1))) {
                glyphs.add(glyph);
            }
        }
    }

    private static boolean overprints(Glyph glyph, Glyph under) {
        return glyph.code() == under.code()
                && glyph.font().equals(under.font())
                && glyph.x() - under.x() < 0.08 * glyph.size()
                && Math.abs(glyph.y() - under.y()) < 0.03 * glyph.size();
    }
}
