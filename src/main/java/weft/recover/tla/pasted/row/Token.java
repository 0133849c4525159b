package weft.recover.tla.pasted.row;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A word or a symbol in its row. It is equal only to itself. */
public final class Token {
    public static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}", "<<", ">>");
    public static final Set<String> UNIT_WORDS = words(
            "EXTENDS CONSTANT CONSTANTS VARIABLE VARIABLES ASSUME ASSUMPTION AXIOM THEOREM LEMMA RECURSIVE LOCAL INSTANCE");
    public static final Set<String> EXPRESSION_WORDS = words(
            "MODULE IF THEN ELSE CASE OTHER LET IN CHOOSE EXCEPT UNCHANGED ENABLED SUBSET UNION DOMAIN LAMBDA WITH");
    public static final Set<String> STATEMENT_WORDS = words(
            "algorithm assert await begin call define do either else elsif end fair goto if macro or print procedure process return skip then variable variables when while with");

    static final Pattern PATTERN = Pattern.compile(
            "\"(?:\\\\.|[^\"\\\\])*+\"|--(?=algorithm|fair\\s)|\\\\[a-zA-Z]+|\\d++(?![a-zA-Z])|[\\p{L}\\d][\\p{L}\\d_]*+|\\]_|>>_|<<|>>|/\\\\|\\\\/|\\|->|<=>|-\\+->|\\.\\.\\.?"
                    + "|\\[]|<>|==|:=|=>|->|<-|~>|<=|>=|=<|/=|:>|<:|@@|\\|\\||::|\\(\\+\\)|\\(-\\)|\\+\\+|\\S");

    public final String text;
    public final Row row;
    public final int column;

    /** Whether a blank stands before it. */
    public final boolean isSpaced;

    public Token(String text, Row row, int column, boolean isSpaced) {
        this.text = text;
        this.row = row;
        this.column = column;
        this.isSpaced = isSpaced;
    }

    public static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }

    /** Of TLA+, and not of an algorithm. */
    public static boolean isKeyword(String word) {
        return UNIT_WORDS.contains(word) || EXPRESSION_WORDS.contains(word);
    }

    /** A new token that stands beside this one. */
    public Token beside(String other, boolean spaced) {
        return new Token(other, row, column, spaced);
    }

    public static List<String> texts(List<Token> tokens) {
        return tokens.stream().map(token -> token.text).toList();
    }

    /** How many more brackets they open than close. */
    public static int nesting(List<Token> tokens) {
        return tokens.stream().mapToInt(Token::nesting).sum();
    }

    /** How many more there are of one word than of another. */
    public static int surplus(List<Token> tokens, String word, String other) {
        return tokens.stream()
                .mapToInt(token -> token.is(word) ? 1 : token.bracket().equals(other) ? -1 : 0)
                .sum();
    }

    public static boolean has(List<Token> tokens, String word) {
        return tokens.stream().anyMatch(token -> token.is(word));
    }

    public boolean is(String other) {
        return text.equals(other);
    }

    public boolean isBullet() {
        return isBullet(text);
    }

    public static boolean isBullet(String sign) {
        return sign.equals("/\\") || sign.equals("\\/");
    }

    /** Whether it stands between formulas, and so may have a whole list for an operand. */
    public boolean isConnective() {
        return isBullet() || is("=>") || is("<=>") || is("~>");
    }

    public boolean isQuantifier() {
        return is("\\A") || is("\\E") || is("\\AA") || is("\\EE") || is("CHOOSE") || is("LAMBDA");
    }

    public boolean isWord() {
        return Character.isLetter(text.charAt(0)) || (Character.isDigit(text.charAt(0)) && !text.matches("\\d+"));
    }

    public boolean isStatementWord() {
        return row.isInAlgorithm && STATEMENT_WORDS.contains(text);
    }

    /** Whether no expression of an algorithm goes on across it. */
    public boolean partsStatement() {
        return isStatementWord() || is(";") || is(":=");
    }

    public boolean isName() {
        return isWord() && !isKeyword(text) && !isStatementWord();
    }

    public boolean isAtom() {
        return isName() || Character.isDigit(text.charAt(0)) || (text.length() > 1 && text.startsWith("\""));
    }

    public boolean endsOperand() {
        return isAtom() || is("'") || is("@") || CLOSERS.containsValue(text);
    }

    /** The bracket that it is, without any subscript. */
    private String bracket() {
        return is("]_") || is(">>_") ? text.substring(0, text.length() - 1) : text;
    }

    public int nesting() {
        return CLOSERS.containsKey(text) ? 1 : CLOSERS.containsValue(bracket()) ? -1 : 0;
    }

    /** The text of a token, or nothing beyond the ends. */
    public static String at(List<Token> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index).text : "";
    }

    public static boolean followsOperand(List<Token> tokens, int index) {
        return index > 0 && tokens.get(index - 1).endsOperand();
    }

    public static boolean startsRow(List<Token> tokens, int index) {
        return index == 0 || !tokens.get(index - 1).row.equals(tokens.get(index).row);
    }

    public static boolean endsRow(List<Token> tokens, int index) {
        return index + 1 == tokens.size() || startsRow(tokens, index + 1);
    }
}
