package weft.next;

import java.util.List;
import java.util.Optional;

/**
 * Gives one thread the steps that may come next in a run, in a random order and for as long as it wants more. The order depends only
 * on the run and a seed. The first step is chosen by its action, and then among the steps of that. Faults are thrown as by a
 * {@link Stepper}.
 */
public interface Sampler {
    /** The run at hand, which is the caller's to extend. A model may ask all this of it. */
    interface Run {
        /** The number of its states. */
        int level();

        /** The last of them. */
        int[] state();

        List<int[]> states();

        /** That of the step to one of its states other than the first. */
        int labelInto(int level);

        /** From 1 on, or 0 before the first run. */
        long number();

        /** The states of this run and of those before it. */
        long generated();

        /** The model asks for this run to be the last, and to end with the step under way. */
        void stop();
    }

    @FunctionalInterface
    interface Listener {
        /** It may keep the target, and must not call the sampler. */
        boolean takes(int label, int[] target);
    }

    /** Gives the steps from the last state, or else the initial states, until one is taken. Says whether there is a deadlock. */
    boolean steps(long seed, Listener listener);

    /** Checks what must hold in every state, in the last one. */
    void check();

    /** As {@link Stepper#continueAfter}, but an assertion in an action is still thrown. */
    void continueAfter(ViolationListener listener);

    /** A step that has been given. */
    ExplainedStep explain(int[] source, int label, int[] target);

    /** The step or initial state at which the last exception arose, if one was under way. */
    Optional<ExplainedStep> culprit();
}
