package weft;

/** Follows a job while it runs. It is called on one of weft's threads, and should return quickly. */
public interface Monitor {
    /** A warning, as soon as it is known. The answer lists it too, unless it only guesses that a running search has no end. */
    default void warning(Diagnostic warning) {}

    /** A value that the model prints. Several threads may call this at once. */
    default void printed(String value) {}

    /** The counts of the search so far, many times a second. */
    default void searching(long states, long transitions, long level) {}

    /** The counts of a simulation so far, many times a second. */
    default void simulating(long runs, long steps) {}

    /** The job has turned to something else than searching, which the text names. */
    default void working(String activity) {}
}
