package weft.scale.checkpoint;

import java.util.function.Consumer;
import java.util.function.Supplier;
import weft.explore.Counts;
import weft.explore.Journal;
import weft.explore.LevelSamples;
import weft.explore.Search;
import weft.next.TransitionSystem;
import weft.scale.wire.WireReader;

/** Holds a saved journal against a fresh search, which would write the very same bytes if the model means what it meant. */
public final class Audit {
    public enum Result {
        SAME,
        DIFFERENT,

        /** The same as far as the limit on states let it go. */
        CUT_SHORT
    }

    /** Ends the search. */
    private static final class Decided extends RuntimeException {
        final Result result;

        Decided(Result result) {
            super(null, null, false, false);
            this.result = result;
        }
    }

    private Audit() {}

    /** The request's listener hears nothing of this search. */
    static Result of(WireReader saved, TransitionSystem system, Search.Request request, Consumer<Counts> progress) {
        if (!saved.hasMore()) {
            return Result.SAME;
        }
        Search.Listener deaf = request.listener() == null ? null : (source, label, target) -> {};
        Search.Request unheard = new Search.Request(
                request.workers(),
                request.maxStates(),
                request.looksForDeadlock(),
                deaf,
                request.memory(),
                null,
                new LevelSamples());
        Supplier<Journal> journal =
                () -> new JournalCodec(system, unheard, new WireReader(new byte[0]), fresh -> compare(fresh, saved));
        try {
            // A search that ends before the journal does has found fewer states, or a violation that was not one.
            return Search.run(system, unheard, progress, journal) instanceof Search.Outcome.StateLimit
                    ? Result.CUT_SHORT
                    : Result.DIFFERENT;
        } catch (Decided decided) {
            return decided.result;
        }
    }

    private static void compare(byte[] sources, WireReader saved) {
        for (byte each : sources) {
            if (each != saved.readByte()) {
                throw new Decided(Result.DIFFERENT);
            }
            if (!saved.hasMore()) {
                throw new Decided(Result.SAME);
            }
        }
    }
}
