package weft.recover.document.latex;

import java.util.Optional;

/** A place in a text of TeX, from which commands and their arguments are read. */
final class TexReader {
    private final String text;
    private int offset;

    TexReader(String text) {
        this.text = text;
    }

    int offset() {
        return offset;
    }

    boolean isAtEnd() {
        return offset >= text.length();
    }

    boolean isAt(String part) {
        return text.startsWith(part, offset);
    }

    /** A command with its backslash, a comment, or else one character. At the end it is empty. */
    String token() {
        int start = offset;
        if (isAt("%")) {
            return before("\r\n");
        }
        if (isAt("\\")) {
            offset++;
            while (!isAtEnd() && isLetter(text.charAt(offset))) {
                offset++;
            }
        }
        if (offset <= start + 1 && !isAtEnd()) {
            offset++;
        }
        return text.substring(start, offset);
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '@';
    }

    String word() {
        return before(" \t\r\n%\\{}");
    }

    private String before(String ends) {
        int start = offset;
        while (!isAtEnd() && ends.indexOf(text.charAt(offset)) < 0) {
            offset++;
        }
        return text.substring(start, offset);
    }

    /** The text as it stands up to a closer, which is passed, or else to the end. */
    String upTo(String closer) {
        int start = offset;
        int end = text.indexOf(closer, start);
        offset = end < 0 ? text.length() : end + closer.length();
        return text.substring(start, end < 0 ? offset : end);
    }

    /** Passes a part, if it comes next after blanks. */
    boolean accept(String part) {
        int start = offset;
        while (isAt(" ") || isAt("\t")) {
            offset++;
        }
        boolean isThere = isAt(part);
        offset = isThere ? offset + part.length() : start;
        return isThere;
    }

    void skipAll() {
        offset = text.length();
    }

    void skipBlanks() {
        while (!isAtEnd() && (Character.isWhitespace(text.charAt(offset)) || isAt("%"))) {
            token();
        }
    }

    /** One token, or what is between braces, without its comments. */
    String argument() {
        skipBlanks();
        return accept("{") ? balanced("}") : token();
    }

    /** What is between square brackets, if they open on this line. */
    Optional<String> optional() {
        return accept("[") ? Optional.of(balanced("]")) : Optional.empty();
    }

    /** The text up to a closer outside braces, which is passed, without its comments. */
    String balanced(String closer) {
        StringBuilder inner = new StringBuilder();
        int depth = 0;
        for (String token = token(); !token.isEmpty() && !(depth <= 0 && token.equals(closer)); token = token()) {
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
            if (!token.startsWith("%")) {
                inner.append(token);
            }
        }
        return inner.toString();
    }

    /** Passes the argument of {@code \verb} or the like, in which nothing is a comment, and which ends with its line. */
    void skipInlineCode() {
        String closer = isAt("{") ? "}" : text.substring(offset, Math.min(offset + 1, text.length()));
        do {
            offset = Math.min(offset + 1, text.length());
        } while (!isAtEnd() && !isAt(closer) && !isAt("\n"));
        accept(closer);
    }
}
