package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.next.ExplainedStep;
import weft.next.Sampler;
import weft.source.Refusal;
import weft.source.Violation;

/** Makes one run after another on one thread, and holds each to the model's claims. */
final class Walker implements Sampler.Run {
    final @Nullable Lassos lassos;

    /** The first time that each flaw which is sought has shown in the run at hand. */
    final List<FaultyRun> faults = new ArrayList<>();

    /** What the model is told of the runs before that one. */
    RunCounts earlier = RunCounts.NONE;

    long number;

    private final Sampler sampler;
    private final boolean reportsDeadlock;
    private final Predicate<Flaw> isSought;
    private final boolean continues;
    private TakenStep last = TakenStep.NONE;
    private boolean hasFailed;
    private boolean isStopped;

    /** The move that the sampler is working on, if it is, and the step that has been chosen from it. */
    private @Nullable Move pending;

    private @Nullable TakenStep chosen;

    /** One that continues takes a run past broken invariants and action properties. */
    Walker(SimulatedModel model, Predicate<Flaw> isSought, boolean continues) {
        this.sampler = model.system().newSampler(this);
        this.lassos = model.temporal() == null ? null : new Lassos(model.temporal(), isSought);
        this.reportsDeadlock = model.reportsDeadlock();
        this.isSought = isSought;
        this.continues = continues;
        if (continues) {
            sampler.continueAfter(this::note);
        }
    }

    /** Turns to a run whose steps have been taken and checked before. */
    void begin(TakenStep step) {
        last = step;
        faults.clear();
        hasFailed = false;
        isStopped = false;
    }

    TakenStep last() {
        return last;
    }

    /** Whether a fault, or the model, has ended the run. */
    boolean isOver() {
        return hasFailed || isStopped;
    }

    boolean isStopped() {
        return isStopped;
    }

    /** Says whether there was such a step, and the run can go on. */
    boolean take(Move move) {
        TakenStep step = find(move.seed(), each -> each.move.place() == move.place());
        return step != null && take(step);
    }

    /** Says whether the run can go on after a step from its last state. */
    boolean take(TakenStep step) {
        last = step;
        try {
            sampler.check();
        } catch (Refusal | Violation fault) {
            fail(fault, Optional::empty);
        }
        return !isOver();
    }

    /** The first step for a seed that is wanted; null if there is none, or a fault comes before it. */
    @Nullable
    TakenStep find(long seed, Predicate<TakenStep> isWanted) {
        DeepStack.checkInterrupt();
        pending = new Move(seed, 0);
        chosen = null;
        Sampler.Listener listener = (label, target) -> {
            TakenStep step = new TakenStep(last, Objects.requireNonNull(pending), label, target);
            if (isWanted.test(step)) {
                chosen = step;
                return true;
            }
            pending = new Move(seed, step.move.place() + 1);
            return false;
        };
        try {
            if (sampler.steps(seed, listener) && reportsDeadlock) {
                fail(null, Optional::empty);
            }
            return chosen;
        } catch (Refusal | Violation fault) {
            fail(fault, sampler::culprit);
            return null;
        } finally {
            pending = null;
        }
    }

    private void fail(@Nullable RuntimeException cause, Supplier<Optional<ExplainedStep>> culprit) {
        note(cause, culprit);
        hasFailed = true;
    }

    private void note(@Nullable RuntimeException cause, Supplier<Optional<ExplainedStep>> culprit) {
        if (isSought.test(Flaw.of(cause))) {
            new FaultyRun(cause, last, pending, culprit.get().orElse(null), OptionalInt.empty()).addTo(faults);
        }
    }

    /** Ends the run, and holds the loops that it has closed to the temporal properties. */
    void end() {
        if (lassos != null && last.level > 0 && (continues || !hasFailed)) {
            try {
                faults.addAll(lassos.find(RunGraph.of(last)));
            } catch (Refusal | Violation fault) {
                fail(fault, Optional::empty);
            }
        }
    }

    List<ExplainedStep> explain(TakenStep end) {
        return end.run().stream()
                .map(step -> step.level == 1
                        ? ExplainedStep.start(IntArrayList.newListWith(step.target))
                        : sampler.explain(step.previous.target, step.label, step.target))
                .toList();
    }

    @Override
    public int level() {
        return last.level;
    }

    @Override
    public int[] state() {
        return last.target;
    }

    @Override
    public List<int[]> states() {
        return last.run().stream().map(step -> step.target).toList();
    }

    @Override
    public int labelInto(int level) {
        TakenStep step = last;
        while (step.level > level) {
            step = step.previous;
        }
        return step.label;
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public long generated() {
        return earlier.states() + last.level;
    }

    @Override
    public void stop() {
        isStopped = true;
    }
}
