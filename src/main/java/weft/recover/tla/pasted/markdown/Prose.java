package weft.recover.tla.pasted.markdown;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;
import weft.source.Problem;
import weft.source.Words;

/**
 * Finds the comments that have lost their marks, and the rows of the algorithm. Prose gives itself away by two operands in a
 * row, or by standing where no definition, statement or operator does.
 */
final class Prose {
    private static final Set<String> BEFORE_STATEMENT = Token.words("; else or either begin do then skip return");
    private static final Set<String> ENDS_DEFINE = Token.words("macro procedure process fair begin");
    private static final Set<String> PUNCTUATION = Token.words(", . ; - ( ) ? /");

    /** Two words in a row may be one name that has lost its underscore. */
    private static final int SHORTEST_PHRASE = 3;

    /** The words that stand next to an operator somewhere. */
    private final Set<String> known = new HashSet<>(Token.words("TRUE FALSE BOOLEAN STRING Nat Int self"));

    private @Nullable Token last;
    private boolean isInAlgorithm;
    private boolean isInDefine;
    private boolean isDeclaring;

    /** Nothing comes before EXTENDS, so what looks like code there is quoted. */
    private boolean isInPreface;

    private boolean followsProse;
    private int openLets;

    private Prose() {}

    /** Returns the lines on which something became a comment. */
    static BitSet separate(List<Row> rows) {
        Prose prose = new Prose();
        rows.forEach(prose::learn);
        BitSet changed = new BitSet();
        Row extension = rows.stream()
                .filter(row -> row.has(0, "EXTENDS") && !clashes(row, 2))
                .findFirst()
                .orElse(null);
        for (Row row : rows) {
            prose.isInPreface = extension != null && row.number < extension.number;
            boolean isMarker = isMarker(row, "BEGIN") || isMarker(row, "END");
            if (prose.separate(row, isMarker) && !isMarker) {
                changed.set(row.number);
            }
        }
        return changed;
    }

    private static boolean isMarker(Row row, String which) {
        return (row.tokens.isEmpty() ? row.comment : row.text).strip().startsWith(which + " TRANSLATION");
    }

    private static boolean clashes(Row row, int index) {
        return index < row.tokens.size()
                && Token.followsOperand(row.tokens, index)
                && row.tokens.get(index).isAtom();
    }

    private void learn(Row row) {
        boolean isList = Token.UNIT_WORDS.contains(row.at(0));
        for (int i = 0; i < row.tokens.size(); i++) {
            if (clashes(row, i + 1) && row.tokens.get(i).isWord() && !(isList && i == 1)) {
                return;
            }
            boolean isCondition = row.at(i - 2).matches("if|while|await|when") && row.has(i - 1, "(");
            if (isList
                    || isCondition
                    || isOperator(row, i - 1)
                    || isOperator(row, i + 1)
                    || (row.has(i + 1, "(") && !row.tokens.get(i + 1).isSpaced)) {
                known.add(row.at(i));
            }
        }
    }

    private static boolean isOperator(Row row, int index) {
        return !row.at(index).isEmpty()
                && !row.tokens.get(index).isWord()
                && !row.tokens.get(index).isAtom()
                && !PUNCTUATION.contains(row.at(index));
    }

    private boolean separate(Row row, boolean isMarker) {
        if (isMarker || (row.startsUnit() && !isInDefine && openLets == 0)) {
            last = isInAlgorithm ? null : last;
            isInAlgorithm = false;
        }
        isInPreface &= !isInAlgorithm && !row.has(0, "--");
        isInAlgorithm |= row.has(0, "--");
        row.isInAlgorithm = isInAlgorithm;
        int cut = isMarker || isInPreface || isFragment(row) ? 0 : cut(row);
        boolean hasProse = cut < row.tokens.size();
        if (hasProse && !isMarker && !isInPreface && !readsAsProse(row, cut)) {
            String rest =
                    Words.cut(row.text.substring(row.tokens.get(cut).column).strip(), 60);
            throw Problem.error(row.line, "weft cannot tell whether this is a comment or damaged code: " + rest)
                    .note("mend it, or put \\* before a comment")
                    .refusal();
        } else if (hasProse) {
            row.commentFrom(cut);
        }
        if (isInAlgorithm && row.has(row.tokens.size() - 2, "end") && row.has(row.tokens.size() - 1, "algorithm")) {
            isInAlgorithm = false;
            last = null;
        }
        followsProse = hasProse;
        return hasProse;
    }

    /**
     * Damage too puts two operands in a row, as when a prime has become a 0 or a name has fallen apart. So what is dropped
     * must show that it is prose: by words in a row, or by having nothing to compute. It never holds a definition.
     */
    private boolean readsAsProse(Row row, int from) {
        List<Token> text = row.tokens.subList(from, row.tokens.size());
        Token first = text.get(0);
        if (Token.has(text, "==") || (from > 0 && (!first.isSpaced || Character.isDigit(first.text.charAt(0))))) {
            return false;
        }
        int longestPhrase = 0;
        int words = 0;
        for (Token token : text) {
            words = token.isWord() && !token.text.matches("[A-Z]{2,}") ? words + 1 : 0;
            longestPhrase = Math.max(longestPhrase, words);
        }
        boolean hasUnfamiliar = IntStream.range(from, row.tokens.size()).anyMatch(i -> isUnfamiliar(row, i));
        boolean computes = IntStream.range(from, row.tokens.size())
                .anyMatch(i -> isOperator(row, i) && !row.at(i).matches("[:'’@\\[\\]*!]"));
        return computes
                ? hasUnfamiliar && longestPhrase >= SHORTEST_PHRASE
                : hasUnfamiliar
                        || (from == 0 && longestPhrase > 1)
                        || text.stream().noneMatch(Token::isAtom);
    }

    /** A row without a phrase to give it away: an annotation, or the last of a sentence. */
    private boolean isFragment(Row row) {
        boolean endsSentence = followsProse
                && row.has(row.tokens.size() - 1, ".")
                && IntStream.range(0, row.tokens.size()).noneMatch(i -> clashes(row, i) || row.has(i, "=="));
        return endsSentence || row.text.strip().matches("@\\w+ ?:.*|\\.['’]?");
    }

    /** The place of the first token of prose, or the row's length. */
    private int cut(Row row) {
        for (int i = 0; i < row.tokens.size(); i++) {
            if (startsProse(row, i)) {
                return i;
            }
            pass(row.tokens.get(i));
        }
        return row.tokens.size();
    }

    private void pass(Token token) {
        openLets = Math.max(0, openLets + (token.is("LET") ? 1 : token.is("IN") ? -1 : 0));
        if (token.isStatementWord()) {
            isInDefine = token.is("define")
                    ? last == null || !last.is("end")
                    : isInDefine && !ENDS_DEFINE.contains(token.text) && token.is("end");
            isDeclaring = token.text.startsWith("variable") || token.is("with");
        }
        last = token;
    }

    private boolean isUnfamiliar(Row row, int index) {
        return index < row.tokens.size() && row.tokens.get(index).isName() && !known.contains(row.at(index));
    }

    /** Whether the words from here are a phrase: one that code does not use, and then another. */
    private boolean isPhrase(Row row, int index) {
        boolean isFollowed = clashes(row, index + 1) || (row.has(index + 1, ",") && clashes(row, index + 3));
        boolean isLinked =
                isUnfamiliar(row, index + 2) && row.tokens.get(index + 1).isStatementWord();
        return isUnfamiliar(row, index) && (isFollowed || isLinked);
    }

    private boolean startsProse(Row row, int index) {
        Token token = row.tokens.get(index);
        if (token.is("--") || row.definesAt(index)) {
            return false;
        }
        if (token.isWord() && !token.isName()) {
            boolean needsMore = !BEFORE_STATEMENT.contains(token.text) && !token.text.matches("end|define|algorithm");
            boolean isMisplaced = last == null && !Token.UNIT_WORDS.contains(token.text);
            boolean mayBeEnglish = token.isStatementWord() && needsMore;
            boolean isStructure = (last != null && last.is("end")) || token.is("algorithm");
            return isMisplaced || (mayBeEnglish && !isStructure && isPhrase(row, index + 1));
        }
        if (last == null
                || (token.is("*") && !last.endsOperand())
                || (last.text.matches("[,;]") && isGloss(row, index))) {
            return true;
        }
        boolean mayStartStatement =
                BEFORE_STATEMENT.contains(last.text) || last.is("}") || (last.is(")") && !isInDefine);
        if (isInAlgorithm && token.isAtom() && mayStartStatement) {
            return !startsStatement(row, index);
        }
        if (!last.endsOperand() || (last.is("}") && isInAlgorithm)) {
            return (isPhrase(row, index) && !last.is("algorithm"))
                    || (index == 0 && token.isName() && clashes(row, 1) && !isUnfamiliar(row, 1));
        }
        boolean isAside =
                (token.is("(") && (token.isSpaced || index == 0)) || (index == 0 && (token.is("-") || token.is("*")));
        return token.isAtom()
                ? !(isInAlgorithm && index == 0 && startsStatement(row, 0))
                : isAside && (isPhrase(row, index + 1) || (followsProse && index == 0 && clashes(row, 2)));
    }

    /** A comment on a declaration, such as {@code queue[p]: what waits for p}, or one whose article is also a name. */
    private static boolean isGloss(Row row, int index) {
        if (row.text.substring(Math.max(0, row.tokens.get(index).column - 2)).matches("  [aA] [a-z].*") && index > 0) {
            return true;
        }
        int next = row.skip(index + 1, at -> row.has(at, "["));
        return row.tokens.get(index).isName() && next > index + 1 && row.has(next, ":");
    }

    /** A label, a call, an assignment or a declaration. */
    private boolean startsStatement(Row row, int index) {
        int next = row.skip(index + 1, at -> row.has(at, "[") || row.has(at, ".") || row.has(at - 1, "."));
        String following = row.at(next);
        boolean isKnown = known.contains(row.at(index));
        return following.equals(":=")
                || (isKnown && (following.equals("(") || (following.equals(":") && !isPhrase(row, next + 1))))
                || (isDeclaring && (following.matches("=|\\\\in") || (isKnown && following.matches("[,;]?"))));
    }
}
