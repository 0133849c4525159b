package weft.cli.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.Answer;
import weft.Failure;
import weft.Step;
import weft.Verdict;
import weft.render.Columns;
import weft.render.Printable;
import weft.source.Words;

/** Answers as people read them. */
public final class TextAnswer {
    private static final int LONGEST_STATE = 400;
    private static final int LONGEST_LINE = 100;
    private static final int LONGEST_WITNESS = 20;

    private TextAnswer() {}

    /** Empty for an error, which has gone to standard error, unless a run of changing variables explains it. */
    public static String of(Answer answer) {
        return text(
                        switch (answer.verdict()) {
                            case ERROR ->
                                answer.trace().stream()
                                                .anyMatch(step -> step.line().isPresent())
                                        ? changes(answer.trace())
                                        : List.of();
                            case OK, INCOMPLETE ->
                                withScope(JsonAnswer.name(answer.verdict()) + counts(answer), answer);
                            default -> violation(answer);
                        })
                + text(CoverageTable.of(answer.coverage()));
    }

    /** Whatever a line holds of a model is made harmless here. */
    static String text(List<String> lines) {
        return lines.stream().map(line -> Printable.of(line) + "\n").collect(Collectors.joining());
    }

    /** For a job that went on after violations: each of them, and then how far it got. */
    public static String ofAllFailures(Answer answer) {
        return ofAllFailures(answer, counts(answer));
    }

    static String ofAllFailures(Answer answer, String howFar) {
        if (answer.failing().isEmpty() || answer.verdict() == Verdict.ERROR) {
            return of(answer);
        }
        List<String> lines = new ArrayList<>();
        for (Failure failure : answer.failing()) {
            lines.addAll(failure(failure));
            lines.add("");
        }
        lines.add(Words.count(answer.failing().size(), "violation") + howFar);
        lines.addAll(CoverageTable.of(answer.coverage()));
        return text(lines);
    }

    private static List<String> violation(Answer answer) {
        if (answer.verdict() == Verdict.DIFFERENT) {
            List<String> lines =
                    new ArrayList<>(List.of("different: " + answer.reason().orElse("")));
            lines.addAll(answer.formula()
                    .map(formula -> List.of("", "  " + formula))
                    .orElseGet(() -> run(answer.trace(), answer.verdict())));
            lines.addAll(lasso(answer.trace(), answer.loop()));
            return lines;
        }
        return answer.failing().isEmpty()
                ? deadlock(answer.trace(), answer.sizes())
                : failure(answer.failing().get(0));
    }

    private static List<String> deadlock(List<Step> trace, Map<String, Integer> sizes) {
        List<String> lines = new ArrayList<>(List.of("deadlock: " + when(trace) + sizes(sizes)));
        lines.addAll(run(trace, Verdict.DEADLOCK));
        return lines;
    }

    private static List<String> failure(Failure failure) {
        Answer own = failure.answer();
        List<Step> trace = own.trace();
        if (own.verdict() == Verdict.DEADLOCK) {
            return deadlock(trace, own.sizes());
        }
        String when = trace.isEmpty() || own.loop().isPresent() ? "" : " " + when(trace);
        List<String> lines = new ArrayList<>();
        lines.add(JsonAnswer.name(own.verdict()) + ": " + failure + when + sizes(own.sizes()));
        if (own.verdict() != Verdict.FORMULA) {
            lines.add("  --> " + Words.place(failure.file(), failure.page().orElse(0), failure.line()));
        }
        lines.addAll(run(trace, own.verdict()));
        lines.addAll(lasso(trace, own.loop()));
        own.reason().ifPresent(reason -> lines.addAll(List.of("", reason)));
        lines.addAll(witness(own));
        return lines;
    }

    private static String when(List<Step> trace) {
        return trace.size() == 1 ? "in the initial state" : "after " + Words.count(trace.size() - 1L, "step");
    }

    private static List<String> run(List<Step> trace, Verdict verdict) {
        return trace.stream().anyMatch(step -> !step.components().isEmpty())
                ? components(trace, verdict)
                : changes(trace);
    }

    private static List<String> lasso(List<Step> trace, OptionalInt loop) {
        return loop.isEmpty() ? List.of() : List.of("", Words.lasso(loop.getAsInt(), trace.size() - 1));
    }

    private static List<String> witness(Answer answer) {
        List<Step> sides = answer.witness();
        String heading = "These steps belong to the counterexample too; its run has the states 0 to "
                + (answer.trace().size() - 1) + ":";
        List<String> lines = new ArrayList<>(sides.isEmpty() ? List.of() : List.of("", heading, ""));
        sides.stream()
                .limit(LONGEST_WITNESS)
                .forEach(side -> lines.add(String.format(
                        Locale.ROOT,
                        "  %3d -> %-3d  %s",
                        side.from().orElseThrow(),
                        side.to().orElseThrow(),
                        side)));
        if (sides.size() > LONGEST_WITNESS) {
            lines.add("  and " + (sides.size() - LONGEST_WITNESS) + " more, which --json lists");
        }
        return lines;
    }

    /** Those of a formula's variables, where they have changed. */
    private static List<String> values(List<Step> trace, int index, int indent) {
        Map<String, String> values = trace.get(index).values();
        boolean isNew = !values.isEmpty()
                && (index == 0 || !values.equals(trace.get(index - 1).values()));
        return isNew ? List.of(" ".repeat(indent) + "with " + Words.settings(values)) : List.of();
    }

    /** As any answer, but with a sentence in place of the counts if all is well. */
    public static String of(Answer answer, String ifOk) {
        return answer.verdict() == Verdict.OK ? text(List.of("ok: " + ifOk)) : of(answer);
    }

    /** Its value, or else the claim that was broken on the way to it. */
    public static String ofValue(Answer answer) {
        return answer.value()
                .map(value -> text(List.of(value)))
                .orElseGet(() -> answer.failing().isEmpty() ? "" : of(answer));
    }

    /** After an empty line, the initial state and then what each step changes. */
    static List<String> changes(List<Step> trace) {
        List<String> lines = new ArrayList<>(trace.isEmpty() ? List.of() : List.of(""));
        int digits = String.valueOf(trace.size() - 1).length();
        for (int i = 0; i < trace.size(); i++) {
            Step step = trace.get(i);
            String place = step.line().isPresent()
                    ? "   (" + Words.place(step.page().orElse(0), step.line().getAsInt()) + ")"
                    : "";
            lines.add(String.format(Locale.ROOT, "  %" + digits + "d  %s%s", i, step, place));
            (i == 0 ? step.state() : step.changes())
                    .forEach((name, value) -> lines.add(" ".repeat(digits + 6) + name + " = " + value));
            lines.addAll(values(trace, i, digits + 6));
        }
        return lines;
    }

    /** The first line of an answer without a violation, and then what it speaks of. */
    static List<String> withScope(String first, Answer answer) {
        String title = answer.verdict() == Verdict.OK ? "checked" : "checked in part";
        return Stream.of(List.of(first), list(title, answer.checked()), list("under", answer.under()))
                .flatMap(List::stream)
                .toList();
    }

    /** On one line if they fit, and otherwise on a line each. */
    private static List<String> list(String title, List<String> items) {
        String start = "  " + title + ": ";
        String line = Printable.of(start + String.join(", ", items));
        List<String> rows = items.isEmpty() || line.length() > LONGEST_LINE ? items : List.of(String.join(", ", items));
        return headed(start, rows);
    }

    /** The heading starts the first row, and the others are indented as far. */
    static List<String> headed(String heading, List<String> rows) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> (i == 0 ? heading : " ".repeat(heading.length())) + rows.get(i))
                .toList();
    }

    private static String sizes(Map<String, Integer> sizes) {
        return sizes.isEmpty() ? "" : " (sizes: " + Words.settings(sizes) + ")";
    }

    private static String counts(Answer answer) {
        List<String> parts = new ArrayList<>();
        answer.states().ifPresent(n -> parts.add(Words.count(n, "state")));
        answer.transitions().ifPresent(n -> parts.add(Words.count(n, "transition")));
        answer.deadlocks().ifPresent(n -> parts.add(Words.count(n, "deadlock")));
        answer.depth().ifPresent(n -> parts.add("depth " + Words.number(n)));
        answer.unreducedStates()
                .ifPresent(n -> parts.add("reduced from the " + Words.count(n, "state") + " and "
                        + Words.count(answer.unreducedTransitions().orElseThrow(), "transition") + " explored"));
        return (parts.isEmpty() ? "" : ": " + String.join(", ", parts)) + sizes(answer.sizes());
    }

    /** Who took each step, and where they all end up. */
    private static List<String> components(List<Step> trace, Verdict verdict) {
        List<Step> steps = trace.subList(1, trace.size());
        List<String> lines = new ArrayList<>(List.of(""));
        int digits = String.valueOf(steps.size()).length();
        lines.addAll(values(trace, 0, digits + 6));
        int width = Columns.width(steps.stream().map(Step::toString).toList());
        for (int i = 0; i < steps.size(); i++) {
            String who =
                    "by " + Words.list(List.copyOf(steps.get(i).components().keySet()), "and");
            String row = Columns.row(steps.get(i).toString(), width, who);
            lines.add(String.format(Locale.ROOT, "  %" + digits + "d  %s", i + 1, row));
            lines.addAll(values(trace, i + 1, digits + 6));
        }
        if (verdict != Verdict.DIFFERENT) {
            lines.addAll(List.of("", verdict == Verdict.DEADLOCK ? "No step is possible from:" : "That leads to:", ""));
            Map<String, String> state = trace.get(steps.size()).state();
            int names = Columns.width(state.keySet());
            state.forEach((name, value) -> lines.add("  " + Columns.row(name, names, Words.cut(value, LONGEST_STATE))));
        }
        return lines;
    }
}
