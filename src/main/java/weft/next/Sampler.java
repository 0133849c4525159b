package weft.next;

import java.util.Optional;

/**
 * Gives one thread the steps from a state in a random order, for as long as it wants more. The order depends only on the state and a
 * seed. The first step is chosen by its action, and then among the steps of that. Faults are thrown as by a {@link Stepper}.
 */
public interface Sampler {
    @FunctionalInterface
    interface Listener {
        /** It may keep the target, and must not call the sampler. */
        boolean isEnough(int label, int[] target);
    }

    /** Gives the initial states. */
    void start(long seed, Listener listener);

    /** Gives the steps from the last of so many states of a run, and says whether that state is a deadlock. */
    boolean steps(int[] state, int level, long seed, Listener listener);

    /** Checks what must hold in every state. */
    void check(int[] state, int level);

    /** A step that has been given. */
    ExplainedStep explain(int[] source, int label, int[] target);

    /** The step or initial state at which the last exception arose, if one was under way. */
    Optional<ExplainedStep> culprit();
}
