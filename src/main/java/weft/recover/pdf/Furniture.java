package weft.recover.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Takes page numbers, running heads and feet, and footnotes out of the pages. To lose a line of code would change the model, so a
 * line goes only if both its place and its form say so.
 */
final class Furniture {
    private static final Pattern FOLIO =
            Pattern.compile("(?i)(?:page|[-–—]|\\d{1,4}:)?(\\d{1,5})(?:[-–—]|(?:/|of)\\d{1,4})?");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** The least distance from the text, between baselines and in sizes. An empty line makes less. */
    private static final double APART = 2.2;

    /** The share of the page's height that is margin in any layout. A browser prints its heads there, close to the text. */
    private static final double MARGIN = 0.035;

    /** How many pages away a line may be confirmed. Odd and even pages may differ. */
    private static final int NEARBY = 2;

    private static final int MOST_CANDIDATES = 10;

    /**
     * A line that stands apart at the top or the foot of its page, or is a number in the middle.
     *
     * @param differs whether it has none of the fonts of the nearest line, at their sizes
     * @param fields its stretches between wide gaps
     */
    private record Candidate(Page page, DraftLine row, boolean isApart, boolean differs, List<String> fields) {
        boolean isAlone() {
            return fields.size() == 1;
        }

        /** The page number that it may hold at either end, less the place of the page in the file. */
        OptionalInt offset() {
            Matcher folio = FOLIO.matcher(fields.get(fields.size() - 1));
            return (row.right > 0.4 * page.width() && folio.matches())
                            || folio.reset(fields.get(0)).matches()
                    ? OptionalInt.of(Integer.parseInt(folio.group(1)) - page.number())
                    : OptionalInt.empty();
        }

        String form() {
            return DIGITS.matcher(String.join(" ", fields)).replaceAll("0");
        }

        boolean isLevelWith(Candidate other) {
            return Math.abs(row.baseline - other.row.baseline) < 0.1 * row.size;
        }
    }

    private Furniture() {}

    static List<PrintedLine> strip(List<Page> pages, List<List<DraftLine>> rows, boolean keepsOverflow) {
        List<List<Candidate>> candidates = pages.stream()
                .map(page -> candidates(page, rows.get(page.number() - 1)))
                .toList();
        List<PrintedLine> lines = new ArrayList<>();
        for (int i = 0; i < pages.size(); i++) {
            List<Candidate> others = new ArrayList<>();
            List<DraftLine> text = new ArrayList<>();
            for (int k = Math.max(0, i - NEARBY); k < Math.min(pages.size(), i + NEARBY + 1); k++) {
                List<DraftLine> apart =
                        candidates.get(k).stream().map(Candidate::row).toList();
                others.addAll(k == i ? List.of() : candidates.get(k));
                rows.get(k).stream()
                        .filter(row -> !apart.contains(row) && !row.glyphs.isEmpty())
                        .forEach(text::add);
            }
            List<DraftLine> kept = new ArrayList<>(rows.get(i));
            for (Candidate each : candidates.get(i)) {
                boolean goes = isNumbered(each, others)
                        ? each.isAlone() || isInMargin(each, text)
                        : isRepeated(each, others) && isInMargin(each, text);
                if (goes) {
                    kept.removeIf(row -> row.equals(each.row()) || (each.isApart() && isRuleOf(row, each.row())));
                }
            }
            Page page = pages.get(i);
            int number = 0;
            for (int k = 0; k < kept.size(); k = afterFootnotes(kept, k + 1, page)) {
                DraftLine row = kept.get(k);
                lines.add(new PrintedLine(
                        page.number(),
                        ++number,
                        row.column,
                        row.baseline,
                        List.copyOf(row.glyphs),
                        List.copyOf(row.rectangles),
                        page.width(),
                        keepsOverflow));
            }
        }
        return lines;
    }

    private static List<Candidate> candidates(Page page, List<DraftLine> rows) {
        List<DraftLine> down = rows.stream()
                .filter(row -> !row.glyphs.stream().allMatch(Glyph::isBlank))
                .sorted(Comparator.comparingDouble(row -> row.baseline))
                .toList();
        List<Candidate> found = new ArrayList<>();
        for (int i = 0; i < down.size() && found.size() < MOST_CANDIDATES; i++) {
            DraftLine row = down.get(i);
            double depth = row.baseline / page.height();
            boolean isTop = depth < 0.25 && row.baseline < down.get(0).baseline + row.size / 2;
            boolean isFoot = depth > 0.5 && row.baseline > down.get(down.size() - 1).baseline - row.size / 2;
            boolean differs = true;
            boolean isApart = isTop || isFoot;
            for (int k = i; isApart && k >= 0 && k < down.size(); k += isTop ? 1 : -1) {
                DraftLine next = down.get(k);
                double distance = Math.abs(next.baseline - row.baseline);
                if (distance > row.size / 2) {
                    differs = Collections.disjoint(types(row), types(next));
                    boolean isHead =
                            Math.min(depth, 1 - depth) < MARGIN || fields(row).size() > 2;
                    isApart = distance > APART * row.size || (differs && isHead);
                    break;
                }
            }
            boolean isFolio = depth > 0.7
                    && isCentred(row, page)
                    && FOLIO.matcher(String.join(" ", fields(row))).matches();
            if (isApart || isFolio) {
                found.add(new Candidate(page, row, isApart, differs, fields(row)));
            }
        }
        return found;
    }

    private static boolean isNumbered(Candidate line, List<Candidate> others) {
        OptionalInt offset = line.offset();
        if (offset.isEmpty()) {
            return false;
        }
        // A first field may be the number of a line.
        boolean isPlainHead = line.differs()
                && offset.getAsInt() == 0
                && !FOLIO.matcher(line.fields().get(0)).matches();
        if (line.isApart() && (line.isAlone() ? isCentred(line.row(), line.page()) : isPlainHead)) {
            return true;
        }
        // Text that overflows may run into the number. The first page often has its number in another place than the
        // rest.
        return others.stream()
                .filter(other -> other.offset().equals(offset) && (other.isApart() || line.isApart()))
                .anyMatch(other ->
                        line.isLevelWith(other) || (line.page().number() > 1 && line.differs() && !line.isAlone()));
    }

    /** A short line at the left must come a third time, as it may be a closing bracket. */
    private static boolean isRepeated(Candidate line, List<Candidate> others) {
        long repeats = others.stream()
                .filter(other -> other.differs()
                        && line.isLevelWith(other)
                        && other.form().equals(line.form()))
                .count();
        return line.isApart()
                && line.differs()
                && repeats > (line.row().right < line.page().width() / 2 ? 1 : 0);
    }

    /** Two pages may well start with the same line of code, but then another page has text at that height. */
    private static boolean isInMargin(Candidate line, List<DraftLine> text) {
        DraftLine own = line.row();
        double inwards = own.baseline < line.page().height() / 2 ? 1 : -1;
        return text.stream().allMatch(row -> (row.baseline - own.baseline) * inwards > own.size / 2);
    }

    private static Set<String> types(DraftLine row) {
        return row.glyphs.stream()
                .map(glyph -> glyph.font().name() + Math.round(glyph.size()))
                .collect(Collectors.toSet());
    }

    private static boolean isCentred(DraftLine row, Page page) {
        double off = Math.abs((row.left + row.right) / 2 / page.width() - 0.5);
        // A sheet that is wider than high may hold two pages.
        boolean isInHalf = page.width() > page.height() && Math.abs(off - 0.25) < 0.04;
        return row.right - row.left < 8 * row.size && (off < 0.08 || isInHalf);
    }

    /** A running head may be underlined, and a foot have a rule above it. */
    private static boolean isRuleOf(DraftLine row, DraftLine head) {
        return row.glyphs.isEmpty()
                && row.rectangles.size() == 1
                && Math.abs(row.baseline - head.baseline) < 1.3 * head.size;
    }

    /** Footnotes start with a short rule and a raised mark, and go on in close lines of no larger type. */
    private static int afterFootnotes(List<DraftLine> rows, int from, Page page) {
        if (from + 1 >= rows.size()) {
            return from;
        }
        DraftLine rule = rows.get(from);
        DraftLine first = rows.get(from + 1);
        if (!rule.glyphs.isEmpty()
                || !isPlainRule(rule)
                || rule.right - rule.left > 0.35 * page.width()
                || rule.baseline < page.height() / 2
                || first.glyphs.isEmpty()
                || first.glyphs.get(0).y() > first.baseline - 0.2 * first.size) {
            return from;
        }
        int end = from + 1;
        while (end < rows.size()
                && rows.get(end).size < 1.02 * first.size
                && rows.get(end).baseline > rows.get(end - 1).baseline
                && rows.get(end).baseline - rows.get(end - 1).baseline < 1.6 * first.size) {
            end++;
        }
        boolean endsColumn = end == rows.size() || rows.get(end).baseline < rows.get(end - 1).baseline;
        return endsColumn && end > from + 1 ? end : from;
    }

    /** The frame of a listing in the other column may pass at its height. */
    private static boolean isPlainRule(DraftLine row) {
        return row.rectangles.stream()
                .skip(1)
                .noneMatch(each -> each.width() > each.height() || each.isWithinReachOf(row.rectangles.get(0)));
    }

    /** Without blanks. */
    private static List<String> fields(DraftLine row) {
        List<StringBuilder> fields = new ArrayList<>();
        double right = Double.NEGATIVE_INFINITY;
        for (Glyph glyph : row.glyphs) {
            if (!glyph.isBlank()) {
                if (glyph.x() - right > 1.5 * row.size) {
                    fields.add(new StringBuilder());
                }
                // A font that has lost its names has its digits at their codes.
                boolean isNameless = glyph.text().isEmpty() && glyph.name().matches("|a\\d+");
                fields.get(fields.size() - 1)
                        .append(
                                isNameless
                                        ? Character.toString(glyph.code())
                                        : glyph.text().isEmpty() ? "?" : glyph.text());
                right = glyph.right();
            }
        }
        return fields.stream().map(String::valueOf).toList();
    }
}
