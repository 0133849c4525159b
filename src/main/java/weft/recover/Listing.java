package weft.recover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;

/**
 * A piece of code in a document, as its author typed it.
 *
 * @param language as the document names it, in lower case; empty if it does not
 * @param problems the repairs that it took, as warnings, and as errors why it cannot be trusted. They count only if it is used.
 */
public record Listing(List<Line> lines, String language, List<Problem> problems) {

    /**
     * A line and its place in the document.
     *
     * @param page 0 if the document has no pages
     * @param number on its page, or else in the document, from 1
     */
    public record Line(String text, int page, int number) {
        public static final Comparator<Line> IN_ORDER =
                Comparator.comparingInt(Line::page).thenComparingInt(Line::number);

        /** Consecutive lines of a document without pages. */
        public static List<Line> numbered(Stream<String> texts, int first) {
            List<Line> lines = new ArrayList<>();
            texts.forEachOrdered(text -> lines.add(new Line(text, 0, first + lines.size())));
            return lines;
        }

        public Line reading(String other) {
            return new Line(other, page, number);
        }
    }

    public List<Problem> errors() {
        return problems.stream().filter(Problem::isError).toList();
    }

    /** Its first line. */
    public Span start(Source document) {
        return source(document.name(), lines.subList(0, 1)).wholeLine(1);
    }

    public String text() {
        return lines.stream().map(Line::text).collect(Collectors.joining("\n", "", "\n"));
    }

    /** Some lines of the named document, at least one, as a text whose messages point into the document. */
    public static Source source(String document, List<Line> lines) {
        return new Source(
                document,
                new Listing(lines, "", List.of()).text(),
                lines.stream().mapToInt(Line::number).toArray(),
                lines.stream().mapToInt(Line::page).toArray());
    }
}
