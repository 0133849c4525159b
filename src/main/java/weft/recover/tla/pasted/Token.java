package weft.recover.tla.pasted;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** A word or a symbol in its row. It is equal only to itself. */
final class Token {
    static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}", "<<", ">>");
    static final Set<String> UNIT_WORDS = words(
            "EXTENDS CONSTANT CONSTANTS VARIABLE VARIABLES ASSUME ASSUMPTION AXIOM THEOREM LEMMA RECURSIVE LOCAL INSTANCE");
    static final Set<String> EXPRESSION_WORDS = words(
            "MODULE IF THEN ELSE CASE OTHER LET IN CHOOSE EXCEPT UNCHANGED ENABLED SUBSET UNION DOMAIN LAMBDA WITH");
    static final Set<String> STATEMENT_WORDS = words(
            "algorithm assert await begin call define do either else elsif end fair goto if macro or print procedure process return skip then variable variables when while with");

    static final Pattern PATTERN = Pattern.compile(
            "\"(?:\\\\.|[^\"\\\\])*+\"|--(?=algorithm|fair\\s)|\\\\[a-zA-Z]+|\\d++(?![a-zA-Z])|[\\p{L}\\d][\\p{L}\\d_]*+|\\]_|>>_|<<|>>|/\\\\|\\\\/|\\|->|<=>|-\\+->|\\.\\.\\.?"
                    + "|\\[]|<>|==|:=|=>|->|<-|~>|<=|>=|=<|/=|:>|<:|@@|\\|\\||::|\\(\\+\\)|\\(-\\)|\\+\\+|\\S");

    final String text;
    final Row row;
    final int column;

    /** Whether a blank stands before it. */
    final boolean isSpaced;

    Token(String text, Row row, int column, boolean isSpaced) {
        this.text = text;
        this.row = row;
        this.column = column;
        this.isSpaced = isSpaced;
    }

    static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }

    /** Of TLA+, and not of an algorithm. */
    static boolean isKeyword(String word) {
        return UNIT_WORDS.contains(word) || EXPRESSION_WORDS.contains(word);
    }

    /** A new token that stands beside this one. */
    Token beside(String other, boolean spaced) {
        return new Token(other, row, column, spaced);
    }

    static List<String> texts(List<Token> tokens) {
        return tokens.stream().map(token -> token.text).toList();
    }

    /** How many more brackets they open than close. */
    static int nesting(List<Token> tokens) {
        return tokens.stream().mapToInt(Token::nesting).sum();
    }

    /** How many more there are of one word than of another. */
    static int surplus(List<Token> tokens, String word, String other) {
        return tokens.stream()
                .mapToInt(token -> token.is(word) ? 1 : token.bracket().equals(other) ? -1 : 0)
                .sum();
    }

    static boolean has(List<Token> tokens, String word) {
        return tokens.stream().anyMatch(token -> token.is(word));
    }

    boolean is(String other) {
        return text.equals(other);
    }

    boolean isBullet() {
        return is("/\\") || is("\\/");
    }

    boolean isQuantifier() {
        return is("\\A") || is("\\E") || is("CHOOSE");
    }

    boolean isWord() {
        return Character.isLetter(text.charAt(0)) || (Character.isDigit(text.charAt(0)) && !text.matches("\\d+"));
    }

    boolean isStatementWord() {
        return row.isInAlgorithm && STATEMENT_WORDS.contains(text);
    }

    /** Whether no expression of an algorithm goes on across it. */
    boolean partsStatement() {
        return isStatementWord() || is(";") || is(":=");
    }

    boolean isName() {
        return isWord() && !isKeyword(text) && !isStatementWord();
    }

    boolean isAtom() {
        return isName() || Character.isDigit(text.charAt(0)) || (text.length() > 1 && text.startsWith("\""));
    }

    boolean endsOperand() {
        return isAtom() || is("'") || is("@") || CLOSERS.containsValue(text);
    }

    /** The bracket that it is, without any subscript. */
    private String bracket() {
        return is("]_") || is(">>_") ? text.substring(0, text.length() - 1) : text;
    }

    int nesting() {
        return CLOSERS.containsKey(text) ? 1 : CLOSERS.containsValue(bracket()) ? -1 : 0;
    }

    /** The text of a token, or nothing beyond the ends. */
    static String at(List<Token> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index).text : "";
    }

    static boolean followsOperand(List<Token> tokens, int index) {
        return index > 0 && tokens.get(index - 1).endsOperand();
    }

    static boolean startsRow(List<Token> tokens, int index) {
        return index == 0 || !tokens.get(index - 1).row.equals(tokens.get(index).row);
    }

    static boolean endsRow(List<Token> tokens, int index) {
        return index + 1 == tokens.size() || startsRow(tokens, index + 1);
    }
}
