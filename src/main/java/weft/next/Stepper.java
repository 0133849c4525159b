package weft.next;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.source.Violation;

/**
 * Computes the steps from a state, in an order that depends on the state alone. A step may come more than once. Any method
 * throws {@link weft.source.Refusal} where the model cannot be evaluated, and {@link weft.source.Violation} where it breaks a
 * claim.
 */
public interface Stepper {
    /** Adds a step for each initial state, which changes every slot. */
    void start(Steps into);

    /** Adds the steps to a list: the fast way, for searching. */
    void steps(int[] state, Steps into);

    /** The same steps, with what a person wants to know of them. */
    List<Move> explain(int[] state);

    /** The initial states, for a person to choose from. */
    default List<Candidate> initial() {
        Steps steps = new Steps();
        atLevel(1);
        try {
            start(steps);
        } catch (Violation e) {
            return List.of(new Candidate(culprit().orElseThrow(() -> e), e));
        }
        List<Candidate> all = new ArrayList<>();
        for (int step = 0; step < steps.end(); step = steps.next(step)) {
            all.add(new Candidate(
                    Move.start(IntArrayList.newListWith(steps.target(step, new int[steps.changes(step)]))), null));
        }
        return all;
    }

    /** The steps for a person to choose from. No constraint bounds them, and one that fails need not hide the others. */
    default List<Candidate> offer(int[] state) {
        return explain(state).stream().map(move -> new Candidate(move, null)).toList();
    }

    /** Checks what must hold in every state. */
    default void check(int[] state) {}

    /** Gives the states that count as one the same vector. */
    default void identify(int[] state, int[] into) {}

    /** Likewise but more slowly, with a vector that is the same in every process. */
    default void identifyCanonically(int[] state, int[] into) {
        identify(state, into);
    }

    /** Tells how many states a shortest run to the coming states has. */
    default void atLevel(long level) {}

    /** The step or initial state at which the last exception arose, if one was under way. */
    default Optional<Move> culprit() {
        return Optional.empty();
    }
}
