package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.next.ExplainedStep;
import weft.next.Sampler;
import weft.source.Refusal;
import weft.source.Violation;

/** Makes one run after another on one thread, and holds each to the model's claims. */
final class Walker {
    final SimulatedModel model;
    final Sampler sampler;
    final @Nullable Lassos lassos;

    /** The run under way. */
    final List<TakenStep> steps = new ArrayList<>();

    private @Nullable Finding finding;
    private boolean isOver;

    /** How many steps the sampler has given for the move under way. */
    private int given;

    Walker(SimulatedModel model) {
        this.model = model;
        this.sampler = model.system().newSampler();
        this.lassos = model.temporal() == null ? null : new Lassos(model.temporal());
    }

    /** Starts a run with steps that have been taken and checked before, which may be none. */
    void begin(List<TakenStep> taken) {
        steps.clear();
        steps.addAll(taken);
        finding = null;
        isOver = false;
    }

    /** Whether the run has gone wrong, or cannot go on. */
    boolean isOver() {
        return isOver;
    }

    int[] state() {
        return steps.get(steps.size() - 1).target();
    }

    /** The run is over if there is no such step. */
    void take(Move move) {
        isOver |= !takeFirst(move.seed(), (label, target) -> given > move.place());
    }

    /** Takes the first step for a seed that is wanted, and says whether there was one. */
    boolean takeFirst(long seed, Sampler.Listener isWanted) {
        DeepStack.checkInterrupt();
        int level = steps.size();
        given = 0;
        Sampler.Listener taker = (label, target) -> {
            given++;
            return isWanted.isEnough(label, target)
                    && steps.add(new TakenStep(new Move(seed, given - 1), label, target));
        };
        try {
            if (level == 0) {
                sampler.start(seed, taker);
            } else if (sampler.steps(state(), level, seed, taker) && model.reportsDeadlock()) {
                fail(null, new Move(seed, 0), null);
            }
        } catch (Refusal | Violation fault) {
            fail(fault, new Move(seed, given), sampler.culprit().orElse(null));
        }
        if (steps.size() > level) {
            checkState();
        }
        return steps.size() > level;
    }

    void checkState() {
        try {
            sampler.check(state(), steps.size());
        } catch (Refusal | Violation fault) {
            fail(fault, null, null);
        }
    }

    private void fail(@Nullable RuntimeException cause, @Nullable Move last, @Nullable ExplainedStep culprit) {
        finding = new Finding(cause, List.copyOf(steps), last, culprit, OptionalInt.empty());
        isOver = true;
    }

    /** What has gone wrong at a step or in a state. */
    @Nullable
    Finding fault() {
        return finding;
    }

    /** Ends the run. If no step was at fault, a loop that it has closed may break a temporal property. */
    @Nullable
    Finding end() {
        if (finding == null && lassos != null && !steps.isEmpty()) {
            try {
                finding = lassos.find(RunGraph.of(steps));
            } catch (Refusal | Violation fault) {
                fail(fault, null, null);
            }
        }
        return finding;
    }

    @Nullable
    Finding replay(List<Move> moves) {
        begin(List.of());
        for (int i = 0; i < moves.size() && !isOver; i++) {
            take(moves.get(i));
        }
        return end();
    }

    List<ExplainedStep> explain(List<TakenStep> run) {
        List<ExplainedStep> explained = new ArrayList<>();
        for (int i = 0; i < run.size(); i++) {
            TakenStep step = run.get(i);
            explained.add(
                    i == 0
                            ? ExplainedStep.start(IntArrayList.newListWith(step.target()))
                            : sampler.explain(run.get(i - 1).target(), step.label(), step.target()));
        }
        return explained;
    }
}
