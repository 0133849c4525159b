package weft;

/** How a job ended. Later versions may add verdicts. */
public enum Verdict {
    /** The job was done in full, and found no violation. */
    OK,
    /** A state has no step, and the model has not finished there. */
    DEADLOCK,
    /** A state breaks an invariant. */
    INVARIANT,
    /** A step breaks an assertion. */
    ASSERTION,
    /** An assumption about the constants is false. */
    ASSUMPTION,
    /** A step, or an initial state, is not one that a property allows. */
    ACTION_PROPERTY,
    /** A fair behaviour breaks a temporal property. */
    LIVENESS,
    /** The input is at fault, or the model cannot be evaluated. */
    ERROR,
    /** A limit, an interrupt, a solver that gave up, or a lack of memory or disk space cut the job short. */
    INCOMPLETE,
    /** A claim cannot be proved by induction. It may still be true. */
    NOT_INDUCTIVE,
    /** A modal formula is false in an initial state. */
    FORMULA,
    /** Two systems do not behave alike. */
    DIFFERENT
}
