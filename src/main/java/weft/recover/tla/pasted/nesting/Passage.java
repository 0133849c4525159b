package weft.recover.tla.pasted.nesting;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.lang.pluscal.ReferenceAlgorithm;
import weft.lang.tla.parse.Parsing;
import weft.lang.tla.syntax.Unit;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** Some tokens written out again, row by row, with the indentation of one reading. */
public final class Passage {
    private static final String HEADER = "---- MODULE M ----\n";
    private static final int INDENT = 3;

    public final List<Token> tokens;
    public final Map<Row, String> lines = new LinkedHashMap<>();

    /** Where each token is in the lines, once they are joined. */
    private final int[] offsets;

    public Passage(List<Token> tokens, Map<Token, JunctionLists.Anchor> anchors) {
        this.tokens = tokens;
        this.offsets = new int[tokens.size()];
        Map<Token, Integer> columns = new HashMap<>();
        StringBuilder line = new StringBuilder();
        int done = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (Token.startsRow(tokens, i)) {
                JunctionLists.Anchor anchor = anchors.get(token);
                int loose = i == 0 ? 0 : token.row.isInAlgorithm ? token.row.indent : INDENT + 1;
                int shift = anchor == null || anchor.isAligned()
                        ? 0
                        : token.is("THEN") || token.is("ELSE") ? 2 * INDENT : INDENT;
                line.append(" ".repeat(anchor == null ? loose : columns.getOrDefault(anchor.bullet(), 0) + shift));
            } else if (areApart(tokens.get(i - 1), token)) {
                line.append(' ');
            }
            columns.put(token, line.length());
            offsets[i] = done + line.length();
            line.append(token.text);
            if (Token.endsRow(tokens, i)) {
                lines.put(token.row, line.toString());
                done += line.length() + 1;
                line.setLength(0);
            }
        }
    }

    private static boolean areApart(Token left, Token right) {
        return !left.text.matches("\\[]|<>|]_|>>_|[WS]F_")
                && (right.isSpaced
                        || right.isBullet()
                        || left.isBullet()
                        || (left.text.matches(".*\\w") && right.text.matches("\\w.*")));
    }

    /** Under any reading, which is enough to see whether it parses. */
    public static Passage rough(List<Token> tokens) {
        return new Passage(tokens, JunctionLists.any(tokens));
    }

    public String text() {
        return String.join("\n", lines.values());
    }

    /** Without its indentation, and empty for a row that is none of its own. */
    public String line(Row row) {
        return lines.getOrDefault(row, "").strip();
    }

    private Source source() {
        return new Source("", HEADER + text() + "\n====");
    }

    /** Throws a refusal if it does not parse. */
    public List<Unit> units() {
        return Parsing.module(source(), token -> true).units();
    }

    /** Throws a refusal if it does not parse. */
    public ReferenceAlgorithm algorithm() {
        return ReferenceAlgorithm.parse(source());
    }

    /** A text that two passages share just if they mean the same. Throws a refusal if it does not parse. */
    public String shape() {
        return tokens.get(0).is("--") ? algorithm().shape() : ReferenceAlgorithm.shape(units());
    }

    /** The place of the token at which parsing failed, which may be just past the last. */
    public int blamed(Refusal refusal) {
        Span span = refusal.problems().get(0).span();
        int found = span == null ? tokens.size() : Arrays.binarySearch(offsets, span.start() - HEADER.length());
        return found >= 0 ? found : -found - 1;
    }
}
