package weft.explore;

/** Why a search ends before its last state. The run that shows it is found afterwards, on the model itself. */
public enum Stop {
    STATE_LIMIT,
    DEADLOCK,

    /** The source's steps cannot be worked out, or one breaks a claim. */
    BAD_SOURCE,

    /** The newest state fails its check. */
    BAD_STATE
}
