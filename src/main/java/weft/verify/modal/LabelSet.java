package weft.verify.modal;

import java.util.BitSet;

/** The labels that surely satisfy a formula on steps, and those that may, which include them. */
record LabelSet(BitSet surely, BitSet possibly) {
    static LabelSet none() {
        return new LabelSet(new BitSet(), new BitSet());
    }

    /** The same truth for every label. */
    static LabelSet of(Truth truth, int labels) {
        LabelSet set = none();
        set.surely.set(0, labels, truth == Truth.YES);
        set.possibly.set(0, labels, truth != Truth.NO);
        return set;
    }

    void add(int label, Truth truth) {
        if (truth != Truth.NO) {
            possibly.set(label);
            surely.set(label, truth == Truth.YES);
        }
    }

    /** Intersects or unites this with another. */
    void join(boolean isAll, LabelSet other) {
        if (isAll) {
            surely.and(other.surely);
            possibly.and(other.possibly);
        } else {
            surely.or(other.surely);
            possibly.or(other.possibly);
        }
    }

    /** It uses this set up. */
    LabelSet complement(int labels) {
        surely.flip(0, labels);
        possibly.flip(0, labels);
        return new LabelSet(possibly, surely);
    }

    boolean isExact() {
        return surely.equals(possibly);
    }

    /** Whether it surely has all labels, or surely none. */
    boolean is(boolean everything, int labels) {
        return everything ? surely.nextClearBit(0) >= labels : possibly.isEmpty();
    }
}
