package weft.peers.pluscal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Peers;

/** Holds weft to the standard translator and to TLC, on random algorithms. */
class TranslatorTest {
    private static final String MARKS = "\\* BEGIN TRANSLATION\n\\* END TRANSLATION\n";
    private static final String CLAIM = "Live == []<>(x = 1) \\/ <>[](y # 1 /\\ f[0] = 0)\n";
    private static final String STALE = "no longer matches";
    private static final String MISTRANSLATED = "but not in a goto after a call";
    private static final Pattern PLACE = Pattern.compile("(?m)^ +line (\\d+)");
    private static final Pattern TLC_STATES = Pattern.compile("([\\d,]+) distinct states found, 0 states left");
    private static final Options OPTIONS = Options.defaults().workers(1).maxStates(2_000);

    @TempDir
    Path folder;

    /** How many cases came to each kind of end. */
    private final Map<String, Integer> tally = new TreeMap<>();

    private record Difference(String kind, String details) {}

    /** The translation with its marks, or else pcal's complaint. */
    private record Output(boolean isRefusal, String text) {
        List<Integer> unlabelledLines() {
            return text.contains("Missing label")
                    ? PLACE.matcher(text)
                            .results()
                            .map(place -> Integer.valueOf(place.group(1)))
                            .toList()
                    : List.of();
        }
    }

    private interface Trial {
        Optional<Difference> run(Sketch sketch);
    }

    @Test
    void weftTranslatesAsPcalDoes() {
        Peers.require("pcal");
        compare(3, this::withPcal);
    }

    @Test
    void weftAnswersAsTlcDoesOnPcalsTranslation() {
        Peers.require("pcal", "tlc");
        compare(1, this::withTlc);
    }

    private void compare(int usually, Trial trial) {
        Set<String> texts = new HashSet<>();
        Peers.seeds(usually).forEach(seed -> {
            Sketch sketch = RandomAlgorithm.of(seed);
            texts.add(sketch.text());
            trial.run(sketch).ifPresent(difference -> {
                Sketch least = shrunk(sketch, difference.kind, trial);
                throw new AssertionError(
                        "seed " + seed + ": " + trial.run(least).orElseThrow() + "\n" + least.text());
            });
        });
        assertThat(tally).isNotEmpty();
        System.out.println(texts.size() + " distinct algorithms: " + tally);
    }

    private static Sketch shrunk(Sketch sketch, String kind, Trial trial) {
        Sketch least = sketch;
        for (int known = -1; known != least.text().length(); ) {
            known = least.text().length();
            for (int i = 0; i < least.smaller().size(); ) {
                Sketch less = least.smaller().get(i);
                if (trial.run(less).filter(each -> each.kind.equals(kind)).isPresent()) {
                    least = less;
                } else {
                    i++;
                }
            }
        }
        return least;
    }

    private Optional<Difference> withPcal(Sketch sketch) {
        String algorithm = sketch.text();
        Output output = pcal(algorithm);
        Answer parsed = Weft.parse(module(algorithm), OPTIONS);
        boolean refuses = parsed.verdict() == Verdict.ERROR || says(parsed, "the standard translator refuses");
        if (output.isRefusal) {
            count("refused");
            List<Integer> lines = parsed.diagnostics().stream()
                    .filter(each -> each.isError() && each.message().endsWith("needs a label"))
                    .map(each -> each.line().orElseThrow())
                    .toList();
            return unless(
                    refuses && lines.containsAll(output.unlabelledLines()), "only pcal refuses", output.text + parsed);
        }
        if (says(parsed, MISTRANSLATED)) {
            count("mistranslated by pcal");
            return Optional.empty();
        }
        String stored = output.text;
        if (refuses) {
            count("translated to invalid TLA+");
            return unless(Weft.parse(module(stored), OPTIONS).verdict() == Verdict.ERROR, "only weft refuses", parsed);
        }
        Answer both = Weft.parse(module(algorithm + stored), OPTIONS);
        if (says(both, STALE)) {
            return unless(false, "a false warning", both + stored);
        }
        String own = behaviour(algorithm);
        String theirs = behaviour(stored);
        count(own.replaceAll(" .*", ""));
        return own.equals(theirs)
                ? edited(sketch, stored, own)
                : unless(false, "other behaviour", own + " against " + theirs);
    }

    /** After an edit there is a warning, or else the stored translation must still behave as the algorithm does. */
    private Optional<Difference> edited(Sketch sketch, String stored, String behaviour) {
        List<Sketch> edits = sketch.smaller();
        String edit = edits.isEmpty()
                ? ""
                : edits.get(Math.floorMod(stored.hashCode(), edits.size())).text();
        Answer answer = Weft.parse(module(edit + stored), OPTIONS);
        if (edit.isEmpty() || says(answer, STALE) || says(answer, "cannot be translated")) {
            return Optional.empty();
        }
        // A stored translation may have been made with the option label.
        String after = behaviour(
                edit.contains("label")
                        ? edit
                        : edit.replaceFirst(
                                "\\(\\* (PlusCal options \\(([^)]*)\\))?", "(* PlusCal options (label $2)"));
        return unless(after.equals(behaviour), "no warning after an edit", edit);
    }

    /** Which of several faults is found first depends on the order of Next, so they are not told apart. */
    private String behaviour(String body) {
        Path file = module(body);
        Answer graph = Weft.lts(file, OPTIONS);
        if (graph.verdict() != Verdict.OK) {
            return graph.verdict() == Verdict.INCOMPLETE ? "large" : "fails";
        }
        Answer live = Weft.check(file, OPTIONS.deadlock(false).property("Live"));
        return live.verdict() + " " + List.of(graph.states(), graph.transitions(), graph.deadlocks());
    }

    private Optional<Difference> withTlc(Sketch sketch) {
        String algorithm = sketch.text();
        Output translation = pcal(algorithm);
        Answer own = Weft.check(module(algorithm), OPTIONS.deadlock(false).invariant("TRUE"));
        if (translation.isRefusal || own.verdict() == Verdict.INCOMPLETE || says(own, MISTRANSLATED)) {
            count("left out");
            return Optional.empty();
        }
        Answer live = Weft.check(module(algorithm), OPTIONS.deadlock(false).property("Live"));
        module(translation.text);
        String constant = translation.text.contains("defaultInitValue") ? "CONSTANT defaultInitValue = none" : "";
        write("Live.cfg", "SPECIFICATION Spec PROPERTY Live " + constant);
        String[] arguments = "-deadlock -lncheck final -noGenerateSpecTE -cleanup -config Live.cfg A".split(" ", -1);
        String output = Peers.run(folder, "tlc", arguments).output();
        Matcher states = TLC_STATES.matcher(output);
        boolean isViolated = output.contains("Temporal propert");
        String theirs = (isViolated || output.contains("No error has been found")) && states.find()
                ? (isViolated ? Verdict.LIVENESS : Verdict.OK) + " "
                        + states.group(1).replace(",", "")
                : "fails";
        String ours = own.verdict() == Verdict.OK
                ? live.verdict() + " " + own.states().orElseThrow()
                : "fails";
        count(ours.replaceAll(" .*", ""));
        return unless(ours.equals(theirs), "another answer", ours + " against " + theirs + "\n" + output);
    }

    private Output pcal(String algorithm) {
        Path file = module(algorithm + MARKS);
        Peers.Result result = Peers.run(folder, "pcal", "-nocfg", "A.tla");
        if (result.status() != 0 || result.output().contains("Unrecoverable error")) {
            return new Output(true, result.output());
        }
        try {
            // Where a procedure without parameters ends by calling itself, pcal writes an empty conjunct.
            String text = Files.readString(file).replace("/\\ \n", "/\\ TRUE\n");
            return new Output(false, text.substring(text.indexOf("\\* BEGIN"), text.indexOf(CLAIM)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path module(String body) {
        return write("A.tla", "---- MODULE A ----\nEXTENDS Naturals, Sequences, TLC\n" + body + CLAIM + "====\n");
    }

    private Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void count(String end) {
        tally.merge(end, 1, Integer::sum);
    }

    private static boolean says(Answer answer, String words) {
        return answer.diagnostics().stream().anyMatch(each -> each.message().contains(words));
    }

    private static Optional<Difference> unless(boolean agrees, String kind, Object details) {
        return agrees ? Optional.empty() : Optional.of(new Difference(kind, details.toString()));
    }
}
