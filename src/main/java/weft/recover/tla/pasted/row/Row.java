package weft.recover.tla.pasted.row;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import weft.source.Source;
import weft.source.Span;

/** A line of a document without its markup: some code, and then perhaps a comment. */
public final class Row {
    /** The line in the user's file, and its number. */
    public final Span line;

    public final int number;
    public final int page;
    public final int indent;
    public final String text;
    public final List<Token> tokens = new ArrayList<>();
    public String comment;
    public boolean isInAlgorithm;

    /** Whether a definition or a theorem starts it, although its own tokens may not show that. */
    public boolean startsDefinition;

    /** Without tokens. */
    public Row(Span line, int number, int page, String text, String comment) {
        this.line = line;
        this.number = number;
        this.page = page;
        this.text = text;
        this.comment = comment;
        this.indent = text.length() - text.stripLeading().length();
    }

    /** From a text in ASCII, in a document without pages. */
    public static Row of(Source source, int number, String text, String comment) {
        Row row = new Row(source.wholeLine(number), number, 0, text, comment);
        for (Matcher token = Token.PATTERN.matcher(text); token.find(); ) {
            row.tokens.add(new Token(token.group(), row, token.start(), text.startsWith(" ", token.start() - 1)));
        }
        return row;
    }

    /** Makes a comment of everything from a token on. */
    public void commentFrom(int index) {
        Token last = tokens.get(tokens.size() - 1);
        comment = (text.substring(tokens.get(index).column, last.column + last.text.length()) + " " + comment).strip();
        tokens.subList(index, tokens.size()).clear();
    }

    public String at(int index) {
        return Token.at(tokens, index);
    }

    public boolean has(int index, String word) {
        return at(index).equals(word);
    }

    /** The first place from one on that stands in no bracket opened since, and that does not pass a test. */
    public int skip(int from, IntPredicate goesOn) {
        int next = from;
        for (int depth = 0; next < tokens.size() && (depth > 0 || goesOn.test(next)); next++) {
            depth += tokens.get(next).nesting();
        }
        return next;
    }

    public boolean startsUnit() {
        return Token.UNIT_WORDS.contains(at(0)) || startsDefinition || definesAt(0);
    }

    /** Whether a definition starts at a token: its name, any parameters, and {@code ==}. */
    public boolean definesAt(int index) {
        if (index >= tokens.size() || !tokens.get(index).isName()) {
            return false;
        }
        int end = skip(index + 1, at -> at == index + 1 && Token.CLOSERS.containsKey(at(at)));
        return Token.nesting(tokens.subList(index + 1, end)) == 0
                && (has(end, "==")
                        || (index == 0 && has(3, "==") && !tokens.get(1).isName()));
    }
}
