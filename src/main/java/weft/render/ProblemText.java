package weft.render;

import weft.source.Problem;
import weft.source.Span;

/** Draws a problem, with the line that it is about and a caret. */
public final class ProblemText {
    /** Of a longer line, only the part around the caret is shown. */
    private static final int WIDEST = 110;

    private static final int LEAD_IN = 40;

    private ProblemText() {}

    public static String of(Problem problem) {
        StringBuilder text = new StringBuilder(problem.isError() ? "error: " : "warning: ");
        text.append(Printable.of(problem.message()));
        Span span = problem.span();
        String gutter =
                " ".repeat(span == null ? 1 : String.valueOf(span.line()).length());
        if (span != null) {
            String line = span.lineText();
            int start = Math.min(span.column() - 1, line.length());
            int from = line.length() > WIDEST ? Math.max(0, Math.min(start - LEAD_IN, line.length() - WIDEST)) : 0;
            int to = Math.min(line.length(), from + WIDEST);
            String before = (from > 0 ? "..." : "") + shown(line.substring(from, start));
            String marked = shown(line.substring(start, Math.min(to, start + span.end() - span.start())));
            text.append('\n').append(gutter).append("--> ").append(Printable.of(span.toString()));
            text.append('\n').append(gutter).append(" |");
            text.append('\n').append(span.line()).append(" | ").append(before).append(shown(line.substring(start, to)));
            text.append(to < line.length() ? "..." : "");
            text.append('\n').append(gutter).append(" | ").append(" ".repeat(width(before)));
            text.append("^".repeat(Math.max(1, width(marked))));
            text.append(problem.label().isEmpty() ? "" : " " + Printable.of(problem.label()));
        }
        problem.notes()
                .forEach(note -> text.append('\n').append(gutter).append(" = ").append(Printable.of(note)));
        return text.toString();
    }

    private static String shown(String part) {
        return Printable.of(part.replace("\t", "    "));
    }

    private static int width(String part) {
        return part.codePointCount(0, part.length());
    }
}
