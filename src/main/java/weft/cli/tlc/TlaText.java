package weft.cli.tlc;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.job.run.ShownRun;
import weft.label.Labels;
import weft.next.ExplainedStep;
import weft.source.Source;
import weft.source.Span;
import weft.trace.DescribedState;

/** States, actions and places as TLC writes them. */
final class TlaText {
    private TlaText() {}

    static String moduleName(Path file) {
        return new Source(file.toString(), "").stem();
    }

    static String module(Path file, String body) {
        return "---- MODULE " + moduleName(file) + " ----\n" + body + "\n====";
    }

    static boolean isInModule(Span span) {
        return span.source().name().endsWith(".tla");
    }

    static String place(Span span) {
        return "line %s, col %s to line %s, col %s of module "
                        .formatted(span.corners().toArray())
                + span.source().stem();
    }

    static boolean stutters(ShownRun run) {
        return run.loop().equals(OptionalInt.of(run.states().size() - 1));
    }

    /** The states of a run, without the last of a lasso, which repeats an earlier one. */
    static List<DescribedState> listed(ShownRun run) {
        return run.states().subList(0, run.states().size() - (run.loop().isEmpty() || stutters(run) ? 0 : 1));
    }

    /** A line for each variable that does not have the same value in the state before, which may be empty. */
    static String state(Map<String, String> state, Map<String, String> before) {
        String start = state.size() == 1 ? "" : "/\\ ";
        return state.entrySet().stream()
                .filter(each -> !each.getValue().equals(before.get(each.getKey())))
                .map(each -> start + each.getKey() + " = " + each.getValue() + "\n")
                .collect(Collectors.joining());
    }

    static String state(Map<String, String> state) {
        return state(state, Map.of());
    }

    /** One for each state of a run. */
    static String definitions(List<DescribedState> run) {
        return IntStream.range(0, run.size())
                .mapToObj(i -> "\\* " + heading(run.get(i)) + "\nSTATE_" + (i + 1) + " == \n"
                        + state(run.get(i).state()) + "\n")
                .collect(Collectors.joining("\n"));
    }

    /** There is no blank between its arguments. */
    static String action(String label) {
        List<String> arguments = Labels.arguments(label);
        return arguments.isEmpty() ? label : Labels.name(label) + "(" + String.join(",", arguments) + ")";
    }

    /** What led to a state. */
    static String heading(DescribedState state) {
        ExplainedStep step = state.step();
        return step == null ? "<Initial predicate>" : heading(action(step.action()), step.body());
    }

    static String heading(String action, @Nullable Span span) {
        return "<" + action + (span == null ? "" : " " + place(span)) + ">";
    }
}
