package weft.next.command;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.Statistic;
import weft.eval.effect.SearchView;
import weft.next.ExplainedStep;
import weft.next.Sampler;
import weft.next.TransitionSystem;
import weft.next.ViolationListener;
import weft.term.TermStore;

/** Samples by backtracking through a machine's commands in a random order, so steps that are not wanted are never made. */
final class CommandSampler implements Sampler, SearchView {
    private final CommandSystem system;
    private final Run run;
    private final CommandStepper stepper;

    /** That of the last way which the command has come to, if there was one, and its target if it was taken. */
    private int lastAction;

    private int @Nullable [] taken;

    /** The last work that the way under way has put off until it is taken. */
    private @Nullable Runnable deferred;

    CommandSampler(CommandSystem system, Run run) {
        this.system = system;
        this.run = run;
        this.stepper = new CommandStepper(system);
        stepper.runner.machine.search = this;
    }

    @Override
    public boolean steps(long seed, Listener listener) {
        RandomGenerator random = new SplittableRandom(seed);
        IntFunction<IntSupplier> orders = size -> backtracking(new RandomOrder(random, size));
        stepper.runner.machine.draws.takeFrom(random);
        stepper.atLevel(Math.max(1, run.level()));
        deferred = null;
        if (run.level() == 0) {
            stepper.runner.runInitial(orders, action -> {
                int[] state = stepper.admittedInitial(action);
                return state != null && listener.takes(TransitionSystem.HIDDEN, state);
            });
            return false;
        }
        int[] state = run.state();
        lastAction = TermStore.NONE;
        taken = null;
        stepper.runner.runNext(state, orders, action -> {
            lastAction = action;
            int[] target = stepper.admittedTarget(state, action);
            taken = target != null && listener.takes(action, target) ? target : null;
            return taken != null;
        });
        if (taken != null && deferred != null) {
            System.arraycopy(taken, 0, stepper.runner.machine.registers, taken.length, taken.length);
            deferred.run();
        }
        return lastAction == TermStore.NONE;
    }

    /** Each alternative starts without what those before it have deferred. */
    private IntSupplier backtracking(RandomOrder order) {
        Runnable before = deferred;
        return () -> {
            deferred = before;
            return order.next();
        };
    }

    @Override
    public void check() {
        deferred = null;
        stepper.atLevel(run.level());
        stepper.check(run.state());
        if (deferred != null) {
            deferred.run();
        }
    }

    @Override
    public void continueAfter(ViolationListener listener) {
        stepper.continueAfter(listener);
    }

    @Override
    public ExplainedStep explain(int[] source, int label, int[] target) {
        return system.display.explain(label, label, IntArrayList.newListWith(target));
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return stepper.culprit();
    }

    @Override
    public OptionalLong count(Statistic statistic) {
        return switch (statistic) {
            case RUNS -> OptionalLong.of(run.number());
            case GENERATED -> OptionalLong.of(run.generated());
            default -> OptionalLong.empty();
        };
    }

    @Override
    public Optional<List<int[]>> statesBefore(long level) {
        return Optional.of(run.states().subList(0, (int) Math.max(0, level - 1)));
    }

    @Override
    public OptionalInt stepInto(long level) {
        if (level < 2 || level > run.level() + (lastAction == TermStore.NONE ? 0 : 1)) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(
                system.display.stepAsValue(level > run.level() ? lastAction : run.labelInto((int) level)));
    }

    @Override
    public void stop() {
        run.stop();
    }

    @Override
    public void defer(Runnable work) {
        deferred = work;
    }
}
