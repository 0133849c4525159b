package weft.simulate;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.jspecify.annotations.Nullable;
import weft.next.Attribution;
import weft.next.StepBuffer;
import weft.next.Stepper;
import weft.next.TransitionSystem;

/** One thread's way to the marks of the steps that a run has taken, so that counting them does not change the run. */
final class StepMarks {
    private final Attribution attribution;
    private final StepBuffer steps = new StepBuffer();

    /** Null where each label is its own mark. */
    private final @Nullable Stepper marking;

    StepMarks(TransitionSystem system, Attribution attribution) {
        this.attribution = attribution;
        this.marking = attribution.marked().equals(system)
                ? null
                : attribution.marked().recoded().newStepper();
    }

    void count(TakenStep last, IntLongHashMap marks) {
        for (TakenStep step = last; step.level > 1; step = step.previous) {
            marks.addToValue(marking == null ? step.label : mark(marking, step), 1);
        }
    }

    private int mark(Stepper stepper, TakenStep taken) {
        int[] source = taken.previous.target;
        steps.clear();
        stepper.steps(source, steps);
        int step = 0;
        while (attribution.label().applyAsInt(steps.label(step)) != taken.label
                || !Arrays.equals(steps.target(step, source), taken.target)) {
            step = steps.next(step);
        }
        return steps.label(step);
    }
}
