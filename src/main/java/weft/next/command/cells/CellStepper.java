package weft.next.command.cells;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.core.command.StateMachine;
import weft.eval.command.PlannedCommand;
import weft.next.StepBuffer;
import weft.next.Stepper;
import weft.next.ViolationListener;
import weft.source.Refusal;
import weft.source.Violation;

/** Caches the steps and the claims of a machine on one thread. Initial states, misfits and the states next to those are left to the plain stepper. */
final class CellStepper implements Stepper {
    private final CellSystem system;
    private final Stepper plain;
    private final CellCoder coder;
    private final CachedSteps next;
    private final TransitionCache[] constraints;
    private final TransitionCache[] invariants;
    private final StepBuffer found = new StepBuffer();
    private final int[] target;
    private long level;
    private @Nullable ViolationListener violations;

    CellStepper(CellSystem system) {
        this.system = system;
        this.plain = system.source.system().newStepper();
        this.next = new CachedSteps(system);
        this.coder = next.coder;
        this.constraints = cache(system.negatedConstraints);
        this.invariants = cache(system.negatedInvariants);
        this.target = new int[system.layout.width()];
    }

    private TransitionCache[] cache(List<PlannedCommand> negations) {
        return negations.stream()
                .map(each -> new TransitionCache(each, next.machine, system, coder, null))
                .toArray(TransitionCache[]::new);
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
            } catch (CachedSteps.Misfit e) {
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
            next.add(code, into);
            into.setDeadlock(into.end() == 0);
            return;
        }
        found.clear();
        next.add(code, found);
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
