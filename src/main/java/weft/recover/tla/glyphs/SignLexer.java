package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Characters;
import weft.recover.tla.glyphs.signs.Sign;
import weft.recover.tla.glyphs.signs.Typeface;

/** Groups signs into tokens. TeX prints no blanks in formulas, so it goes by typefaces and by the widths of gaps. */
final class SignLexer {
    /** Operators that are drawn as several signs, longer ones first. The same signs as separate tokens are further apart. */
    private static final List<String> COMPOUNDS = List.of(
            "::=", "...", "--", "++", "**", "//", "^^", "||", "&&", "$$", "??", "%%", "##", "@@", "!!", "::", ":=",
            "<:", ":>", "|=", "=|", "-.", "..");

    /** Halves of composed signs, and what only strings and comments hold. */
    private static final Set<String> NO_OPERATORS = Set.of(
            Characters.TRIANGLE,
            Characters.STROKE,
            Characters.ARROW_TAIL,
            Characters.ARROW_HEAD,
            "-+",
            Sign.OPENING_QUOTE,
            Sign.CLOSING_QUOTE,
            "\"",
            "`",
            "!`",
            "?`",
            "---",
            ",,");

    /** In ems: more than any kern, and less than a thin space. */
    private static final double TOUCHING = 0.135;

    /** In ems: more than the correction that follows an italic letter, and less than a blank. */
    private static final double AFTER_ITALIC = 0.27;

    private final List<Sign> signs;
    private final CodeStyle style;
    private final boolean isCode;
    private final List<Token> tokens = new ArrayList<>();
    private int next;

    /** A symbol and the sign that it starts with. */
    record Token(TypesetSymbol symbol, Sign first) {}

    private SignLexer(List<Sign> signs, CodeStyle style, boolean isCode) {
        this.signs = signs;
        this.style = style;
        this.isCode = isCode;
    }

    static List<TypesetSymbol> code(List<Sign> signs, double baseline, CodeStyle style) {
        return Scripts.mark(new SignLexer(signs, style, true).tokens(), baseline, true);
    }

    /** Takes any word for a name, and refuses nothing. */
    static List<TypesetSymbol> text(List<Sign> signs, double baseline, CodeStyle style) {
        return Scripts.mark(new SignLexer(signs, style, false).tokens(), baseline, false);
    }

    private List<Token> tokens() {
        while (next < signs.size()) {
            Sign first = signs.get(next);
            tokens.add(new Token(token(first), first));
        }
        return tokens;
    }

    private TypesetSymbol token(Sign first) {
        if (!first.isKnown()) {
            return isCode
                    ? refuse(1, "cannot read %s as a symbol of TLA+")
                    : take(1, Kind.NAME, first.text().length() > 2 ? "?" : first.text());
        }
        if (first.opensString()) {
            int length = StringLiterals.length(signs.subList(next, signs.size()));
            TypesetSymbol string = StringLiterals.read(signs.subList(next, next + length));
            if (isCode || string.kind() == Kind.STRING) {
                next += length;
                return string;
            }
        }
        if (first.isAlphanumeric()) {
            return word(first);
        }
        if (first.face() == Typeface.BOLD || first.face() == Typeface.BOLD_SYMBOLS) {
            return bold(first);
        }
        return operator(first);
    }

    private TypesetSymbol word(Sign first) {
        int length = run(0, sign -> sign.isLetter() && sign.face() == first.face());
        String word = spelling(length);
        if (first.face() == Typeface.SMALL_CAPITALS || first.face() == Typeface.BOLD) {
            boolean isBold = first.face() == Typeface.BOLD;
            Optional<String> keyword = isBold ? Keywords.ofPlusCal(word) : Keywords.ofTla(word);
            if (keyword.isPresent() && !style.isLarger(first)) {
                return take(signsOf(keyword.get()), isBold ? Kind.PLUSCAL : Kind.KEYWORD, keyword.get());
            }
        }
        if (first.face() == Typeface.UPRIGHT && (word.equals("WF") || word.equals("SF"))) {
            boolean hasScript = next + 2 < signs.size() && !signs.get(next + 2).isOn(first.y());
            if (hasScript || (isCode && !style.hasUprightNames())) {
                return take(2, Kind.OPERATOR, word + "_");
            }
        }
        if (followsLevel() && first.face() == Typeface.UPRIGHT) {
            return take(run(0, sign -> sign.isAlphanumeric() && sign.face() == Typeface.UPRIGHT), Kind.STEP);
        }
        if (isCode && (!style.isOfName(first) || style.isLarger(first))) {
            return refuse(Math.max(1, length), "%s is not in the type of a name or a keyword");
        }
        boolean isCapitals = first.face() == Typeface.SMALL_CAPITALS;
        return nameOrNumber(run(
                0,
                isCode
                        ? style::isOfName
                        : sign -> sign.isAlphanumeric() && (isCapitals || sign.face() != Typeface.SMALL_CAPITALS)));
    }

    private TypesetSymbol nameOrNumber(int length) {
        if (run(0, Sign::isDigit) < length) {
            return take(length, spelling(length).equals("_") ? Kind.OPERATOR : Kind.NAME);
        }
        boolean hasFraction = run(length, sign -> sign.is(".")) == 1 && run(length + 1, Sign::isDigit) > 0;
        return take(hasFraction ? length + 1 + run(length + 1, Sign::isDigit) : length, Kind.NUMBER);
    }

    /** Whether the next sign touches a number in angle brackets, as the label of a proof's step does. */
    private boolean followsLevel() {
        int size = tokens.size();
        return isCode
                && size >= 3
                && tokens.get(size - 3).symbol().is(Kind.OPERATOR, "<<")
                && tokens.get(size - 2).symbol().kind() == Kind.NUMBER
                && tokens.get(size - 1).symbol().is(Kind.OPERATOR, ">>")
                && touches(next);
    }

    private TypesetSymbol bold(Sign first) {
        int dashes = run(0, sign -> sign.is("-") || sign.is("--"));
        int length = dashes + run(dashes, Sign::isLetter);
        if (Set.of("--algorithm", "--fair").contains(spelling(length))) {
            return take(length, Kind.PLUSCAL);
        }
        if (run(0, sign -> sign.is("|")) == 2) {
            return take(2, Kind.OPERATOR);
        }
        if (Set.of(";", "(", ")", "{", "}").contains(first.text())) {
            return take(1, Kind.PLUSCAL);
        }
        return isCode ? refuse(1, "%s is bold, but no delimiter of PlusCal") : take(1, Kind.OPERATOR);
    }

    private TypesetSymbol operator(Sign first) {
        if (first.is("-+") && next + 1 < signs.size() && signs.get(next + 1).is(Characters.ARROW_HEAD)) {
            return take(2, Kind.OPERATOR, "-+->");
        }
        if (NO_OPERATORS.contains(first.text())) {
            boolean isQuote = first.is(Sign.OPENING_QUOTE) || first.is(Sign.CLOSING_QUOTE);
            return isCode
                    ? refuse(1, "cannot read %s as a symbol of TLA+")
                    : take(1, Kind.OPERATOR, isQuote ? "\"" : first.text());
        }
        if (isCode && (first.face().isSansSerif() || first.face() == Typeface.TYPEWRITER)) {
            return refuse(1, "%s is not in the type of an operator");
        }
        if (first.is("\\A") || first.is("\\E")) {
            return quantifier(first);
        }
        if (first.is("\\")) {
            int length = 1 + run(1, Sign::isAlphanumeric);
            // The difference of sets has a thin space on each side.
            if (length > 2
                    && first.gapTo(signs.get(next + 1)) < 0.06
                    && spelling(length).matches("(?i)\\\\[boh][0-9a-f]+")) {
                return take(length, Kind.NUMBER);
            }
        }
        for (String compound : COMPOUNDS) {
            if (compound.startsWith(first.text()) && isAhead(compound)) {
                return compound.equals("--") && isCode && style.isSmaller(first)
                        ? refuse(2, "in a script, %s may be one operator or two")
                        : take(compound.length(), Kind.OPERATOR);
            }
        }
        return take(1, Kind.OPERATOR);
    }

    /** A temporal quantifier is made bold by printing it several times, at two heights. */
    private TypesetSymbol quantifier(Sign first) {
        int copies = run(0, sign -> sign.is(first.text()) && sign.left() < first.left() + first.size() / 4);
        boolean isTemporal = signs.subList(next, next + copies).stream()
                .anyMatch(copy -> Math.abs(copy.y() - first.y()) > 0.03 * first.size());
        return take(
                copies, Kind.OPERATOR, isTemporal ? first.text() + first.text().charAt(1) : first.text());
    }

    private boolean isAhead(String compound) {
        if (next + compound.length() > signs.size()
                || !spelling(compound.length()).equals(compound)) {
            return false;
        }
        // Older typesetters take :: for two colons.
        double widest = compound.equals("::") ? 0.6 : compound.startsWith(".") || compound.equals("^^") ? 0.2 : 0.095;
        return IntStream.range(next + 1, next + compound.length())
                .allMatch(i -> signs.get(i - 1).gapTo(signs.get(i)) < widest
                        && signs.get(i).isOn(signs.get(i - 1).y()));
    }

    /** How many signs of a kind follow closely, after so many of the next token. */
    private int run(int offset, Predicate<Sign> kind) {
        int end = next + offset;
        while (end < signs.size() && kind.test(signs.get(end)) && (end == next || touches(end))) {
            end++;
        }
        return end - next - offset;
    }

    private boolean touches(int index) {
        Sign before = signs.get(index - 1);
        Sign sign = signs.get(index);
        boolean isCorrected = before.isLetter() && before.isItalic() && (isCode || !sign.isLetter());
        return sign.isOn(before.y()) && before.gapTo(sign) < (isCorrected ? AFTER_ITALIC : TOUCHING);
    }

    private String spelling(int length) {
        return Sign.spelling(signs.subList(next, next + length));
    }

    /** A ligature is one sign for several letters. */
    private int signsOf(String word) {
        int length = 1;
        while (spelling(length).length() < word.length()) {
            length++;
        }
        return length;
    }

    private TypesetSymbol refuse(int length, String message) {
        return take(length, Kind.UNKNOWN, message.formatted(spelling(length)));
    }

    private TypesetSymbol take(int length, Kind kind) {
        return take(length, kind, spelling(length));
    }

    private TypesetSymbol take(int length, Kind kind, String text) {
        next += length;
        return TypesetSymbol.of(kind, text, signs.subList(next - length, next));
    }
}
