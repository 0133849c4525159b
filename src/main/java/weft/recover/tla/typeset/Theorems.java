package weft.recover.tla.typeset;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import weft.recover.Recovery;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.layout.CodeLine;
import weft.recover.tla.layout.ParsedLayout;
import weft.recover.tla.layout.Spacing;
import weft.source.Problem;

/**
 * Turns a proof that cannot be read into a comment, and its theorem too if need be. No check evaluates either, and a formula that
 * names a missing theorem is an error.
 */
final class Theorems {
    private static final Set<String> STARTS_PROOF = Spacing.words("PROOF BY OBVIOUS OMITTED");

    /** After these, a declaration or a definition is a part of the theorem. */
    private static final Set<String> INTRODUCING = Spacing.words("== , ASSUME NEW SUFFICES DEFINE");

    private final String document;
    private final List<CodeLine> code;
    private final List<String> texts;
    private final List<Problem> problems;

    private Theorems(String document, List<CodeLine> code, List<String> texts, List<Problem> problems) {
        this.document = document;
        this.code = code;
        this.texts = texts;
        this.problems = problems;
    }

    /** Changes the texts of a module's lines, and replaces the errors in those that it changes by a warning. */
    static void commentOutUnreadable(String document, List<CodeLine> code, List<String> texts, List<Problem> problems) {
        Theorems theorems = new Theorems(document, code, texts, problems);
        for (int line = 0; line < code.size(); line++) {
            if (code.get(line).startsTheorem()) {
                theorems.check(line, theorems.end(line));
            }
        }
    }

    private void check(int start, int end) {
        if (isReadable(start, end)) {
            return;
        }
        int proof = IntStream.range(start, end)
                .filter(line -> isStep(line)
                        || STARTS_PROOF.contains(code.get(line).first().text()))
                .findFirst()
                .orElse(end);
        int from = proof < end && isReadable(start, proof) ? proof : start;
        problems.removeIf(errorsIn(from, end));
        problems.add(Problem.warning(
                code.get(from).span(document),
                "this " + (from == start ? "theorem" : "proof")
                        + " is kept as a comment, as a part of it cannot be read"));
        texts.subList(from, end).replaceAll(CodeLine::asComment);
    }

    private boolean isReadable(int from, int to) {
        String text = String.join("\n", texts.subList(from, to));
        return problems.stream().noneMatch(errorsIn(from, to))
                && Recovery.unlessRefused(() -> ParsedLayout.module(text)).isPresent();
    }

    private Predicate<Problem> errorsIn(int from, int to) {
        return CodeLine.errorsIn(
                code.subList(from, to).stream().map(line -> line.reading("")).toList());
    }

    /** The first line that may be no part of a theorem. One that is indented is a part if a step follows it. */
    private int end(int start) {
        int end = start + 1;
        int lets = 0;
        for (int i = start + 1;
                i < code.size() && !code.get(i).isRule() && !code.get(i).startsTheorem();
                i++) {
            CodeLine line = code.get(i);
            lets += code.get(i - 1).openedLets();
            boolean isIndented = line.x(0) > code.get(start).x(0) + 2;
            boolean mayStartUnit = line.first().kind() == Kind.UNKNOWN
                    || line.first().kind() == Kind.PLUSCAL
                    || line.startsDeclaration()
                    || (lets == 0
                            && (line.startsDefinition()
                                    || (!isIndented && line.first().kind() == Kind.NAME)));
            boolean isPart = !mayStartUnit || introduces(code.get(i - 1));
            if (isStep(i) || (isPart && end == i)) {
                end = i + 1;
            } else if (!isPart && !isIndented) {
                break;
            }
        }
        return end;
    }

    private static boolean introduces(CodeLine line) {
        return INTRODUCING.contains(line.last().text()) || (line.code().size() == 1 && line.startsClaim());
    }

    private boolean isStep(int line) {
        return code.get(line).first().kind() == Kind.STEP;
    }
}
