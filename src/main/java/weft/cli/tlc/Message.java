package weft.cli.tlc;

import java.util.Locale;

/** The messages that editors and scripts read, with TLC's codes and texts. An error has the exit status that goes with it. */
enum Message {
    VERSION(2262, "%s, with TLC's command line"),
    SEARCH(2187, "Running breadth-first search Model-Checking with %s."),
    SIMULATION(2188, "Running Random Simulation with seed %s with %s."),
    PARSING(2220, "Starting SANY..."),
    PARSED(2219, "SANY finished."),
    STARTING(2185, "Starting... (%s)"),
    COMPUTING_INITIAL(2189, "Computing initial states..."),
    INITIAL(2190, "Finished computing initial states: %s distinct state%s generated at %s."),
    PROGRESS(2200, "Progress(%s) at %s: %s states generated, %s distinct states found, %s states left on queue."),
    TOOL_RUNS(2209, "Progress(%s) at %s: %s states generated, -1 distinct states found, -1 states left on queue."),
    RUNS(2209, "Progress: %s states checked, %s traces generated"),
    TEMPORAL(2192, "Checking temporal properties for the %s state space with %s total distinct states at (%s)"),
    CHECKPOINT(2195, "Checkpointing of run %s"),
    SUCCESS(2193, "Model checking completed. No error has been found."),
    COVERAGE(2201, "The coverage statistics at %s"),
    INITIAL_COVERAGE(2773, "%s: %s:%s"),
    ACTION_COVERAGE(2772, "%s: %s:%s"),
    COVERAGE_END(2202, "End of statistics."),
    TOTALS(2199, "%s states generated, %s distinct states found, %s states left on queue."),
    DEPTH(2194, "The depth of the complete state graph search is %s."),
    SIMULATION_TOTALS(2210, "The number of states generated: %s\nSimulation using seed %s and aril 0"),
    FINISHED(2186, "Finished in %s at (%s)"),
    BACK(2122, "Back to state %s: %s\n"),

    WARNING(1000, Kind.WARNING, "%s"),
    STATE(2217, Kind.STATE, "%s: %s\n%s"),
    STUTTERING(2218, Kind.STATE, "%s: Stuttering"),
    TOOL_BACK(2122, Kind.STATE, "%s: Back to state: %s\n"),
    RUN(2121, Kind.ERROR, "The behavior up to this point is:"),
    LASSO(2264, Kind.ERROR, "The following behavior constitutes a counter-example:\n"),

    USAGE(1102, 1, "%s\nUsage: weft tlc [-help] [-option] inputfile"),
    ASSUMPTION(2104, 10, "Assumption %s is false."),
    ASSUMPTION_FAILED(2105, 10, "Evaluating assumption %s failed.\n%s"),
    POSTCONDITION(2404, 10, "Postcondition %s at %s is false."),
    POSTCONDITION_FAILED(2405, 10, "Evaluating postcondition %s at %s failed.\n%s"),
    DEADLOCK(2114, 11, "Deadlock reached."),
    INITIAL_INVARIANT(2107, 12, "Invariant %s is violated by the initial state:\n%s"),
    INVARIANT(2110, 12, "Invariant %s is violated."),
    LIVENESS_BY_PREFIX(2116, 12, "Temporal property %s was violated.\n"),
    INITIAL_PROPERTY(2108, 13, "Property %s is violated by the initial state:\n%s"),
    ACTION_PROPERTY(2112, 13, "Action property %s is violated."),
    LIVENESS(2116, 13, "Temporal property %s was violated.\n"),
    ASSERTION(2132, 14, "The first argument of Assert evaluated to FALSE; the second argument was:\n%s"),
    EVALUATION_FAILED(1000, 75, "%s"),
    INITIAL_STATE_FAILED(2102, 75, "%s\nWhile working on the initial state:\n%s"),
    INVARIANT_FAILED(2111, 75, "Evaluating invariant %s failed.\n%s"),
    PROPERTY_FAILED(2113, 75, "Evaluating action property %s failed.\n%s"),
    INVARIANT_LEVEL(
            2146, 76, "The invariant %s is not a state predicate (one with no primes or temporal operators).\n%s"),
    MODULE(3002, 150, "Parsing or semantic analysis failed."),
    NO_INITIAL_STATE(2118, 255, "There is no state satisfying the initial state predicate."),
    CONFIGURATION(1000, 151, "%s"),
    OTHER(1000, 255, "%s");

    /** Editors know a kind by its number, and people by the word that starts the message. */
    enum Kind {
        PLAIN(0, ""),
        ERROR(1, "Error: "),
        WARNING(3, "Warning: "),
        STATE(4, "State ");

        final int number;
        final String start;

        Kind(int number, String start) {
            this.number = number;
            this.start = start;
        }
    }

    final int code;
    final Kind kind;
    final int status;
    private final String pattern;

    Message(int code, String pattern) {
        this(code, Kind.PLAIN, 0, pattern);
    }

    Message(int code, Kind kind, String pattern) {
        this(code, kind, 0, pattern);
    }

    Message(int code, int status, String pattern) {
        this(code, Kind.ERROR, status, pattern);
    }

    Message(int code, Kind kind, int status, String pattern) {
        this.code = code;
        this.kind = kind;
        this.status = status;
        this.pattern = pattern;
    }

    String text(Object... parts) {
        return String.format(Locale.ROOT, pattern, parts);
    }
}
