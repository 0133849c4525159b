package weft.recover.pdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/** Gathers the glyphs of a page into lines. */
final class Lines {
    private Lines() {}

    static List<PrintedLine> of(Page page) {
        List<List<Glyph>> runs = new ArrayList<>();
        Glyph last = null;
        for (Glyph glyph : page.glyphs()) {
            if (last == null
                    || Math.abs(glyph.y() - last.y()) > 0.3
                    || Math.abs(glyph.x() - last.right()) > 2 * last.size()) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(glyph);
            last = glyph;
        }
        runs.sort(Comparator.comparingDouble(run -> -run.get(0).size()));
        TreeMap<Double, List<Glyph>> rows = new TreeMap<>();
        for (List<Glyph> run : runs) {
            Glyph first = run.get(0);
            double baseline = first.y();
            for (var row : rows.subMap(first.y() - 6, first.y() + 9).entrySet()) {
                if (Math.abs(row.getKey() - first.y()) < 0.5) {
                    baseline = row.getKey();
                }
                if (row.getValue().stream().anyMatch(host -> carries(host, first))) {
                    baseline = row.getKey();
                    break;
                }
            }
            rows.computeIfAbsent(baseline, y -> new ArrayList<>()).addAll(run);
        }
        for (Rectangle rule : page.rectangles()) {
            if (rule.height() < 2
                    && rule.width() > 20
                    && rule.brightness() < 0.5
                    && rows.subMap(rule.top() - 3, rule.top() + 6).isEmpty()) {
                rows.put(rule.bottom(), new ArrayList<>());
            }
        }
        List<PrintedLine> lines = new ArrayList<>();
        rows.forEach((y, glyphs) -> {
            glyphs.sort(Comparator.comparingDouble(Glyph::x));
            boolean isPageNumber = y.equals(rows.lastKey())
                    && !glyphs.isEmpty()
                    && Math.abs(glyphs.get(0).x() - page.width() / 2) < 40
                    && glyphs.stream().allMatch(glyph -> Character.isDigit(glyph.code()));
            if (!isPageNumber) {
                lines.add(new PrintedLine(
                        page.number(),
                        lines.size() + 1,
                        0,
                        y,
                        glyphs,
                        page.rectangles().stream()
                                .filter(each -> each.top() < y + 1 && each.bottom() > y - 5)
                                .toList()));
            }
        });
        return lines;
    }

    private static boolean carries(Glyph host, Glyph script) {
        double rise = (host.y() - script.y()) / host.size();
        return script.size() < 0.78 * host.size()
                && rise > -0.4
                && rise < 0.75
                && script.x() > host.x() - 1
                && script.x() < host.right() + 0.6 * host.size();
    }
}
