package weft.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.explore.store.StateTree;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.StateSpace;
import weft.next.TransitionSystem;
import weft.next.ViolationListener;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;

/**
 * One thread's way to the distinct transitions of whole states, in the order of a {@link Search}, and to the runs along
 * them.
 */
public final class Successors {
    private static final ViolationListener IGNORED = (violation, culprit) -> {};

    private final ExplainingStepper stepper;
    private final Expander expander;
    private final Batch batch = new Batch(1);
    private final int identityWidth;

    public Successors(TransitionSystem system) {
        stepper = system.newStepper();
        StateSpace space = system.space();
        expander = new Expander(space, stepper, new StateTree(space.width()), Expander.identityTree(space));
        identityWidth = space.identityWidth();
    }

    /** Moves to a state on a level; on level 0 that is the root, whatever the state. False if it is at fault. */
    public boolean expand(int[] state, long level) {
        stepper.continueAfter(null);
        return succeeds(() -> moveTo(state, level));
    }

    /** A search may have gone on past violations, so its replay does too. */
    private void replayAt(int[] state, long level) {
        stepper.continueAfter(IGNORED);
        moveTo(state, level);
    }

    private void moveTo(int[] state, long level) {
        batch.clear();
        stepper.atLevel(Math.max(1, level));
        expander.expand(level == 0 ? Expander.ROOT : expander.cursor.keyOf(state), batch);
    }

    /** Whether a state on a level passes its check. */
    public boolean passes(int[] state, long level) {
        stepper.continueAfter(null);
        stepper.atLevel(level);
        return succeeds(() -> stepper.check(state));
    }

    private static boolean succeeds(Runnable evaluation) {
        DeepStack.checkInterrupt();
        try {
            evaluation.run();
            return true;
        } catch (Refusal | Violation fault) {
            return false;
        }
    }

    public int count() {
        return batch.size;
    }

    public boolean isDeadlock() {
        return batch.deadlocks[0];
    }

    public int generated() {
        return batch.generated[0];
    }

    public int label(int place) {
        return batch.labels[place];
    }

    /** Equal just for targets that count as one, among all that this object has given. */
    public long key(int place) {
        return batch.identities[place];
    }

    public int[] target(int place) {
        return expander.cursor.load(batch.keys[place]).clone();
    }

    /** What a state counts as, in every process. */
    public int[] identity(int[] state) {
        if (identityWidth == 0) {
            return state;
        }
        int[] identity = new int[identityWidth];
        stepper.identify(state, identity, true);
        return identity;
    }

    /**
     * The run that starts in the numbered initial state, and takes each further transition by its place among those of
     * its source. It stops at one that is not there.
     */
    public List<ExplainedStep> run(IntList path) {
        return run(path, position -> position);
    }

    /** Likewise for a run that need not be shortest. The function gives the level of the source at each position of the path. */
    public List<ExplainedStep> run(IntList path, IntUnaryOperator levelAt) {
        List<ExplainedStep> run = new ArrayList<>();
        for (int place : path.toArray()) {
            DeepStack.checkInterrupt();
            replayAt(end(run), levelAt.applyAsInt(run.size()));
            if (place >= count()) {
                break;
            }
            IntList target = IntArrayList.newListWith(target(place));
            run.add(run.isEmpty() ? ExplainedStep.start(target) : explain(end(run), label(place), target));
        }
        return run;
    }

    /** The transition at a place among those of a state on a level. */
    public ExplainedStep step(int[] state, long level, int place) {
        replayAt(state, level);
        return explain(state, label(place), IntArrayList.newListWith(target(place)));
    }

    private ExplainedStep explain(int[] source, int label, IntList target) {
        return stepper.explain(source).stream()
                .filter(step -> step.label() == label && step.target().equals(target))
                .findFirst()
                .orElseThrow();
    }

    private static int[] end(List<ExplainedStep> run) {
        return run.isEmpty() ? new int[0] : run.get(run.size() - 1).target().toArray();
    }

    /** Meets again what ended the search at the end of a path: in expanding its last state, or else in checking that. */
    Search.Outcome.Failure failure(IntList path, boolean inExpanding, boolean isPastViolations) {
        List<ExplainedStep> run = run(path);
        try {
            repeat(run, inExpanding, isPastViolations ? IGNORED : null);
        } catch (Refusal | Violation cause) {
            return failure(cause, run, stepper.culprit());
        }
        throw notRepeated();
    }

    /** Likewise the violations that it went on after. Some must be of a claim that is wanted. */
    List<Search.Outcome> violations(IntList path, boolean inExpanding, Predicate<Violation.Key> isWanted) {
        List<ExplainedStep> run = run(path);
        List<Search.Outcome> found = new ArrayList<>();
        succeeds(() -> repeat(run, inExpanding, (violation, culprit) -> {
            if (isWanted.test(violation.claim())) {
                found.add(failure(violation, run, culprit.get()));
            }
        }));
        if (found.isEmpty()) {
            throw notRepeated();
        }
        return found;
    }

    private void repeat(List<ExplainedStep> run, boolean inExpanding, @Nullable ViolationListener listener) {
        stepper.continueAfter(listener);
        if (inExpanding) {
            moveTo(end(run), run.size());
        } else if (!run.isEmpty()) {
            stepper.atLevel(run.size());
            stepper.check(end(run));
        }
    }

    private static Search.Outcome.Failure failure(
            RuntimeException cause, List<ExplainedStep> run, Optional<ExplainedStep> culprit) {
        return new Search.Outcome.Failure(
                cause, Stream.concat(run.stream(), culprit.stream()).toList());
    }

    private static Refusal notRepeated() {
        return Problem.error("a state failed in the search, but not when it was evaluated again")
                .note("if the model is near a limit such as --max-rewrites, raise that")
                .refusal();
    }
}
