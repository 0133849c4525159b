package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/** Divides a line into its number, code and comments, or finds that it is prose. */
final class LineReader {
    /** The typesetter leaves more than this between code and a comment, in ems. */
    private static final double BEFORE_COMMENT = 0.4;

    private final PrintedLine line;
    private final List<Sign> signs;
    private final CodeStyle style;

    private LineReader(PrintedLine line, List<Sign> signs, CodeStyle style) {
        this.line = line;
        this.signs = signs;
        this.style = style;
    }

    static List<TypesetSymbol> read(PrintedLine line, List<Sign> signs, CodeStyle style) {
        int digits = lengthOfNumber(signs, style);
        List<TypesetSymbol> symbols = new ArrayList<>();
        if (digits > 0) {
            symbols.add(SignLexer.joined(Kind.LINE_NUMBER, signs.subList(0, digits)));
        }
        symbols.addAll(new LineReader(line, signs.subList(digits, signs.size()), style).read());
        return symbols;
    }

    /** A line's number is smaller than a comment, and one em before the margin. */
    private static int lengthOfNumber(List<Sign> signs, CodeStyle style) {
        int end = 0;
        while (end < signs.size()
                && signs.get(end).isDigit()
                && signs.get(end).size() < 0.89 * style.size()
                && (end == 0 || signs.get(end - 1).gapTo(signs.get(end)) < 0.1)) {
            end++;
        }
        if (end == 0 || end == signs.size()) {
            return end > 0 && signs.get(0).size() < 0.785 * style.size() ? end : 0;
        }
        Sign last = signs.get(end - 1);
        return last.size() < 0.785 * style.size() && last.gapTo(signs.get(end)) > 0.5 ? end : 0;
    }

    private List<TypesetSymbol> read() {
        boolean[] isComment = new boolean[signs.size()];
        for (int i = 0; i < signs.size(); i++) {
            isComment[i] = isComment(i, i > 0 && isComment[i - 1]);
        }
        List<TypesetSymbol> symbols = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= signs.size(); end++) {
            if (end == signs.size() || isComment[end] != isComment[start]) {
                List<Sign> stretch = signs.subList(start, end);
                symbols.addAll(isComment[start] ? List.of(comment(start, end)) : code(stretch));
                start = end;
            }
        }
        if (isProse(symbols, isComment)) {
            return List.of(
                    text(isShaded(signs.get(0)) && !isShadedAcrossCode(symbols) ? Kind.COMMENT : Kind.PROSE, signs));
        }
        return symbols;
    }

    private boolean isComment(int index, boolean followsComment) {
        Sign sign = signs.get(index);
        if (sign.is("!")) {
            return isCommentsExclamation(index, followsComment);
        }
        boolean isScript = !sign.isOn(line.baseline())
                || (sign.is(Sign.PRIME)
                        && style.isSmaller(sign)
                        && !followsComment
                        && index > 0
                        && signs.get(index - 1).gapTo(sign) < BEFORE_COMMENT);
        return isScript && index > 0 && (style.isSmaller(sign) || !followsComment)
                ? followsComment
                : style.isSmaller(sign);
    }

    /** The {@code !} of a formula has one size in code and in comments, so it goes with its neighbours. */
    private boolean isCommentsExclamation(int index, boolean followsComment) {
        Sign sign = signs.get(index);
        if (index > 0
                && signs.get(index - 1).gapTo(sign) < 0.3
                && (!followsComment || signs.get(index - 1).size() == sign.size())) {
            return followsComment;
        }
        return signs.subList(index, signs.size()).stream()
                .filter(next -> !next.is("!"))
                .findFirst()
                .map(next -> style.isSmaller(next) && next.isOn(line.baseline()))
                .orElse(followsComment || sign.size() < 0.85 * style.size());
    }

    private TypesetSymbol comment(int start, int end) {
        List<Sign> stretch = signs.subList(start, end);
        TypesetSymbol comment = text(Kind.COMMENT, stretch);
        boolean touchesCode = start > 0 && signs.get(start - 1).gapTo(signs.get(start)) < BEFORE_COMMENT;
        boolean isLooseScript = stretch.stream()
                .allMatch(sign -> sign.size() < 0.76 * style.size() && (sign.isItalic() || !sign.isLetter()));
        return touchesCode || isLooseScript
                ? SignLexer.unknown("cannot tell whether " + comment.text() + " is code or a comment", stretch)
                : comment;
    }

    private List<TypesetSymbol> code(List<Sign> stretch) {
        // Where code is as small as comments, only shading shows that a formula is a comment.
        for (int i = 1; i < stretch.size(); i++) {
            if (stretch.get(i - 1).gapTo(stretch.get(i)) > BEFORE_COMMENT
                    && isShaded(stretch.get(i))
                    && !isShaded(stretch.get(i - 1))) {
                List<TypesetSymbol> symbols =
                        new ArrayList<>(SignLexer.code(stretch.subList(0, i), line.baseline(), style));
                symbols.add(SignLexer.unknown(
                        "this is shaded like a comment, but as large as code", stretch.subList(i, stretch.size())));
                return symbols;
            }
        }
        return SignLexer.code(stretch, line.baseline(), style);
    }

    /** Whether most letters that are not small belong to no token, in a line that neither defines nor lists anything. */
    private boolean isProse(List<TypesetSymbol> symbols, boolean[] isComment) {
        int letters = 0;
        int foreign = 0;
        for (int i = 0; i < signs.size(); i++) {
            Sign sign = signs.get(i);
            if (sign.is("==") || (i == 0 && (sign.is("/\\") || sign.is("\\/")))) {
                return false;
            }
            if (!isComment[i] && sign.isLetter()) {
                letters++;
                foreign += symbols.stream()
                                .anyMatch(symbol -> symbol.kind() == Kind.UNKNOWN
                                        && symbol.left() <= sign.left()
                                        && sign.left() < symbol.right())
                        ? 1
                        : 0;
            }
        }
        return foreign > 1 && 2 * foreign > letters;
    }

    /** PlusCal is shaded as a whole, and so a line of it that cannot be read must not pass for a comment. */
    private static boolean isShadedAcrossCode(List<TypesetSymbol> symbols) {
        return symbols.stream().anyMatch(symbol -> symbol.kind() == Kind.PLUSCAL || symbol.is(Kind.OPERATOR, ":="));
    }

    private boolean isShaded(Sign sign) {
        return line.rectangles().stream()
                .anyMatch(area -> area.brightness() > 0.3
                        && area.brightness() < 1
                        && area.left() <= sign.left() + 0.1
                        && sign.left() < area.right()
                        && area.top() < sign.y() - sign.size() / 3
                        && area.bottom() >= sign.y());
    }

    /** Words and formulas, with blanks where the print has room. */
    private TypesetSymbol text(Kind kind, List<Sign> stretch) {
        List<TypesetSymbol> parts = SignLexer.text(stretch, line.baseline(), style);
        Set<Double> italicEnds = stretch.stream()
                .filter(Sign::isItalic)
                .filter(Sign::isLetter)
                .map(Sign::right)
                .collect(Collectors.toSet());
        double size = stretch.get(0).size();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < parts.size(); i++) {
            TypesetSymbol part = parts.get(i);
            if (i > 0 && !part.isAttached()) {
                TypesetSymbol before = parts.get(i - 1);
                double gap = (part.left() - before.right()) / size;
                boolean wouldFuse =
                        before.text().startsWith("\\") && before.text().length() > 1 && part.kind() == Kind.NAME;
                text.append(wouldFuse || gap > (italicEnds.contains(before.right()) ? 0.24 : 0.15) ? " " : "");
            }
            text.append(part.text());
        }
        String plain = text.toString().replace("(*", "( *").replace("*)", "* )");
        return new TypesetSymbol(
                kind,
                plain,
                stretch.get(0).left(),
                stretch.get(stretch.size() - 1).right(),
                false,
                parts);
    }
}
