package weft.recover.tla.typeset;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import weft.recover.Listing;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.layout.CodeLine;
import weft.recover.tla.layout.Spacing;

/** Writes the comments, blank lines and rules around the code of an excerpt. */
final class CommentedLines {
    /** Of the rules. */
    private static final int WIDTH = 77;

    /** Lines of comments that are further apart, in ems of code, are in two paragraphs. */
    private static final double PARAGRAPH = 1.32;

    private final List<Listing.Line> lines = new ArrayList<>();
    private final Deque<String> code;

    /** Where the comment starts that the next line may continue; -1 if it follows no code. */
    private int column = -1;

    /** How far left the comment lines since the last code reach, in points. */
    private double left = Double.MAX_VALUE;

    private CommentedLines(List<String> code) {
        this.code = new ArrayDeque<>(code);
    }

    /** @param code the text of each line that has any */
    static List<Listing.Line> of(List<CodeLine> printed, List<String> code) {
        CommentedLines written = new CommentedLines(code);
        for (int i = 0; i < printed.size(); i++) {
            CodeLine line = printed.get(i);
            CodeLine above = printed.get(Math.max(0, i - 1));
            if (i > 0 && isApart(above, line)) {
                written.add(above, "");
                written.column = -1;
            }
            written.add(line, line.hasCode() ? written.code(line) : written.comment(above, line));
        }
        return written.lines;
    }

    private static boolean isApart(CodeLine above, CodeLine line) {
        if (!line.sharesColumnWith(above)) {
            return line.startsUnit() && above.hasCode();
        }
        double distance = line.printed().baseline() - above.printed().baseline();
        return !line.isRightBelow(above)
                || (!above.hasCode()
                        && !line.hasCode()
                        && distance > PARAGRAPH * line.whole().size());
    }

    private void add(CodeLine line, String text) {
        lines.add(line.reading(text.stripTrailing()));
    }

    private String code(CodeLine line) {
        String text = (line.isRule() ? ruled(line, code.remove()) : code.remove()) + "  ";
        column = line.comment().isEmpty() ? -1 : text.length();
        left = Double.MAX_VALUE;
        return text + line.comment();
    }

    /** A comment goes on under its start, or is about the line that follows. Its own lines keep their indentation. */
    private String comment(CodeLine above, CodeLine line) {
        double size = line.whole().size();
        if (line.commentLeft()
                < Math.min(
                        above.commentLeft() - size,
                        above.hasCode() ? above.last().right() : Double.MAX_VALUE)) {
            column = -1;
        }
        left = Math.min(left, line.commentLeft() - line.margin());
        int inner = (int) Math.min(WIDTH, (line.commentLeft() - line.margin() - left) / (0.4 * size));
        int outer = column >= 0 ? column : code.isEmpty() ? 0 : indentation(code.element());
        return " ".repeat(outer) + line.comment().replaceFirst(" ", " ".repeat(1 + inner));
    }

    private static int indentation(String text) {
        return text.length() - text.stripLeading().length();
    }

    /** A rule that has a line to itself, or to a module's name, fills it. */
    private static String ruled(CodeLine line, String text) {
        if (line.code().size() == 1) {
            return (line.whole().has(Kind.END) ? "=" : "-").repeat(WIDTH);
        } else if (line.code().size() != 4 || !line.whole().isHeader()) {
            return text;
        }
        String title = " MODULE " + Spacing.spelling(line.code().get(2)) + " ";
        int dashes = Math.max(8, WIDTH - title.length());
        return "-".repeat(dashes / 2) + title + "-".repeat(dashes - dashes / 2);
    }
}
