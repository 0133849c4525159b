package weft.explore.store;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import weft.concurrent.DeepStack;

/**
 * The states of one lane that have left memory: a file of their hashes, in unsigned order and each with its number if
 * numbers are wanted. It is only ever read and written forwards, for a whole round at once. That is the delayed
 * duplicate detection of Stern and Dill (1998); here the file is sorted, and a hash identifies its state exactly.
 */
public final class SortedStates implements AutoCloseable {
    private static final int BLOCK = 4096;

    private final Scratch scratch;
    private final boolean numbered;
    private final int stride;
    private final TempFile file;
    private final ByteBuffer block;

    /** The last hash of each block, so that a search for a few states skips most blocks. */
    private final LongArrayList lasts = new LongArrayList();

    private long size;
    private long loaded = -1;

    public SortedStates(Scratch scratch, boolean numbered) {
        this.scratch = scratch;
        this.numbered = numbered;
        this.stride = Long.BYTES + (numbered ? Integer.BYTES : 0);
        this.file = new TempFile(scratch);
        this.block = ByteBuffer.allocate(BLOCK * stride);
    }

    /** Sorts as the file is sorted. */
    private static long[] sorted(long[] hashes) {
        Arrays.setAll(hashes, i -> hashes[i] ^ Long.MIN_VALUE);
        Arrays.sort(hashes);
        Arrays.setAll(hashes, i -> hashes[i] ^ Long.MIN_VALUE);
        return hashes;
    }

    private int offset(long index) {
        if (index / BLOCK != loaded) {
            DeepStack.checkInterrupt();
            loaded = index / BLOCK;
            int count = (int) Math.min(BLOCK, size - loaded * BLOCK);
            file.read(block.clear().limit(count * stride), loaded * BLOCK * stride);
        }
        return (int) (index % BLOCK) * stride;
    }

    private long hashAt(long index) {
        return block.getLong(offset(index));
    }

    private int numberAt(long index) {
        return numbered ? block.getInt(offset(index) + Long.BYTES) : 0;
    }

    /** Those of some hashes that are here, each with its number, which is 0 without numbers. Sorts the array. */
    public LongIntHashMap find(long[] hashes) {
        LongIntHashMap numbers = new LongIntHashMap();
        long index = 0;
        int page = 0;
        for (long hash : sorted(hashes)) {
            while (page < lasts.size() && Long.compareUnsigned(lasts.get(page), hash) < 0) {
                index = (long) ++page * BLOCK;
            }
            if (page == lasts.size()) {
                break;
            }
            while (Long.compareUnsigned(hashAt(index), hash) < 0) {
                index++;
            }
            if (hashAt(index) == hash) {
                numbers.put(hash, numberAt(index));
            }
        }
        return numbers;
    }

    /** Empties a lane of a table into a new file that has these states too. This one is closed. */
    public SortedStates mergedWith(StateTable table, int lane, int lanes) {
        SortedStates all = new SortedStates(scratch, numbered);
        try (this) {
            long index = 0;
            int end = StateTable.firstSegment(lane + 1, lanes);
            for (int segment = StateTable.firstSegment(lane, lanes); segment < end; segment++) {
                for (long hash : sorted(table.hashes(segment))) {
                    for (; index < size && Long.compareUnsigned(hashAt(index), hash) <= 0; index++) {
                        if (hashAt(index) != hash) {
                            all.append(hashAt(index), numberAt(index));
                        }
                    }
                    all.append(hash, numbered ? table.add(hash, 0) : 0);
                }
                table.clear(segment);
            }
            for (; index < size; index++) {
                all.append(hashAt(index), numberAt(index));
            }
            all.flush();
            return all;
        } catch (RuntimeException | Error e) {
            all.close();
            throw e;
        }
    }

    private void append(long hash, int number) {
        block.putLong(hash);
        if (numbered) {
            block.putInt(number);
        }
        if (++size % BLOCK == 0) {
            flush();
        }
    }

    private void flush() {
        if (block.position() > 0) {
            long position = (long) lasts.size() * BLOCK * stride;
            lasts.add(block.getLong(block.position() - stride));
            file.write(block.flip(), position);
            block.clear();
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
