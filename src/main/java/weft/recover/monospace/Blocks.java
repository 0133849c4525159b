package weft.recover.monospace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.recover.pdf.Glyph;

/** Tells the code in one column of a page from its prose. */
final class Blocks {
    private static final Pattern ADDRESS =
            Pattern.compile("(\\w+://|www\\.)\\S+|[\\w.,{} -]+@[\\w-]+(\\.[\\w-]+)+\\.?");
    private static final Pattern ENDS_IN_ADDRESS = Pattern.compile("(?<!\\S)(https?:|www\\.)\\S*+$");
    private static final Pattern REST_OF_ADDRESS = Pattern.compile("(?=.*(\\w/|/\\w|[?&]\\w++=))[\\w/.?&=%~+-]++");
    private static final Pattern ROW_OF_TABLE = Pattern.compile("[\\w-]++( \\d[\\d.,]*+%?)++");
    private static final Pattern COMMENT = Pattern.compile("\\\\ ?\\*|\\( ?\\*|%|#|//");
    private static final Pattern OPERATOR = Pattern.compile("==|:=|/\\\\|\\\\/|^[∧∨]");

    private enum Kind {
        CODE,
        /** Code if it is in step with code. */
        EITHER,
        PROSE
    }

    private final List<ImprintLine> lines;
    private final List<ColumnGrid> grids;
    private final Kind[] kinds;

    private Blocks(List<ImprintLine> lines, List<ColumnGrid> grids) {
        this.lines = lines;
        this.grids = grids;
        this.kinds = lines.stream().map(line -> kindOf(line.bare())).toArray(Kind[]::new);
        for (int i = 1; i < kinds.length; i++) {
            kinds[i] = endsParagraph(i) ? Kind.PROSE : kinds[i];
        }
    }

    static List<Block> in(List<ImprintLine> column, List<ColumnGrid> grids) {
        return new Blocks(column, grids).find();
    }

    /** How many words in a proportional font come before any comment. */
    static long proseWords(ImprintLine line) {
        String words = line.words();
        Matcher comment = COMMENT.matcher(words);
        int imprints = (comment.find() ? words.substring(0, comment.start()) : words)
                .replace(" ", "")
                .length();
        List<Imprint> letters = line.ink().stream()
                .filter(imprint -> !imprint.isBlank())
                .limit(imprints)
                .filter(imprint -> imprint.isLetter() && !imprint.isMonospaced())
                .toList();
        return letters.isEmpty()
                ? 0
                : line.with(letters).words().chars().filter(c -> c == ' ').count() + 1;
    }

    private Kind kindOf(ImprintLine line) {
        List<Imprint> ink = line.ink();
        if (ink.stream().allMatch(each -> each.text().equals(Glyph.UNREADABLE) && !each.isMonospaced())
                || ADDRESS.matcher(line.words()).matches()
                || REST_OF_ADDRESS.matcher(line.words()).matches()) {
            return Kind.EITHER;
        }
        if (ink.get(0).isMonospaced()
                && !ink.get(ink.size() - 1).isMonospaced()
                && ROW_OF_TABLE.matcher(line.words()).matches()) {
            return Kind.PROSE;
        }
        long monospaced = ink.stream().filter(Imprint::isMonospaced).count();
        long words = monospaced == ink.size() ? 0 : proseWords(line);
        if ((words == 0 && ink.get(0).isMonospaced()) || (words == 0 && 2 * monospaced > ink.size())) {
            return Kind.CODE;
        }
        boolean isSolid = isSetSolid(ink);
        boolean isSpread = !isSolid && grids.stream().anyMatch(grid -> grid.spreadsWordIn(ink));
        if (!isSolid
                && grids.stream()
                        .anyMatch(grid ->
                                grid.pitch() < line.size() && grid.fit(ink).isPresent())) {
            // A word or two of prose may fit by chance.
            return isSpread || (line.words().split(" ").length > 2 && ink.size() >= 6) ? Kind.CODE : Kind.EITHER;
        }
        boolean isComment = COMMENT.matcher(line.words()).lookingAt();
        boolean isTyped = !isSentence(line)
                && ((words <= 2 && monospaced > 0) || (ink.get(0).isMonospaced() && 2 * monospaced > ink.size()));
        return isComment
                        || isSpread
                        || isTyped
                        || OPERATOR.matcher(line.words()).find()
                ? Kind.EITHER
                : Kind.PROSE;
    }

    /** Whether it ends as prose does, though it may have inline code. */
    private static boolean isSentence(ImprintLine line) {
        List<Imprint> ink = line.ink();
        return line.words().matches(".*\\p{L}[.:]")
                && !COMMENT.matcher(line.words()).find()
                && ink.subList(Math.max(0, ink.size() - 2), ink.size()).stream().noneMatch(Imprint::isMonospaced);
    }

    /** Whether a line goes on from the prose right above it, with a few words in its type or with the rest of an address. */
    private boolean endsParagraph(int index) {
        ImprintLine before = lines.get(index - 1);
        ImprintLine line = lines.get(index);
        if (!isProseAt(index - 1) || line.isEmpty() || step(index) > 1.3 * before.size()) {
            return false;
        }
        if (ENDS_IN_ADDRESS.matcher(before.words()).find() && !line.words().contains(" ")) {
            return !MonospacedListings.starts(line.words());
        }
        return kinds[index] == Kind.EITHER
                && line.words().matches("[\\p{L} ,]++[.:]")
                && line.ink().stream().noneMatch(Imprint::isMonospaced);
    }

    /** Whether most characters of a long line touch, as in prose. That is far quicker to see than that no grid fits. */
    private static boolean isSetSolid(List<Imprint> ink) {
        long touching = IntStream.range(1, ink.size())
                .filter(i -> Math.abs(ink.get(i).x() - ink.get(i - 1).right()) < 0.07)
                .count();
        return ink.size() >= 24 && 2 * touching > ink.size();
    }

    private List<Block> find() {
        adoptNeighbours();
        List<int[]> ranges = new ArrayList<>();
        List<Double> leadings = new ArrayList<>();
        for (int from = 0, to = 0; from < lines.size(); from = Math.max(to, from + 1)) {
            for (to = from; to < lines.size() && kinds[to] != Kind.PROSE; ) {
                to++;
            }
            double leading = leading(from, to);
            for (int start = from, end = from + 1; end <= to; end++) {
                if (end == to || !isInStep(step(end), leading) || restarts(end) || isAtHeading(end, leading)) {
                    if (isCode(start, end) ? !isInline(start, end) : start == 0 || end == lines.size()) {
                        ranges.add(new int[] {start, end});
                        leadings.add(leading);
                    }
                    start = end;
                }
            }
        }
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < ranges.size(); i++) {
            int from = ranges.get(i)[0];
            int to = ranges.get(i)[1];
            List<ImprintLine> above = lines.subList(i == 0 ? 0 : ranges.get(i - 1)[1], from);
            List<ImprintLine> below = lines.subList(to, i + 1 == ranges.size() ? lines.size() : ranges.get(i + 1)[0]);
            for (List<ImprintLine> side : sides(lines.subList(from, to))) {
                blocks.add(new Block(MarginNumbers.setApart(side), leadings.get(i), isCode(from, to), above, below));
            }
        }
        return blocks;
    }

    /** What looks like prose belongs to the code if it is set as close as code, and is inside it or has its marks. */
    private void adoptNeighbours() {
        for (int code = 0; code < lines.size(); code++) {
            for (int way = -1; way <= 1 && kinds[code] == Kind.CODE; way += 2) {
                int down = Math.max(way, 0);
                double leading = step(code + down);
                int end = code + way;
                while (isProseAt(end) && isSame(step(end + 1 - down), leading)) {
                    end += way;
                }
                boolean isInside = end >= 0
                        && end < lines.size()
                        && kinds[end] == Kind.CODE
                        && isSame(step(end + 1 - down), leading);
                boolean isInListing = isSame(step(code + 1 - down), leading) && !isProseAt(code - way);
                for (int i = code + way;
                        i != end && leading < 1.7 * lines.get(code).size();
                        i += way) {
                    if (!isInside && !(isInListing && hasMarksOfCode(lines.get(i)))) {
                        break;
                    }
                    kinds[i] = Kind.EITHER;
                }
            }
        }
    }

    private boolean isProseAt(int line) {
        return line >= 0 && line < lines.size() && kinds[line] == Kind.PROSE;
    }

    private static boolean hasMarksOfCode(ImprintLine line) {
        return line.leadingNumeral().isPresent() || line.ink().get(0).isMonospaced();
    }

    private boolean isCode(int from, int to) {
        return IntStream.range(from, to).anyMatch(i -> kinds[i] == Kind.CODE);
    }

    /** Whether it is a line of a paragraph that happens to hold nothing but typewriter type. */
    private boolean isInline(int from, int to) {
        if (to - from > 1 || !isProseAt(from - 1)) {
            return false;
        }
        ImprintLine before = lines.get(from - 1);
        return step(from) < 1.3 * before.size()
                && lines.get(from).left() < before.left() + 1
                && !before.words().matches(".*[:.]");
    }

    /** The distance from the line before; NaN if there is none. */
    private double step(int line) {
        return line < 1 || line >= lines.size()
                ? Double.NaN
                : lines.get(line).baseline() - lines.get(line - 1).baseline();
    }

    private double leading(int from, int to) {
        // A heading next to the code has no say.
        boolean hasCode = isCode(from, to);
        double size = IntStream.range(from, to)
                .filter(i -> !hasCode || kinds[i] == Kind.CODE)
                .mapToDouble(i -> lines.get(i).size())
                .max()
                .orElse(1);
        double[] steps = IntStream.range(from + 1, to)
                .mapToDouble(this::step)
                .filter(step -> step > 0.6 * size && step < 2.1 * size)
                .sorted()
                .toArray();
        return DoubleStream.of(steps)
                .filter(step -> step < 1.15 * steps[steps.length / 4])
                .average()
                .orElse(1.2 * size);
    }

    private static boolean isSame(double step, double leading) {
        return Math.abs(step - leading) < 0.03 * leading;
    }

    /** A browser rounds each baseline to a pixel. */
    private static boolean isInStep(double step, double leading) {
        return Math.abs(step - leading * Math.rint(step / leading)) < Math.max(0.8, 0.08 * leading);
    }

    /** Whether this line or the one before stands apart in larger type, and is not plainly code. */
    private boolean isAtHeading(int line, double leading) {
        double growth = lines.get(line).size() / lines.get(line - 1).size();
        return step(line) > 1.5 * leading
                && Math.max(growth, 1 / growth) > 1.15
                && kinds[growth > 1 ? line : line - 1] != Kind.CODE;
    }

    /** Whether a line has the number 1 in a style of its own, after a numbered line. */
    private boolean restarts(int line) {
        ImprintLine.Numeral number = lines.get(line).leadingNumeral().orElse(null);
        return number != null
                && number.value() == 1
                && number.rest().stream().noneMatch(number.first()::hasStyleOf)
                && lines.get(line - 1).leadingNumeral().isPresent();
    }

    /** Listings side by side have a gap between them, and the right one has a grid, numbers or a header of its own. */
    private List<List<ImprintLine>> sides(List<ImprintLine> block) {
        List<Imprint> imprints = block.stream()
                .flatMap(line -> line.bare().ink().stream())
                .filter(imprint -> !imprint.isBlank())
                .sorted(Comparator.comparingDouble(Imprint::x))
                .toList();
        double end = Double.POSITIVE_INFINITY;
        for (Imprint imprint : imprints) {
            if (imprint.x() - end > imprint.size()) {
                double gap = imprint.x() - 0.1;
                List<ImprintLine> left = part(block, each -> each.x() < gap);
                List<ImprintLine> right = part(block, each -> each.x() > gap);
                if (areTwoListings(block, left, right)) {
                    return Stream.concat(Stream.of(left), sides(right).stream()).toList();
                }
            }
            end = Double.isInfinite(end) ? imprint.right() : Math.max(end, imprint.right());
        }
        return List.of(block);
    }

    private boolean areTwoListings(List<ImprintLine> block, List<ImprintLine> left, List<ImprintLine> right) {
        List<ImprintLine> code = right.stream()
                .map(ImprintLine::bare)
                .filter(line ->
                        !line.isEmpty() && !COMMENT.matcher(line.words()).lookingAt())
                .toList();
        if (code.size() < 2
                || left.stream().filter(line -> !line.bare().isEmpty()).count() < 2) {
            return false;
        }
        ColumnGrid grid = ColumnGrid.of(code, grids);
        Predicate<ImprintLine> isOffGrid =
                line -> !line.bare().isEmpty() && grid.fit(line.bare().ink()).isEmpty();
        long offGrid = block.stream().filter(isOffGrid).count()
                - Stream.concat(left.stream(), right.stream()).filter(isOffGrid).count();
        int shared = left.size() + right.size() - block.size();
        boolean isIndentedOnGrid =
                grid.isWhole(code.get(0).left() - left.get(0).bare().left(), 0.2);
        return MonospacedListings.starts(code.get(0).words())
                || (shared >= 2 && 2 * offGrid > shared)
                || (shared == 0
                        && !isIndentedOnGrid
                        && right.get(0).baseline() < left.get(left.size() - 1).baseline()
                        && code.get(0).left() - left.get(0).left() > 20 * grid.pitch());
    }

    private static List<ImprintLine> part(List<ImprintLine> block, Predicate<Imprint> isIn) {
        return block.stream()
                .map(line -> line.with(line.imprints().stream().filter(isIn).toList()))
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
