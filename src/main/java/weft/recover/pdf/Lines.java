package weft.recover.pdf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;

/**
 * Gathers what is drawn on a page into lines. A line of a comment that runs on beside the code, at a baseline of its own, is a line
 * of its own.
 */
final class Lines {
    private static final double THICKEST_RULE = 2;

    private final NavigableMap<Double, DraftLine> rows = new TreeMap<>();
    private final Budget budget;

    /** The usual one on the page. */
    private final double size;

    private Lines(Column column, double size, Budget budget) {
        this.budget = budget;
        this.size = size;
        column.rows().stream()
                .sorted(Comparator.comparingDouble(row -> -row.size))
                .forEach(this::add);
    }

    /** In the order of reading. */
    static List<DraftLine> of(Page page, Budget budget) {
        double size = page.glyphs().stream().mapToDouble(Glyph::size).average().orElse(10);
        List<Column> columns = Column.of(DraftLine.asDrawn(page.glyphs()), page.width(), budget);
        List<Lines> parts =
                columns.stream().map(column -> new Lines(column, size, budget)).toList();
        List<Rectangle> areas = new ArrayList<>();
        for (Rectangle each : page.rectangles()) {
            if (each.height() < THICKEST_RULE && each.width() > each.height() && each.brightness() < Canvas.DARK) {
                int index = columns.size() - 1;
                for (; index > 0 && !columns.get(index).holds(each, size); index--) {
                    budget.spend(Limit.COMPARISONS, columns.get(index).rows().size());
                }
                parts.get(index).addRule(each);
            } else {
                areas.add(each);
            }
        }
        List<DraftLine> all = new ArrayList<>();
        int number = 0;
        for (int i = 0; i < columns.size(); i++) {
            double edge = columns.get(i).edge();
            double next = i + 1 < columns.size() ? columns.get(i + 1).edge() : Double.MAX_VALUE;
            all.addAll(parts.get(i).finish(number, edge, next, areas));
            number = next > edge + 3 * size ? number + 1 : 1;
        }
        return all;
    }

    /** Adds the shading and the upright rules. A line that starts left of the edge is full-width matter, in column 0. */
    private Collection<DraftLine> finish(int number, double edge, double nextEdge, List<Rectangle> areas) {
        for (DraftLine row : rows.values()) {
            row.column = row.left > edge - 3 * size ? number : 0;
            row.sort();
        }
        for (Rectangle area : areas) {
            for (DraftLine row : near(area.top() - size / 10, area.bottom() + size / 2)) {
                boolean isLevel = !row.glyphs.isEmpty() || row.baseline < area.bottom() + size / 10;
                boolean isBeside = area.left() < nextEdge - size && (row.column == 0 || area.right() > edge - size);
                if (isLevel && (isBeside || area.width() < THICKEST_RULE)) {
                    row.rectangles.add(area);
                }
            }
        }
        return rows.values();
    }

    private Collection<DraftLine> near(double from, double to) {
        Collection<DraftLine> found = rows.subMap(from, true, to, true).values();
        budget.spend(Limit.COMPARISONS, 10L * (1 + found.size()));
        return found;
    }

    /** Rows come in from the largest type to the smallest. */
    private void add(DraftLine row) {
        DraftLine home = null;
        for (DraftLine other : near(row.baseline - row.size, row.baseline + 2 * row.size)) {
            budget.spend(Limit.COMPARISONS, other.glyphs.size());
            if (other.carries(row)) {
                home = other;
                break;
            }
            home = Math.abs(other.baseline - row.baseline) <= DraftLine.LEVEL * other.size ? other : home;
        }
        if (home == null) {
            rows.put(row.baseline, row);
        } else {
            home.absorb(row);
        }
    }

    /** A rule belongs to the nearest baseline, of the lines that come close to it if there are any. */
    private void addRule(Rectangle rule) {
        DraftLine home = null;
        double least = Double.MAX_VALUE;
        for (DraftLine row : near(rule.bottom() - size, rule.bottom() + 2 * size)) {
            budget.spend(Limit.COMPARISONS, row.glyphs.size());
            double rise = row.baseline - rule.bottom();
            double distance = Math.abs(rise) + (row.distanceTo(rule) > 1.5 * size ? size : 0);
            if (rise > -0.4 * row.size - 0.1 && rise < 0.6 * row.size + 0.1 && distance < least) {
                home = row;
                least = distance;
            }
        }
        if (home == null) {
            home = new DraftLine(rule.bottom(), rule.left(), rule.right());
            rows.put(home.baseline, home);
        }
        home.rectangles.add(rule);
    }
}
