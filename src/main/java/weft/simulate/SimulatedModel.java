package weft.simulate;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.core.formula.Ltl;
import weft.next.Letters;
import weft.next.TransitionSystem;
import weft.source.Violation;

/** A system, and what its runs are held to besides its own claims. */
public record SimulatedModel(
        TransitionSystem system,
        boolean reportsDeadlock,
        @Nullable Temporal temporal) {
    /** Temporal properties, and the letters over which they are stated. */
    public record Temporal(List<Property> properties, Supplier<Letters> letters) {}

    /** The violation that it is to have a behaviour which satisfies the formula. */
    public record Property(Violation violation, Ltl counterexample) {}

    public SimulatedModel(TransitionSystem system, boolean reportsDeadlock) {
        this(system, reportsDeadlock, null);
    }
}
