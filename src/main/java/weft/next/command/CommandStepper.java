package weft.next.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Machine;
import weft.next.AttemptedStep;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.StepBuffer;
import weft.next.TransitionSystem;
import weft.next.ViolationListener;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Refusal;
import weft.source.Violation;

/** Runs a machine's commands on one thread, and holds their results to its constraints and claims. */
final class CommandStepper implements ExplainingStepper {
    private static final int NO_WAY = -1;

    private final CommandSystem system;
    final Machine machine;
    private final int[] registers;
    private final int width;
    private final Symmetry symmetry;
    private final int[] letter;
    private final IntPredicate collectTarget;

    /** What the last command gave. */
    final Ways made;

    private long level;

    /** The level of the states that were made last, which is where a view sees them. */
    private long levelOfTargets;

    private @Nullable ExplainedStep culprit;
    private @Nullable ViolationListener violations;

    CommandStepper(CommandSystem system) {
        this.system = system;
        this.machine = new Machine(system.program);
        this.registers = machine.registers();
        this.width = system.variables.size();
        this.symmetry = new Symmetry(system.program, system.permutations);
        this.letter = system.temporal == null ? new int[0] : system.temporal.newLetter();
        this.made = new Ways(system, machine);
        this.collectTarget = action -> {
            made.collect(action, width);
            return false;
        };
    }

    @Override
    public void atLevel(long number) {
        level = number;
        machine.atLevel(number);
    }

    @Override
    public void continueAfter(@Nullable ViolationListener listener) {
        violations = listener;
    }

    /** Throws the fault of the way at a place in {@link #made}, unless it is a violation and a listener lets the stepper go on. */
    private void fail(int at, RuntimeException fault) {
        if (violations == null || !(fault instanceof Violation violation)) {
            culprit = wayAt(at).orElse(null);
            throw fault;
        }
        violations.violated(violation, () -> wayAt(at));
    }

    private void require(PlannedClaims claims, Violation.Kind kind, int at) {
        if (violations == null) {
            claims.require(machine, kind);
        } else {
            claims.violations(machine, kind).forEach(violation -> fail(at, violation));
        }
    }

    @Override
    public void start(StepBuffer into) {
        IntHashSet distinct = new IntHashSet();
        IntPredicate ways = action -> {
            int at = made.end;
            made.collect(action, 0);
            if (system.mostInitial < Long.MAX_VALUE
                    && !distinct.add(system.program.values().tuple(made.found, at + 1, width))) {
                made.end = at;
            }
            return distinct.size() > system.mostInitial;
        };
        try {
            runInitial(null, ways);
        } catch (Violation e) {
            ViolationListener listener = listenerAfter(e);
            distinct.clear();
            runInitialPast(listener, ways);
        }
        system.initialGenerated = made.end / (width + 1);
        int[] nothing = new int[width];
        for (int at = 0; at < made.end; at += width + 1) {
            if (admitsInitial(at)) {
                into.add(TransitionSystem.HIDDEN, nothing, made.found, at + 1);
            } else {
                into.addUnlisted(1);
            }
        }
    }

    /** An assertion has failed. Trying each way on its own is slow, so only then does a command run again in that manner. */
    private ViolationListener listenerAfter(Violation assertion) {
        if (violations == null) {
            throw assertion;
        }
        culprit = null;
        made.end = 0;
        return violations;
    }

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

    private boolean admitsInitial(int at) {
        System.arraycopy(made.found, at + 1, registers, 0, width);
        try {
            boolean within = system.constraints.hold(machine);
            if (!within) {
                checkCurrent(at);
            }
            return within;
        } catch (Refusal | Violation e) {
            fail(at, e);
            return false;
        }
    }

    /** The state that the running initial command has made; null if it is outside the constraints. */
    int @Nullable [] admittedInitial(int action) {
        int[] state = made.only(action, 0);
        machine.atLevel(level);
        boolean isWithin = holdsMeanwhile(() -> admitsInitial(0));
        machine.atLevel(0);
        return isWithin ? state : null;
    }

    /** Likewise the target of the step that the running command has made from a state. */
    int @Nullable [] admittedTarget(int[] state, int action) {
        int[] target = made.only(action, width);
        boolean isWithin = holdsMeanwhile(() -> {
            try {
                return admits(state, 0);
            } catch (Refusal | Violation e) {
                culprit = made.stepAt(0);
                throw e;
            }
        });
        return isWithin ? target : null;
    }

    /** Evaluates in the middle of a running command. */
    private boolean holdsMeanwhile(BooleanSupplier test) {
        return machine.nested(() -> test.getAsBoolean() ? 1 : 0) == 1;
    }

    void runNext(int[] state, @Nullable IntFunction<IntSupplier> order, IntPredicate ways) {
        levelOfTargets = level + 1;
        culprit = null;
        made.end = 0;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
        try {
            system.next.runInOrder(machine, order, ways);
        } catch (Violation e) {
            culprit = culprit == null ? made.unfinishedStep(state, system.next.interrupted(machine)) : culprit;
            throw e;
        }
    }

    @Override
    public void steps(int[] state, StepBuffer into) {
        try {
            runNext(state, null, collectTarget);
            into.setDeadlock(made.end == 0);
        } catch (Violation e) {
            runNextPast(listenerAfter(e), state, collectTarget);
        }
        TemporalClaims temporal = system.temporal;
        if (temporal != null) {
            System.arraycopy(state, 0, registers, width, width);
            temporal.evaluate(machine, false, letter);
            into.start(label(temporal.stuttering), 0);
            into.addUnlisted(-1);
        }
        for (int at = 0; at < made.end; at += width + 1) {
            try {
                if (admits(state, at)) {
                    into.add(label(made.found[at]), state, made.found, at + 1);
                } else {
                    into.addUnlisted(1);
                }
            } catch (Refusal | Violation e) {
                fail(at, e);
                moveTo(state, 0, level);
            }
        }
    }

    /** What is outside the constraints is still checked. The order of evaluation decides which fault is reported. */
    private boolean admits(int[] state, int at) {
        System.arraycopy(made.found, at + 1, registers, width, width);
        boolean within = true;
        if (!system.constraints.isEmpty()) {
            moveTo(made.found, at + 1, level + 1);
            within = system.constraints.hold(machine);
            moveTo(state, 0, level);
        }
        boolean isWitness = within;
        within = within && system.stepConstraints.hold(machine);
        if (within) {
            system.impossibleSteps.markAllBroken(machine);
        } else {
            moveTo(made.found, at + 1, level + 1);
            if (isWitness) {
                system.impossibleStates.markAllBroken(machine);
            }
            require(system.invariants, Violation.Kind.INVARIANT, at);
            moveTo(state, 0, level);
        }
        require(system.stepClaims, Violation.Kind.ACTION_PROPERTY, at);
        return within;
    }

    void moveTo(int[] states, int from, long itsLevel) {
        System.arraycopy(states, from, registers, 0, width);
        machine.atLevel(itsLevel);
    }

    private int label(int action) {
        TemporalClaims temporal = system.temporal;
        if (temporal == null) {
            return action;
        }
        temporal.evaluate(machine, true, letter);
        return temporal.letter(action, letter);
    }

    @Override
    public void check(int[] state) {
        culprit = null;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
        checkCurrent(NO_WAY);
        system.impossibleStates.markAllBroken(machine);
    }

    private void checkCurrent(int at) {
        require(system.invariants, Violation.Kind.INVARIANT, at);
        if (level == 1) {
            require(system.initially, Violation.Kind.ACTION_PROPERTY, at);
        }
    }

    @Override
    public void identify(int[] state, int[] into, boolean isPortable) {
        identify(state, levelOfTargets, into, isPortable);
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

    @Override
    public List<ExplainedStep> explain(int[] state) {
        return system.explain(this, state);
    }

    @Override
    public List<AttemptedStep> attempts(int[] state) {
        List<AttemptedStep> faulty = new ArrayList<>();
        made.end = 0;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
        system.next.run(
                machine,
                collectTarget,
                (action, fault) -> faulty.add(new AttemptedStep(made.unfinishedStep(state, action), fault)));
        List<AttemptedStep> all = new ArrayList<>();
        for (int at = 0; at < made.end; at += width + 1) {
            RuntimeException fault = null;
            System.arraycopy(made.found, at + 1, registers, width, width);
            try {
                system.stepClaims.require(machine, Violation.Kind.ACTION_PROPERTY);
            } catch (Refusal | Violation e) {
                fault = e;
            }
            all.add(new AttemptedStep(made.stepAt(at), fault));
        }
        all.addAll(faulty);
        return all;
    }

    private Optional<ExplainedStep> wayAt(int at) {
        boolean isInitial = levelOfTargets == level;
        return at == NO_WAY
                ? Optional.empty()
                : Optional.of(isInitial ? ExplainedStep.start(made.stateAt(at)) : made.stepAt(at));
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return Optional.ofNullable(culprit);
    }
}
