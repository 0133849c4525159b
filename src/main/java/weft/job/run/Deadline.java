package weft.job.run;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import weft.concurrent.DeepStack;
import weft.source.Problem;

/** What becomes of a job whose time is up. */
public final class Deadline {
    /** How long it gets to end by itself. Some work heeds no interrupt, such as a parser's. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final int LIMIT_PER_LAST_LOOK = 4;

    private final JobLog log;
    private volatile boolean mustWindUp;
    private volatile boolean wantsLastLook;
    private volatile boolean hasPassed;
    private volatile boolean hadLastLook;

    Deadline(JobLog log) {
        this.log = log;
    }

    /** The job has work to save when it is interrupted, and must be waited for however long that takes. */
    public void mustWindUp() {
        mustWindUp = true;
    }

    /**
     * Does some work. If the time limit ends that, a last look at what it has explored may still give a result; it gets a share of
     * the time on top.
     */
    public <T> T withLastLook(Supplier<T> work, Supplier<Optional<T>> lastLook) {
        wantsLastLook = true;
        try {
            return work.get();
        } catch (CancellationException e) {
            if (!hasPassed || !log.hasCounts() || !Thread.interrupted()) {
                throw e;
            }
            hadLastLook = true;
            return lastLook.get().orElseThrow(() -> {
                Thread.currentThread().interrupt();
                return e;
            });
        }
    }

    /** Ends the task, or gives up on it. A fault that it meets after a last look is the model's, and is thrown on. */
    void enforce(DeepStack thread, Future<?> task, Duration allowed) {
        Optional<String> activity = log.activity();
        hasPassed = true;
        if (!mustWindUp) {
            thread.abandonAfter(task, wantsLastLook ? GRACE.plus(allowed.dividedBy(LIMIT_PER_LAST_LOOK)) : GRACE);
        }
        thread.close();
        try {
            if (hadLastLook && task.isDone()) {
                DeepStack.await(task);
            }
        } catch (CancellationException e) {
            // It has found nothing.
        }
        Problem stopped = Problem.warning("stopped at the time limit" + (log.hasCounts() ? "," : ""));
        log.cutShort(activity.map(work -> stopped.note("weft was " + work)).orElse(stopped));
    }
}
