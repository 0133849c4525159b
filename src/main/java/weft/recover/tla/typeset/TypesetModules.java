package weft.recover.tla.typeset;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import weft.recover.Listing;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.typeset.Excerpts.Excerpt;
import weft.source.Problem;

/** Finds what the TLA+ typesetter has set in a document, and writes it as it was typed. */
public final class TypesetModules {
    /** Of the rules that weft writes. */
    private static final int WIDTH = 77;

    private TypesetModules() {}

    /** Each module as one listing, from its header to its end, and each piece of code between the modules as another. */
    public static List<Listing> in(String name, List<PrintedLine> lines) {
        return of(name, SymbolLine.of(lines));
    }

    static List<Listing> of(String name, List<SymbolLine> printed) {
        List<CodeLine> lines = Margins.measured(printed);
        Map<Integer, Integer> ends = ends(lines);
        List<Excerpt> excerpts = new ArrayList<>();
        for (int from = 0, to; from < lines.size(); from = to) {
            to = ends.containsKey(from) ? ends.get(from) + 1 : nextHeader(lines, from + 1);
            if (!lines.get(from).whole().isHeader()) {
                excerpts.addAll(Excerpts.pieces(name, lines.subList(from, to)));
                continue;
            }
            Excerpt module = Excerpts.module(name, lines.subList(from, to));
            if (!ends.containsKey(from)) {
                module.problems()
                        .add(Problem.error(lines.get(from).span(name), "the rule that ends this module is missing")
                                .note("the document may hold only a part of it"));
            }
            excerpts.add(module);
        }
        return excerpts.stream()
                .map(excerpt -> TypesetAlgorithm.restore(name, listing(name, excerpt), printed))
                .toList();
    }

    /** For the index of each header, that of its end. */
    private static Map<Integer, Integer> ends(List<CodeLine> lines) {
        Map<Integer, Integer> ends = new HashMap<>();
        Deque<Integer> headers = new ArrayDeque<>();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).whole().isHeader()) {
                headers.push(i);
            } else if (lines.get(i).whole().has(Kind.END) && !headers.isEmpty()) {
                ends.put(headers.pop(), i);
            }
        }
        return ends;
    }

    private static int nextHeader(List<CodeLine> lines, int from) {
        return IntStream.range(from, lines.size())
                .filter(i -> lines.get(i).whole().isHeader())
                .findFirst()
                .orElse(lines.size());
    }

    private static Listing listing(String name, Excerpt excerpt) {
        List<Problem> problems = new ArrayList<>();
        List<CodeLine> code = excerpt.lines().stream().filter(CodeLine::hasCode).toList();
        for (CodeLine line : code) {
            line.code().stream()
                    .filter(symbol -> symbol.kind() == Kind.UNKNOWN)
                    .findFirst()
                    .ifPresent(symbol -> problems.add(Problem.error(line.span(name), symbol.text())));
        }
        problems.addAll(excerpt.problems());
        List<String> texts = Readings.of(name, code, problems);
        List<Listing.Line> lines = new ArrayList<>();
        int next = 0;
        int commentColumn = -1;
        CodeLine above = null;
        for (CodeLine line : excerpt.lines()) {
            if (above != null
                    && (line.sharesColumnWith(above)
                            ? !line.isRightBelow(above)
                            : line.startsUnit() && above.hasCode())) {
                lines.add(above.reading(""));
                commentColumn = -1;
            }
            String comment = line.comment();
            String text;
            if (line.hasCode()) {
                text = line.isRule() ? ruled(line, texts.get(next)) : texts.get(next);
                next++;
                text += comment.isEmpty() ? "" : "  ";
                commentColumn = comment.isEmpty() ? -1 : text.length();
            } else {
                // A comment goes on under its start, or is about the line that follows.
                if (above != null
                        && line.commentLeft()
                                < Math.min(
                                        above.commentLeft() - line.whole().size(),
                                        above.hasCode() ? above.last().right() : Double.MAX_VALUE)) {
                    commentColumn = -1;
                }
                text = " "
                        .repeat(
                                commentColumn >= 0
                                        ? commentColumn
                                        : next < texts.size() ? indentation(texts.get(next)) : 0);
            }
            lines.add(line.reading((text + comment).stripTrailing()));
            above = line;
        }
        return new Listing(lines, "tla", problems);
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
