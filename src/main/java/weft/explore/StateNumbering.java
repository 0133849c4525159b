package weft.explore;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.explore.store.SpanningTree;
import weft.next.TransitionSystem;
import weft.source.LimitReached;

/**
 * The sequential part of a breadth-first search. It is told the transitions of each state in turn, by whoever has worked
 * them out, and it alone numbers, counts and stops. So threads, a checkpoint and a cluster all give the same result.
 */
public final class StateNumbering {
    private final TransitionSystem system;
    private final Search.Request request;
    private final Search.@Nullable Listener listener;
    private final Consumer<Counts> progress;
    private final SpanningTree spanningTree = new SpanningTree();

    /** Present if the search goes on after violations. */
    final @Nullable Violations findings;

    private long states;
    private long transitions;
    private long deadlocks;
    private long initial;
    private long generated;
    private boolean knowsGenerated = true;

    /** The count of states at which the listener next looks at what it has been told. */
    private long nextLook;

    /** Also the number of the source, which is the state whose turn it is. The root is -1. */
    private long expanded = -1;

    private long level;

    /** The number of the first state beyond the level that is being expanded. */
    private long levelEnd;

    /** Present once the search must end before its last state. */
    private @Nullable Supplier<Search.Outcome> stop;

    public StateNumbering(TransitionSystem system, Search.Request request, Consumer<Counts> progress) {
        this.system = system;
        this.request = request;
        this.listener = request.listener();
        this.progress = progress;
        this.findings = request.findings() == null ? null : new Violations(system, request.findings());
        this.nextLook = listener == null ? Long.MAX_VALUE : listener.nextLook();
    }

    /** How many states of the level wait for their turn, after moving to the next if there are none. 0 is the end. */
    public long waiting() {
        if (stop == null && expanded >= 0 && expanded < states && system.wasStopped()) {
            stop = Search.Outcome.Stopped::new;
        }
        if (stop != null) {
            return 0;
        }
        if (expanded == levelEnd && expanded < states) {
            level++;
            levelEnd = states;
        }
        return levelEnd - expanded;
    }

    /** The root is alone on level 0. */
    public long level() {
        return level;
    }

    public long states() {
        return states;
    }

    long transitions() {
        return transitions;
    }

    /** The source has so many more successors, with repeats and with those that are cut off. */
    public void generate(int successors) {
        generated += successors;
    }

    /** Some sources come without that count. */
    void forgetGenerated() {
        knowsGenerated = false;
    }

    /** The source is a deadlock. False if the search ends there. */
    public boolean deadlock() {
        deadlocks++;
        if (request.looksForDeadlock() && findings != null) {
            findings.addDeadlock(this::deadlockOfSource);
        } else if (request.looksForDeadlock()) {
            stop = this::deadlockOfSource;
        }
        return stop == null;
    }

    private Search.Outcome deadlockOfSource() {
        return new Search.Outcome.Deadlock(new Successors(system).run(spanningTree.pathTo(expanded + 1)));
    }

    /** In a search that goes on, a step from the source is the first to break some claim. */
    public void blameSource() {
        Objects.requireNonNull(findings).addViolations(spanningTree.pathTo(expanded + 1), true);
    }

    /** Likewise the newest state. */
    public void blameNewest() {
        Objects.requireNonNull(findings).addViolations(spanningTree.pathTo(states), false);
    }

    /** The source's transition at this place finds a new state. False if that is one too many. */
    public boolean discovery(int place, int label) {
        if (states == request.maxStates()) {
            stop = Search.Outcome.StateLimit::new;
            return false;
        }
        if (listener != null && states == Integer.MAX_VALUE - 1) {
            throw new LimitReached("a graph that is kept or written has room for 2^31 states, and they ran out");
        }
        spanningTree.add(expanded + 1, place);
        states++;
        if (listener != null && expanded >= 0) {
            listener.discovery(label);
        }
        return true;
    }

    /** The label and the target matter only if the request has a listener. */
    public void transition(int label, int target) {
        if (expanded >= 0) {
            transitions++;
            if (listener != null) {
                listener.transition((int) expanded, label, target);
            }
        }
    }

    /** False if the search ends after this source. */
    public boolean endSource() {
        if (++expanded > 0 && states >= nextLook && listener != null && expanded < states) {
            if (!listener.look(counts())) {
                stop = Search.Outcome.Stopped::new;
            }
            nextLook = listener.nextLook();
        }
        return stop == null;
    }

    /** Ends the search: the source's steps cannot be worked out, or one breaks a claim. */
    public void rejectSource() {
        stop = () -> new Successors(system).failure(spanningTree.pathTo(expanded + 1), true, findings != null);
    }

    /** Ends the search: the newest state fails its check. */
    public void rejectNewest() {
        stop = () -> new Successors(system).failure(spanningTree.pathTo(states), false, findings != null);
    }

    /** Follows the root, however its turn ended, and then any number of sources. */
    public void report() {
        if (level == 0) {
            initial = states;
            if (listener != null) {
                listener.initialStates((int) states);
            }
        }
        progress.accept(counts());
    }

    private Counts counts() {
        return new Counts(
                states,
                transitions,
                deadlocks,
                Math.max(0, expanded),
                states > levelEnd ? level + 1 : level,
                level == 0 ? states : initial,
                knowsGenerated ? generated : Counts.UNKNOWN);
    }

    /** How the search has ended. The run that shows it is found on the model itself. */
    public Search.Outcome outcome() {
        return stop == null ? new Search.Outcome.Exhausted() : stop.get();
    }
}
