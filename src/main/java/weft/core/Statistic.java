package weft.core;

import java.util.Locale;

/** A number that a model may ask of the search or the simulation that runs it. */
public enum Statistic {
    // How far it has come. These are read by Builtin.PROGRESS and Builtin.GENERATED.
    DISTINCT,
    /** The initial states and the successors, with repeats and with those that a constraint cuts off. */
    GENERATED,
    /** The initial ones among those. */
    INITIAL,
    DIAMETER,
    /** The states that wait to be expanded. */
    QUEUE,
    /** In seconds. */
    DURATION,
    /** The random runs that have been begun. */
    RUNS,

    // How it was set up. These are read by Builtin.SETTING, and a flag is 0 or 1.
    SEED,
    SEEKS_DEADLOCK,
    SIMULATES,
    MOST_RUNS,
    MOST_DEPTH;

    public boolean isCount() {
        return compareTo(SEED) < 0;
    }

    /** The string by which an expression names it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Statistic withKey(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT));
    }
}
