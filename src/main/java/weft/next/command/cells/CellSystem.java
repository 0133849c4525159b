package weft.next.command.cells;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import weft.core.command.Command;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.eval.command.PlannedCommand;
import weft.next.StateSpace;

/** A state machine whose functions are split into cells. */
public final class CellSystem {
    /**
     * The machine as it is otherwise run.
     *
     * @param onBroken is told the place of each constraint that a state breaks
     */
    public record Source(
            StateSpace system,
            Program program,
            PlannedCommand next,
            List<Claim> constraints,
            IntConsumer onBroken,
            List<Claim> invariants) {}

    final Source source;
    final CellLayout layout;
    final TransitionCache.Thresholds thresholds;
    final List<PlannedCommand> negatedConstraints;
    final List<PlannedCommand> negatedInvariants;

    /** For each slot, whether a constraint may read it. */
    final boolean[] isConstrained;

    private CellSystem(Source source, CellLayout layout, TransitionCache.Thresholds thresholds) {
        this.source = source;
        this.layout = layout;
        this.thresholds = thresholds;
        this.negatedConstraints = negations(source.constraints);
        this.negatedInvariants = negations(source.invariants);
        this.isConstrained = new boolean[layout.width()];
        for (Claim constraint : source.constraints) {
            BitSet read = source.program.analysis().of(constraint.formula()).registers();
            for (int slot = 0; slot < isConstrained.length; slot++) {
                isConstrained[slot] |= read.get(layout.variableOf[slot]);
            }
        }
    }

    /** Empty if there is nothing to split. The example is a state that shows the shapes, and is only sought if need be. */
    public static Optional<CellSystem> of(Source source, Command next, Supplier<Optional<int[]>> example) {
        if (source.program.isPlain()) {
            return Optional.empty();
        }
        int variables = source.system.width();
        SplitDepths depths = new SplitDepths(source.program, variables, next);
        if (IntStream.range(0, variables).allMatch(variable -> depths.of(variable) == 0)) {
            return Optional.empty();
        }
        return example.get()
                .map(state -> CellLayout.of(source.program.values(), state, depths::of))
                .filter(layout -> layout.width() > variables && layout.width() <= CellLayout.MOST_SLOTS)
                .map(layout -> new CellSystem(source, layout, TransitionCache.Thresholds.USUAL));
    }

    /** The same, but quicker to give up. */
    CellSystem with(TransitionCache.Thresholds other) {
        return new CellSystem(source, layout, other);
    }

    private List<PlannedCommand> negations(List<Claim> claims) {
        return claims.stream()
                .map(claim -> NegatedClaim.of(source.program, layout, claim))
                .toList();
    }

    /** The search on cells, for a machine that has no view, no symmetry and no claims about steps. */
    public StateSpace space() {
        return new StateSpace(
                layout.width(),
                0,
                source.system.checksStates(),
                () -> new CellStepper(this),
                () -> new CellCoder(this));
    }
}
