package weft.recover.tla.typeset;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import weft.recover.Listing;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.layout.CodeLine;
import weft.recover.tla.layout.Margins;
import weft.recover.tla.layout.Readings;
import weft.recover.tla.layout.Spacing;
import weft.recover.tla.typeset.Excerpts.Excerpt;
import weft.source.Problem;

/** Finds what the TLA+ typesetter has set in a document, and writes it as it was typed. */
public final class TypesetModules {
    /** In points: a little less than one blank. */
    private static final double LEAST_INDENTATION = 3.7;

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
        if (code.get(0).whole().isHeader()) {
            requireIndentation(name, code, problems);
            Theorems.commentOutUnreadable(name, code, texts, problems);
        }
        return new Listing(CommentedLines.of(excerpt.lines(), texts), "tla", problems);
    }

    /** The typesetter first prints a draft with all lines at the margin, to measure them. An error of LaTeX leaves that behind. */
    private static void requireIndentation(String name, List<CodeLine> code, List<Problem> problems) {
        List<CodeLine> lines = code.stream().filter(line -> !line.isRule()).toList();
        DoubleSummaryStatistics starts =
                lines.stream().mapToDouble(line -> line.x(0)).summaryStatistics();
        if (starts.getMax() - starts.getMin() < LEAST_INDENTATION) {
            lines.stream()
                    .filter(line -> Spacing.isJunction(line.first()))
                    .findFirst()
                    .ifPresent(line -> problems.add(Problem.error(
                                    line.span(name), "no line of this module is indented, so its lists cannot be read")
                            .note("the typesetter leaves such a draft behind when LaTeX fails")));
        }
    }
}
