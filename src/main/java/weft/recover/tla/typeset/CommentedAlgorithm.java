package weft.recover.tla.typeset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import weft.lang.pluscal.syntax.AlgorithmStart;
import weft.recover.Listing;
import weft.recover.Listing.Line;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.layout.Spacing;
import weft.source.Span;

/**
 * A guess at an algorithm that is set as a comment, as typesetters before 2012 set all of them.
 *
 * @param first the index of its first line in the module
 * @param code one for each of the module's lines from there to the end of the comment
 */
record CommentedAlgorithm(int first, List<Line> code) {
    private static final Pattern OPENING = Pattern.compile("(?<![\\w-])- ?- ?(?=(?:fair )?algorithm\\b)");

    /** How far a bullet may be from the one above it, in points. Nothing aligns them. */
    private static final double DRIFT = 30;

    private static final double INDENT = 4;
    private static final double BLANK = 2.2;

    /** Those that stand next to brackets. A comment has them in the type of any other word. */
    private static final Set<String> KEYWORDS =
            Spacing.words("assert await either if print process variable variables when while with");

    private record Bullet(String sign, double left, int column) {}

    static Optional<CommentedAlgorithm> in(List<Line> lines, List<SymbolLine> printed) {
        Map<List<Integer>, List<TypesetSymbol>> comments = new HashMap<>();
        for (SymbolLine line : printed) {
            if (line.symbols().stream()
                    .allMatch(each -> each.kind() == Kind.COMMENT || each.kind() == Kind.LINE_NUMBER)) {
                comments.put(
                        List.of(line.printed().page(), line.printed().number()),
                        line.symbols().stream()
                                .flatMap(each -> each.parts().stream())
                                .toList());
            }
        }
        for (int i = 0; i < lines.size(); i++) {
            if (OPENING.matcher(lines.get(i).text()).find()) {
                CommentedAlgorithm found = new CommentedAlgorithm(i, code(lines.subList(i, lines.size()), comments));
                if (found.start().isPresent()) {
                    return Optional.of(found);
                }
            }
        }
        return Optional.empty();
    }

    private static List<Line> code(List<Line> lines, Map<List<Integer>, List<TypesetSymbol>> comments) {
        List<Line> code = new ArrayList<>();
        List<Bullet> bullets = new ArrayList<>();
        double margin = Double.MAX_VALUE;
        for (Line line : lines) {
            List<TypesetSymbol> parts =
                    line.text().isBlank() ? List.of() : comments.get(List.of(line.page(), line.number()));
            if (parts == null) {
                break;
            }
            margin = parts.isEmpty() ? margin : Math.min(margin, parts.get(0).left());
            String text = text(parts, margin, bullets).replace("\\ *", "\\*");
            code.add(line.reading(code.isEmpty() ? OPENING.matcher(text).replaceFirst("--") : text));
        }
        return code;
    }

    private static String text(List<TypesetSymbol> parts, double margin, List<Bullet> bullets) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            TypesetSymbol part = parts.get(i);
            if (text.isEmpty()) {
                int column = bullets.stream()
                        .filter(each -> each.sign.equals(part.text()) && Math.abs(each.left - part.left()) < DRIFT)
                        .min(Comparator.comparingDouble(each -> Math.abs(each.left - part.left())))
                        .map(Bullet::column)
                        .orElse((int) ((part.left() - margin) / INDENT));
                bullets.removeIf(each -> each.column >= column);
                text.append(" ".repeat(column));
            } else if (hasBlank(parts, i)) {
                text.append(' ');
            }
            if (part.text().equals("/\\") || part.text().equals("\\/")) {
                bullets.add(new Bullet(part.text(), part.left(), text.length()));
            }
            text.append(part.kind() == Kind.UNKNOWN ? "?" : part.text());
        }
        return text.toString();
    }

    private static boolean hasBlank(List<TypesetSymbol> parts, int index) {
        TypesetSymbol left = parts.get(index - 1);
        TypesetSymbol right = parts.get(index);
        boolean isSetOff = right.left() - left.right() > BLANK
                || KEYWORDS.contains(left.text())
                || KEYWORDS.contains(right.text());
        return Spacing.hasBlank(parts, index) || (isSetOff && !right.isAttached());
    }

    Span place(String document) {
        return Listing.source(document, code).wholeLine(1);
    }

    private Optional<AlgorithmStart> start() {
        return code.isEmpty()
                ? Optional.empty()
                : AlgorithmStart.in(Listing.source("", code)).stream()
                        .filter(AlgorithmStart::isCode)
                        .findFirst();
    }

    /** The lines of the module, with these in place of the comments that they were read from. Empty if it has no end. */
    Optional<List<Line>> within(List<Line> module) {
        AlgorithmStart start = start().orElseThrow();
        return start.end().stream()
                .mapToObj(end ->
                        within(module, TypesetAlgorithm.index(start.span().source(), end) + 1))
                .findFirst();
    }

    private List<Line> within(List<Line> module, int count) {
        List<Line> lines = new ArrayList<>(module.subList(0, first));
        lines.add(code.get(0).reading("(*"));
        lines.addAll(code.subList(0, count));
        lines.add(code.get(count - 1).reading("*)"));
        lines.addAll(module.subList(first + count, module.size()));
        return lines;
    }
}
