package weft.job.run;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import weft.explore.Counts;
import weft.simulate.RunCounts;
import weft.source.Problem;
import weft.source.Refusal;

/**
 * Is told of a job while it runs, and may ask for what the public API has no option for. A monitor that also implements this is
 * told through it instead, so that weft's own adapters need no API that would have to stay.
 */
public interface Inspector {
    Inspector NONE = new Inspector() {};

    /** The activities of a state machine's check that an adapter must tell apart. */
    enum Phase {
        /** The machine has been read without a fault, and none of it has been evaluated yet. */
        ASSUMPTIONS("checking the assumptions"),
        INITIAL_STATES("finding the initial states"),
        TEMPORAL_PROPERTIES("checking the temporal properties");

        final String activity;

        Phase(String activity) {
            this.activity = activity;
        }
    }

    default void warned(Problem warning) {}

    /** The job does something else than searching. */
    default void turnedTo(String activity) {}

    default void entered(Phase phase) {}

    /** Several threads may call this at once. */
    default void modelPrinted(String value) {}

    /** Many times a second during a search. */
    default void counted(Counts now) {}

    /** Likewise during a simulation. */
    default void counted(RunCounts now) {}

    /** Each run of a simulation that {@link #wantsRuns} asks for, in order and numbered from 1. */
    default void ran(long number, ShownRun run) {}

    /** A deadlock or a broken claim, as soon as it has its run. */
    default void found(Result violation) {}

    default void refused(Refusal refusal) {}

    default void ended(JobLog log, Result result) {}

    default boolean wantsRuns() {
        return false;
    }

    /** What is to listen to the searches of a check. */
    default List<Observer> observers() {
        return List.of();
    }

    /** Whether temporal properties are also checked while the search goes on. */
    default boolean checksLivenessEarly() {
        return true;
    }

    /** Whether a simulation fails if no run has witnessed what a model claims to be possible. */
    default boolean requiresWitnesses() {
        return false;
    }

    /** Expressions, besides those of the model. */
    default List<String> postconditions() {
        return List.of();
    }

    /** The strings that some of a model's globals start with, by their names. */
    default SortedMap<String, String> globals() {
        return Collections.emptySortedMap();
    }
}
