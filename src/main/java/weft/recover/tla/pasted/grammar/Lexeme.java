package weft.recover.tla.pasted.grammar;

import java.util.Map;

/**
 * One way to read some characters of a line.
 *
 * @param text in ASCII
 * @param end the place after the characters
 * @param declared the names that it brings into scope
 */
public record Lexeme(Role role, String text, int end, Map<String, Vocabulary.Kind> declared) {
    public enum Role {
        /** An operator's symbol, a bracket or a keyword. */
        SIGN,
        /** A whole operand. */
        VALUE,
        /** A name that arguments must follow, unless it is itself an argument. */
        OPERATOR,
        /** The start of a definition. */
        HEAD
    }

    public static Lexeme sign(String text, int end) {
        return new Lexeme(Role.SIGN, text, end, Map.of());
    }

    public static Lexeme value(String text, int end) {
        return new Lexeme(Role.VALUE, text, end, Map.of());
    }

    public Lexeme declaring(Map<String, Vocabulary.Kind> names) {
        return new Lexeme(role, text, end, names);
    }
}
