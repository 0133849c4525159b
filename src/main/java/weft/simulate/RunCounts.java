package weft.simulate;

/**
 * How far a simulation has come.
 *
 * @param depth the states of its longest run
 */
public record RunCounts(long runs, long steps, int depth) {
    public static final RunCounts NONE = new RunCounts(0, 0, 0);

    static RunCounts ofRun(int states) {
        return new RunCounts(1, Math.max(0, states - 1), states);
    }

    /** Those of all runs, with repeats. */
    public long states() {
        return runs + steps;
    }

    RunCounts plus(RunCounts more) {
        return new RunCounts(runs + more.runs, steps + more.steps, Math.max(depth, more.depth));
    }
}
