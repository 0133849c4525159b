package weft.job.run;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import weft.explore.Counts;
import weft.explore.Search;
import weft.explore.store.MemoryBudget;
import weft.explore.store.Scratch;
import weft.job.settings.SearchSettings;
import weft.next.TransitionSystem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;

/**
 * Runs a job's searches within its settings, and keeps their counts in its log.
 *
 * @param continues whether they go on after a violation, which is then a finding of the log and not their result
 * @param isLocal whether they are neither saved nor run on a cluster
 */
public record Searcher(SearchSettings settings, JobLog log, Runner runner, boolean continues, boolean isLocal) {
    private static final int STEPS_IN_A_NOTE = 20;

    /** Where a search runs. */
    @FunctionalInterface
    public interface Runner {
        Search.Outcome run(TransitionSystem system, Search.Request request, Consumer<Counts> progress);
    }

    /** For searches in this process that are not saved. */
    public Searcher(SearchSettings settings, JobLog log, boolean continues) {
        this(settings, log, Search::run, continues, true);
    }

    public Searcher with(Runner other) {
        return new Searcher(settings, log, other, continues, isLocal);
    }

    /** The search of a {@code check}, which ends at a claim of the system that breaks, or at a deadlock if it looks for one. */
    public Result check(TransitionSystem system, boolean looksForDeadlock, Search.@Nullable Listener listener) {
        if (looksForDeadlock) {
            log.checked("deadlock");
        }
        return conclude(system, explore(system, looksForDeadlock, listener, UnaryOperator.identity()));
    }

    /** The counts are logged as the user is to see them. */
    public Search.Outcome explore(
            TransitionSystem system,
            boolean looksForDeadlock,
            Search.@Nullable Listener listener,
            UnaryOperator<Counts> shown) {
        Runnable onSpill = () -> log.warn("the states outgrow their memory, and move to disk in " + settings.scratch());
        MemoryBudget budget =
                new MemoryBudget(settings.memory(), new Scratch(settings.scratch(), settings.maxScratch()), onSpill);
        Consumer<Search.Outcome> findings = continues ? outcome -> log.found(finding(system, outcome)) : null;
        GrowthWatch watch = new GrowthWatch(system, log);
        Search.Request request = new Search.Request(
                settings.workers(), settings.maxStates(), looksForDeadlock, listener, budget, findings, watch.samples);
        try {
            Search.Outcome outcome = runner.run(system, request, now -> {
                log.searching(shown.apply(now));
                watch.lookIfDue();
            });
            if (outcome instanceof Search.Outcome.StateLimit) {
                watch.cutShort();
            }
            return outcome;
        } catch (CancellationException | OutOfMemoryError | UncheckedIOException e) {
            watch.cutShort();
            throw e;
        }
    }

    private Result finding(TransitionSystem system, Search.Outcome outcome) {
        return outcome instanceof Search.Outcome.Failure failure && failure.cause() instanceof Violation violation
                ? new Result.Violated(violation, ShownRun.of(system, failure.run(), OptionalInt.empty()), null)
                : conclude(system, outcome);
    }

    /** Takes a violation that the job has found by other means, and says whether the job is to go on. */
    public boolean report(Result violation) {
        if (continues) {
            log.found(violation);
        }
        return continues;
    }

    /** A refusal or a violation is thrown on, and ends the job with the run that leads to it. */
    public Result conclude(TransitionSystem system, Search.Outcome outcome) {
        if (outcome instanceof Search.Outcome.Failure failure) {
            ShownRun run = ShownRun.of(system, failure.run(), OptionalInt.empty());
            log.provisional(new Result.Failed(run));
            if (failure.cause() instanceof Refusal refusal && !run.states().isEmpty()) {
                throw refusal.note(howReached(run.titles()));
            }
            if (continues) {
                log.warn(log.withProgress("the search cannot go on past an assertion outside an action, and stopped"));
            }
            throw failure.cause();
        }
        if (outcome instanceof Search.Outcome.Deadlock deadlock) {
            return new Result.Deadlock(ShownRun.of(system, deadlock.run(), OptionalInt.empty()));
        }
        if (outcome instanceof Search.Outcome.StateLimit) {
            log.warn(log.withProgress("stopped at the limit on states,"));
            return new Result.Incomplete();
        }
        if (outcome instanceof Search.Outcome.Stopped) {
            log.warn(log.withProgress("stopped as the model asked,"));
            return new Result.Incomplete();
        }
        return new Result.Ok();
    }

    private static String howReached(List<String> steps) {
        int from = Math.max(0, steps.size() - STEPS_IN_A_NOTE);
        String last = String.join(", ", steps.subList(from, steps.size()));
        if (from > 0) {
            return "reached by " + Words.count(steps.size(), "step") + " (--json lists all), ending: " + last;
        }
        return steps.isEmpty() ? "this is in the initial state" : "reached by: " + last;
    }
}
