package weft.explore;

/**
 * How far a search has come.
 *
 * @param expanded the states whose transitions are all counted
 * @param depth the levels that hold a state, the initial one's included
 * @param initial the initial states
 * @param generated the initial states and the successors, with repeats and with those that a constraint cuts off; {@link
 *     #UNKNOWN} once a part of the search has been read from a checkpoint
 */
public record Counts(
        long states, long transitions, long deadlocks, long expanded, long depth, long initial, long generated) {
    public static final long UNKNOWN = -1;

    /** Where no step comes twice, and none is cut off. */
    public Counts(long states, long transitions, long deadlocks, long expanded, long depth, long initial) {
        this(states, transitions, deadlocks, expanded, depth, initial, initial + transitions);
    }

    /** The states that have been found, and not yet expanded. */
    public long waiting() {
        return states - expanded;
    }

    public Counts withTransitions(long count) {
        return new Counts(states, count, deadlocks, expanded, depth, initial, generated);
    }
}
