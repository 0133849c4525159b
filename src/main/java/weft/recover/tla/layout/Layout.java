package weft.recover.tla.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/**
 * One way in which the source may have been laid out, up to some line.
 *
 * <p>The typesetter finds the last line that starts no further right than the new one, and in it the last symbol that does: the
 * <i>cover</i>. It puts the new line under the cover, and adds one unit for each column between the two. So a position tells which
 * symbol was the cover, and with that how the line stands to each bullet. But the cover may have been a comment, and then all that a
 * position tells is a number of columns from some symbol, to be compared with the spelling of the lines above.
 *
 * @param symbols those of the last line
 * @param covers the margin and the lines that can still cover another, each of which starts further right than the one before
 * @param bullets each {@code /\} and {@code \/} that may have started a list which has not ended, from left to right
 * @param unexplained how many lines stand where the typesetter's rules would not put them
 */
record Layout(
        AlignedLines lines, List<Placed> symbols, List<List<Placed>> covers, List<Placed> bullets, int unexplained) {
    private static final int LONGEST_PUSH = 6;

    /** How many more or fewer blanks than usual a line may have before a bullet. */
    private static final int UNUSUAL_BLANKS = 4;

    /**
     * A column in which a line may start.
     *
     * @param level how many of the covers are not hidden by it
     * @param isCovered whether the origin is the cover itself, so that all after it is further right
     */
    private record Start(Placed origin, Distance offset, int level, boolean isCovered) {
        SourceColumn column() {
            return origin.column().plus(offset);
        }

        /** This one, with bounds that allow for another. */
        Start or(Start other) {
            Distance wider = other.column().minus(origin.column());
            return new Start(
                    origin,
                    new Distance(
                            Math.min(offset.least(), wider.least()),
                            offset.usual(),
                            Math.max(offset.most(), wider.most())),
                    level,
                    isCovered);
        }

        boolean isUnderOrigin() {
            return offset.equals(Distance.NONE);
        }
    }

    static Layout empty(AlignedLines lines) {
        double x = lines.lines().stream()
                .filter(line -> !line.isRule())
                .mapToDouble(line -> line.x(0))
                .min()
                .orElse(0);
        List<Placed> margin = List.of(new Placed(lines.get(0).first(), -1, 0, x, SourceColumn.MARGIN, 0));
        return new Layout(lines, margin, List.of(margin), List.of(), 0);
    }

    /** The number of the next line. */
    private int line() {
        return symbols.get(0).line() + 1;
    }

    Layout withoutLists() {
        return new Layout(lines, symbols, covers, List.of(), unexplained);
    }

    /** With one more line, in each nesting that the page allows, the likeliest first. */
    List<Layout> extended() {
        CodeLine next = lines.get(line());
        if (next.isRule()) {
            return List.of(
                    new Layout(lines, place(SourceColumn.MARGIN, 0), covers.subList(0, 1), List.of(), unexplained));
        }
        Map<Nesting, Start> found = new LinkedHashMap<>();
        List<Start> starts = starts(line(), lines.grid());
        collect(starts, found);
        if (starts.stream().noneMatch(Start::isUnderOrigin)) {
            List<Start> pushed = pushedStarts(line(), 0);
            collect(pushed, found);
            // A fit may be chance if it is rough, or if a line whose own place is unexplained may have pushed this one.
            boolean mayBeChance = pushed.isEmpty() && !lines.pushing(line()).isEmpty();
            if (found.isEmpty()) {
                collect(starts(line(), new Grid(lines.grid().unit(), Grid.ROUNDED)), found);
                mayBeChance = found.values().stream().noneMatch(Start::isUnderOrigin);
            }
            if (mayBeChance && !found.isEmpty()) {
                guess(found);
            }
            if (found.isEmpty()) {
                collect(underComment(), found);
            }
            if (lines.hasUnknownShift(line())) {
                found.clear();
            }
        }
        int missed = found.isEmpty() ? 1 : 0;
        if (found.isEmpty()) {
            guess(found);
        }
        return found.entrySet().stream()
                .sorted(Comparator.comparing(each -> !each.getKey().isNextItem()))
                .map(each -> with(each.getValue(), each.getKey(), missed))
                .toList();
    }

    /** Those that explain where a line is printed. */
    private List<Start> starts(int line, Grid grid) {
        double x = lines.get(line).x(0);
        int afterComment = lines.lastAfterRoom(line);
        List<Start> starts = new ArrayList<>();
        // The line whose start would have been the cover, had this one been further right.
        SourceColumn bound = null;
        for (int level = covers.size(); level > 0; level--) {
            List<Placed> cover = covers.get(level - 1);
            boolean isCovered = cover.get(0).line() >= afterComment;
            Placed next = null;
            for (int i = cover.size() - 1; i >= 0; i--) {
                Placed origin = cover.get(i);
                if (i > 0
                        && origin.symbol().isAttached()
                        && !origin.symbol().text().matches("'|\\^.?|.+_")) {
                    // A script covers nothing.
                    continue;
                }
                int blanks = grid.blanks(x - origin.x());
                Start start = new Start(origin, Distance.exactly(blanks), level, isCovered);
                boolean passesNext = isCovered
                        && next != null
                        && x > next.x() - grid.tolerance()
                        && blanks >= next.column().minus(origin.column()).most();
                if (blanks >= 0
                        && !passesNext
                        && (bound == null || start.column().minus(bound).least() < 0)) {
                    starts.add(start);
                }
                next = origin;
            }
            if (isCovered && starts.stream().anyMatch(Start::isUnderOrigin)) {
                // An earlier line can explain so exact an alignment only by chance.
                return starts;
            }
            bound = isCovered ? cover.get(0).column() : bound;
        }
        return starts;
    }

    /** A comment at the end of a line can be the cover too. Only its text shows, which starts a little further right. */
    private List<Start> underComment() {
        double x = lines.get(line()).x(0);
        int level = level(x);
        Placed last = covers.get(level - 1).get(covers.get(level - 1).size() - 1);
        if (level == 1 || !lines.get(last.line()).endsWithCommentAt(x)) {
            return List.of();
        }
        int blanks = (int) Math.max(
                0,
                (x - last.x() - last.symbol().right() + last.symbol().left())
                                / lines.grid().unit()
                        - 2);
        int length = last.symbol().text().length();
        return List.of(
                new Start(last, new Distance(length, length + 1 + blanks, length + 4 + 2 * blanks), level, true));
    }

    /** How many of the covers start no further right than a position. */
    private int level(double x) {
        return (int) Math.max(
                1,
                covers.stream()
                        .filter(cover -> cover.get(0).x() < x + lines.grid().unit() / 2)
                        .count());
    }

    /** A line that was pushed to the right is in the column of what pushed it, whose own line may have been pushed in turn. */
    private List<Start> pushedStarts(int line, int depth) {
        List<Start> starts = new ArrayList<>();
        for (AlignedLines.Below below : depth < LONGEST_PUSH ? lines.pushing(line) : List.<AlignedLines.Below>of()) {
            List<Start> own = new ArrayList<>(starts(below.line(), lines.grid()));
            if (own.stream().noneMatch(Start::isUnderOrigin)) {
                own.addAll(pushedStarts(below.line(), depth + 1));
            }
            own.forEach(start ->
                    starts.add(new Start(start.origin, start.offset.plus(below.fromStart()), covers.size(), false)));
        }
        return starts;
    }

    /** A sign that is under a bullet, if the source was spaced as usual, is not there by chance. */
    private void collect(List<Start> starts, Map<Nesting, Start> found) {
        List<Start> aligned = starts.stream()
                .filter(start -> bullets.stream()
                        .anyMatch(bullet ->
                                hasSignOf(bullet) && distance(start, bullet).usual() == 0))
                .toList();
        boolean isUnder = aligned.stream().anyMatch(Start::isUnderOrigin);
        for (Start start : aligned.isEmpty() ? starts : aligned) {
            if (!isUnder || start.isUnderOrigin()) {
                nestings(bullet -> distance(start, bullet))
                        .filter(nesting -> aligned.isEmpty()
                                || (nesting.isNextItem()
                                        && Math.abs(distance(start, bullets.get(nesting.open()))
                                                        .usual())
                                                <= UNUSUAL_BLANKS))
                        .forEach(nesting -> found.merge(nesting, start, Start::or));
            }
        }
    }

    private static Distance distance(Start start, Placed bullet) {
        if (!start.isCovered) {
            return start.column().minus(bullet.column());
        } else if (start.origin.symbol().text().equals("(")
                && bullet.line() == start.origin.line()
                && bullet.index() == start.origin.index() + 1) {
            // The typesetter takes a bullet right after a parenthesis to be one column further right than it is.
            return start.offset.minus(Distance.exactly(1));
        }
        return start.origin.isBefore(bullet)
                ? Distance.exactly(-1)
                : bullet.isBefore(start.origin) ? Distance.exactly(1) : start.offset;
    }

    private boolean hasSignOf(Placed bullet) {
        return lines.get(line()).first().text().equals(bullet.symbol().text());
    }

    private Stream<Nesting> nestings(Function<Placed, Distance> distance) {
        return Nesting.possible(bullets, this::hasSignOf, distance);
    }

    /** For a line that no rule explains. It may be a few columns from where it seems to be, and many if it follows a gap. */
    private void guess(Map<Nesting, Start> found) {
        double x = lines.get(line()).x(0);
        double unit = lines.grid().unit();
        int level = level(x);
        List<Placed> cover = covers.get(level - 1);
        Placed origin = cover.stream()
                .filter(each -> each.x() < x + unit / 2)
                .reduce((a, b) -> b)
                .orElse(cover.get(0));
        int blanks = (int) Math.max(0, Math.round((x - origin.x()) / unit));
        boolean followsGap = line() == 0 || !lines.get(line()).isRightBelow(lines.get(line() - 1));
        Start start = new Start(origin, new Distance(blanks - 2, blanks, blanks + 1), level, false);
        nestings(bullet -> {
                    int seen = (int) Math.round((x - bullet.x()) / unit);
                    int doubt = lines.hasUnknownShift(line()) ? 1000 : followsGap ? 2 + (int) (x / unit / 3) : 0;
                    return new Distance(seen - 2 - doubt, seen, seen + doubt);
                })
                .forEach(nesting -> found.putIfAbsent(nesting, start));
    }

    private Layout with(Start start, Nesting nesting, int missed) {
        List<Placed> placed;
        if (nesting.isNextItem()) {
            placed = place(
                    bullets.get(nesting.open()).column(),
                    bullets.get(nesting.open()).written());
        } else {
            placed = place(start.column(), written(start, nesting.open()));
        }
        List<List<Placed>> visible = new ArrayList<>(covers.subList(0, start.level));
        while (visible.size() > 1
                && hides(placed.get(0), visible.get(visible.size() - 1).get(0))) {
            visible.remove(visible.size() - 1);
        }
        visible.add(placed);
        List<Placed> open = new ArrayList<>(bullets.subList(0, nesting.open()));
        for (Placed each : placed) {
            if (each.symbol().kind() == Kind.PLUSCAL) {
                open.clear();
            } else if (Spacing.isJunction(each.symbol())
                    && (each.index() == 0
                            || !Spacing.endsOperand(placed.get(each.index() - 1).symbol()))) {
                open.add(each);
            }
        }
        return new Layout(lines, placed, visible, open, unexplained + missed);
    }

    private static boolean hides(Placed start, Placed earlier) {
        return start.column().minus(earlier.column()).usual() <= 0;
    }

    /** As near to the source's column as the bullets on either side allow. */
    private int written(Start start, int open) {
        int column = start.origin.written() + start.offset.usual();
        if (open < bullets.size()) {
            column = Math.min(column, bullets.get(open).written() - (hasSignOf(bullets.get(open)) ? 1 : 0));
        }
        return Math.max(column, open == 0 ? 0 : bullets.get(open - 1).written() + 1);
    }

    private List<Placed> place(SourceColumn start, int indentation) {
        CodeLine next = lines.get(line());
        List<Placed> placed =
                new ArrayList<>(List.of(new Placed(next.first(), line(), 0, next.x(0), start, indentation)));
        for (int i = 1; i < next.code().size(); i++) {
            Placed left = placed.get(i - 1);
            Distance distance = lines.distance(line(), i);
            int written = left.written() + Spacing.spelling(left.symbol()).length();
            if (Spacing.hasBlank(next.code(), i)) {
                int above = line() == 0 ? -1 : lines.alignedIn(line() - 1, next, i);
                written += left.symbol().is(Kind.KEYWORD, "IN") && i == 1 ? 2 : 1;
                written = above < 0
                        ? written
                        : Math.max(written, symbols.get(above).written());
                if (i == 2 && Spacing.startsWithLabel(next.code())) {
                    written = Math.max(
                            written,
                            indentation
                                    + (int) ((next.x(i) - next.x(0))
                                            / lines.grid().unit()));
                }
            }
            placed.add(new Placed(
                    next.code().get(i), line(), i, next.x(i), left.column().plus(distance), written));
        }
        return placed;
    }
}
