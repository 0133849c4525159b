package weft.job.run;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import weft.explore.LevelSamples;
import weft.next.TransitionSystem;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;

/** Tells the user what keeps growing in one search: once while that runs for long, and in the answer if it is cut short. */
final class GrowthWatch {
    private static final long FIRST_LOOK_NANOS = 10_000_000_000L;

    final LevelSamples samples = new LevelSamples();
    private final TransitionSystem system;
    private final JobLog log;
    private final long started = System.nanoTime();
    private long nextLook = FIRST_LOOK_NANOS;

    GrowthWatch(TransitionSystem system, JobLog log) {
        this.system = system;
        this.log = log;
    }

    /** Between two rounds. The time decides this, so it stays out of an answer that is complete. */
    void lookIfDue() {
        if (System.nanoTime() - started >= nextLook) {
            Optional<Problem> growth = growth();
            growth.ifPresent(log.inspector()::warned);
            growth.ifPresent(log::explainIfIncomplete);
            nextLook = growth.isPresent() ? Long.MAX_VALUE : 2 * nextLook;
        }
    }

    void cutShort() {
        growth().ifPresent(log::explainIfIncomplete);
    }

    /** It is only advice, so a failure to find it must not hide how the search has ended. */
    private Optional<Problem> growth() {
        try {
            return samples.growth(system.display());
        } catch (Refusal | Violation | CancellationException | OutOfMemoryError | StackOverflowError e) {
            return Optional.empty();
        }
    }
}
