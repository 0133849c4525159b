package weft.simulate;

import org.jspecify.annotations.Nullable;
import weft.next.TransitionSystem;
import weft.next.command.temporal.TemporalClaims;

/**
 * A system, and what its runs are held to besides its own claims.
 *
 * @param isSequential whether a run may depend on what was evaluated before it, so that none can be made on the side or made again
 */
public record SimulatedModel(
        TransitionSystem system,
        boolean reportsDeadlock,
        @Nullable TemporalClaims temporal,
        boolean isSequential) {
    public SimulatedModel(TransitionSystem system, boolean reportsDeadlock) {
        this(system, reportsDeadlock, null, false);
    }
}
