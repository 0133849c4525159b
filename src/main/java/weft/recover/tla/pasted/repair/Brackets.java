package weft.recover.tla.pasted.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import weft.concurrent.DeepStack;
import weft.recover.tla.pasted.nesting.Passage;
import weft.recover.tla.pasted.row.Token;
import weft.source.Refusal;

/** Finds all the ways to make a passage parse by the fewest edits, each of which adds or drops a bracket or an {@code end}. */
public final class Brackets {
    private static final int MOST_EDITS = 4;
    private static final int MOST_ATTEMPTS = 4_000;
    private static final int FARTHEST = 200;

    private Brackets() {}

    /** One repair for each meaning that the passage can have. None if it cannot be repaired; itself if it needs none. */
    public static List<Repair> of(Repair start) {
        Map<String, Repair> meanings = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        // For each repair to try, how many tokens the one that it came from left unread.
        Map<Repair, Integer> round = Map.of(start, Integer.MAX_VALUE);
        for (int edits = 0; edits <= MOST_EDITS && meanings.isEmpty(); edits++) {
            Map<Repair, Integer> next = new LinkedHashMap<>();
            for (Map.Entry<Repair, Integer> each : round.entrySet()) {
                DeepStack.checkInterrupt();
                Passage passage = Passage.rough(each.getKey().tokens());
                if (seen.size() > MOST_ATTEMPTS) {
                    return List.of();
                }
                try {
                    if (seen.add(passage.text())) {
                        meanings.putIfAbsent(passage.shape(), each.getKey());
                    }
                } catch (Refusal refusal) {
                    // An edit is kept only if the error comes no sooner for it.
                    int unread = passage.tokens.size() - passage.blamed(refusal);
                    if (unread <= each.getValue()) {
                        edits(each.getKey(), passage.blamed(refusal)).forEach(edited -> next.put(edited, unread));
                    }
                }
            }
            round = next;
        }
        return List.copyOf(meanings.values());
    }

    private static List<Repair> edits(Repair repair, int error) {
        List<Token> tokens = repair.tokens();
        int last = Math.min(error, tokens.size() - 1);
        int first = Math.max(0, last - 1);
        while (first > 0 && last - first < FARTHEST && !tokens.get(first).partsStatement()) {
            first--;
        }
        List<Repair> edits = new ArrayList<>();
        for (String opener : new TreeSet<>(Token.CLOSERS.keySet())) {
            String closer = Objects.requireNonNull(Token.CLOSERS.get(opener));
            int surplus = Token.surplus(tokens, opener, closer);
            boolean isBlock = opener.equals("{") && tokens.get(0).is("--");
            for (int i = isBlock ? 0 : first; surplus != 0 && i <= last; i++) {
                Token token = tokens.get(i);
                boolean isNear = i >= first;
                boolean endsRow = Token.endsRow(tokens, i);
                boolean endsRepetition = i == last || !tokens.get(i + 1).is(token.text);
                if (token.is(surplus > 0 ? opener : closer) && endsRepetition && (isNear || !isSet(tokens, i))) {
                    edits.add(repair.without(i, i + 1, token.text));
                }
                boolean takesCloser =
                        isNear ? token.endsOperand() || token.is(";") : endsRow && token.text.matches("[;}]");
                boolean takesOpener = isNear
                        ? !token.endsOperand() || opener.equals("(") || opener.equals("[") || token.is(")")
                        : token.text.matches("else|either|or") || (endsRow && token.is(")"));
                if (surplus > 0 ? takesCloser : takesOpener) {
                    String added = surplus > 0 ? closer : opener;
                    Repair.Edit edit = new Repair.Edit(token.row, "added a missing " + added + " after " + token.text);
                    edits.add(repair.edited(i + 1, i + 1, List.of(token.beside(added, false)), edit));
                }
            }
        }
        edits.addAll(withoutEnds(repair, last));
        return edits;
    }

    /** A brace of a block stands next to the end of a row or of a statement. */
    private static boolean isSet(List<Token> tokens, int index) {
        return !Token.startsRow(tokens, index)
                && !tokens.get(index - 1).text.matches("[;)]|else|either|or|define")
                && !(tokens.get(index).is("}") && Token.endsRow(tokens, index));
    }

    /** A page break can repeat or invent the ends of several blocks at once. */
    private static List<Repair> withoutEnds(Repair repair, int error) {
        List<Token> tokens = repair.tokens();
        List<Repair> edits = new ArrayList<>();
        for (int from = 0; from <= error; from++) {
            for (int to = from; to + 1 < tokens.size() && tokens.get(to).is("end"); ) {
                to += Token.at(tokens, to + 2).equals(";") ? 3 : 2;
                String dropped = String.join(" ", Token.texts(tokens.subList(from, to)));
                if (to >= error) {
                    edits.add(repair.without(from, to, "'" + dropped + "'"));
                }
            }
        }
        return edits;
    }
}
