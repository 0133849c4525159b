package weft.core;

/** The operators on built-in values, each with the sort of its result and the parts that it always evaluates. */
public enum Builtin {
    // Logic. AND and OR take any number of parts, and stop at the first that decides.
    AND(Sort.BOOL, Needs.FIRST),
    OR(Sort.BOOL, Needs.FIRST),
    NOT(Sort.BOOL),
    IF(Sort.ANY, Needs.FIRST),
    /** Comparing values of different kinds is an error, unless one is a model value. */
    EQUAL(Sort.BOOL),
    /** Equality that is never an error. */
    SAME(Sort.BOOL),
    /** The opposite of SAME, for a component of a subscript. */
    CHANGED(Sort.BOOL),

    // Integers.
    LESS(Sort.BOOL),
    AT_MOST(Sort.BOOL),
    PLUS(Sort.INT),
    MINUS(Sort.INT),
    TIMES(Sort.INT),
    QUOTIENT(Sort.INT),
    REMAINDER(Sort.INT),
    POWER(Sort.INT),
    BIT_AND(Sort.INT),
    BIT_OR(Sort.INT),
    BIT_XOR(Sort.INT),

    // Sets.
    SET,
    MEMBER(Sort.BOOL, Needs.FIRST),
    INCLUDED(Sort.BOOL, Needs.FIRST),
    UNION(Sort.ANY, Needs.ALL_IF_BUILT),
    INTERSECTION(Sort.ANY, Needs.NONE),
    DIFFERENCE(Sort.ANY, Needs.FIRST_IF_BUILT),
    CARDINALITY(Sort.INT),
    IS_FINITE(Sort.BOOL),
    RANGE,
    NATURALS,
    INTEGERS,
    STRINGS,
    /** A set that holds every value. */
    EVERYTHING,
    SUBSETS(Sort.ANY, Needs.ALL_IF_BUILT),
    SUBSETS_OF_SIZE(Sort.ANY, Needs.ALL_IF_BUILT),
    FUNCTIONS(Sort.ANY, Needs.NONE),
    /** Field names and sets, alternating. */
    RECORDS(Sort.ANY, Needs.ALL_IF_BUILT),
    PRODUCT(Sort.ANY, Needs.ALL_IF_BUILT),
    SEQUENCES(Sort.ANY, Needs.NONE),
    PERMUTATIONS,
    /** The elements of a set as a sequence, in the order of values. */
    ELEMENTS,
    /** Of a set of integers. */
    LEAST(Sort.INT),
    GREATEST(Sort.INT),
    /** What one step or more along a set of pairs, the second part, lead to from the first. */
    REACHABLE,
    /** One set in two forms: the first to list it, and the second to test membership. */
    IN_TWO_FORMS(Sort.ANY, Needs.NONE),

    // Functions and sequences.
    TUPLE,
    /** Field names and values, alternating. */
    RECORD,
    APPLY(Sort.ANY, Needs.KEY),
    DOMAIN,
    /** The first function, extended by the second. */
    MERGE,
    LENGTH(Sort.INT),
    /** Whether the first part is a tuple whose length is the second. */
    IS_TUPLE(Sort.BOOL),
    HEAD,
    TAIL,
    APPEND,
    CONCATENATE,
    SUBSEQUENCE,
    /** The elements of a sequence at the indices in a set. */
    SELECT,
    /** The set of a function's values. */
    VALUES,
    /** Whether any value is a function to positive integers. */
    IS_BAG(Sort.BOOL),
    /** Of all the sequences, or strings, in a sequence. */
    CONCATENATION,
    /** The first index of the first part in the second, or 0. */
    INDEX_OF_ELEMENT(Sort.INT),
    /** Likewise for a run of elements, or for a string in a string. */
    INDEX_OF_PART(Sort.INT),
    /** Whether the first part is such a run in the second, at an index. */
    OCCURS_AT(Sort.BOOL),
    /** Replaces those runs from left to right by the third part. An empty one occurs before each element. */
    REPLACE_PARTS,

    // Floating point.
    /** The whole coordinates on a circle, given its centre, its radius, and the numerator and denominator of a turn. */
    ON_CIRCLE,
    /** Whether the counts of the second part fit the weights of the first, at a significance that is a string. */
    FITS_DISTRIBUTION(Sort.BOOL),

    // Text.
    TO_STRING,
    /** A hash of 32 bits. */
    FINGERPRINT(Sort.INT),
    /** The model value with this name. */
    MODEL_VALUE,
    TO_INTEGER(Sort.INT),
    TO_JSON,
    /** Like TO_JSON, but only for a set or a function. */
    TO_JSON_ARRAY,
    /** Like TO_JSON, but only for a function, and a sequence has keys too. */
    TO_JSON_OBJECT,
    /** A line for each element of a sequence. */
    TO_JSON_LINES,
    /** A template of {@link java.util.Formatter}, filled with the texts of the values in a sequence. */
    FORMAT,
    /** Likewise for strings, without their quotes. */
    FORMAT_STRINGS,

    // Files, named by the last part. Each is read once unless the model changes it, so these are constants.
    READ_JSON,
    /** The sequence of the values on the lines that are not blank. */
    READ_JSON_LINES,
    /** A record for each line, given the names of the columns and a regular expression that parts them. */
    READ_TABLE,
    COUNT_LINES(Sort.INT),
    /** Given an encoding: 0, the text and "", or else 1, "" and why it cannot be read. */
    READ_TEXT,
    /** Given whether it is compressed. */
    READ_BINARY,
    /** The record of the variables of the environment. */
    ENVIRONMENT,

    // Changes outside the model.
    /** The name of a file that may be changed, so that reading it is no constant. */
    CURRENT_FILE,
    /** True. The parts are a file, the options to open it with, an encoding and a text. */
    WRITE(Sort.BOOL),
    /** Likewise, but it is "" or else why it failed. */
    TRY_WRITE,
    /** True. The parts are a file, a value, and whether to compress it. */
    WRITE_BINARY(Sort.BOOL),
    /** The exit status, output and errors of a command, given its words and a record of further variables. */
    RUN,

    // Effects.
    /** An error. The first part is its text, in which each {} stands for the value of a further part. */
    FAIL(Sort.ANY, Needs.NONE),
    /** True if the first part is, and otherwise a violation that shows the second. */
    ASSERT(Sort.BOOL, Needs.FIRST),
    /** Whether evaluating the part is an error; or, if an assertion fails in it, the text of that. */
    FAULT(Sort.ANY, Needs.NONE),
    /** Shows its one or two parts, and is the second or else true. */
    PRINT,
    /** What is stored under the first part, or else the second. */
    GET_GLOBAL(Sort.ANY, Needs.FIRST),
    SET_GLOBAL(Sort.BOOL),
    /** All that is stored, as a function. */
    GLOBALS,
    /** The second part, evaluated once for each value of the first, which alone decides its random draws. */
    ONCE(Sort.ANY, Needs.FIRST),
    /** True. The part is evaluated only if a simulation chooses the step under way. */
    DEFER(Sort.BOOL, Needs.NONE),
    /** The seconds since 1970. */
    CLOCK(Sort.INT),
    /** A random element of a set. */
    DRAW,
    /** A random subset of a size, or the whole set if that is smaller. */
    DRAW_SUBSET,

    // The search.
    /** The level of the search: 1 in an initial state. */
    LEVEL(Sort.INT),
    /** The {@link Statistic} with this key, which changes as the search goes on. */
    PROGRESS(Sort.INT),
    /** Likewise, for one that counts a step as often as it is made. */
    GENERATED(Sort.INT),
    /** Likewise, for one that does not change. */
    SETTING(Sort.INT),
    /** The states of the run to the current one, without that, as a sequence of records. */
    PAST,
    /**
     * The step of that run into a level: a tuple of its action's name, its origin (a module, and the first and the last line
     * and column), the parameters' names and their values. It is the empty tuple if no such step is known.
     */
    STEP_INTO,
    /** The run that has broken a claim, if any: its states, and its steps, each between the places of its two states. */
    COUNTEREXAMPLE,
    /** If they were counted and the search has ended: for each action, its name, its transitions, and those that found a state. */
    COVERAGE,
    /** True. Ends the search once the state at hand has been expanded. */
    STOP(Sort.BOOL),

    // Time. These have no value in a state.
    ALWAYS(Sort.BOOL, Needs.NONE),
    EVENTUALLY(Sort.BOOL, Needs.NONE),
    /** An action or a stuttering step; the parts are the action, and that its subscript is unchanged. */
    OR_STUTTER(Sort.BOOL, Needs.FIRST);

    /** The parts whose values an operator needs. A set that is not built is only asked for membership. */
    public enum Needs {
        ALL,
        FIRST,
        /** The second part; the first is only asked for its value there. */
        KEY,
        ALL_IF_BUILT,
        FIRST_IF_BUILT,
        NONE
    }

    @SuppressWarnings("ImmutableEnumChecker") // Sorts are records of immutable parts.
    final Sort sort;

    public final Needs needs;

    Builtin() {
        this(Sort.ANY);
    }

    Builtin(Sort sort) {
        this(sort, Needs.ALL);
    }

    Builtin(Sort sort, Needs needs) {
        this.sort = sort;
        this.needs = needs;
    }

    /** Whether it does, or depends on, more than its parts tell. */
    boolean hasEffect() {
        return switch (this) {
            case PRINT, GET_GLOBAL, GLOBALS, DEFER, LEVEL, STEP_INTO, COUNTEREXAMPLE, COVERAGE, CURRENT_FILE -> true;
            default -> isRandom() || dependsOnOrder();
        };
    }

    public boolean isRandom() {
        return this == DRAW || this == DRAW_SUBSET;
    }

    /** Whether it tells, or makes it matter, in which order and how often a search evaluates things. */
    public boolean dependsOnOrder() {
        return this == SET_GLOBAL
                || this == CLOCK
                || this == PROGRESS
                || this == GENERATED
                || this == PAST
                || this == STOP
                || changesOutside();
    }

    public boolean usesFile() {
        return this == CURRENT_FILE || this == WRITE || this == TRY_WRITE || this == WRITE_BINARY;
    }

    public boolean changesOutside() {
        return this == RUN || (usesFile() && this != CURRENT_FILE);
    }
}
