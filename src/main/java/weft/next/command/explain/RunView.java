package weft.next.command.explain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import weft.eval.effect.SearchView;
import weft.next.ExplainedStep;
import weft.term.Values;

/**
 * A finished run, as an alias or a postcondition sees it.
 *
 * @param isCounterexample false while its states are shown, as the counterexample is made of what they show
 * @param loop the index of the state to which its last one returns
 */
public record RunView(CommandDisplay display, List<ExplainedStep> run, boolean isCounterexample, OptionalInt loop)
        implements SearchView {
    @Override
    public Optional<List<int[]>> statesBefore(long level) {
        return Optional.of(run.stream()
                .limit(Math.max(0, level - 1))
                .map(step -> step.target().toArray())
                .toList());
    }

    @Override
    public OptionalInt stepInto(long level) {
        return level < 2 || level > run.size()
                ? OptionalInt.empty()
                : OptionalInt.of(display.stepAsValue(run.get((int) level - 1).label()));
    }

    /** The last state of a lasso is not listed again, and one that stutters has a step to itself. */
    @Override
    public OptionalInt counterexample() {
        if (!isCounterexample) {
            return OptionalInt.empty();
        }
        Values values = display.values;
        boolean stutters = loop.orElse(-1) == run.size() - 1;
        int states = loop.isEmpty() || stutters ? run.size() : run.size() - 1;
        IntStream steps = IntStream.range(1, run.size() + (stutters ? 1 : 0))
                .map(from -> values.tuple(
                        values.integer(from),
                        stepInto(from + 1L).orElseGet(values::tuple),
                        values.integer((from < states ? from : loop.orElseThrow()) + 1L)));
        IntStream shown = IntStream.range(0, states).map(index -> display.shownAsRecord(run, index));
        return OptionalInt.of(values.tuple(values.tuple(shown.toArray()), values.tuple(steps.toArray())));
    }
}
