package weft.explore;

/**
 * Examines a search from time to time. The times are counts of states, so they are the same for any number of threads. They grow
 * geometrically, so all examinations together cost little more than the last. A small search is left to end by itself.
 */
public abstract class PeriodicListener implements Search.Listener {
    private static final long FIRST_STATES = 1 << 17;

    /** A deep search is examined sooner, as its states may grow with each step. */
    private static final long FIRST_DEPTH = 1 << 14;

    private static final int GROWTH = 4;

    private long nextLook = FIRST_DEPTH;

    /** False ends the search. */
    protected abstract boolean examine(Counts counts);

    @Override
    public final long nextLook() {
        return nextLook;
    }

    @Override
    public final boolean look(Counts counts) {
        if (counts.states() < FIRST_STATES && counts.depth() < FIRST_DEPTH) {
            // Each further level takes a state.
            nextLook = Math.min(FIRST_STATES, counts.states() + FIRST_DEPTH - counts.depth());
            return true;
        }
        nextLook = GROWTH * counts.states();
        return examine(counts);
    }
}
