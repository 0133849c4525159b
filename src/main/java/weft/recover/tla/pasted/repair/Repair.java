package weft.recover.tla.pasted.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;

/** The tokens of a unit or an algorithm, and what was done to get them. */
public record Repair(List<Token> tokens, List<Edit> edits) {
    /** What was done on a row, as a phrase. */
    public record Edit(Row row, String phrase) {}

    /** The end of a line that was cut off, and the texts that may stand in its place. */
    record Gap(int from, int to, Collection<List<String>> wholes) {}

    public static Repair none(List<Token> tokens) {
        return new Repair(tokens, List.of());
    }

    Repair without(int from, int to, String what) {
        return edited(from, to, List.of(), new Edit(tokens.get(from).row, "dropped a stray " + what));
    }

    Repair edited(int from, int to, List<Token> replacement, Edit edit) {
        List<Token> changed = new ArrayList<>(tokens.subList(0, from));
        changed.addAll(replacement);
        changed.addAll(tokens.subList(to, tokens.size()));
        return new Repair(
                changed, Stream.concat(edits.stream(), Stream.of(edit)).toList());
    }

    /**
     * Each way to fill every gap. None if there is no gap, no such way, or more than are to be tried.
     *
     * @param origin what the texts for the gaps were taken from
     */
    static List<Repair> completions(List<Token> tokens, List<Gap> gaps, String origin, int most) {
        List<Repair> ways = gaps.isEmpty() ? List.of() : List.of(none(tokens));
        for (int i = gaps.size() - 1; i >= 0 && ways.size() <= most; i--) {
            Gap gap = gaps.get(i);
            Edit edit = new Edit(
                    tokens.get(gap.to - 1).row, "completed this line from the " + origin + ", as it was cut off");
            ways = ways.stream()
                    .flatMap(way -> gap.wholes.stream()
                            .map(whole -> way.edited(gap.from, gap.to, written(whole, tokens.get(gap.from)), edit)))
                    .toList();
        }
        return ways.size() <= most ? ways : List.of();
    }

    private static List<Token> written(List<String> words, Token place) {
        List<Token> tokens = new ArrayList<>();
        String before = "";
        for (String word : words) {
            boolean applies = word.matches("[(\\[]") && before.matches("[\\w']*[a-z'\\d_]\\w*|[A-Z]|]");
            tokens.add(
                    place.beside(word, !applies && !word.matches("[\\])},.']|>>") && !before.matches("[(\\[{.!]|<<")));
            before = word;
        }
        return tokens;
    }
}
