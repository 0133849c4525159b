package weft.simulate;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;

/**
 * Random runs on several threads. Each run has a generator of its own, made from the seed and its number, and the runs are counted
 * in order. So the first that goes wrong, and the counts up to it, do not depend on the threads.
 *
 * <p>A system keeps its terms for ever, and no run needs those of another. When they outgrow their memory, the system is replaced.
 */
public final class Simulation {
    /**
     * What to do.
     *
     * @param depth the most states of a run
     * @param memory the bytes by which a system's terms may grow
     */
    public record Request(long runs, int depth, long seed, int workers, long memory) {}

    /**
     * A run that goes wrong, as it is shown.
     *
     * @param cause the violation or refusal; null for a deadlock
     */
    public record Fault(@Nullable RuntimeException cause, List<ExplainedStep> run, OptionalInt loop) {}

    /** Some runs in a row. They stop at one that goes wrong, or that ends the job. */
    private record Stretch(
            RunCounts counts,
            @Nullable Finding finding,
            @Nullable CancellationException stop,
            long nanos) {}

    private static final long NANOS_PER_TASK = 10_000_000;

    private final Request request;
    private final long base;
    private final Consumer<RunCounts> progress;
    private RunCounts counts = RunCounts.NONE;
    private long runsPerTask = 1;

    /** No run from this one on is needed. */
    private final AtomicLong end;

    public Simulation(Request request, Consumer<RunCounts> progress) {
        this.request = request;
        this.base = new SplittableRandom(request.seed).nextLong();
        this.progress = progress;
        this.end = new AtomicLong(request.runs);
    }

    /** Whether there are no more runs to make. */
    public boolean isDone() {
        return counts.runs() >= end.get();
    }

    /** Makes the next runs, until one goes wrong, all are done, or the model should be replaced by a fresh copy. */
    public Optional<Fault> proceed(SimulatedModel model, Runnable onShortening) {
        Walker walker = new Walker(model);
        InitialStates initial = new InitialStates(walker, base);
        Finding finding = initial.finding();
        if (finding == null && initial.isEmpty()) {
            end.set(0);
        } else if (finding == null) {
            finding = runInOrder(walker, initial);
        }
        if (finding == null) {
            return Optional.empty();
        }
        onShortening.run();
        return Optional.of(shown(model, finding));
    }

    private @Nullable Finding runInOrder(Walker first, InitialStates initial) {
        SimulatedModel model = first.model;
        TransitionSystem system = model.system();
        long atStart = system.termBytes();
        int workers = system.isSequential() ? 1 : request.workers;
        Queue<Walker> idle = new ConcurrentLinkedQueue<>(List.of(first));
        Queue<Future<Stretch>> ahead = new ArrayDeque<>();
        try (DeepStack threads = new DeepStack("weft-simulate", workers)) {
            for (long next = counts.runs(); ; ) {
                // Making a system must not take longer than using it.
                boolean hasRoom =
                        system.isSequential() || system.termBytes() - atStart <= Math.max(request.memory, atStart);
                while (hasRoom && next < end.get() && ahead.size() < 4 * workers) {
                    long from = next;
                    long to = from + Math.min(runsPerTask, request.runs - from);
                    ahead.add(threads.submit(() -> {
                        Walker walker = Objects.requireNonNullElseGet(idle.poll(), () -> new Walker(model));
                        Stretch stretch = run(walker, initial, from, to);
                        idle.add(walker);
                        return stretch;
                    }));
                    next = to;
                }
                if (ahead.isEmpty()) {
                    return null;
                }
                Finding finding = count(DeepStack.await(ahead.remove()));
                if (finding != null) {
                    return finding;
                }
            }
        }
    }

    private @Nullable Finding count(Stretch stretch) {
        counts = counts.plus(stretch.counts);
        progress.accept(counts);
        if (stretch.stop != null) {
            throw stretch.stop;
        }
        runsPerTask =
                Math.max(1, Math.min(2 * runsPerTask, stretch.counts.runs() * NANOS_PER_TASK / (stretch.nanos + 1)));
        return stretch.finding;
    }

    private Stretch run(Walker walker, InitialStates initial, long from, long to) {
        long started = System.nanoTime();
        RunCounts made = RunCounts.NONE;
        Finding finding = null;
        CancellationException stop = null;
        for (long number = from; number < to && number < end.get(); number++) {
            try {
                RandomGenerator random = new SplittableRandom(base + number);
                initial.begin(walker, random);
                while (!walker.isOver() && walker.steps.size() < request.depth) {
                    walker.take(new Move(random.nextLong(), 0));
                }
                finding = walker.end();
            } catch (CancellationException e) {
                stop = e;
            }
            made = made.plus(RunCounts.ofRun(walker.steps.size()));
            if (finding != null || stop != null) {
                end.accumulateAndGet(number + 1, Math::min);
            }
        }
        return new Stretch(made, finding, stop, System.nanoTime() - started);
    }

    private static Fault shown(SimulatedModel model, Finding found) {
        Shortener shortener = new Shortener(new Walker(model), found);
        try {
            if (!model.system().isSequential()) {
                shortener.shorten();
            }
        } catch (CancellationException e) {
            // The fault stands, and is shown as far as it was shortened.
            Thread.interrupted();
        }
        Finding finding = shortener.best();
        List<ExplainedStep> run = new Walker(model).explain(finding.steps());
        Stream.ofNullable(finding.culprit()).forEach(run::add);
        return new Fault(finding.cause(), run, finding.loop());
    }
}
