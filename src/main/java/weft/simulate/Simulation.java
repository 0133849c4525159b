package weft.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.explore.SiteCount;
import weft.next.Attribution;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;
import weft.source.Refusal;
import weft.term.TermCopier;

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
     * @param continues whether to go on after a violation
     */
    public record Request(
            long runs, int depth, long seed, int workers, long memory, boolean continues, boolean countsCoverage) {
        public boolean isEndless() {
            return runs == Long.MAX_VALUE;
        }
    }

    /** It is told of the runs in their order, on the caller's thread. */
    public interface Listener {
        /** The coverage is empty unless it is counted. */
        void counted(RunCounts counts, List<SiteCount> coverage);

        /** Whether {@link #finished} is to be called. */
        boolean wantsRuns();

        void finished(long number, TransitionSystem system, List<ExplainedStep> run);

        void shortening();

        /** The first run with some flaw, shortened. The cause is a violation or a refusal, or null for a deadlock. */
        void found(
                @Nullable RuntimeException cause, TransitionSystem system, List<ExplainedStep> run, OptionalInt loop);
    }

    public enum Ending {
        ALL_RUNS,
        NO_INITIAL_STATE,
        /** The model has asked for that. */
        STOPPED,
        FAULT
    }

    private static final long NANOS_PER_STRETCH = 10_000_000;
    private static final int STRETCHES_PER_WORKER = 4;

    private final Request request;
    private final Listener listener;
    private final long base;

    /** No run from this one on is needed. */
    private final AtomicLong end;

    /** Those of the runs that have been counted. */
    private final Set<Flaw> known = ConcurrentHashMap.newKeySet();

    private RunCounts counts = RunCounts.NONE;
    private List<SiteCount> coverage = List.of();
    private long runsPerStretch = 1;
    private @Nullable Ending ending;

    private Simulation(Request request, Listener listener) {
        this.request = request;
        this.listener = listener;
        this.base = new SplittableRandom(request.seed).nextLong();
        this.end = new AtomicLong(request.runs);
    }

    /** The supplier makes the same model afresh each time. */
    public static Ending run(Supplier<SimulatedModel> models, Request request, Listener listener) {
        Simulation simulation = new Simulation(request, listener);
        Phase phase = simulation.new Phase(models.get(), null);
        for (phase.run(); simulation.ending == null; phase.run()) {
            phase = simulation.new Phase(models.get(), phase);
        }
        return simulation.ending;
    }

    private boolean endsAll(FaultyRun fault) {
        return !request.continues || fault.cause() instanceof Refusal;
    }

    /** The runs that are made on one copy of the model. */
    private final class Phase {
        private record Worker(Walker walker, @Nullable StepMarks marks) {}

        private final SimulatedModel model;
        private final TransitionSystem system;
        private final @Nullable Attribution attribution;
        private final InitialStates initial;
        private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

        Phase(SimulatedModel model, @Nullable Phase previous) {
            this.model = model;
            this.system = model.system();
            this.attribution = request.countsCoverage ? system.attribution() : null;
            this.initial = previous == null
                    ? listInitialStates()
                    : previous.initial.copiedBy(new TermCopier(
                            previous.system.symbolKeys().orElseThrow(),
                            system.symbolKeys().orElseThrow()));
        }

        private Walker newWalker() {
            return new Walker(model, flaw -> !known.contains(flaw), request.continues);
        }

        private InitialStates listInitialStates() {
            Walker walker = newWalker();
            InitialStates listed = InitialStates.of(walker, base, Simulation.this::endsAll);
            ending = walker.isStopped() ? Ending.STOPPED : listed.isEmpty() ? Ending.NO_INITIAL_STATE : null;
            report(walker.faults);
            return listed;
        }

        /** Until the simulation ends, or the terms are too many. */
        void run() {
            int mostAhead = model.isSequential() ? 1 : STRETCHES_PER_WORKER * request.workers;
            Queue<Future<Stretch>> ahead = new ArrayDeque<>();
            long next = counts.runs();
            long full = Long.MAX_VALUE;
            try (DeepStack threads = new DeepStack("weft-simulate", Math.min(request.workers, mostAhead))) {
                while (ending == null) {
                    while (next < end.get() && ahead.size() < mostAhead && system.termBytes() <= full) {
                        long from = next;
                        long to = from + Math.min(runsPerStretch, request.runs - from);
                        RunCounts counted = counts;
                        ahead.add(threads.submit(() -> stretch(from, to, counted)));
                        next = to;
                    }
                    if (ahead.isEmpty()) {
                        return;
                    }
                    count(DeepStack.await(ahead.remove()));
                    // The first runs evaluate the constants, and a copy should be used for longer than that takes.
                    full = Math.min(full, system.termBytes() + Math.max(request.memory, system.termBytes()));
                }
            }
        }

        /** Only a sequential model can ask for the counts, and then they are those of all earlier runs. */
        private Stretch stretch(long from, long to, RunCounts counted) {
            long started = System.nanoTime();
            Worker worker = Objects.requireNonNullElseGet(
                    idle.poll(),
                    () -> new Worker(newWalker(), attribution == null ? null : new StepMarks(system, attribution)));
            Walker walker = worker.walker;
            Stretch stretch = new Stretch();
            for (long number = from; number < to && number < end.get(); number++) {
                walker.earlier = counted.plus(stretch.counts);
                walk(walker, number);
                stretch.add(walker, worker.marks, listener.wantsRuns());
                if (walker.isStopped() || walker.faults.stream().anyMatch(Simulation.this::endsAll)) {
                    end.accumulateAndGet(number + 1, Math::min);
                }
            }
            idle.add(worker);
            stretch.nanos = System.nanoTime() - started;
            return stretch;
        }

        private void walk(Walker walker, long number) {
            DeepStack.checkInterrupt();
            RandomGenerator random = new SplittableRandom(base + number);
            walker.number = number + 1;
            boolean goesOn = initial.begin(walker, random);
            while (goesOn && walker.level() < request.depth) {
                goesOn = walker.take(new Move(random.nextLong(), 0));
            }
            walker.end();
        }

        private void count(Stretch stretch) {
            for (int i = 0; i < stretch.runs.size(); i++) {
                listener.finished(counts.runs() + i + 1, system, stretch.runs.get(i));
            }
            counts = counts.plus(stretch.counts);
            if (attribution != null) {
                coverage = stretch.addTo(coverage, attribution);
            }
            listener.counted(counts, coverage);
            long fitting = stretch.counts.runs() * NANOS_PER_STRETCH / (stretch.nanos + 1);
            runsPerStretch = Math.max(1, Math.min(2 * runsPerStretch, fitting));
            ending = stretch.isStopped ? Ending.STOPPED : counts.runs() == request.runs ? Ending.ALL_RUNS : null;
            report(stretch.faults);
        }

        private void report(List<FaultyRun> faults) {
            for (FaultyRun fault : faults) {
                if (known.add(fault.flaw())) {
                    show(fault);
                }
                if (endsAll(fault)) {
                    ending = Ending.FAULT;
                    return;
                }
            }
        }

        private void show(FaultyRun fault) {
            Shortener shortener = new Shortener(new Walker(model, fault.flaw()::equals, request.continues), fault);
            try {
                if (!model.isSequential()) {
                    listener.shortening();
                    shortener.shorten();
                }
                tell(shortener.best());
            } catch (CancellationException e) {
                // The fault stands, and is shown as far as it was shortened.
                Thread.interrupted();
                tell(shortener.best());
                if (!endsAll(fault)) {
                    Thread.currentThread().interrupt();
                    throw e;
                }
            }
        }

        private void tell(FaultyRun fault) {
            List<ExplainedStep> run = new ArrayList<>(newWalker().explain(fault.last()));
            Stream.ofNullable(fault.culprit()).forEach(run::add);
            listener.found(fault.cause(), system, run, fault.loop());
        }
    }
}
