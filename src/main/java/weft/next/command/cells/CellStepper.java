package weft.next.command.cells;

import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.command.StateMachine;
import weft.eval.command.PlannedCommand;
import weft.eval.machine.Machine;
import weft.next.StepBuffer;
import weft.next.Stepper;
import weft.next.ViolationListener;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.TermStore;

/** Caches the steps and the claims of a machine on one thread. Initial states, misfits and the states next to those are left to the plain stepper. */
final class CellStepper implements Stepper {
    /** A step does not lead to a state that fits the layout. */
    private static final class Misfit extends RuntimeException {
        Misfit() {
            super(null, null, false, false);
        }
    }

    private final CellSystem system;
    private final Stepper plain;
    private final Machine machine;
    private final CellCoder coder;
    private final TransitionCache next;
    private final TransitionCache[] constraints;
    private final TransitionCache[] invariants;
    private final StepBuffer found = new StepBuffer();
    private final int[] target;
    private long level;
    private @Nullable ViolationListener violations;

    CellStepper(CellSystem system) {
        this.system = system;
        this.plain = system.source.system().newStepper();
        this.machine = new Machine(system.source.program());
        this.coder = new CellCoder(system);
        this.next = cache(system.source.next(), this::write);
        this.constraints = cache(system.negatedConstraints);
        this.invariants = cache(system.negatedInvariants);
        this.target = new int[system.layout.width()];
    }

    private TransitionCache cache(PlannedCommand command, TransitionCache.@Nullable StepWriter writer) {
        return new TransitionCache(command, machine, system, coder, writer);
    }

    private TransitionCache[] cache(List<PlannedCommand> negations) {
        return negations.stream().map(each -> cache(each, null)).toArray(TransitionCache[]::new);
    }

    @Override
    public void atLevel(long number) {
        level = number;
        plain.atLevel(number);
    }

    @Override
    public void continueAfter(@Nullable ViolationListener listener) {
        violations = listener;
        plain.continueAfter(listener);
    }

    /** Only the plain stepper can go on from the middle of an evaluation. */
    private void leaveToPlain(RuntimeException fault) {
        if (violations == null) {
            throw fault;
        }
    }

    @Override
    public void start(StepBuffer into) {
        found.clear();
        plain.start(found);
        addPlain(new int[system.layout.variables.length], new int[system.layout.width()], into);
    }

    /** Encodes what the plain stepper has found from a state. */
    private void addPlain(int[] state, int[] code, StepBuffer into) {
        into.addUnlisted(found.unlisted());
        for (int step = 0; step < found.end(); step = found.next(step)) {
            into.add(found.label(step), code, coder.encode(found.target(step, state)), 0);
        }
    }

    @Override
    public void steps(int[] code, StepBuffer into) {
        if (!coder.isMisfit(code)) {
            try {
                addCachedSteps(code, into);
                return;
            } catch (Misfit e) {
                into.clear();
            } catch (Refusal | Violation e) {
                leaveToPlain(e);
                into.clear();
            }
        }
        int[] state = coder.decode(code);
        found.clear();
        plain.steps(state, found);
        into.setDeadlock(found.isDeadlock());
        addPlain(state, code, into);
    }

    private void addCachedSteps(int[] code, StepBuffer into) {
        if (constraints.length == 0) {
            next.addWays(code, into);
            into.setDeadlock(into.end() == 0);
            return;
        }
        found.clear();
        next.addWays(code, found);
        into.setDeadlock(found.end() == 0);
        for (int step = 0; step < found.end(); step = found.next(step)) {
            if (!touchesConstraint(step) || admits(code, step)) {
                into.copy(found, step);
            } else {
                into.addUnlisted(1);
            }
        }
    }

    /** The source is within the constraints, so a step that changes nothing that they read stays there. */
    private boolean touchesConstraint(int step) {
        boolean touches = false;
        for (int i = 0; i < found.changes(step); i++) {
            touches |= system.isConstrained[found.slot(step, i)];
        }
        return touches;
    }

    private boolean admits(int[] code, int step) {
        System.arraycopy(code, 0, target, 0, target.length);
        found.apply(step, target);
        for (int i = 0; i < constraints.length; i++) {
            if (constraints[i].hasWay(target)) {
                system.source.onBroken().accept(i);
                requireInvariants(target);
                return false;
            }
        }
        return true;
    }

    /** Writes down the step that is in the machine's registers. */
    private void write(int label, IntArrayList into) {
        CellLayout.Cell[] variables = system.layout.variables;
        int[] registers = machine.registers();
        int start = into.size();
        into.add(label);
        into.add(0);
        for (int i = 0; i < variables.length; i++) {
            int value = registers[variables.length + i];
            if (value != registers[i]
                    && (value == TermStore.NONE || !coder.addChanges(variables[i], registers[i], value, into))) {
                throw new Misfit();
            }
        }
        into.set(start + 1, (into.size() - start) / 2 - 1);
    }

    @Override
    public void check(int[] code) {
        if (level != 1 && !coder.isMisfit(code)) {
            try {
                requireInvariants(code);
                return;
            } catch (Refusal | Violation e) {
                leaveToPlain(e);
            }
        }
        plain.check(coder.decode(code));
    }

    private void requireInvariants(int[] code) {
        for (int i = 0; i < invariants.length; i++) {
            if (invariants[i].hasWay(code)) {
                StateMachine.Claim claim = system.source.invariants().get(i);
                Violation violation = new Violation(Violation.Kind.INVARIANT, claim.name(), claim.span());
                if (violations == null) {
                    throw violation;
                }
                violations.violated(violation, Optional::empty);
            }
        }
    }
}
