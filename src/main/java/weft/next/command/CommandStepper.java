package weft.next.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import weft.eval.command.PlannedCommand;
import weft.eval.machine.Machine;
import weft.next.AttemptedStep;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.StepBuffer;
import weft.next.TransitionSystem;
import weft.next.ViolationListener;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.TermStore;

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

    /** What the last command gave: an action and a state for each way. */
    private int[] found = new int[256];

    private int foundEnd;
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
        this.collectTarget = action -> {
            collect(action, width);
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

    /** Throws the fault of the way at a place in {@code found}, unless it is a violation and a listener lets the stepper go on. */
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

    private void collect(int action, int from) {
        if (foundEnd + width >= found.length) {
            found = Arrays.copyOf(found, 2 * (foundEnd + width));
        }
        found[foundEnd] = action;
        for (int i = 0; i < width; i++) {
            if (registers[from + i] == TermStore.NONE) {
                throw unassigned(action, system.variables.get(i), from == 0);
            }
            found[foundEnd + 1 + i] = registers[from + i];
        }
        foundEnd += 1 + width;
    }

    private Refusal unassigned(int action, String variable, boolean isInitial) {
        if (isInitial) {
            return new Refusal(system.dynamics.initialSpan(), "the initial condition gives " + variable + " no value");
        }
        PlannedCommand.Action defined =
                (PlannedCommand.Action) system.program.store().symbol(action);
        String text = "the action " + system.display.actionText(action) + " gives " + variable + "' no value";
        Problem problem = Problem.error(defined.source().span(), text);
        String keyword = system.dynamics.conventions().unchanged();
        String advice = "if it is to stay as it is, add: " + keyword + " " + variable;
        return (keyword == null ? problem : problem.note(advice)).refusal();
    }

    @Override
    public void start(StepBuffer into) {
        IntHashSet distinct = new IntHashSet();
        IntPredicate ways = action -> {
            int at = foundEnd;
            collect(action, 0);
            if (system.mostInitial < Long.MAX_VALUE
                    && !distinct.add(system.program.values().tuple(found, at + 1, width))) {
                foundEnd = at;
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
        system.initialGenerated = foundEnd / (width + 1);
        int[] nothing = new int[width];
        for (int at = 0; at < foundEnd; at += width + 1) {
            if (admitsInitial(at)) {
                into.add(TransitionSystem.HIDDEN, nothing, found, at + 1);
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
        foundEnd = 0;
        return violations;
    }

    void runInitialPast(ViolationListener listener, IntPredicate ways) {
        machine.atLevel(0);
        machine.draws.restart();
        system.initial.runPastViolations(machine, ways, (action, v) -> listener.violated(v, this::unfinishedStart));
        machine.atLevel(level);
    }

    void runNextPast(ViolationListener listener, int[] state, IntPredicate ways) {
        moveTo(state, 0, level);
        machine.draws.restart();
        system.next.runPastViolations(
                machine, ways, (action, v) -> listener.violated(v, () -> Optional.of(unfinishedStep(state, action))));
    }

    private Optional<ExplainedStep> unfinishedStart() {
        IntArrayList state = IntArrayList.newListWith(Arrays.copyOf(registers, width));
        return state.contains(TermStore.NONE) ? Optional.empty() : Optional.of(ExplainedStep.start(state));
    }

    void runInitial(@Nullable IntFunction<IntSupplier> order, IntPredicate ways) {
        culprit = null;
        foundEnd = 0;
        levelOfTargets = level;
        // There is no state yet for the initial condition to have the level of.
        machine.atLevel(0);
        machine.draws.restart();
        try {
            system.initial.runInOrder(machine, order, ways);
        } catch (Violation e) {
            culprit = unfinishedStart().orElse(null);
            throw e;
        } finally {
            machine.atLevel(level);
        }
    }

    private boolean admitsInitial(int at) {
        System.arraycopy(found, at + 1, registers, 0, width);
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

    /** The state that the running command has made, in the registers from one on. */
    int[] made(int action, int from) {
        foundEnd = 0;
        collect(action, from);
        return Arrays.copyOfRange(found, 1, 1 + width);
    }

    /** The state that the running initial command has made; null if it is outside the constraints. */
    int @Nullable [] admittedInitial(int action) {
        foundEnd = 0;
        collect(action, 0);
        machine.atLevel(level);
        int[] state = admitted(() -> admitsInitial(0));
        machine.atLevel(0);
        return state;
    }

    /** Likewise the target of the step that the running command has made from a state. */
    int @Nullable [] admittedTarget(int[] state, int action) {
        foundEnd = 0;
        collect(action, width);
        return admitted(() -> {
            try {
                return admits(state, 0);
            } catch (Refusal | Violation e) {
                culprit = stepAt(0);
                throw e;
            }
        });
    }

    private int @Nullable [] admitted(BooleanSupplier isWithin) {
        return machine.nested(() -> isWithin.getAsBoolean() ? 1 : 0) == 1
                ? Arrays.copyOfRange(found, 1, 1 + width)
                : null;
    }

    void runNext(int[] state, @Nullable IntFunction<IntSupplier> order, IntPredicate ways) {
        levelOfTargets = level + 1;
        culprit = null;
        foundEnd = 0;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
        try {
            system.next.runInOrder(machine, order, ways);
        } catch (Violation e) {
            culprit = culprit == null ? unfinishedStep(state, system.next.interrupted(machine)) : culprit;
            throw e;
        }
    }

    @Override
    public void steps(int[] state, StepBuffer into) {
        try {
            runNext(state, null, collectTarget);
            into.setDeadlock(foundEnd == 0);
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
        for (int at = 0; at < foundEnd; at += width + 1) {
            try {
                if (admits(state, at)) {
                    into.add(label(found[at]), state, found, at + 1);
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
        System.arraycopy(found, at + 1, registers, width, width);
        boolean within = true;
        if (!system.constraints.isEmpty()) {
            moveTo(found, at + 1, level + 1);
            within = system.constraints.hold(machine);
            moveTo(state, 0, level);
        }
        boolean isWitness = within;
        within = within && system.stepConstraints.hold(machine);
        if (within) {
            system.impossibleSteps.markAllBroken(machine);
        } else {
            moveTo(found, at + 1, level + 1);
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
        StepBuffer steps = new StepBuffer();
        steps(state, steps);
        return steps.map(
                state, (number, label, target) -> system.display.explain(label, system.actionOf(label), target));
    }

    @Override
    public List<AttemptedStep> attempts(int[] state) {
        List<AttemptedStep> faulty = new ArrayList<>();
        foundEnd = 0;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
        system.next.run(
                machine,
                collectTarget,
                (action, fault) -> faulty.add(new AttemptedStep(unfinishedStep(state, action), fault)));
        List<AttemptedStep> all = new ArrayList<>();
        for (int at = 0; at < foundEnd; at += width + 1) {
            RuntimeException fault = null;
            System.arraycopy(found, at + 1, registers, width, width);
            try {
                system.stepClaims.require(machine, Violation.Kind.ACTION_PROPERTY);
            } catch (Refusal | Violation e) {
                fault = e;
            }
            all.add(new AttemptedStep(stepAt(at), fault));
        }
        all.addAll(faulty);
        return all;
    }

    private Optional<ExplainedStep> wayAt(int at) {
        boolean isInitial = levelOfTargets == level;
        return at == NO_WAY ? Optional.empty() : Optional.of(isInitial ? ExplainedStep.start(stateAt(at)) : stepAt(at));
    }

    private ExplainedStep stepAt(int at) {
        return system.display.explain(found[at], found[at], stateAt(at));
    }

    /** The step as far as it had come, with what it had not assigned yet left as it was. */
    private ExplainedStep unfinishedStep(int[] state, int action) {
        IntArrayList target = new IntArrayList();
        for (int i = 0; i < width; i++) {
            target.add(registers[width + i] != TermStore.NONE ? registers[width + i] : state[i]);
        }
        return system.display.explain(action, action, target);
    }

    private IntArrayList stateAt(int at) {
        return IntArrayList.newListWith(Arrays.copyOfRange(found, at + 1, at + 1 + width));
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return Optional.ofNullable(culprit);
    }
}
