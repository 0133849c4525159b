package weft.scale.cluster;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What the driver learns of one shard on one level, which is a few bytes for each state and nothing of its content.
 *
 * @param expansions for each source, {@link #FAULTY} or else one more than twice its number of transitions, and one more again
 *     for a deadlock; then how many successors it generated, and their labels if there is a listener
 * @param arrivals the transitions that found a new state here, or all that arrived if there is a listener: each its {@link
 *     SearchPosition}, and how far its target is before the next new one of the shard
 * @param firstBad the number in the shard of the first new state that fails its check, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // Reports are never compared.
public record LevelReport(byte[] expansions, byte[] arrivals, int firstBad, BitSet coverage) implements Serializable {
    static final int FAULTY = 0;
}
