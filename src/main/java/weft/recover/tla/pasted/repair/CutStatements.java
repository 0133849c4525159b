package weft.recover.tla.pasted.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;

/** Finds the statements of an algorithm that were cut off at the edge of the page, and completes them from the translation. */
public final class CutStatements {
    private static final int MOST_COMBINATIONS = 16;

    /** The translation in the algorithm's words. An empty word stands before each of its conjuncts, and at its end. */
    private final List<String> translation = new ArrayList<>();

    private CutStatements(List<List<Token>> units) {
        Set<String> locals = new HashSet<>();
        for (List<Token> unit : units) {
            for (int i = 0; i < unit.size(); i++) {
                Token token = unit.get(i);
                if (reads(unit, i + 1, "=", "[", "self", "\\in")) {
                    locals.add(token.text);
                }
                // The translator puts [self] after the variables of a process.
                if (reads(unit, i, "[", "self", "]")
                        && i > 1
                        && locals.contains(unit.get(unit.get(i - 1).is("'") ? i - 2 : i - 1).text)) {
                    i += 2;
                } else if (!token.is("'")) {
                    boolean leads = token.isBullet() || token.text.matches("THEN|ELSE");
                    translation.add(leads && Token.startsRow(unit, i) ? "" : token.text);
                }
            }
            translation.add("");
        }
    }

    private static boolean reads(List<Token> tokens, int from, String... words) {
        return IntStream.range(0, words.length)
                .allMatch(i -> Token.at(tokens, from + i).equals(words[i]));
    }

    /** Each way to complete every cut by something that the translation says. */
    public static List<Repair> completions(List<Token> algorithm, List<List<Token>> units) {
        CutStatements words = new CutStatements(units);
        List<Repair.Gap> gaps = new ArrayList<>();
        for (int end = 1; end < algorithm.size(); end++) {
            Row row = algorithm.get(end - 1).row;
            int start = Token.startsRow(algorithm, end) ? expressionStart(row) : -1;
            if (start > 0 && isCut(row, start, algorithm.get(end).row)) {
                List<String> shown = Token.texts(row.tokens.subList(start, row.tokens.size()));
                List<String> visible = shown.contains("...") ? shown.subList(0, shown.indexOf("...")) : shown;
                gaps.add(new Repair.Gap(end - shown.size(), end, words.continuing(visible)));
            }
        }
        return Repair.completions(algorithm, gaps, "translation", MOST_COMBINATIONS);
    }

    private static int expressionStart(Row row) {
        return IntStream.range(1, row.tokens.size())
                .filter(i -> row.at(i - 1).matches(":=|await|when"))
                .max()
                .orElse(0);
    }

    /** It has dots, or is unfinished although a statement follows. */
    private static boolean isCut(Row row, int start, Row next) {
        List<Token> rest = row.tokens.subList(start, row.tokens.size());
        boolean isUnfinished = !Token.has(rest, ";")
                && (Token.nesting(rest) > 0 || !rest.get(rest.size() - 1).endsOperand());
        return Token.has(rest, "...")
                || (isUnfinished && (next.tokens.get(0).isStatementWord() || Token.has(next.tokens, ":=")));
    }

    /** The expressions that start with some words, each with a semicolon. */
    private Set<List<String>> continuing(List<String> visible) {
        Set<List<String>> found = new LinkedHashSet<>();
        for (int start = 1; start + visible.size() < translation.size() && !visible.isEmpty(); start++) {
            if (translation.get(start - 1).matches("=|\\(|/\\\\|")
                    && translation.subList(start, start + visible.size()).equals(visible)) {
                List<String> whole = new ArrayList<>();
                for (int i = start, depth = 0; !translation.get(i).isEmpty(); i++) {
                    String word = translation.get(i);
                    depth += Token.CLOSERS.containsKey(word) ? 1 : Token.CLOSERS.containsValue(word) ? -1 : 0;
                    boolean endsUpdate = depth == 0
                            && word.equals(",")
                            && translation.get(i + 1).equals("!");
                    if (depth < 0 || endsUpdate) {
                        break;
                    }
                    whole.add(word);
                }
                whole.add(";");
                found.add(whole);
            }
        }
        return found;
    }
}
