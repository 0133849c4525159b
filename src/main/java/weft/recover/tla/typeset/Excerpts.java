package weft.recover.tla.typeset;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.layout.CodeLine;
import weft.recover.tla.layout.Grid;
import weft.recover.tla.layout.Margins;
import weft.recover.tla.layout.Spacing;
import weft.source.Problem;

/**
 * Tells typeset code from the rest of a paper. Formulas in the prose have the same fonts, so this goes by their place. Leaving out a
 * line that starts with an operand cannot change a formula unnoticed, but one that starts with an operator can.
 */
final class Excerpts {
    /** Lines of code and comments that belong together. */
    record Excerpt(List<CodeLine> lines, List<Problem> problems) {
        Excerpt() {
            this(new ArrayList<>(), new ArrayList<>());
        }
    }

    private enum Role {
        CODE,
        PROSE,
        UNCLEAR
    }

    private final String document;
    private final List<CodeLine> lines;
    private final boolean isModule;

    /** The width of the prose. */
    private final double width;

    private final List<Excerpt> found = new ArrayList<>();
    private Excerpt current = new Excerpt();
    private @Nullable CodeLine lastCode;

    private Excerpts(String document, List<CodeLine> lines, boolean isModule) {
        this.document = document;
        this.lines = lines;
        this.isModule = isModule;
        this.width = lines.stream()
                .filter(line -> line.whole().has(Kind.PROSE) || line.isRule())
                .mapToDouble(line -> line.isRule()
                        ? right(line) - Margins.OVERHANG * line.whole().size()
                        : right(line))
                .map(Math::round)
                .boxed()
                .collect(Collectors.groupingBy(right -> right, TreeMap::new, Collectors.counting()))
                .descendingMap()
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0.0);
    }

    /** From the lines between a header and its end. */
    static Excerpt module(String document, List<CodeLine> lines) {
        if (lines.stream().noneMatch(line -> line.whole().has(Kind.PROSE))) {
            return new Excerpt(lines, new ArrayList<>());
        }
        return new Excerpts(document, lines, true).read().get(0);
    }

    /** From lines that are in no module. */
    static List<Excerpt> pieces(String document, List<CodeLine> lines) {
        return new Excerpts(document, lines, false).read();
    }

    private List<Excerpt> read() {
        List<CodeLine> comments = new ArrayList<>();
        boolean isInterrupted = true;
        for (int i = 0; i < lines.size(); i++) {
            CodeLine line = lines.get(i);
            if (isProse(line)) {
                endComments(comments, isInterrupted);
                isInterrupted = true;
                if (isModule && startsWithBullet(line) && !continuesParagraph(i)) {
                    leaveOut(line, Role.UNCLEAR);
                }
            } else if (!line.hasCode()) {
                comments.add(line);
            } else if (!isInterrupted && goesOn(line)) {
                take(comments, line);
            } else {
                List<CodeLine> block = block(i);
                Role role = role(block, i);
                if (role == Role.CODE) {
                    if (found.isEmpty() || (!isModule && line.startsUnit() && isComplete())) {
                        current = new Excerpt();
                        found.add(current);
                    }
                    take(comments, line);
                } else {
                    endComments(comments, isInterrupted);
                    leaveOut(line, role);
                    i += isDisplayed(block) ? block.size() - 1 : 0;
                }
                isInterrupted = role != Role.CODE;
            }
        }
        endComments(comments, isInterrupted);
        return found;
    }

    private static boolean isProse(CodeLine line) {
        int names = 0;
        for (int i = 0; i < line.code().size() && names < 3; i++) {
            names = line.code().get(i).kind() == Kind.NAME ? names + 1 : 0;
        }
        return line.whole().has(Kind.PROSE) || (names == 3 && !line.startsUnit());
    }

    private static boolean startsWithBullet(CodeLine line) {
        Stream<TypesetSymbol> symbols =
                line.whole().symbols().stream().filter(symbol -> symbol.kind() != Kind.LINE_NUMBER);
        return symbols.flatMap(symbol -> Stream.concat(symbol.parts().stream(), Stream.of(symbol)))
                .limit(1)
                .anyMatch(Spacing::isJunction);
    }

    /** A figure may come at the top of a column. */
    private boolean goesOn(CodeLine line) {
        return lastCode != null
                && (line.sharesColumnWith(lastCode) || line.startsUnit() || Spacing.followsOperand(line.first()));
    }

    private void take(List<CodeLine> comments, CodeLine line) {
        current.lines.addAll(comments);
        current.lines.add(line);
        comments.clear();
        lastCode = line;
    }

    /** Small type that touches no code is a caption, or else code of another size than the rest. */
    private void endComments(List<CodeLine> comments, boolean isInterrupted) {
        if (!isInterrupted) {
            current.lines.addAll(comments);
        } else if (isModule) {
            comments.stream()
                    .filter(line -> line.comment().matches("\\\\\\* (/\\\\|\\\\/|\\w+(\\(.*\\))? ?==).*"))
                    .findFirst()
                    .ifPresent(line -> leaveOut(line, Role.UNCLEAR));
        }
        comments.clear();
    }

    private void leaveOut(CodeLine line, Role role) {
        if (role == Role.UNCLEAR) {
            current.problems.add(Problem.error(
                    line.span(document),
                    "cannot tell whether this line belongs to the code before it, or to the prose"));
        } else if (isModule) {
            current.problems.add(
                    Problem.warning(line.span(document), "this is taken as a part of the prose, and left out"));
        }
    }

    /** The lines that stand or fall with one. */
    private List<CodeLine> block(int from) {
        int to = from + 1;
        while (to < lines.size()
                && lines.get(to).hasCode()
                && !isProse(lines.get(to))
                && !lines.get(to).startsUnit()) {
            to++;
        }
        return lines.subList(from, to);
    }

    private boolean isComplete() {
        return lastCode == null || lastCode.isRule() || Spacing.endsOperand(lastCode.last());
    }

    private Role role(List<CodeLine> block, int index) {
        CodeLine line = block.get(0);
        TypesetSymbol first = line.first();
        if (line.isRule()) {
            return isModule ? Role.CODE : Role.PROSE;
        } else if (continuesParagraph(index) && !(isModule && line.startsUnit())) {
            return isModule && Spacing.isJunction(first) ? Role.UNCLEAR : Role.PROSE;
        } else if (line.startsUnit()
                || (first.kind() == Kind.PLUSCAL && (isModule || first.text().startsWith("--")))) {
            return isDisplayed(block) && (!isModule || line.startsDefinition()) ? Role.PROSE : Role.CODE;
        } else if (lastCode == null) {
            return Role.PROSE;
        }
        boolean isAligned = Grid.isOnAny(line.x(0), line.whole().size()) || isUnderCode(line);
        if (first.kind() == Kind.UNKNOWN && line.code().size() > 1 && isAligned && !isDisplayed(block)) {
            return Role.UNCLEAR;
        } else if (isComplete() && !Spacing.followsOperand(first)) {
            return isModule && first.kind() == Kind.KEYWORD && isAligned && !isDisplayed(block)
                    ? Role.CODE
                    : Role.PROSE;
        } else if (isDisplayed(block)) {
            return isUnderCode(line) ? Role.UNCLEAR : Role.PROSE;
        } else if (!isComplete()) {
            return Role.CODE;
        }
        // A paper may quote a part of a formula, to explain it.
        return isAligned && !isRepeated(line) ? Role.CODE : Role.UNCLEAR;
    }

    private boolean continuesParagraph(int index) {
        CodeLine above = lines.get(Math.max(0, index - 1));
        CodeLine line = lines.get(index);
        return index > 0
                && isProse(above)
                && line.isRightBelow(above)
                && right(above) > width - 1
                && Math.abs(line.whole().symbols().get(0).left() - line.margin()) < 1;
    }

    /** Whether it is centred, or has the number of an equation. */
    private boolean isDisplayed(List<CodeLine> block) {
        double left = block.stream()
                .mapToDouble(line -> line.first().left() - line.margin())
                .min()
                .orElseThrow();
        double right = block.stream().mapToDouble(Excerpts::right).max().orElseThrow();
        double size = block.get(0).whole().size();
        return left > size
                && (Math.abs(left + right - width) < size / 2 || block.stream().anyMatch(this::isNumbered));
    }

    private boolean isNumbered(CodeLine line) {
        int count = line.code().size();
        return count > 3
                && line.last().text().equals(")")
                && line.code().get(count - 2).kind() == Kind.NUMBER
                && Math.abs(right(line) - width) < 1;
    }

    private boolean isUnderCode(CodeLine line) {
        return current.lines.subList(Math.max(0, current.lines.size() - 50), current.lines.size()).stream()
                .anyMatch(above -> IntStream.range(0, above.code().size())
                        .anyMatch(i ->
                                above.code().get(i).text().equals(line.first().text())
                                        && Math.abs(above.x(i) - line.x(0)) < Grid.ROUNDED));
    }

    private boolean isRepeated(CodeLine line) {
        return current.lines.stream().anyMatch(other -> Collections.indexOfSubList(words(other), words(line)) >= 0);
    }

    private static List<String> words(CodeLine line) {
        return line.code().stream().map(TypesetSymbol::text).toList();
    }

    private static double right(CodeLine line) {
        List<TypesetSymbol> symbols = line.whole().symbols();
        return symbols.get(symbols.size() - 1).right() - line.margin();
    }
}
