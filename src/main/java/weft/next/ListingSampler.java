package weft.next;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.eclipse.collections.api.block.function.primitive.IntToIntFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import weft.label.Labels;

/** Samples by listing all the steps from a state. After the one that it draws, the others come in their own order. */
public final class ListingSampler implements Sampler {
    private final ExplainingStepper stepper;
    private final Run run;
    private final IntUnaryOperator actionOf;
    private final int[] nothing;
    private final StepBuffer steps = new StepBuffer();

    /** For each step its place in the buffer, and its action. */
    private final IntArrayList places = new IntArrayList();

    private final IntArrayList actions = new IntArrayList();
    private final IntArrayList distinctActions = new IntArrayList();
    private final IntHashSet seen = new IntHashSet();

    /** The function gives the labels of one action the same number, which is not negative. */
    public ListingSampler(TransitionSystem system, Run run, IntUnaryOperator actionOf) {
        this.stepper = system.newStepper();
        this.run = run;
        this.actionOf = actionOf;
        this.nothing = new int[system.space().width()];
    }

    /** Tells actions apart by their names. */
    static Sampler byNames(TransitionSystem system, Run run) {
        Map<String, Integer> names = new HashMap<>();
        IntIntHashMap known = new IntIntHashMap();
        IntToIntFunction number =
                label -> names.computeIfAbsent(Labels.name(system.labelling().label(label)), name -> names.size());
        return new ListingSampler(system, run, label -> known.getIfAbsentPutWithKey(label, number));
    }

    @Override
    public boolean steps(long seed, Listener listener) {
        steps.clear();
        stepper.atLevel(Math.max(1, run.level()));
        if (run.level() == 0) {
            stepper.start(steps);
        } else {
            stepper.steps(run.state(), steps);
        }
        give(run.level() == 0 ? nothing : run.state(), seed, listener);
        return steps.isDeadlock();
    }

    private void give(int[] source, long seed, Listener listener) {
        if (steps.end() == 0) {
            return;
        }
        int first = draw(new SplittableRandom(seed));
        int step = first;
        while (!listener.takes(steps.label(step), steps.target(step, source))) {
            step = steps.next(step) % steps.end();
            if (step == first) {
                return;
            }
        }
    }

    private int draw(RandomGenerator random) {
        places.clear();
        actions.clear();
        distinctActions.clear();
        seen.clear();
        for (int step = 0; step < steps.end(); step = steps.next(step)) {
            int action = action(step);
            places.add(step);
            actions.add(action);
            if (seen.add(action)) {
                distinctActions.add(action);
            }
        }
        int chosen = distinctActions.get(random.nextInt(distinctActions.size()));
        int count = 0;
        for (int i = 0; i < places.size(); i++) {
            if (actions.get(i) == chosen) {
                places.set(count++, places.get(i));
            }
        }
        return places.get(random.nextInt(count));
    }

    /** The hidden steps of each component count as an action of their own. */
    private int action(int step) {
        if (steps.label(step) != TransitionSystem.HIDDEN) {
            return actionOf.applyAsInt(steps.label(step));
        }
        return steps.changes(step) == 0 ? -1 : ~steps.slot(step, 0);
    }

    @Override
    public void check() {
        stepper.atLevel(run.level());
        stepper.check(run.state());
    }

    @Override
    public void continueAfter(ViolationListener listener) {
        stepper.continueAfter(listener);
    }

    @Override
    public ExplainedStep explain(int[] source, int label, int[] target) {
        return stepper.explain(source).stream()
                .filter(step ->
                        step.label() == label && Arrays.equals(step.target().toArray(), target))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return stepper.culprit();
    }
}
