package weft.verify.modal;

/** Kleene's three truth values. */
enum Truth {
    NO,
    UNDECIDED,
    YES;

    static Truth of(boolean value) {
        return value ? YES : NO;
    }
}
