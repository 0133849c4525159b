package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import weft.recover.tla.glyphs.signs.Sign;

/**
 * A token of a typeset module, or one of its comments or rules.
 *
 * @param text in ASCII, as it is typed. A script has its mark: {@code ]_}, {@code >>_} and {@code WF_} are symbols, and so is {@code ^}.
 * @param left where its first glyph starts, in points
 * @param isAttached whether it must follow the symbol before it without a blank, as a subscript does. Any other may have one.
 * @param parts of a comment or of prose, what it holds, read as if it were code; otherwise empty
 */
public record TypesetSymbol(
        Kind kind, String text, double left, double right, boolean isAttached, List<TypesetSymbol> parts) {

    public enum Kind {
        NAME,
        /** A word in small capitals, such as {@code MODULE} or {@code TRUE}. */
        KEYWORD,
        NUMBER,
        /** With its quotes and escapes. */
        STRING,
        /** Also brackets and punctuation. */
        OPERATOR,
        /** The number of a proof's step, such as {@code <1>2.} */
        STEP,
        /** A bold keyword or delimiter of PlusCal. */
        PLUSCAL,
        /** A stretch of smaller type. Its text is readable, and has no marks of a comment around or in it. */
        COMMENT,
        /** A whole line in the upright type of a paper's body or headings. */
        PROSE,
        /** What the typesetter's option {@code -number} puts in the margin. */
        LINE_NUMBER,
        /** A rule that stands for {@code ----}, alone or on one side of a module's name. */
        DASHES,
        /** The rule that stands for {@code ====}. */
        END,
        /** What could not be read, and makes its module unusable. Its text says why, as an error message. */
        UNKNOWN
    }

    TypesetSymbol(Kind kind, String text, double left, double right) {
        this(kind, text, left, right, false, List.of());
    }

    /** The symbol that some signs print. */
    static TypesetSymbol of(Kind kind, String text, List<Sign> signs) {
        return new TypesetSymbol(
                kind, text, signs.get(0).left(), signs.get(signs.size() - 1).right());
    }

    /** This name as the numbers, keywords and names that were printed without a blank. Their positions are estimates. */
    List<TypesetSymbol> partedInto(List<String> words) {
        List<TypesetSymbol> symbols = new ArrayList<>();
        double start = left;
        for (String word : words) {
            double end =
                    symbols.size() == words.size() - 1 ? right : start + (right - left) * word.length() / text.length();
            Kind sort = word.chars().allMatch(Character::isDigit)
                    ? Kind.NUMBER
                    : Keywords.isOfTla(word) ? Kind.KEYWORD : Kind.NAME;
            symbols.add(new TypesetSymbol(sort, word, start, end, isAttached && symbols.isEmpty(), List.of()));
            start = end;
        }
        return symbols;
    }

    boolean isCode() {
        return kind != Kind.COMMENT && kind != Kind.LINE_NUMBER;
    }

    public boolean is(Kind kind, String text) {
        return this.kind == kind && this.text.equals(text);
    }
}
