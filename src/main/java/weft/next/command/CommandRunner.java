package weft.next.command;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Machine;
import weft.next.ExplainedStep;
import weft.next.ViolationListener;
import weft.next.command.cells.CachedSteps;
import weft.source.Violation;

/** Runs a machine's commands on one thread. What they make is not held to any constraint or claim here. */
final class CommandRunner {
    final Machine machine;

    /** What the last command gave. */
    final Ways made;

    long level;

    /** The level of the states that were made last, which is where a view sees them. */
    long levelOfTargets;

    /** The step or initial state at which the last exception arose, if one was under way. */
    @Nullable
    ExplainedStep culprit;

    private final CommandSystem system;
    private final int[] registers;
    private final int width;
    private final Symmetry symmetry;

    CommandRunner(CommandSystem system) {
        this.system = system;
        this.machine = new Machine(system.program);
        this.registers = machine.registers();
        this.width = system.variables.size();
        this.symmetry = new Symmetry(system.program, system.permutations);
        this.made = new Ways(system, machine);
    }

    void atLevel(long number) {
        level = number;
        machine.atLevel(number);
    }

    void moveTo(int[] states, int from, long itsLevel) {
        System.arraycopy(states, from, registers, 0, width);
        machine.atLevel(itsLevel);
    }

    void runInitial(@Nullable IntFunction<IntSupplier> order, IntPredicate ways) {
        culprit = null;
        made.end = 0;
        levelOfTargets = level;
        // There is no state yet for the initial condition to have the level of.
        machine.atLevel(0);
        machine.draws.restart();
        try {
            system.initial.runInOrder(machine, order, ways);
        } catch (Violation e) {
            culprit = made.unfinishedStart().orElse(null);
            throw e;
        } finally {
            machine.atLevel(level);
        }
    }

    void runNext(int[] state, @Nullable IntFunction<IntSupplier> order, IntPredicate ways) {
        leave(state);
        try {
            system.next.runInOrder(machine, order, ways);
        } catch (Violation e) {
            culprit = culprit == null ? made.unfinishedStep(state, system.next.interrupted(machine)) : culprit;
            throw e;
        }
    }

    /** Makes all the steps from a cache. False if that cannot give them. */
    boolean recallNext(int[] state, CachedSteps cache) {
        leave(state);
        return cache.list(state, (target, action) -> made.add(action, target, 0));
    }

    private void leave(int[] state) {
        levelOfTargets = level + 1;
        culprit = null;
        made.end = 0;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
    }

    /** Goes on after an assertion that fails. Each way is tried on its own, which is slow. */
    void runInitialPast(ViolationListener listener, IntPredicate ways) {
        machine.atLevel(0);
        machine.draws.restart();
        system.initial.runPastViolations(machine, ways, (action, v) -> listener.violated(v, made::unfinishedStart));
        machine.atLevel(level);
    }

    void runNextPast(ViolationListener listener, int[] state, IntPredicate ways) {
        moveTo(state, 0, level);
        machine.draws.restart();
        system.next.runPastViolations(
                machine,
                ways,
                (action, v) -> listener.violated(v, () -> Optional.of(made.unfinishedStep(state, action))));
    }

    void identify(int[] state, long itsLevel, int[] into, boolean isPortable) {
        if (system.view == null) {
            System.arraycopy(state, 0, into, 0, width);
        } else {
            moveTo(state, 0, itsLevel);
            machine.draws.restart();
            into[0] = system.view.evaluate(machine);
            machine.atLevel(level);
        }
        if (system.permutations.size() > 1) {
            symmetry.minimise(into, isPortable ? system.program.values()::compare : Integer::compare);
        }
    }

    /** The step or initial state at a place in {@link #made}. */
    ExplainedStep wayAt(int at) {
        return levelOfTargets == level ? ExplainedStep.start(made.stateAt(at)) : made.stepAt(at);
    }
}
