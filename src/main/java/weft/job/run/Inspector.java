package weft.job.run;

import java.util.List;
import weft.explore.Counts;
import weft.source.Problem;
import weft.source.Refusal;

/**
 * Sees more of a job than the public API shows. A monitor that also implements this is told, so that weft's own adapters need no
 * API that would have to stay.
 */
public interface Inspector {
    Inspector NONE = new Inspector() {};

    /** A state machine has been read without a fault, and none of it has been evaluated yet. */
    default void loaded() {}

    default void warned(Problem warning) {}

    /** What is to listen to the searches of a check. */
    default List<Observer> observers() {
        return List.of();
    }

    /** Many times a second during a search. */
    default void counted(Counts now) {}

    /** A deadlock or a broken claim, as soon as it has its run. */
    default void found(Result violation) {}

    /** Whether temporal properties are also checked while the search goes on. */
    default boolean checksLivenessEarly() {
        return true;
    }

    /** Whether {@link #ran} is to be called. */
    default boolean wantsRuns() {
        return false;
    }

    /** Each run of a simulation as it was made, in order and numbered from 1. */
    default void ran(long number, ShownRun run) {}

    default void refused(Refusal refusal) {}

    default void ended(JobLog log, Result result) {}
}
