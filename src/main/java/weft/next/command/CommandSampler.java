package weft.next.command;

import java.util.Optional;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.next.ExplainedStep;
import weft.next.Sampler;
import weft.next.TransitionSystem;

/** Samples by backtracking through a machine's commands in a random order, so steps that are not wanted are never made. */
final class CommandSampler implements Sampler {
    private final CommandSystem system;
    private final CommandStepper stepper;
    private boolean hasWay;

    CommandSampler(CommandSystem system) {
        this.system = system;
        this.stepper = new CommandStepper(system);
    }

    @Override
    public void start(long seed, Listener listener) {
        stepper.atLevel(1);
        stepper.runInitial(new SplittableRandom(seed), action -> {
            int[] state = stepper.admittedInitial(action);
            return state != null && listener.isEnough(TransitionSystem.HIDDEN, state);
        });
    }

    @Override
    public boolean steps(int[] state, int level, long seed, Listener listener) {
        stepper.atLevel(level);
        hasWay = false;
        stepper.runNext(state, new SplittableRandom(seed), action -> {
            hasWay = true;
            int[] target = stepper.admittedTarget(state, action);
            return target != null && listener.isEnough(action, target);
        });
        return !hasWay;
    }

    @Override
    public void check(int[] state, int level) {
        stepper.atLevel(level);
        stepper.check(state);
    }

    @Override
    public ExplainedStep explain(int[] source, int label, int[] target) {
        return system.display.explain(label, label, IntArrayList.newListWith(target));
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return stepper.culprit();
    }
}
