package weft.recover.monospace;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weft.recover.pdf.PrintedLine;
import weft.recover.pdf.Rectangle;

/** Joins the lines that a printer wrapped where that is certain, and refuses those that it may have wrapped or cut. */
final class Wraps {
    /** How much further than its start {@code listings} indents the rest of a line: 20 of TeX's points. */
    static final double BREAK_INDENT = 20 * 72 / 72.27;

    /** How many columns the box of a listing may be narrower than the prose. */
    private static final int PADDING = 4;

    private static final Pattern STARTS_ANEW = Pattern.compile("(\\w+(\\(.*\\))? *==|-{4}|={4}|\\(\\*|[A-Z]{6,}\\b).*");
    private static final Pattern NO_BLANK = Pattern.compile(
            "[(\\[{]\n|\n[)\\]},;'_]|\\w\n[(\\[.]|\\.\\.\n|<<\n|\n>>|[^/]\\\\\n(in|notin|cup|cap|union|subseteq|div|[AE]) ");
    private static final Pattern MAYBE_BLANK = Pattern.compile("[^/]\\\\\n\\w");

    /** What a document shows of the program that printed it. */
    enum Printer {
        /** It draws no blanks, and does not wrap a line at the margin unasked. */
        TEX,
        /** It may wrap or cut a line anywhere. */
        DRAWS_BLANKS,
        WRAPS_AT_BLANKS
    }

    private final List<TypedLine> printed;
    private final ColumnGrid grid;
    private final Notation notation;
    private final TypeArea area;

    private final double[] rooms;

    Wraps(List<TypedLine> printed, ColumnGrid grid, Notation notation, TypeArea area) {
        this.printed = printed;
        this.grid = grid;
        this.notation = notation;
        this.area = area;

        rooms = rooms(printed);
    }

    /** Whether some line ends in a blank where it cannot have been cut, and had no room for the next word. */
    boolean showsWrapAtBlank() {
        return IntStream.range(0, printed.size()).anyMatch(i -> breaksAtBlank(i) && !isFull(printed.get(i), rooms[i]));
    }

    /** Whether some line ends in a blank for another reason, so that such a blank shows nothing. */
    boolean hasStrayBlank() {
        return IntStream.range(0, printed.size()).anyMatch(i -> endsInBlank(printed.get(i)) && !breaksAtBlank(i));
    }

    static int firstWord(TypedLine line) {
        return (line.text + " ").indexOf(' ');
    }

    /**
     * The lines as they were typed.
     *
     * @param rests those that are known to be the rest of the line before
     */
    List<TypedLine> join(Set<TypedLine> rests, Printer printer) {
        boolean mayCut = printer != Printer.TEX && !showsWrapAtBlank();
        int header = IntStream.range(0, printed.size())
                .takeWhile(i -> !printed.get(i).text.startsWith("===="))
                .filter(i -> MonospacedListings.MODULE_HEADER
                        .matcher(printed.get(i).text)
                        .find())
                .findFirst()
                .orElse(0);
        List<TypedLine> lines = new ArrayList<>();
        for (int i = 0; i < printed.size(); ) {
            TypedLine line = printed.get(i);
            lines.add(line);
            for (i++; i < printed.size(); i++) {
                TypedLine last = printed.get(i - 1);
                TypedLine next = printed.get(i);
                if (!rests.contains(next) && !(printer == Printer.WRAPS_AT_BLANKS && breaksAtBlank(i - 1))) {
                    break;
                }
                append(line, last, next, printer);
            }
            TypedLine last = printed.get(i - 1);
            TypedLine next = i < printed.size() && printed.get(i).blanksBefore == 0 ? printed.get(i) : null;
            boolean isComment = notation != Notation.OTHER && notation.commentIn(line.text) >= 0;
            // Text before the header of a module means nothing.
            if (i <= header || last.isBlank()) {
                continue;
            }
            if (!isComment
                    && (isAtEdge(last) || (mayCut && last.source.number() == null && isFull(last, rooms[i - 1])))) {
                line.refuse(
                        "this line reaches the edge of the page or of its box, and may have been cut or wrapped there");
            } else if (next != null && mayBeRest(line, last, next, rooms[i - 1], printer) && matters(line, next)) {
                next.refuse(
                        "this may be a line of its own, or the rest of the line above, which leaves no room for it");
            }
        }
        return lines;
    }

    /** How far right each line could have reached: as far as its box or the prose, or else as the margins of the page suggest. */
    private double[] rooms(List<TypedLine> lines) {
        Map<TypeArea.Side, DoubleSummaryStatistics> extents = new HashMap<>();
        for (TypedLine line : lines) {
            if (!line.isBlank()) {
                DoubleSummaryStatistics extent =
                        extents.computeIfAbsent(TypeArea.Side.of(line.source), side -> new DoubleSummaryStatistics());
                extent.accept(line.source.left());
                extent.accept(line.source.right());
            }
        }
        return lines.stream()
                .mapToDouble(line -> {
                    DoubleSummaryStatistics extent = extents.get(TypeArea.Side.of(line.source));
                    if (extent == null) {
                        return Double.NaN;
                    }
                    double page = line.source.printed().pageWidth() - extent.getMin();
                    double prose = area.right(line.source);
                    // Prose that ends well before the code does was not filled.
                    double room = prose > extent.getMax() - PADDING * grid.pitch() ? prose : page;
                    double box = line.source.printed().rectangles().stream()
                            .filter(each -> each.height() > 2 * line.source.size()
                                    && each.right() > line.source.right() - grid.pitch())
                            .mapToDouble(Rectangle::right)
                            .min()
                            .orElse(room);
                    return Math.max(extent.getMax(), Math.min(room, box));
                })
                .toArray();
    }

    private boolean isFull(TypedLine line, double room) {
        List<Imprint> imprints = line.source.imprints();
        return !line.isBlank() && imprints.get(imprints.size() - 1).right() + grid.pitch() > room + 0.1;
    }

    private boolean isAtEdge(TypedLine line) {
        PrintedLine place = line.source.printed();
        return !place.keepsOverflow() && line.source.right() + 2 * grid.pitch() > place.pageWidth();
    }

    private static boolean endsInBlank(TypedLine line) {
        return !line.isBlank()
                && line.source.imprints().get(line.source.imprints().size() - 1).isBlank();
    }

    private boolean leavesNoRoom(TypedLine line, TypedLine next, double room) {

        return !next.isBlank()
                && next.blanksBefore == 0
                && line.source.right() + (1 + firstWord(next) + (endsInBlank(line) ? PADDING : 0)) * grid.pitch()
                        > room + 0.1;
    }

    /** A browser or an office program leaves the blank at the end of the line, and goes on at the margin. */
    private boolean breaksAtBlank(int index) {
        if (index + 1 == printed.size() || !endsInBlank(printed.get(index))) {
            return false;
        }
        TypedLine next = printed.get(index + 1);
        return next.indentation == 0
                && next.source.number() == null
                && leavesNoRoom(printed.get(index), next, rooms[index]);
    }

    private boolean mayBeRest(TypedLine line, TypedLine last, TypedLine next, double room, Printer printer) {
        boolean isPlacedSo = (printer != Printer.TEX && next.indentation == 0)
                || Math.abs(next.left - line.left - BREAK_INDENT) < 0.5;
        return isPlacedSo && next.source.number() == null && leavesNoRoom(last, next, room);
    }

    /** Whether the two lines could mean something else as one. */
    private boolean matters(TypedLine line, TypedLine next) {
        if (notation.commentIn(next.text) == 0
                || (notation == Notation.TLA && STARTS_ANEW.matcher(next.text).matches())) {
            return false;
        }
        return notation.commentIn(line.text) >= 0 || (notation == Notation.TLA && next.indentation <= line.indentation);
    }

    private void append(TypedLine line, TypedLine last, TypedLine rest, Printer printer) {
        List<Imprint> imprints = rest.source.imprints();
        boolean hasBlank = endsInBlank(last)
                || (!imprints.isEmpty() && imprints.get(0).isBlank())
                || (!rest.isMarkedAsRest
                        && TypeArea.Side.of(rest.source).equals(TypeArea.Side.of(line.source))
                        && rest.left - line.left - BREAK_INDENT > grid.pitch() / 2);
        if (!hasBlank && printer == Printer.TEX) {
            // TeX breaks between tokens, and shows no blank at the end of a line. Mostly it does not matter.
            String seam = line.text.substring(Math.max(0, line.text.length() - 2)) + "\n" + rest.text;
            hasBlank = !NO_BLANK.matcher(seam).find();
            boolean isInString = line.text.chars().filter(c -> c == '"').count() % 2 == 1;
            if ((isInString || (hasBlank && MAYBE_BLANK.matcher(seam).find())) && notation.commentIn(line.text) < 0) {
                line.refuse("this line was wrapped in print, and the PDF does not show whether at a blank");
            }
        }
        line.text += (hasBlank ? " " : "") + rest.text;
        line.isExact = false;
        line.remarks.addAll(rest.remarks);
        line.warn("this line was wrapped in print, and has been joined");
    }
}
