package weft.recover.tla.pasted.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import weft.lang.tla.syntax.OperatorSymbols;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;

/** Finds the lines of a translation that were cut off at the edge of the page, and completes them from the algorithm. */
public final class CutConjuncts {
    private static final int MOST_COMBINATIONS = 64;

    /** A conjunct that is cut, from its first token up to its end. What follows that, up to {@code junk}, is made up. */
    private record Cut(int start, int end, int junk) {}

    private CutConjuncts() {}

    /** The first row that shows by itself that it was cut: it ends in dots, or leaves several brackets open. */
    public static Optional<Row> evident(List<Token> tokens) {
        return cuts(tokens).stream()
                .filter(cut -> cut.junk > cut.end || Token.nesting(tokens.subList(cut.start, cut.end)) > 1)
                .map(cut -> tokens.get(cut.junk - 1).row)
                .findFirst();
    }

    private static List<Cut> cuts(List<Token> tokens) {
        List<Cut> cuts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean startsItem = token.isBullet() && (Token.startsRow(tokens, i) || !Token.followsOperand(tokens, i));
            if (depth == 0 && (startsItem || token.text.matches("==|IF|THEN|ELSE|:"))) {
                start = i + 1;
            }
            depth += token.nesting();
            int junk = i + 1;
            while (token.is("...")
                    && junk < tokens.size()
                    && !Token.startsRow(tokens, junk)
                    && tokens.get(junk).nesting() < 0) {
                junk++;
            }
            boolean endsItem = junk == tokens.size()
                    || (Token.startsRow(tokens, junk)
                            && (tokens.get(junk).isBullet()
                                    || (tokens.get(junk).is("ELSE")
                                            && Token.surplus(tokens.subList(start, junk), "IF", "ELSE") <= 0)));
            boolean dangles =
                    depth == 0 && start <= i && !token.endsOperand() && !token.text.matches("=>|<=>|IN|~|/\\\\|\\\\/");
            if (endsItem
                    && start <= i
                    && (token.is("...") || dangles || (depth > 0 && !isClosed(tokens, junk, depth)))) {
                cuts.add(new Cut(start, token.is("...") ? i : i + 1, junk));
                depth = 0;
                i = junk - 1;
            }
        }
        return cuts;
    }

    private static boolean isClosed(List<Token> tokens, int from, int depth) {
        int open = depth;
        for (int i = from; i < tokens.size() && open > 0; i++) {
            open += tokens.get(i).nesting();
        }
        return open == 0;
    }

    /** Each way to complete every cut by something that the algorithm says there. */
    public static List<Repair> completions(List<Token> tokens, List<List<String>> facts) {
        List<Repair.Gap> gaps = new ArrayList<>();
        for (Cut cut : cuts(tokens)) {
            List<String> visible = essence(Token.texts(tokens.subList(cut.start, cut.end)));
            Stream<List<String>> wholes = facts.stream().filter(fact -> starts(essence(fact), visible));
            gaps.add(new Repair.Gap(cut.start, cut.junk, wholes.toList()));
        }
        return Repair.completions(tokens, gaps, "algorithm", MOST_COMBINATIONS);
    }

    /** Translators differ in their parentheses. */
    private static List<String> essence(List<String> words) {
        return words.stream()
                .filter(word -> !word.equals("(") && !word.equals(")"))
                .map(OperatorSymbols::canonical)
                .toList();
    }

    /** The last word may itself be cut, and the variables that are UNCHANGED may come in any order. */
    private static boolean starts(List<String> fact, List<String> visible) {
        int last = visible.size() - 1;
        if (last < 0 || last >= fact.size()) {
            return false;
        }
        return fact.get(0).equals("UNCHANGED")
                ? fact.containsAll(visible.subList(0, Math.max(1, last)))
                : fact.subList(0, last).equals(visible.subList(0, last))
                        && fact.get(last).startsWith(visible.get(last));
    }
}
