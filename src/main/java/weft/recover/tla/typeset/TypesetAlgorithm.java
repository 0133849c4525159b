package weft.recover.tla.typeset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.lang.pluscal.PlusCal;
import weft.lang.pluscal.syntax.AlgorithmStart;
import weft.lang.tla.parse.Parsing;
import weft.recover.Listing;
import weft.recover.Listing.Line;
import weft.recover.Recovery;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.layout.CodeLine;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;

/**
 * Puts a module's PlusCal algorithm back into the comment whose marks the typesetter left out. Where the module has a
 * translation, that is what counts, so an algorithm that cannot be read is only a warning.
 */
final class TypesetAlgorithm {
    private static final Pattern NEXT = Pattern.compile("(?m)^\\h*+Next\\h*+==");
    private static final Pattern NO_CODE = Pattern.compile("[\\s;]*+(\\\\\\*.*)?");

    /** Parentheses and definitions, and the comments and strings in which those do not count. */
    private static final Pattern TOKEN = Pattern.compile("[()]|==|\\\\\\*.*|\"(?:\\\\.|[^\"\\\\\\n])*+\"");

    private final String document;
    private final List<Line> lines;
    private final List<Problem> problems;
    private final Source source;
    private final boolean hasTranslation;

    private TypesetAlgorithm(String document, Listing module) {
        this.document = document;
        this.lines = new ArrayList<>(TranslatorComments.withMarks(module.lines()));
        this.problems = new ArrayList<>(module.problems());
        this.source = Listing.source(document, lines);
        this.hasTranslation = NEXT.matcher(source.text()).find();
    }

    /**
     * @param module with the algorithm as plain code, or as comments
     * @param printed all the lines of the document
     */
    static Listing restore(String document, Listing module, List<SymbolLine> printed) {
        if (!module.text().contains("algorithm")
                && !Parsing.HEADER.matcher(module.text()).find()) {
            return module;
        }
        TypesetAlgorithm algorithm = new TypesetAlgorithm(document, module);
        Optional<AlgorithmStart> start = AlgorithmStart.in(algorithm.source).stream()
                .filter(each -> each.isCode() && each.span().lineText().strip().startsWith("--"))
                .findFirst();
        if (start.isPresent()) {
            algorithm.enclose(start.get(), printed);
        } else {
            CommentedAlgorithm.in(algorithm.lines, printed)
                    .ifPresentOrElse(found -> algorithm.adopt(found, printed), () -> algorithm.lookAround(printed));
        }
        return new Listing(algorithm.lines, module.language(), algorithm.problems);
    }

    private void enclose(AlgorithmStart start, List<SymbolLine> printed) {
        // One that has no end is refused as if it ended at once.
        int end = start.end().stream().map(this::endOfComment).findFirst().orElse(start.start());
        int first = index(source, start.start());
        int last = index(source, end);
        if (!NO_CODE.matcher(lines.get(last).text().substring(source.columnOf(end) - 1))
                .matches()) {
            problems.add(Problem.error(start.span(), "cannot tell this algorithm from the code around it"));
            return;
        }
        List<Line> own = List.copyOf(lines.subList(first, last + 1));
        boolean isLost = hasTranslation && problems.removeIf(CodeLine.errorsIn(own));
        if (isLost) {
            // Without its dashes, no translator finds it.
            lines.set(first, own.get(0).reading(own.get(0).text().replace("--", "  ")));
        }
        lines.add(last + 1, lines.get(last).reading("*)"));
        lines.add(first, lines.get(first).reading("(*"));
        if (isLost) {
            leaveAsComment(start.span(), "a part of it cannot be read");
        } else {
            problems.addAll(TranslatorComments.restoreOptions(lines, printed, start.span(), hasTranslation));
        }
    }

    /** After a comment between a name and its brace, the typesetter misses the end, and sets all up to the closing mark as code. */
    private int endOfComment(int endOfAlgorithm) {
        int depth = 0;
        Matcher token = TOKEN.matcher(source.text())
                .region(endOfAlgorithm, source.text().length());
        while (token.find() && !token.group().equals("==")) {
            depth += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
            if (depth < 0) {
                return token.end();
            }
        }
        return endOfAlgorithm;
    }

    /** An algorithm before or after its module is set as a comment too. */
    private void lookAround(List<SymbolLine> printed) {
        if (!hasTranslation
                && Parsing.HEADER.matcher(source.text()).find()
                && printed.stream().filter(SymbolLine::isHeader).count() == 1) {
            List<Line> all = printed.stream()
                    .map(line -> CodeLine.of(line, 0))
                    .map(line -> line.reading(line.comment()))
                    .toList();
            CommentedAlgorithm.in(all, printed).ifPresent(found -> refuse(found.place(document)));
        }
    }

    private void refuse(Span place) {
        String reason = "the typesetter changes the lines and the alignment of a comment, so use the module's source";
        problems.add(Problem.error(place, "this algorithm is set as a comment, and has no translation")
                .note(reason));
    }

    /** The typesetter fills the lines of a comment as prose, so only a translation can show that a reading is right. */
    private void adopt(CommentedAlgorithm found, List<SymbolLine> printed) {
        Span place = found.place(document);
        if (!hasTranslation) {
            refuse(place);
            return;
        }
        Optional<List<Line>> reading =
                Recovery.unlessRefused(() -> found.within(lines)).flatMap(each -> each);
        if (reading.isPresent() && agreesWithTranslation(reading.get(), printed, place)) {
            lines.clear();
            lines.addAll(reading.get());
        } else {
            leaveAsComment(place, "it is set as one, and does not read as its translation does");
        }
    }

    private boolean agreesWithTranslation(List<Line> reading, List<SymbolLine> printed, Span place) {
        List<Problem> doubts = new ArrayList<>(TranslatorComments.restoreOptions(reading, printed, place, true));
        return Recovery.unlessRefused(() -> PlusCal.read(Listing.source(document, reading), false, doubts))
                        .isPresent()
                && doubts.isEmpty();
    }

    private void leaveAsComment(Span place, String reason) {
        problems.add(Problem.warning(place, "this algorithm is kept as a plain comment, as " + reason));
    }

    /** Of the line that holds an offset. */
    static int index(Source source, int offset) {
        return (int) source.text().chars().limit(offset).filter(c -> c == '\n').count();
    }
}
