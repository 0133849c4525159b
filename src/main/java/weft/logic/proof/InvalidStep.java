package weft.logic.proof;

/** A rule does not apply to a goal. Whoever knows the text of the proof says where. */
public final class InvalidStep extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidStep(String message) {
        super(message, null, false, false);
    }
}
