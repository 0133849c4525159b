package weft.term;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Gives equal tagged int sequences the same positive handle, for any number of threads. Finding takes no lock; adding
 * locks one shard. A subclass says how the sequences are kept.
 */
public abstract class Interner {
    protected static final int SHARDS = 64;
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

    private static final VarHandle TABLE = MethodHandles.arrayElementVarHandle(long[][].class);

    /** What only adding touches. It is apart from the tables, so that adding does not evict what other threads read. */
    private static final class Shard {
        int size;
    }

    private final Shard[] shards = new Shard[SHARDS];

    /** Linear probing, at most 3/4 full. A slot is a hash above a handle, or 0. */
    private final long[][] tables = new long[SHARDS][16];

    protected Interner() {
        Arrays.setAll(shards, index -> new Shard());
    }

    /** Whether the handle names this sequence. */
    protected abstract boolean holds(int handle, int tag, int[] data, int from, int length);

    /** Keeps a new sequence and returns its handle. The caller holds the lock of the shard. */
    protected abstract int append(int shard, int tag, int[] data, int from, int length);

    protected final int intern(int tag, int[] data, int from, int length) {
        long mixed = tag;
        int at = from;
        for (int last = from + length - 1; at < last; at += 2) {
            mixed = Long.rotateLeft(mixed * 0x9E3779B97F4A7C15L, 29) + ((long) data[at] << 32) + data[at + 1];
        }
        mixed = (Long.rotateLeft(mixed * 0x9E3779B97F4A7C15L, 29) + (at < from + length ? data[at] : 0))
                * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        int shard = (int) (mixed >>> 58);
        int hash = (int) (mixed >>> 26);
        int found = find((long[]) TABLE.getAcquire(tables, shard), hash, tag, data, from, length);
        return found != 0 ? found : add(shard, hash, tag, data, from, length);
    }

    private int find(long[] slots, int hash, int tag, int[] data, int from, int length) {
        for (int i = hash; ; i++) {
            long slot = (long) SLOT.getAcquire(slots, i & (slots.length - 1));
            if (slot == 0 || ((int) (slot >>> 32) == hash && holds((int) slot, tag, data, from, length))) {
                return (int) slot;
            }
        }
    }

    private int add(int index, int hash, int tag, int[] data, int from, int length) {
        Shard shard = shards[index];
        synchronized (shard) {
            int handle = find(tables[index], hash, tag, data, from, length);
            if (handle == 0) {
                if (shard.size >= tables[index].length / 4 * 3) {
                    TABLE.setRelease(tables, index, doubled(tables[index]));
                }
                handle = append(index, tag, data, from, length);
                place(tables[index], (long) hash << 32 | handle);
                shard.size++;
            }
            return handle;
        }
    }

    private static long[] doubled(long[] slots) {
        long[] larger = new long[slots.length * 2];
        for (long slot : slots) {
            if (slot != 0) {
                place(larger, slot);
            }
        }
        return larger;
    }

    private static void place(long[] slots, long slot) {
        int i = (int) (slot >>> 32);
        while (slots[i & (slots.length - 1)] != 0) {
            i++;
        }
        SLOT.setRelease(slots, i & (slots.length - 1), slot);
    }
}
