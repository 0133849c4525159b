package weft.explore.store;

/**
 * How much memory the states of a search may take, and where the rest go.
 *
 * @param onSpill is told once, when the first of them go there
 */
public record MemoryBudget(long bytes, Scratch scratch, Runnable onSpill) {
    /** Leaves a part of the heap for terms, caches and graphs, which cannot move. */
    public MemoryBudget {
        bytes = Math.min(bytes, Runtime.getRuntime().maxMemory() / 5 * 3);
    }

    public static MemoryBudget ofHeap() {
        return new MemoryBudget(Long.MAX_VALUE, new Scratch(Scratch.defaultFolder(), Scratch.DEFAULT_LIMIT), () -> {});
    }

    /** Whether a state table of this size must move: it has had its share, or it is large and the heap is nearly full. */
    public boolean isExceededBy(long table) {
        Runtime heap = Runtime.getRuntime();
        return table > bytes / 8 * 5
                || (table > heap.maxMemory() / 8 && heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 10 * 9);
    }

    /** Once states are on disk every round reads them, so rounds are made as large as their share allows. */
    public long transitionsPerRound() {
        return Math.max(1024, Math.min(1 << 25, bytes / 4 / 80));
    }

    long frontierBytes() {
        return bytes / 8;
    }
}
