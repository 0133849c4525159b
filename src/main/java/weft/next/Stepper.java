package weft.next;

import org.jspecify.annotations.Nullable;

/**
 * Computes the steps from a state for one thread, in an order that depends on the state alone. A step may come more than once.
 * Any method throws {@link weft.source.Refusal} where the model cannot be evaluated, and {@link weft.source.Violation} where it
 * breaks a claim.
 */
public interface Stepper {
    /** Adds a step for each initial state, which changes every slot. */
    void start(StepBuffer into);

    /** Adds the steps from a state. */
    void steps(int[] state, StepBuffer into);

    /** Checks what must hold in every state. */
    default void check(int[] state) {}

    /**
     * Gives the states that count as one the same vector.
     *
     * @param isPortable whether that must be the same in every process, which is slower
     */
    default void identify(int[] state, int[] into, boolean isPortable) {}

    /** Likewise within this process, for the target of a step with this label. */
    default void identifyAfter(int label, int[] target, int[] into) {
        identify(target, into, false);
    }

    /**
     * With a listener, a broken claim is told to that and is not thrown. A step that fails an assertion then leads nowhere, and
     * the others are as they would be without the claim.
     */
    default void continueAfter(@Nullable ViolationListener listener) {}

    /** Tells how many states a shortest run to the coming states has. */
    default void atLevel(long level) {}
}
