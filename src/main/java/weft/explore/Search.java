package weft.explore;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.explore.store.Frontier;
import weft.explore.store.MemoryBudget;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;

/**
 * Breadth-first search. Whatever the number of workers, it numbers the states, reports the transitions and stops exactly as
 * a sequential search would.
 */
public final class Search {
    /** Receives the transitions in the order of their sources. */
    @FunctionalInterface
    public interface Listener {
        /** Comes first. The initial states have the lowest numbers. */
        default void initialStates(int count) {}

        void transition(int source, int label, int target);

        /** The transition that comes next, which has this label, is the first to reach its target. */
        default void discovery(int label) {}

        /** Whether {@link #state} is to be called, which a cluster cannot do. */
        default boolean wantsStates() {
            return false;
        }

        /** Each state in the order of their numbers, before any transition to it. The array is valid during the call. */
        default void state(int[] state) {}

        /** The count of states at which {@link #look} is due. It is asked at the start, and after each look. */
        default long nextLook() {
            return Long.MAX_VALUE;
        }

        /** Comes between two sources, so the transitions of the expanded states are all there. False stops the search. */
        default boolean look(Counts counts) {
            return true;
        }
    }

    /**
     * What to look for, and with what means. Numbering the states for a listener takes half as much memory again.
     *
     * @param findings present if the search is to go on after violations; it gets the first deadlock, and the first failure of
     *     each claim
     * @param samples is filled as the search goes, unless that is on a cluster
     */
    public record Request(
            int workers,
            long maxStates,
            boolean looksForDeadlock,
            @Nullable Listener listener,
            MemoryBudget memory,
            @Nullable Consumer<Outcome> findings,
            LevelSamples samples) {
        public Request(int workers, long maxStates, boolean looksForDeadlock, @Nullable Listener listener) {
            this(workers, maxStates, looksForDeadlock, listener, MemoryBudget.ofHeap(), null, new LevelSamples());
        }

        public Request with(@Nullable Listener other) {
            return new Request(workers, maxStates, looksForDeadlock, other, memory, findings, samples);
        }

        /** The same, with one more listener. */
        public Request alsoTelling(Listener other) {
            return with(listener == null ? other : new ListenerPair(listener, other));
        }
    }

    /** Why a search ended. A run starts with the step to its initial state. */
    public sealed interface Outcome {
        record Exhausted() implements Outcome {}

        record StateLimit() implements Outcome {}

        /** The listener or the system has asked for that, and states were still waiting. */
        record Stopped() implements Outcome {}

        record Deadlock(List<ExplainedStep> run) implements Outcome {}

        /** A refusal or a violation was thrown at the end of the run. */
        record Failure(RuntimeException cause, List<ExplainedStep> run) implements Outcome {}
    }

    /** A round aims to last this long: short enough to report progress, long enough to share. */
    private static final long ROUND_NANOS = 40_000_000;

    private static final int TRANSITIONS_PER_WORKER = 1 << 17;
    private static final int RESUMED_AT_ONCE = 4096;

    private final Request request;
    private final Round round;
    private final Frontier frontier;
    private final StateNumbering numbering;
    private final @Nullable Listener wantsStates;
    private final @Nullable Violations findings;
    private final boolean isSequential;
    private @Nullable Journal journal;
    private long[] sources = new long[64];

    private Search(TransitionSystem system, Request request, Consumer<Counts> progress) {
        this.request = request;
        numbering = new StateNumbering(system, request, progress);
        findings = numbering.findings;
        wantsStates = request.listener != null && request.listener.wantsStates() ? request.listener : null;
        frontier = new Frontier(request.memory);
        isSequential = system.isSequential();
        round = new Round(
                system, isSequential ? 1 : request.workers, request.listener != null, request.memory, findings);
    }

    /**
     * Runs on a thread with a deep stack, and ends with a cancellation if that is interrupted.
     *
     * @param progress gets the counts many times a second, and once more at the end
     */
    public static Outcome run(TransitionSystem system, Request request, Consumer<Counts> progress) {
        return run(system, request, progress, null);
    }

    /** Likewise, from where a journal ends, and adding to that. It is opened once the system has made its symbols. */
    public static Outcome run(
            TransitionSystem system, Request request, Consumer<Counts> progress, @Nullable Supplier<Journal> journal) {
        Search search = new Search(system, request, progress);
        try (search.round;
                search.frontier) {
            search.frontier.add(Expander.ROOT);
            if (journal != null) {
                search.resume(journal.get());
            }
            search.explore();
            return search.numbering.outcome();
        }
    }

    private void explore() {
        for (int pace = 64, count; (count = (int) Math.min(isSequential ? 1 : pace, numbering.waiting())) > 0; ) {
            sources = sources.length < count ? new long[count] : sources;
            take(count);
            long started = System.nanoTime();
            long before = numbering.transitions();
            commit(round.run(sources, count, numbering.level()));
            if (journal != null) {
                journal.flush();
            }
            numbering.report();
            long work = numbering.transitions() - before + count;
            double byTime = (double) ROUND_NANOS / (System.nanoTime() - started + 1);
            double bySize = (double) TRANSITIONS_PER_WORKER * request.workers / work;
            double byMemory = (double) request.memory.transitionsPerRound() / work;
            pace = (int) Math.max(
                    64, Math.min(pace * 2.0, count * (round.usesDisk ? byMemory : Math.min(byTime, bySize))));
        }
    }

    private void take(int count) {
        frontier.take(sources, count);
        request.samples.offer(numbering.level(), numbering.waiting(), count, place -> round.stateOf(sources[place]));
    }

    /** Brings the search to where its journal ends. */
    private void resume(Journal earlier) {
        journal = earlier;
        Consumer<int[]> found = state -> {
            frontier.add(round.restore(state, (int) numbering.states() - 1));
            if (wantsStates != null) {
                wantsStates.state(state);
            }
        };
        for (boolean goesOn = true; goesOn && earlier.hasEarlierSource(); ) {
            DeepStack.checkInterrupt();
            numbering.forgetGenerated();
            round.spillIfFull();
            long count = Math.min(RESUMED_AT_ONCE, numbering.waiting());
            do {
                take(1);
                goesOn = earlier.readSource(round.stateOf(sources[0]), numbering, found);
            } while (goesOn && --count > 0 && earlier.hasEarlierSource());
            numbering.report();
        }
    }

    /** The sequential part: goes through a round's transitions in order, until the numbering stops. */
    private void commit(List<Batch> batches) {
        int base = 0;
        int source = 0;
        for (Batch batch : batches) {
            for (int state = 0; state < batch.states; state++, source++) {
                boolean isBlamed = blameSource(batch, state);
                if (journal != null) {
                    int count = batch.ends[state] - batch.start(state);
                    journal.startSource(round.stateOf(sources[source]), count, batch.deadlocks[state], isBlamed);
                }
                numbering.generate(batch.generated[state]);
                if ((batch.deadlocks[state] && !numbering.deadlock()) || !commit(batch, state, base)) {
                    return;
                }
                if (journal != null) {
                    journal.endSource();
                }
                if (!numbering.endSource()) {
                    return;
                }
            }
            if (batch.hasFailed) {
                blameSource(batch, batch.states);
                numbering.rejectSource();
                return;
            }
            base += batch.size;
        }
    }

    private boolean blameSource(Batch batch, int state) {
        boolean isBlamed = findings != null && findings.hasNew(batch.brokenBySource, state);
        if (isBlamed) {
            numbering.blameSource();
        }
        return isBlamed;
    }

    private boolean commit(Batch batch, int state, int base) {
        boolean numbers = request.listener != null;
        int start = batch.start(state);
        for (int i = start; i < batch.ends[state]; i++) {
            int place = base + batch.places[i];
            int known = numbers ? (int) numbering.states() : 0;
            boolean isNew = round.discovers(place);
            if (isNew) {
                if (!numbering.discovery(i - start, batch.labels[i])) {
                    return false;
                }
                round.number(place, known);
                frontier.add(batch.keys[i]);
                if (wantsStates != null) {
                    wantsStates.state(round.stateOf(batch.keys[i]));
                }
            }
            int target = numbers ? round.target(place) : 0;
            numbering.transition(batch.labels[i], target);
            boolean isBlamed = findings != null && isNew && findings.hasNew(batch.brokenByTarget, i);
            if (isBlamed) {
                numbering.blameNewest();
            }
            if (journal != null) {
                int distance = numbers || isNew ? known - target : 1;
                journal.transition(batch.labels[i], distance, isNew ? round.stateOf(batch.keys[i]) : null, isBlamed);
            }
            if (i == batch.badTransition) {
                numbering.rejectNewest();
                return false;
            }
        }
        return true;
    }
}
