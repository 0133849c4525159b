package weft.lang.tla;

/** How much of a behaviour an expression speaks of (Lamport, Specifying Systems, section 17.2). */
public enum Level {
    CONSTANT("a constant expression"),
    STATE("a state function"),
    ACTION("an action"),
    TEMPORAL("a temporal formula");

    /** What a message calls an expression of this level. */
    final String noun;

    Level(String noun) {
        this.noun = noun;
    }

    boolean exceeds(Level other) {
        return compareTo(other) > 0;
    }

    Level max(Level other) {
        return exceeds(other) ? this : other;
    }
}
