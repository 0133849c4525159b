package weft.scale.checkpoint;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.explore.Journal;
import weft.explore.Search;
import weft.explore.StateNumbering;
import weft.next.TransitionSystem;
import weft.scale.wire.TermCodec;
import weft.scale.wire.WireReader;
import weft.scale.wire.WireWriter;

/**
 * A journal as bytes. A source is its number of transitions and whether it is a deadlock. Each transition is whether it finds
 * a new state, and if so how that differs from the source. For a listener there is its label too, and how far back a known
 * target is. If the search goes on after violations, each source and each new state also says whether it is blamed.
 */
final class JournalCodec implements Journal {
    private final WireReader in;
    private final Consumer<byte[]> later;
    private final TermCodec codec;
    private final boolean hasTargets;
    private final boolean hasBlame;
    private final WireWriter out = new WireWriter();
    private final int[] source;
    private int endOfWholeSources;

    /** What comes later is handed on in whole sources only, so that it may be saved at any time. */
    JournalCodec(TransitionSystem system, Search.Request request, WireReader earlier, Consumer<byte[]> later) {
        this.in = earlier;
        this.later = later;
        this.codec = new TermCodec(system.symbolKeys().orElseThrow());
        this.hasTargets = request.listener() != null;
        this.hasBlame = request.findings() != null;
        this.source = new int[system.space().width()];
    }

    @Override
    public void startSource(int[] state, int transitions, boolean isDeadlock, boolean isBlamed) {
        System.arraycopy(state, 0, source, 0, source.length);
        out.write(2L * transitions + (isDeadlock ? 1 : 0));
        writeBlame(isBlamed);
    }

    private void writeBlame(boolean isBlamed) {
        if (hasBlame) {
            out.write(isBlamed ? 1 : 0);
        }
    }

    private boolean readBlame() {
        return hasBlame && in.readInt() == 1;
    }

    @Override
    public void transition(int label, int distance, int @Nullable [] newState, boolean isBlamed) {
        out.write(distance);
        if (hasTargets) {
            codec.write(out, label);
        }
        if (newState != null) {
            codec.writeChanges(out, source, newState);
            writeBlame(isBlamed);
        }
    }

    @Override
    public void endSource() {
        endOfWholeSources = out.size();
    }

    @Override
    public void flush() {
        later.accept(out.take(endOfWholeSources));
        endOfWholeSources = 0;
    }

    @Override
    public boolean hasEarlierSource() {
        return in.hasMore();
    }

    @Override
    public boolean readSource(int[] state, StateNumbering numbering, Consumer<int[]> found) {
        System.arraycopy(state, 0, source, 0, source.length);
        long header = in.readLong();
        if (readBlame()) {
            numbering.blameSource();
        }
        if ((header & 1) == 1 && !numbering.deadlock()) {
            return false;
        }
        for (int place = 0; place < header >>> 1; place++) {
            int distance = in.readInt();
            int label = hasTargets ? codec.read(in) : TransitionSystem.HIDDEN;
            int target = (int) numbering.states() - distance;
            if (distance == 0) {
                if (!numbering.discovery(place, label)) {
                    return false;
                }
                int[] newState = source.clone();
                codec.readChanges(in, newState);
                found.accept(newState);
            }
            numbering.transition(label, target);
            if (distance == 0 && readBlame()) {
                numbering.blameNewest();
            }
        }
        return numbering.endSource();
    }
}
