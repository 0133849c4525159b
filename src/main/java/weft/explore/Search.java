package weft.explore;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.next.Move;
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
    }

    /** What to look for, and with what means. Numbering the states for a listener takes half as much memory again. */
    public record Goal(
            int workers,
            long maxStates,
            boolean stopsAtDeadlock,
            @Nullable Listener listener,
            Room room) {
        public Goal(int workers, long maxStates, boolean stopsAtDeadlock, @Nullable Listener listener) {
            this(workers, maxStates, stopsAtDeadlock, listener, Room.ofHeap());
        }
    }

    /** Why a search ended. A run starts with the move to its initial state. */
    public sealed interface Outcome {
        record Exhausted() implements Outcome {}

        record StateLimit() implements Outcome {}

        record Deadlock(List<Move> run) implements Outcome {}

        /** A refusal or a violation was thrown at the end of the run. */
        record Failure(RuntimeException cause, List<Move> run) implements Outcome {}
    }

    /** A round aims to last this long: short enough to report progress, long enough to share. */
    private static final long ROUND_NANOS = 40_000_000;

    private static final int TRANSITIONS_PER_WORKER = 1 << 17;

    private final Goal goal;
    private final Round round;
    private final Frontier frontier;
    private final Ancestry ancestry = new Ancestry();
    private long states;
    private long transitions;
    private long deadlocks;
    private long initial;

    /** Also the number of the state that is expanded next, where the root is -1. */
    private long expanded = -1;

    private long level;

    /** The number of the first state beyond the level that is being expanded. */
    private long levelEnd;

    private Search(Goal goal, Round round, Frontier frontier) {
        this.frontier = frontier;
        this.goal = goal;
        this.round = round;
    }

    /**
     * Runs on a thread with a deep stack, and ends with a cancellation if that is interrupted.
     *
     * @param progress gets the counts many times a second, and once more at the end
     */
    public static Outcome run(TransitionSystem system, Goal goal, Consumer<Counts> progress) {
        try (Round round = new Round(system, goal.workers, goal.listener != null, goal.room);
                Frontier frontier = new Frontier(goal.room)) {
            return new Search(goal, round, frontier).explore(progress);
        }
    }

    /** The run that starts in the numbered initial state, and takes each further transition by its place in the listener's order. */
    public static List<Move> replay(TransitionSystem system, IntList path) {
        try (Round round = new Round(system, 1, false, Room.ofHeap())) {
            return round.expander().replay(path, false);
        }
    }

    private Outcome explore(Consumer<Counts> progress) {
        frontier.add(Expander.ROOT);
        long[] sources = new long[64];
        int pace = sources.length;
        while (expanded < states) {
            if (expanded == levelEnd) {
                level++;
                levelEnd = states;
            }
            int count = (int) Math.min(pace, levelEnd - expanded);
            sources = sources.length < count ? new long[count] : sources;
            frontier.take(sources, count);
            long started = System.nanoTime();
            long before = transitions;
            Outcome outcome = commit(round.run(sources, count, level));
            initial = level == 0 ? states : initial;
            if (level == 0 && goal.listener != null) {
                goal.listener.initialStates((int) states);
            }
            progress.accept(counts());
            if (outcome != null) {
                return outcome;
            }
            double byTime = (double) ROUND_NANOS / (System.nanoTime() - started + 1);
            double bySize = (double) TRANSITIONS_PER_WORKER * goal.workers / (transitions - before + count);
            double byRoom = (double) goal.room.transitionsPerRound() / (transitions - before + count);
            pace = (int) Math.max(
                    64, Math.min(pace * 2.0, count * (round.usesDisk() ? byRoom : Math.min(byTime, bySize))));
        }
        return new Outcome.Exhausted();
    }

    /** The sequential part: goes through a round's transitions in order. Null means that the search goes on. */
    private @Nullable Outcome commit(List<Batch> batches) {
        int base = 0;
        for (Batch batch : batches) {
            for (int state = 0; state < batch.states; state++, expanded++) {
                if (batch.deadlocks[state]) {
                    deadlocks++;
                    if (goal.stopsAtDeadlock) {
                        return new Outcome.Deadlock(runTo(expanded, false));
                    }
                }
                Outcome outcome = commit(batch, state, base);
                if (outcome != null) {
                    return outcome;
                }
            }
            if (batch.failure != null) {
                return new Outcome.Failure(batch.failure, runTo(expanded, true));
            }
            base += batch.size;
        }
        return null;
    }

    private @Nullable Outcome commit(Batch batch, int state, int base) {
        Listener listener = goal.listener;
        int start = batch.start(state);
        for (int i = start; i < batch.ends[state]; i++) {
            int place = base + batch.places[i];
            if (round.discovers(place)) {
                if (states == goal.maxStates || (listener != null && states == Integer.MAX_VALUE - 1)) {
                    return new Outcome.StateLimit();
                }
                round.number(place, listener != null ? (int) states : 0);
                frontier.add(batch.keys[i]);
                ancestry.add(expanded + 1, i - start);
                states++;
            }
            if (expanded >= 0) {
                transitions++;
                if (listener != null) {
                    listener.transition((int) expanded, batch.labels[i], round.target(place));
                }
            }
            if (i == batch.badTransition && batch.badTarget != null) {
                return new Outcome.Failure(batch.badTarget, runTo(states - 1, false));
            }
        }
        return null;
    }

    private List<Move> runTo(long state, boolean failsNext) {
        return round.expander().replay(ancestry.pathTo(state + 1), failsNext);
    }

    private Counts counts() {
        return new Counts(
                states, transitions, deadlocks, Math.max(0, expanded), states > levelEnd ? level + 1 : level, initial);
    }
}
