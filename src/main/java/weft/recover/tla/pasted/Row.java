package weft.recover.tla.pasted;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import weft.source.Source;
import weft.source.Span;

/** A line of a document without its markup: some code, and then perhaps a comment. */
final class Row {
    /** The line in the user's file, and its number. */
    final Span line;

    final int number;
    final int indent;
    final String text;
    final List<Token> tokens = new ArrayList<>();
    String comment;
    boolean isInAlgorithm;

    Row(Source source, int number, String text, String comment) {
        this.line = source.wholeLine(number);
        this.number = number;
        this.text = text;
        this.comment = comment;
        this.indent = text.length() - text.stripLeading().length();
        for (Matcher token = Token.PATTERN.matcher(text); token.find(); ) {
            tokens.add(new Token(token.group(), this, token.start(), text.startsWith(" ", token.start() - 1)));
        }
    }

    /** Makes a comment of everything from a token on. */
    void commentFrom(int index) {
        Token last = tokens.get(tokens.size() - 1);
        comment = (text.substring(tokens.get(index).column, last.column + last.text.length()) + " " + comment).strip();
        tokens.subList(index, tokens.size()).clear();
    }

    String at(int index) {
        return Token.at(tokens, index);
    }

    boolean has(int index, String word) {
        return at(index).equals(word);
    }

    /** The first place from one on that stands in no bracket opened since, and that does not pass a test. */
    int skip(int from, IntPredicate goesOn) {
        int next = from;
        for (int depth = 0; next < tokens.size() && (depth > 0 || goesOn.test(next)); next++) {
            depth += tokens.get(next).nesting();
        }
        return next;
    }

    boolean startsUnit() {
        return Token.UNIT_WORDS.contains(at(0)) || definesAt(0);
    }

    /** Whether a definition starts at a token: its name, any parameters, and {@code ==}. */
    boolean definesAt(int index) {
        if (index >= tokens.size() || !tokens.get(index).isName()) {
            return false;
        }
        int end = skip(index + 1, at -> at == index + 1 && Token.CLOSERS.containsKey(at(at)));
        return Token.nesting(tokens.subList(index + 1, end)) == 0
                && (has(end, "==")
                        || (index == 0 && has(3, "==") && !tokens.get(1).isName()));
    }
}
