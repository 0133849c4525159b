package weft.recover.pdf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;
import weft.recover.pdf.file.FontDictionary;

/**
 * Collects what is drawn on a page, in the file's coordinates, and makes of it the page that a reader sees. Whatever may be text
 * and cannot be read as such becomes an {@linkplain Glyph#UNREADABLE unreadable} glyph.
 */
final class Canvas {
    static final String HIDDEN = "hidden text";

    private static final Font NO_FONT = new Font("", false);
    private static final double WHITE = 0.99;
    private static final double DARK = 0.6;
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

    /** Each with the number of marks that were drawn before it. */
    private record Picture(Rectangle box, int position) {}

    private final List<Picture> pictures = new ArrayList<>();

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

    void fill(DrawnPath outline, double brightness, Rectangle clip) {
        List<Rectangle> filled = outline.filled(brightness);
        filled.forEach(each -> rectangle(each, clip));
        if (filled.isEmpty() && outline.parts() > 0) {
            Rectangle box = outline.bounds(brightness);
            if (brightness >= DARK) {
                rectangle(box, clip);
            } else if (box.height() < TALLEST_GLYPH || outline.parts() > MOST_PARTS_OF_A_SHAPE) {
                picture(box.within(clip), false);
            } else {
                background(box.within(clip));
            }
        }
    }

    void stroke(DrawnPath outline, double pen, double brightness, Rectangle clip) {
        Rectangle box = outline.bounds(brightness);
        if (!outline.isSquare() && brightness < DARK && Math.max(box.width(), box.height()) < TALLEST_GLYPH) {
            picture(box.within(clip), false);
        } else {
            outline.stroked(pen, brightness).forEach(each -> rectangle(each, clip));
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
            if (box.contains(marks.get(i).middleX(), marks.get(i).middleY())) {
                hidden.set(i);
            }
        }
        pictures.add(new Picture(box, marks.size()));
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

    /**  Text that has a margin above it and ends at the very foot may have gone on. */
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
        List<Glyph> all = new ArrayList<>();
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        for (Mark mark : marks) {
            Glyph glyph = glyph(mark, mark.place().then(view));
            all.add(glyph);
            if (mark.direction() == direction) {
                xs.accept(glyph.x());
                xs.accept(glyph.right());
                sizes.accept(glyph.size());
            }
        }
        List<Glyph> glyphs = new ArrayList<>();
        Deque<Picture> waiting = new ArrayDeque<>(pictures);
        for (int i = 0; i <= all.size(); i++) {
            while (!waiting.isEmpty() && waiting.element().position() == i) {
                Picture picture = waiting.remove();
                if (!isBackground(picture)) {
                    Rectangle box = view.around(picture.box());
                    glyphs.add(Glyph.unreadable(
                            NO_FONT,
                            "a picture",
                            box.left(),
                            box.bottom(),
                            box.width(),
                            sizes.getCount() > 0 ? sizes.getAverage() : 10));
                }
            }
            if (i == all.size()) {
                break;
            }
            Glyph glyph = all.get(i);
            if (marks.get(i).direction() == direction) {
                glyphs.add(hidden.get(i) && !glyph.isBlank() ? unreadable(glyph, HIDDEN) : glyph);
            } else if (glyph.x() > xs.getMin() - glyph.size() / 2
                    && glyph.x() < xs.getMax() + 2 * glyph.size()
                    && glyph.size() < 2 * sizes.getAverage()) {
                // It is neither a stamp in the margin nor a watermark.
                glyphs.add(unreadable(glyph, "turned text"));
            }
        }
        return glyphs;
    }

    private boolean isBackground(Picture picture) {
        budget.spend(Limit.COMPARISONS, marks.size() - picture.position());
        int count = 0;
        for (int i = picture.position(); i < marks.size(); i++) {
            count += !hidden.get(i)
                            && picture.box()
                                    .contains(
                                            marks.get(i).middleX(), marks.get(i).middleY())
                    ? 1
                    : 0;
        }
        return count > 0
                && count
                        >= Math.min(FEWEST_GLYPHS_ON_A_BACKGROUND, picture.box().height() / 2);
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
