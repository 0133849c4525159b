package weft.source;

import java.util.concurrent.CancellationException;

/** Ends a job as incomplete, at a limit of weft's own that more memory would not lift. The message names the limit. */
public final class LimitReached extends CancellationException {
    public LimitReached(String message) {
        super(message);
    }
}
