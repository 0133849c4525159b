package weft.recover.tla.pasted;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.pluscal.ReferenceAlgorithm;
import weft.recover.Recovery;
import weft.recover.tla.pasted.nesting.AssignedVariables;
import weft.recover.tla.pasted.nesting.JunctionLists;
import weft.recover.tla.pasted.nesting.Passage;
import weft.recover.tla.pasted.repair.Brackets;
import weft.recover.tla.pasted.repair.CutConjuncts;
import weft.recover.tla.pasted.repair.Repair;
import weft.recover.tla.pasted.row.Indents;
import weft.recover.tla.pasted.row.PastedRows;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Words;

/** Settles on one reading of each definition of a module, given one reading of its algorithm or none. */
final class Restoration {
    private record Candidate(Passage passage, List<Repair.Edit> edits, JunctionLists.Reading reading) {}

    final Map<Row, String> lines = new HashMap<>();
    final List<Repair.Edit> edits = new ArrayList<>();

    /** The lines whose bullets could have continued more than one list. */
    final BitSet nested = new BitSet();

    /** How many facts the algorithm and the translation disagree on. */
    int distance;

    private final @Nullable ReferenceAlgorithm reference;
    private final Indents indentation;
    private final boolean isWhole;
    private final JunctionLists.Context context;

    Restoration(@Nullable ReferenceAlgorithm reference, PastedRows text, List<List<Token>> units) {
        Set<String> infixes =
                units.stream().flatMap(Restoration::leadingInfixes).collect(Collectors.toSet());
        this.context = new JunctionLists.Context(new AssignedVariables(), text.indentation(), infixes);
        this.reference = reference;
        this.indentation = text.indentation();
        this.isWhole = text.isWhole();
    }

    /** The bullets that start a row before any list of their kind has begun. */
    private static Stream<String> leadingInfixes(List<Token> unit) {
        return Stream.of("/\\", "\\/")
                .filter(sign -> IntStream.range(0, unit.size())
                        .filter(i -> unit.get(i).is(sign))
                        .takeWhile(i -> Token.followsOperand(unit, i))
                        .anyMatch(i -> Token.startsRow(unit, i)));
    }

    /** An algorithm whose brackets have been repaired. */
    void addAlgorithm(Repair repair) {
        accept(only(candidates(List.of(repair)), repair.tokens()));
    }

    void add(List<Token> unit) {
        String name = unit.get(0).text;
        if (name.startsWith("VARIABLE")) {
            unit.stream()
                    .filter(Token::isName)
                    .forEach(token -> context.assignments().declare(token.text));
        }
        List<Candidate> candidates = candidates(isWhole ? List.of(Repair.none(unit)) : repairs(unit));
        if (reference != null && reference.defines(name)) {
            Map<Integer, List<Candidate>> byDistance = candidates.stream()
                    .collect(Collectors.groupingBy(this::distance, TreeMap::new, Collectors.toList()));
            distance += byDistance.keySet().stream().findFirst().orElse(0);
            candidates = byDistance.values().stream().findFirst().orElse(List.of());
        }
        Candidate chosen = only(candidates, unit);
        accept(chosen);
        if (unit.get(0).isName()) {
            context.assignments().define(unit, chosen.reading.assigned());
        }
    }

    private void accept(Candidate chosen) {
        lines.putAll(chosen.passage.lines);
        edits.addAll(chosen.edits);
        chosen.reading.choices().forEach(token -> nested.set(token.row.number));
    }

    /** What cannot be repaired is left as it is, for the parser to complain of. */
    private List<Repair> repairs(List<Token> unit) {
        List<Repair> repairs =
                reference == null ? List.of() : CutConjuncts.completions(unit, reference.facts(unit.get(0).text));
        if (repairs.isEmpty()) {
            CutConjuncts.evident(unit).ifPresent(row -> {
                throw new Refusal(row.line, "this line seems to be cut off, and nothing else says how it goes on");
            });
            repairs = Brackets.of(Repair.none(unit));
        }
        return repairs.isEmpty() ? List.of(Repair.none(unit)) : repairs;
    }

    private List<Candidate> candidates(List<Repair> repairs) {
        List<Candidate> candidates = new ArrayList<>();
        for (Repair repair : repairs) {
            for (JunctionLists.Reading reading : readings(repair.tokens())) {
                candidates.add(new Candidate(new Passage(repair.tokens(), reading.anchors()), repair.edits(), reading));
            }
        }
        return candidates;
    }

    /** Where there are too many to try, what is left of the indentation must narrow them down. */
    private List<JunctionLists.Reading> readings(List<Token> tokens) {
        JunctionLists.Found found = JunctionLists.of(tokens, context, indentation == Indents.KEPT);
        if (found.areAll() && found.readings().isEmpty() && isWhole) {
            throw Problem.error(
                            tokens.get(0).row.line, "the bullets of this definition do not line up as any lists would")
                    .note("one of them may be commented out")
                    .refusal();
        } else if (found.areAll()) {
            return found.readings();
        }
        JunctionLists.Found fitting = indentation == Indents.ROUGH ? JunctionLists.of(tokens, context, true) : found;
        if (fitting.areAll() && !fitting.readings().isEmpty()) {
            return fitting.readings();
        }
        if (found.readings().size() < 2) {
            throw new Refusal(
                    tokens.get(0).row.line,
                    "this definition has lost its indentation, and can be read in too many ways to try");
        }
        Passage passage = new Passage(tokens, Map.of());
        throw ambiguity(
                new Candidate(passage, List.of(), found.readings().get(0)),
                new Candidate(passage, List.of(), found.readings().get(1)));
    }

    private int distance(Candidate candidate) {
        return Recovery.unlessRefused(() -> Objects.requireNonNull(reference).distance(candidate.passage.units()))
                .orElse(candidate.passage.tokens.size());
    }

    private Candidate only(List<Candidate> candidates, List<Token> unit) {
        if (candidates.isEmpty()) {
            return new Candidate(
                    Passage.rough(unit), List.of(), new JunctionLists.Reading(Map.of(), List.of(), true, Set.of()));
        }
        List<Candidate> fitting = candidates.stream()
                .filter(each -> indentation == Indents.ROUGH && each.reading.fitsIndentation())
                .toList();
        Map<String, Candidate> meanings = new LinkedHashMap<>();
        for (Candidate each : fitting.isEmpty() ? candidates : fitting) {
            Recovery.unlessRefused(() -> candidates.size() == 1 ? "" : each.passage.shape())
                    .ifPresent(shape -> meanings.putIfAbsent(shape, each));
            if (meanings.size() > 1) {
                break;
            }
        }
        List<Candidate> left = List.copyOf(meanings.values());
        if (left.size() > 1) {
            throw ambiguity(left.get(0), left.get(1));
        }
        return left.isEmpty() ? candidates.get(0) : left.get(0);
    }

    private static Refusal ambiguity(Candidate one, Candidate other) {
        Map<Token, JunctionLists.Anchor> these = one.reading.anchors();
        Map<Token, JunctionLists.Anchor> those = other.reading.anchors();
        Optional<Token> parting = one.passage.tokens.stream()
                .filter(token -> !Objects.equals(these.get(token), those.get(token)))
                .findFirst();
        if (!one.edits.equals(other.edits) || parting.isEmpty()) {
            return ambiguity(one.passage, other.passage);
        }
        Token token = parting.get();
        return Problem.error(token.row.line, "the indentation is lost, and this line can be read in two ways")
                .note("it may " + role(token, these.get(token)))
                .note("or it may " + role(token, those.get(token)))
                .note("put the list that you mean in parentheses, or indent it")
                .refusal();
    }

    private static String role(Token token, JunctionLists.@Nullable Anchor anchor) {
        if (anchor == null || !anchor.isAligned()) {
            return "go on with the formula on the line before";
        }
        Token bullet = anchor.bullet();
        return (token.isBullet() ? "continue" : "apply to all of") + " the list that starts on line "
                + bullet.row.number + " with: "
                + Words.cut(bullet.row.text.substring(bullet.column).strip(), 60);
    }

    /** Shows the rows in which two repairs differ. */
    static Refusal ambiguity(Passage one, Passage other) {
        List<Row> rows = Stream.concat(one.lines.keySet().stream(), other.lines.keySet().stream())
                .distinct()
                .filter(row -> !one.line(row).equals(other.line(row)))
                .sorted(Comparator.comparingInt(row -> row.number))
                .toList();
        Function<Passage, String> shown = passage -> rows.stream()
                .map(row ->
                        "line " + row.number + " is " + (passage.lines.containsKey(row) ? passage.line(row) : "empty"))
                .collect(Collectors.joining(", and "));
        Row first = rows.isEmpty() ? one.tokens.get(0).row : rows.get(0);
        return Problem.error(first.line, "this is damaged, and can be repaired in two ways")
                .note("either " + shown.apply(one))
                .note("or " + shown.apply(other))
                .refusal();
    }
}
