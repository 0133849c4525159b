package weft.next.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Machine;
import weft.next.AttemptedStep;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.StepBuffer;
import weft.next.TransitionSystem;
import weft.next.ViolationListener;
import weft.next.command.cells.CachedSteps;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Refusal;
import weft.source.Violation;

/** Holds what a machine's commands make to its constraints and claims. */
final class CommandStepper implements ExplainingStepper {
    private static final int NO_WAY = -1;

    /** From this many initial states on, the first of them are checked while the rest are made, as there may be too many to list. */
    private static final int MANY_INITIAL = 1 << 16;

    /** One in this many is checked early, and so twice. */
    private static final int EARLY_SHARE = 16;

    final CommandRunner runner;
    private final CommandSystem system;
    private final Machine machine;
    private final Ways made;
    private final int[] registers;
    private final int width;
    private final int[] letter;
    private final IntPredicate collectTarget;
    private final @Nullable CachedSteps cache;
    private @Nullable ViolationListener violations;

    CommandStepper(CommandSystem system) {
        this(system, null);
    }

    CommandStepper(CommandSystem system, @Nullable CachedSteps cache) {
        this.cache = cache;
        this.system = system;
        this.runner = new CommandRunner(system);
        this.machine = runner.machine;
        this.made = runner.made;
        this.registers = machine.registers();
        this.width = system.variables.size();
        this.letter = system.temporal == null ? new int[0] : system.temporal.newLetter();
        this.collectTarget = action -> {
            made.collect(action, width);
            return false;
        };
    }

    @Override
    public void atLevel(long number) {
        runner.atLevel(number);
    }

    @Override
    public void continueAfter(@Nullable ViolationListener listener) {
        violations = listener;
    }

    /** Throws the fault of the way at a place in {@link #made}, unless it is a violation and a listener lets the stepper go on. */
    private void fail(int at, RuntimeException fault) {
        if (violations == null || !(fault instanceof Violation violation)) {
            runner.culprit = wayAt(at).orElse(null);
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
            } else if (violations == null) {
                checkEarly(made.end / (width + 1));
            }
            return distinct.size() > system.mostInitial;
        };
        try {
            runner.runInitial(null, ways);
        } catch (Refusal | Violation e) {
            if (violations == null) {
                checkInitial(0, made.end / (width + 1));
            }
            ViolationListener listener = listenerAfter(e);
            distinct.clear();
            runner.runInitialPast(listener, ways);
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

    /** Whenever the count of initial states has doubled, checks the next share of them. */
    private void checkEarly(int count) {
        if (count >= MANY_INITIAL && Integer.bitCount(count) == 1) {
            int[] saved = Arrays.copyOf(registers, width);
            holdsMeanwhile(() -> {
                checkInitial(count == MANY_INITIAL ? 0 : count / EARLY_SHARE / 2, count / EARLY_SHARE);
                return true;
            });
            runner.moveTo(saved, 0, 0);
        }
    }

    /** The initial states between two numbers. As in TLC, a fault of theirs comes before one in making a later state. */
    private void checkInitial(int from, int to) {
        for (int at = from * (width + 1); at < to * (width + 1); at += width + 1) {
            runner.moveTo(made.found, at + 1, runner.level);
            try {
                checkCurrent(at);
            } catch (Refusal | Violation e) {
                fail(at, e);
            }
        }
    }

    /** Throws the fault of a command, unless it is an assertion and there is a listener. The command must then run again. */
    private ViolationListener listenerAfter(RuntimeException fault) {
        if (violations == null || !(fault instanceof Violation)) {
            throw fault;
        }
        runner.culprit = null;
        made.end = 0;
        return violations;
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
        machine.atLevel(runner.level);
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
                runner.culprit = made.stepAt(0);
                throw e;
            }
        });
        return isWithin ? target : null;
    }

    /** Evaluates in the middle of a running command. */
    private boolean holdsMeanwhile(BooleanSupplier test) {
        return machine.nested(() -> test.getAsBoolean() ? 1 : 0) == 1;
    }

    @Override
    public void steps(int[] state, StepBuffer into) {
        try {
            if (cache == null || !runner.recallNext(state, cache)) {
                runner.runNext(state, null, collectTarget);
            }
            into.setDeadlock(made.end == 0);
        } catch (Violation e) {
            runner.runNextPast(listenerAfter(e), state, collectTarget);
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
                if (violations == null
                        && e instanceof Violation broken
                        && broken.kind() == Violation.Kind.ACTION_PROPERTY) {
                    checkTargets(at);
                }
                fail(at, e);
                runner.moveTo(state, 0, runner.level);
            }
        }
    }

    /** The targets up to a place in {@link #made}. As in TLC, each meets the invariants before its step meets the properties. */
    private void checkTargets(int last) {
        for (int at = 0; at <= last; at += width + 1) {
            runner.moveTo(made.found, at + 1, runner.level + 1);
            try {
                require(system.invariants, Violation.Kind.INVARIANT, at);
            } catch (Refusal | Violation e) {
                fail(at, e);
            }
        }
    }

    /** What is outside the constraints is still checked. The order of evaluation decides which fault is reported. */
    private boolean admits(int[] state, int at) {
        System.arraycopy(made.found, at + 1, registers, width, width);
        boolean within = true;
        if (!system.constraints.isEmpty()) {
            runner.moveTo(made.found, at + 1, runner.level + 1);
            within = system.constraints.hold(machine);
            runner.moveTo(state, 0, runner.level);
        }
        boolean isWitness = within;
        within = within && system.stepConstraints.hold(machine);
        if (within) {
            system.impossibleSteps.markAllBroken(machine);
        } else {
            runner.moveTo(made.found, at + 1, runner.level + 1);
            if (isWitness) {
                system.impossibleStates.markAllBroken(machine);
            }
            require(system.invariants, Violation.Kind.INVARIANT, at);
            runner.moveTo(state, 0, runner.level);
        }
        require(system.stepClaims, Violation.Kind.ACTION_PROPERTY, at);
        return within;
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
        runner.culprit = null;
        System.arraycopy(state, 0, registers, 0, width);
        machine.draws.restart();
        checkCurrent(NO_WAY);
        system.impossibleStates.markAllBroken(machine);
    }

    private void checkCurrent(int at) {
        require(system.invariants, Violation.Kind.INVARIANT, at);
        if (runner.level == 1) {
            require(system.initially, Violation.Kind.ACTION_PROPERTY, at);
        }
    }

    @Override
    public void identify(int[] state, int[] into, boolean isPortable) {
        runner.identify(state, runner.levelOfTargets, into, isPortable);
    }

    @Override
    public void identifyAfter(int label, int[] target, int[] into) {
        runner.identify(target, system.isStuttering(label) ? runner.level : runner.levelOfTargets, into, false);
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
        return at == NO_WAY ? Optional.empty() : Optional.of(runner.wayAt(at));
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return Optional.ofNullable(runner.culprit);
    }
}
