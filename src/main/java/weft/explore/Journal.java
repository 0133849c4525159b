package weft.explore;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a search has found, source by source, in a form that outlasts its process. A later search reads it in place of
 * evaluating the model, and then adds to it. States are the system's own, and valid during the call alone. The root is
 * all zeros.
 */
public interface Journal {
    boolean hasEarlierSource();

    /** Tells the numbering of the next source, and hands on the new states. False if the search ends there. */
    boolean readSource(int[] state, StateNumbering numbering, Consumer<int[]> found);

    /** In a search that goes on after violations, a source or a new state is blamed if it is the first to break some claim. */
    void startSource(int[] state, int transitions, boolean isDeadlock, boolean isBlamed);

    /** The distance is the number of states before this transition less its target's number, so 0 for a new state. */
    void transition(int label, int distance, int @Nullable [] newState, boolean isBlamed);

    void endSource();

    /** Hands on the sources that have been ended. */
    void flush();
}
