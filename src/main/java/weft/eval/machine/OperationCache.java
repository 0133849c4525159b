package weft.eval.machine;

import weft.term.Symbol;
import weft.term.TermStore;

/**
 * One thread's latest results of small operations on values. Finding one here costs a load, where building the value again
 * costs copying, hashing and looking it up among all terms.
 */
public final class OperationCache {
    // The operations. A number from 0 up replaces the argument at that place.
    public static final int UNION = -1;
    public static final int INTERSECTION = -2;
    public static final int DIFFERENCE = -3;
    public static final int APPEND = -4;
    public static final int TAIL = -5;
    public static final int VALUE_AT = -6;
    static final int SET = -7;

    /** Less a symbol's id, it applies that symbol. */
    private static final int APPLY = -8;

    private static final int FIRST_BITS = 5;
    private static final int LAST_BITS = 14;

    /** Rows of an operation, its two operands and its result; a new row replaces the one in its place. */
    private int[] rows = new int[4 << FIRST_BITS];

    private int bits = FIRST_BITS;
    private int added;
    private final boolean keeps;

    OperationCache(boolean keeps) {
        this.keeps = keeps;
    }

    /** The operation that applies a symbol. */
    public static int of(Symbol symbol) {
        return APPLY - symbol.id();
    }

    private int row(int operation, int a, int b) {
        return ((a * 0x9E3779B9 + b * 0x85EBCA6B + operation * 0xC2B2AE35) >>> (32 - bits)) << 2;
    }

    /** {@link TermStore#NONE} if it is not known. */
    public int find(int operation, int a, int b) {
        int[] all = rows;
        int row = row(operation, a, b);
        return ((all[row] ^ operation) | (all[row + 1] ^ a) | (all[row + 2] ^ b)) == 0 ? all[row + 3] : TermStore.NONE;
    }

    public int keep(int operation, int a, int b, int result) {
        if (!keeps) {
            return result;
        }
        if (bits < LAST_BITS && ++added > 1 << bits) {
            bits += 3;
            rows = new int[4 << bits];
        }
        int row = row(operation, a, b);
        rows[row] = operation;
        rows[row + 1] = a;
        rows[row + 2] = b;
        rows[row + 3] = result;
        return result;
    }
}
