package weft.recover.pdf;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;
import weft.recover.pdf.file.FontDictionary;

/**
 * Collects what is drawn on a page, in the file's coordinates, and makes of it the page that a reader sees. Whatever may be text
 * and cannot be read as such becomes an {@linkplain Glyph#UNREADABLE unreadable} glyph.
 */
final class Canvas {
    static final String HIDDEN = "hidden text";

    /** The brightness below which a shape is ink, not shading. */
    static final double DARK = 0.6;

    private static final Font NO_FONT = new Font("", false);
    private static final double WHITE = 0.99;

    private static final double TALLEST_GLYPH = 20;
    private static final int MOST_PARTS_OF_A_SHAPE = 8;
    private static final int FEWEST_GLYPHS_ON_A_BACKGROUND = 200;

    /**
     * A character.
     *
     * @param place maps the square of its size, with its origin at the left end of its baseline
     * @param em its true size in that square
     */
    record Mark(Font font, int code, FontDictionary.Entry entry, Transform place, double em) {
        double middleX() {
            return place.x(entry.width() / 2, 0);
        }

        double middleY() {
            return place.y(entry.width() / 2, 0);
        }

        boolean isIn(Rectangle box) {
            return box.contains(middleX(), middleY());
        }

        /** How many quarters of a turn it is from upright, or 4 if it is oblique. */
        int direction() {
            double quarters = Math.atan2(place.b(), place.a()) / (Math.PI / 2);
            return Math.abs(quarters - Math.rint(quarters)) < 0.002 ? Math.floorMod(Math.round(quarters), 4) : 4;
        }
    }

    private final Rectangle paper;
    private final Budget budget;
    private final List<Mark> marks = new ArrayList<>();
    private final BitSet hidden = new BitSet();
    private final List<Rectangle> rectangles = new ArrayList<>();
    private final List<Rectangle> backgrounds = new ArrayList<>();

    /** By the number of marks that were drawn before them. */
    private final Map<Integer, List<Rectangle>> pictures = new HashMap<>();

    Canvas(Rectangle paper, Budget budget) {
        this.paper = paper;
        this.budget = budget;
    }

    /** What is clipped away is no part of the page, but for the end of a long line, and what has run off the paper. */
    void write(Mark mark, double brightness, boolean isPainted, Rectangle clip) {
        budget.spend(Limit.GLYPHS, 1);
        double x = mark.middleX();
        double y = mark.middleY();
        if (!clip.contains(x, y)
                && paper.contains(x, y)
                && !(clip.contains(clip.right(), y) && x > clip.right() && continuesLine(mark))) {
            return;
        }
        hidden.set(marks.size(), !isPainted || (brightness > WHITE && !hasBackground(x, y)));
        marks.add(mark);
    }

    private boolean continuesLine(Mark mark) {
        if (marks.isEmpty()) {
            return false;
        }
        Mark last = marks.get(marks.size() - 1);
        return Math.abs(last.middleY() - mark.middleY()) < Math.abs(mark.place().d() * mark.em()) * 0.8;
    }

    private boolean hasBackground(double x, double y) {
        budget.spend(Limit.COMPARISONS, backgrounds.size());
        return backgrounds.stream().anyMatch(each -> each.contains(x, y));
    }

    void fill(DrawnPath path, double brightness, Rectangle clip) {
        List<Rectangle> filled = path.filled(brightness);
        filled.forEach(each -> rectangle(each, clip));
        if (filled.isEmpty() && path.parts() > 0) {
            Rectangle box = path.bounds(brightness);
            if (brightness >= DARK) {
                rectangle(box, clip);
            } else if (box.height() < TALLEST_GLYPH || path.parts() > MOST_PARTS_OF_A_SHAPE) {
                picture(box.within(clip), false);
            } else {
                background(box.within(clip));
            }
        }
    }

    void stroke(DrawnPath path, double pen, double brightness, Rectangle clip) {
        Rectangle box = path.bounds(brightness);
        if (!path.isSquare() && brightness < DARK && Math.max(box.width(), box.height()) < TALLEST_GLYPH) {
            picture(box.within(clip), false);
        } else {
            path.stroked(pen, brightness).forEach(each -> rectangle(each, clip));
        }
    }

    /** A white one is not seen. */
    void rectangle(Rectangle box, Rectangle clip) {
        Rectangle seen = box.within(clip);
        if (seen.brightness() <= WHITE && seen.width() >= 0 && seen.height() >= 0 && seen.width() + seen.height() > 0) {
            rectangles.add(seen);
            background(seen);
        }
    }

    void background(Rectangle box) {
        if (box.height() > 2) {
            backgrounds.add(box);
        }
    }

    /** An opaque one hides the text under it, which is how some scanners keep what they have recognised. */
    void picture(Rectangle box, boolean isOpaque) {
        if (!(box.width() > 0 && box.height() > 0)) {
            return;
        }
        budget.spend(Limit.COMPARISONS, marks.size());
        for (int i = 0; isOpaque && i < marks.size(); i++) {
            if (marks.get(i).isIn(box)) {
                hidden.set(i);
            }
        }
        pictures.computeIfAbsent(marks.size(), position -> new ArrayList<>()).add(box);
        background(box);
    }

    /** The page is turned so that most of its text is upright, whatever the file says of its rotation. */
    Page page(int number, boolean keepsOverflow) {
        int[] counts = new int[5];
        marks.forEach(mark -> counts[mark.direction()]++);
        int direction = 0;
        for (int i = 1; i < 4; i++) {
            direction = counts[i] > counts[direction] ? i : direction;
        }
        double cos = Math.rint(Math.cos(direction * Math.PI / 2));
        double sin = Math.rint(Math.sin(direction * Math.PI / 2));
        Transform turn = new Transform(cos, sin, sin, -cos, 0, 0);
        Rectangle sheet = turn.around(paper);
        Transform view = turn.then(Transform.shift(-sheet.left(), -sheet.top()));
        List<Glyph> glyphs = glyphs(view, direction);
        if (!keepsOverflow) {
            markLostFoot(glyphs, sheet.height());
        }
        return new Page(
                number,
                sheet.width(),
                sheet.height(),
                glyphs,
                rectangles.stream().map(view::around).toList());
    }

    /** Text that has a margin above it and ends at the very foot may have gone on. */
    private static void markLostFoot(List<Glyph> glyphs, double height) {
        Glyph last = glyphs.stream()
                .filter(glyph -> glyph.code() >= 0)
                .max(Comparator.comparingDouble(Glyph::y))
                .orElse(null);
        if (last != null
                && Math.abs(height - last.y()) < 0.9 * last.size()
                && glyphs.stream().allMatch(glyph -> glyph.y() > 4 * last.size())) {
            glyphs.add(Glyph.unreadable(
                    last.font(),
                    "text below the page",
                    last.x(),
                    last.y() + 1.2 * last.size(),
                    last.width(),
                    last.size()));
        }
    }

    private List<Glyph> glyphs(Transform view, int direction) {
        List<Glyph> all =
                marks.stream().map(mark -> glyph(mark, mark.place().then(view))).toList();
        List<Glyph> upright = IntStream.range(0, all.size())
                .filter(i -> marks.get(i).direction() == direction)
                .mapToObj(all::get)
                .toList();
        DoubleSummaryStatistics xs = upright.stream().mapToDouble(Glyph::x).summaryStatistics();
        double size = upright.stream().mapToDouble(Glyph::size).average().orElse(10);
        List<Glyph> glyphs = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            addPictures(i, view, size, glyphs);
            Glyph glyph = all.get(i);
            boolean isStampOrWatermark =
                    glyph.x() < xs.getMin() - size / 2 || glyph.x() > xs.getMax() + 3 * size || glyph.size() > 2 * size;
            if (marks.get(i).direction() == direction) {
                glyphs.add(hidden.get(i) && !glyph.isBlank() ? unreadable(glyph, HIDDEN) : glyph);
            } else if (!isStampOrWatermark) {
                glyphs.add(unreadable(glyph, "turned text"));
            }
        }
        addPictures(all.size(), view, size, glyphs);
        return glyphs;
    }

    private void addPictures(int position, Transform view, double size, List<Glyph> glyphs) {
        for (Rectangle picture : pictures.getOrDefault(position, List.of())) {
            if (!isBackground(picture, position)) {
                Rectangle box = view.around(picture);
                glyphs.add(Glyph.unreadable(NO_FONT, "a picture", box.left(), box.bottom(), box.width(), size));
            }
        }
    }

    /** A scanned page may bear a stamp, so a large picture takes much text to be a background. */
    private boolean isBackground(Rectangle picture, int position) {
        budget.spend(Limit.COMPARISONS, marks.size() - position);
        long count = IntStream.range(position, marks.size())
                .filter(i -> !hidden.get(i) && marks.get(i).isIn(picture))
                .count();
        return count >= Math.min(FEWEST_GLYPHS_ON_A_BACKGROUND, picture.height() / 2);
    }

    private static Glyph glyph(Mark mark, Transform place) {
        double scale = Math.hypot(place.a(), place.b());
        double height = place.area() / scale;
        FontDictionary.Entry entry = mark.entry();
        return new Glyph(
                mark.font(),
                mark.code(),
                entry.name(),
                entry.text(),
                place.e(),
                place.f(),
                entry.width() * scale,
                height * mark.em());
    }

    private static Glyph unreadable(Glyph glyph, String what) {
        return Glyph.unreadable(glyph.font(), what, glyph.x(), glyph.y(), glyph.width(), glyph.size());
    }
}
