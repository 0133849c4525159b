package weft.next.command;

import java.util.List;
import java.util.Optional;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.StepBuffer;
import weft.next.ViolationListener;
import weft.next.command.OrderedExpansion.Expansion;
import weft.next.command.OrderedExpansion.Fault;
import weft.source.Violation;

/** Gives the steps and faults of an {@link OrderedExpansion}, which evaluates each only the first time that it is asked. */
final class OrderedStepper implements ExplainingStepper {
    private final CommandSystem system;
    private final OrderedExpansion expansion;
    private long level;
    private long levelOfTargets;
    private @Nullable ExplainedStep culprit;
    private @Nullable ViolationListener violations;

    OrderedStepper(CommandSystem system, OrderedExpansion expansion) {
        this.system = system;
        this.expansion = expansion;
    }

    @Override
    public void atLevel(long number) {
        level = number;
    }

    @Override
    public void continueAfter(@Nullable ViolationListener listener) {
        violations = listener;
    }

    @Override
    public void start(StepBuffer into) {
        levelOfTargets = 1;
        list(expansion.ofRoot(violations != null), new int[system.variables.size()], into);
    }

    @Override
    public void steps(int[] state, StepBuffer into) {
        levelOfTargets = level + 1;
        Expansion known = expansion.of(state, level, violations != null);
        into.setDeadlock(known.generated() == 0 && known.faults().isEmpty());
        list(known, state, into);
    }

    private void list(Expansion known, int[] source, StepBuffer into) {
        raise(known.faults());
        IntList steps = known.steps();
        for (int at = 0; at < steps.size(); at += 2) {
            into.add(steps.get(at), source, system.program.store().arguments(steps.get(at + 1)), 0);
        }
        into.addUnlisted(known.generated() - steps.size() / 2);
    }

    @Override
    public void check(int[] state) {
        raise(expansion.faultsOf(state, level));
    }

    private void raise(List<Fault> faults) {
        culprit = null;
        for (Fault fault : faults) {
            if (violations == null || !(fault.cause() instanceof Violation violation)) {
                culprit = fault.culprit();
                throw fault.cause();
            }
            violations.violated(violation, () -> Optional.ofNullable(fault.culprit()));
        }
    }

    @Override
    public void identify(int[] state, int[] into, boolean isPortable) {
        System.arraycopy(expansion.identityOf(state, levelOfTargets), 0, into, 0, into.length);
    }

    @Override
    public void identifyAfter(int label, int[] target, int[] into) {
        int[] identity = expansion.identityOf(target, system.isStuttering(label) ? level : levelOfTargets);
        System.arraycopy(identity, 0, into, 0, into.length);
    }

    @Override
    public List<ExplainedStep> explain(int[] state) {
        return system.explain(this, state);
    }

    @Override
    public Optional<ExplainedStep> culprit() {
        return Optional.ofNullable(culprit);
    }
}
