package weft.cli.answer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import weft.Answer;
import weft.Obligation;
import weft.Step;
import weft.Verdict;
import weft.source.Words;

/** The answer of {@code prove} as people read it: a line for each claim, and then an account of each that failed. */
public final class ProofText {
    private static final int WIDEST_NAME = 48;

    /** More actions than this are counted, where all is well. */
    private static final int MOST_NAMED = 3;

    private record Place(String file, int page, int line, String name) {}

    private final List<String> lines = new ArrayList<>();

    private ProofText() {}

    public static String of(Answer answer) {
        if (answer.verdict() == Verdict.ERROR) {
            return "";
        }
        ProofText writer = new ProofText();
        group(answer.obligations(), Obligation::isolate).forEach(writer::isolate);
        answer.obligations().stream()
                .filter(each ->
                        each.finding().isPresent() || !each.counterexample().isEmpty())
                .forEach(writer::account);
        writer.lemmas(answer);
        long proved = answer.obligations().stream()
                .filter(each -> each.result() == Obligation.Result.PROVED)
                .count();
        String last = JsonAnswer.name(answer.verdict()) + ": " + Words.number(proved) + " of "
                + Words.count(answer.obligations().size(), "obligation") + " proved";
        writer.lines.addAll(answer.verdict() == Verdict.OK ? TextAnswer.withScope(last, answer) : List.of(last));
        return TextAnswer.text(writer.lines);
    }

    private void lemmas(Answer answer) {
        if (!answer.lemmas().isEmpty()) {
            String count = Words.count(answer.lemmas().size(), "lemma");
            lines.add("Inferred " + count + (answer.verdict() == Verdict.OK ? "" : " so far")
                    + ", to add at the end of the model:");
            lines.add("");
            answer.lemmas().forEach(lemma -> lines.add("  " + lemma));
            lines.add("");
        }
    }

    private static <K> Map<K, List<Obligation>> group(List<Obligation> all, Function<Obligation, K> key) {
        return all.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private void isolate(String name, List<Obligation> obligations) {
        lines.add("isolate " + name);
        Map<Place, List<Obligation>> claims =
                group(obligations, each -> new Place(each.file(), each.page().orElse(0), each.line(), each.name()));
        Function<Place, String> where =
                place -> Words.place(place.file.substring(place.file.lastIndexOf('/') + 1), place.page, place.line);
        int placeWidth = widest(claims.keySet(), where);
        int nameWidth = Math.min(WIDEST_NAME, widest(claims.keySet(), Place::name));
        String row = "  %-" + placeWidth + "s  %-" + nameWidth + "s  %s";
        claims.forEach((place, parts) -> lines.add(
                String.format(Locale.ROOT, row, where.apply(place), Words.cut(place.name, nameWidth), results(parts))));
        lines.add("");
    }

    private static int widest(Set<Place> places, Function<Place, String> text) {
        return places.stream().map(text).mapToInt(String::length).max().orElse(1);
    }

    private static String results(List<Obligation> parts) {
        List<String> words = new ArrayList<>();
        for (Obligation.Result result :
                List.of(Obligation.Result.FAILED, Obligation.Result.UNKNOWN, Obligation.Result.PROVED)) {
            List<Obligation> some =
                    parts.stream().filter(each -> each.result() == result).toList();
            List<String> actions = some.stream()
                    .flatMap(each -> each.action().stream())
                    .distinct()
                    .toList();
            String word = result == Obligation.Result.PROVED ? "proved" : result.name();
            if (result == Obligation.Result.PROVED && actions.size() > MOST_NAMED) {
                boolean hasInit = actions.contains("init");
                words.add(word + " for " + (hasInit ? "init and " : "")
                        + Words.count(actions.size() - (hasInit ? 1L : 0), "action"));
            } else if (!some.isEmpty()) {
                words.add(actions.isEmpty() ? word : word + " for " + String.join(", ", actions));
            }
        }
        return String.join("; ", words);
    }

    private void account(Obligation failed) {
        Optional<String> fault =
                failed.action().map(action -> action.equals("init") ? " fails at the start" : " fails in " + action);
        lines.add(failed.name() + fault.orElse(" does not follow from the axioms"));
        lines.addAll(List.of("  --> " + Words.place(failed.file(), failed.page().orElse(0), failed.line()), ""));
        List<Step> steps = failed.counterexample();
        if (steps.isEmpty()) {
            lines.add("  The solver found no finite counterexample.");
        } else {
            lines.add("  A counterexample" + (steps.size() > 1 ? " to induction" : "")
                    + (failed.sizes().isEmpty() ? ":" : ", with " + Words.settings(failed.sizes()) + ":"));
            lines.add("");
            state(steps.size() > 1 ? "before" : "state", steps.get(0).state(), "no symbol matters");
        }
        if (steps.size() > 1) {
            lines.add("    call     " + steps.get(1));
            state("after", steps.get(1).changes(), "nothing has changed");
        }
        lines.add("");
        failed.finding().ifPresent(finding -> lines.add("  " + finding));
        TextAnswer.changes(failed.trace()).forEach(line -> lines.add(line.isEmpty() ? line : "  " + line));
        lines.add("");
    }

    private void state(String title, Map<String, String> entries, String ifEmpty) {
        List<String> rows = new ArrayList<>(entries.isEmpty() ? List.of(ifEmpty) : List.of());
        entries.forEach((name, value) -> rows.add(name + " = " + value));
        lines.addAll(TextAnswer.headed(String.format(Locale.ROOT, "    %-8s ", title), rows));
    }
}
