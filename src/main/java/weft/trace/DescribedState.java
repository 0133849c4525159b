package weft.trace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;

/**
 * A state of a run in the model's own words.
 *
 * @param step what led here; null for the initial state
 * @param changes what that step changed
 * @param values those of a formula's variables, in its counterexample
 */
public record DescribedState(
        @Nullable ExplainedStep step,
        Map<String, String> state,
        Map<String, String> changes,
        Map<String, String> values) {
    public DescribedState(@Nullable ExplainedStep step, Map<String, String> state, Map<String, String> changes) {
        this(step, state, changes, Map.of());
    }

    public DescribedState with(Map<String, String> otherValues) {
        return new DescribedState(step, state, changes, otherValues);
    }

    public static List<DescribedState> of(TransitionSystem system, List<ExplainedStep> run) {
        return IntStream.range(0, run.size())
                .mapToObj(index -> of(system, run, index))
                .toList();
    }

    public static DescribedState of(TransitionSystem system, List<ExplainedStep> run, int index) {
        Map<String, String> state = system.display().describe(run, index);
        if (index == 0) {
            return new DescribedState(null, state, Map.of());
        }
        Map<String, String> changes = new LinkedHashMap<>(system.display().changes(at(run, index - 1), at(run, index)));
        if (changes.isEmpty()) {
            changes.putAll(state);
            changes.entrySet()
                    .removeAll(system.display().describe(run, index - 1).entrySet());
        }
        return new DescribedState(run.get(index), state, changes);
    }

    private static int[] at(List<ExplainedStep> run, int index) {
        return run.get(index).target().toArray();
    }

    public String title() {
        return step == null ? "initial state" : step.title();
    }
}
