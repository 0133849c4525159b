package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Sign;
import weft.recover.tla.glyphs.signs.Typeface;

/** Divides a line into its number, code and comments, or finds that it is prose. */
final class LineDivider {
    /** The typesetter leaves more than this between code and a comment, in ems. */
    private static final double BEFORE_COMMENT = 0.4;

    /** Scripts are smaller than this, and comments larger, as a share of the type that they are in. */
    private static final double SCRIPT = 0.785;

    /** The scripts of comments are smaller than this share of code, and those of code larger. */
    private static final double SCRIPT_OF_COMMENT = 0.63;

    private final PrintedLine line;
    private final List<Sign> signs;
    private final CodeStyle style;
    private final BitSet inComment = new BitSet();

    private LineDivider(PrintedLine line, List<Sign> signs, CodeStyle style) {
        this.line = line;
        this.signs = signs;
        this.style = style;
    }

    static List<TypesetSymbol> read(PrintedLine line, List<Sign> signs, CodeStyle style) {
        int digits = lengthOfNumber(signs, line.baseline(), style);
        List<TypesetSymbol> symbols = new ArrayList<>();
        if (digits > 0) {
            symbols.add(TypesetSymbol.of(
                    Kind.LINE_NUMBER, Sign.spelling(signs.subList(0, digits)), signs.subList(0, digits)));
        }
        symbols.addAll(new LineDivider(line, signs.subList(digits, signs.size()), style).read());
        return symbols;
    }

    /** A line's number is as small as a script, and one em before the margin. */
    private static int lengthOfNumber(List<Sign> signs, double baseline, CodeStyle style) {
        int end = 0;
        while (end < signs.size()
                && signs.get(end).isDigit()
                && signs.get(end).isOn(baseline)
                && signs.get(end).size() < SCRIPT * style.size()) {
            end++;
        }
        return end > 0 && (end == signs.size() || signs.get(end - 1).gapTo(signs.get(end)) > 0.5) ? end : 0;
    }

    private List<TypesetSymbol> read() {
        for (int i = 0; i < signs.size(); i++) {
            inComment.set(i, isComment(i));
        }
        List<TypesetSymbol> symbols = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= signs.size(); end++) {
            if (end == signs.size() || inComment.get(end) != inComment.get(start)) {
                symbols.addAll(inComment.get(start) ? List.of(comment(start, end)) : code(signs.subList(start, end)));
                start = end;
            }
        }
        if (isProse(symbols)) {
            Kind kind = signs.get(0).isShaded(line) ? Kind.COMMENT : Kind.PROSE;
            return List.of(RunningText.read(kind, signs, line.baseline(), style));
        }
        return symbols;
    }

    private boolean isComment(int index) {
        Sign sign = signs.get(index);
        if (sign.is("!")) {
            return isExclamationOfComment(index);
        }
        if (!sign.isKnown() && !style.isShaded() && sign.isShaded(line)) {
            return true;
        }
        if (sign.face() == Typeface.NAMELESS) {
            // It may be a picture, whose size means nothing.
            return index > 0
                    ? inComment.get(index - 1)
                    : signs.size() > 1 && signs.get(1).isKnown() && style.isSmaller(signs.get(1));
        }
        if (index == 0) {
            return style.isSmaller(sign);
        }
        Sign before = signs.get(index - 1);
        boolean isNear = before.gapTo(sign) < BEFORE_COMMENT;
        boolean isScript = !sign.isOn(line.baseline()) || sign.is(Sign.PRIME);
        if (inComment.get(index - 1)) {
            boolean isScriptOfCode = isScript
                    && before.isOn(line.baseline())
                    && sign.size() > SCRIPT * before.size()
                    && sign.size() < SCRIPT * style.size();
            // TeX's large operators and brackets have one size everywhere.
            return (style.isSmaller(sign) && !isScriptOfCode) || (isNear && !sign.isKnown());
        }
        boolean hasSizeOfScript = sign.size() > SCRIPT_OF_COMMENT * style.size() && sign.size() < SCRIPT * style.size();
        return style.isSmaller(sign) && !(isScript && (isNear || hasSizeOfScript));
    }

    /** The {@code !} of a formula has one size in code and in comments, so it goes with its neighbours. */
    private boolean isExclamationOfComment(int index) {
        Sign sign = signs.get(index);
        boolean followsComment = index > 0 && inComment.get(index - 1);
        if (index > 0
                && signs.get(index - 1).gapTo(sign) < BEFORE_COMMENT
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
        TypesetSymbol comment = RunningText.read(Kind.COMMENT, stretch, line.baseline(), style);
        boolean touchesCode = start > 0 && signs.get(start - 1).gapTo(signs.get(start)) < BEFORE_COMMENT;
        // A line that starts with ^ is printed as a script of nothing.
        Predicate<Sign> fitsScript =
                sign -> sign.size() < 0.76 * style.size() && (style.isOfName(sign) || !sign.isLetter());
        boolean mayBeScript = stretch.stream().allMatch(fitsScript)
                || (fitsScript.test(stretch.get(0)) && stretch.get(0).size() > SCRIPT_OF_COMMENT * style.size());
        boolean isOnlyCommentShaded = !style.isShaded() && stretch.stream().allMatch(sign -> sign.isShaded(line));
        return touchesCode || (mayBeScript && !isOnlyCommentShaded)
                ? TypesetSymbol.of(
                        Kind.UNKNOWN, "cannot tell whether " + comment.text() + " is code or a comment", stretch)
                : comment;
    }

    /** Where code is as small as comments, only the shading shows that a formula is a comment. */
    private List<TypesetSymbol> code(List<Sign> stretch) {
        int end = IntStream.range(0, stretch.size())
                .filter(i -> i == 0
                        ? !style.isShaded() && stretch.get(0).isShaded(line)
                        : stretch.get(i - 1).gapTo(stretch.get(i)) > BEFORE_COMMENT
                                && stretch.get(i).isShaded(line)
                                && !stretch.get(i - 1).isShaded(line))
                .findFirst()
                .orElse(stretch.size());
        List<TypesetSymbol> symbols = new ArrayList<>(SignLexer.code(stretch.subList(0, end), line.baseline(), style));
        if (end < stretch.size()) {
            String message = "this is shaded like a comment, but as large as code";
            symbols.add(TypesetSymbol.of(Kind.UNKNOWN, message, stretch.subList(end, stretch.size())));
        }
        return symbols;
    }

    /** Whether the line defines, assigns and lists nothing, and is mostly in a type that no token has, or a row of words. */
    private boolean isProse(List<TypesetSymbol> symbols) {
        if (signs.isEmpty()
                || signs.get(0).is("/\\")
                || signs.get(0).is("\\/")
                || symbols.stream()
                        .anyMatch(symbol -> symbol.is(Kind.OPERATOR, "==") || symbol.is(Kind.OPERATOR, ":="))) {
            return false;
        }
        List<Sign> letters = IntStream.range(0, signs.size())
                .filter(i -> !inComment.get(i) && signs.get(i).isLetter())
                .mapToObj(signs::get)
                .toList();
        List<TypesetSymbol> unknown =
                symbols.stream().filter(symbol -> symbol.kind() == Kind.UNKNOWN).toList();
        boolean hasString = signs.stream().anyMatch(Sign::opensString);
        long foreign = letters.stream()
                .filter(sign -> !style.isOfName(sign) || style.isLarger(sign))
                .filter(sign -> !hasString || !sign.face().isSansSerif())
                .filter(sign -> unknown.stream()
                        .anyMatch(symbol -> symbol.left() <= sign.left() && sign.left() < symbol.right()))
                .count();
        List<Kind> kinds = symbols.stream().map(TypesetSymbol::kind).toList();
        return (foreign > 1 && 2 * foreign > letters.size())
                || Collections.indexOfSubList(kinds, Collections.nCopies(4, Kind.NAME)) >= 0;
    }
}
