package weft.simulate;

import java.util.Arrays;
import java.util.List;
import weft.next.TransitionSystem;

/** The last step of a run, which leads back to the others. The first step of a run leads to its initial state. */
final class TakenStep {
    /** Ends the run without states. */
    static final TakenStep NONE = new TakenStep();

    final TakenStep previous;

    /** The number of states up to its target. */
    final int level;

    /** What takes it again. */
    final Move move;

    final int label;
    final int[] target;

    private TakenStep() {
        this.previous = this;
        this.level = 0;
        this.move = new Move(0, 0);
        this.label = TransitionSystem.HIDDEN;
        this.target = new int[0];
    }

    TakenStep(TakenStep previous, Move move, int label, int[] target) {
        this.previous = previous;
        this.level = previous.level + 1;
        this.move = move;
        this.label = label;
        this.target = target;
    }

    /** All the steps up to this one. */
    List<TakenStep> run() {
        TakenStep[] steps = new TakenStep[level];
        for (TakenStep step = this; step.level > 0; step = step.previous) {
            steps[step.level - 1] = step;
        }
        return Arrays.asList(steps);
    }
}
