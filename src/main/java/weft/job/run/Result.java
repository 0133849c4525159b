package weft.job.run;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.source.Violation;

/** What a job has found. */
public sealed interface Result {
    default ShownRun run() {
        return ShownRun.NONE;
    }

    default @Nullable String reason() {
        return null;
    }

    default boolean isOk() {
        return this instanceof Ok || this instanceof Stepped || this instanceof Value;
    }

    default boolean isViolation() {
        return this instanceof Violated || this instanceof Deadlock;
    }

    /** The job was done in full, and found nothing wrong. */
    record Ok() implements Result {}

    /** A user has taken these steps. */
    record Stepped(ShownRun run) implements Result {}

    record Value(String text) implements Result {}

    /** It stopped at a limit. */
    record Incomplete() implements Result {}

    /** It met an error, perhaps at the end of a run. */
    record Failed(ShownRun run) implements Result {}

    record Deadlock(ShownRun run) implements Result {}

    /**
     * A claim is broken.
     *
     * @param reason what is wrong at the end of a formula's run
     * @param isByPrefix whether it is of a temporal property that the run breaks however it goes on, fairness included
     */
    record Violated(
            Violation violation, ShownRun run, @Nullable String reason, boolean isByPrefix) implements Result {
        public Violated(Violation violation, ShownRun run, @Nullable String reason) {
            this(violation, run, reason, false);
        }
    }

    /** Some of the log's obligations have failed. The run is to the first real bug. */
    record NotInductive(ShownRun run) implements Result {}

    /** Only the model in one file has the run, or satisfies the formula, or can refuse these labels at the end of the run. */
    record Different(
            String reason,
            @Nullable Path only,
            ShownRun run,
            @Nullable String formula,
            @Nullable List<String> refusal) implements Result {}
}
