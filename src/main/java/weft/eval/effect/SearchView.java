package weft.eval.effect;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import weft.core.Statistic;

/** The search or simulation that runs a model, as the model sees it. Each answer is empty where it is not known. */
public interface SearchView {
    SearchView NONE = new SearchView() {};

    SearchView NOT_BEGUN = new SearchView() {
        @Override
        public OptionalLong count(Statistic statistic) {
            return statistic.isCount() && statistic != Statistic.DURATION
                    ? OptionalLong.of(statistic == Statistic.DIAMETER ? 1 : 0)
                    : OptionalLong.empty();
        }
    };

    default OptionalLong count(Statistic statistic) {
        return OptionalLong.empty();
    }

    /** The states of the run at hand that lie before a level. */
    default Optional<List<int[]>> statesBefore(long level) {
        return Optional.empty();
    }

    /** The step of that run into a level, as {@link Builtin#STEP_INTO} gives it. */
    default OptionalInt stepInto(long level) {
        return OptionalInt.empty();
    }

    /** As {@link Builtin#COUNTEREXAMPLE} gives it. */
    default OptionalInt counterexample() {
        return OptionalInt.empty();
    }

    /** The model asks for the end. */
    default void stop() {}

    /** Work that is due only if the step under way is chosen. It needs the machine idle, with that step in its registers. */
    default void defer(Runnable work) {}
}
