package weft.explore.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import weft.source.LimitReached;
import weft.source.Words;

/** The folder for the states that leave memory, and the room that they may take there. It serves one search. */
public final class Scratch {
    /** Stands for a share of the space that is free when the first file is written. */
    public static final long DEFAULT_LIMIT = 0;

    private static final int DEFAULT_SHARE = 4;

    final Path folder;
    private long limit;
    private long used;

    public Scratch(Path folder, long limit) {
        this.folder = folder;
        this.limit = limit;
    }

    public static Path defaultFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** Before a file grows. */
    synchronized void reserve(long bytes) throws IOException {
        if (limit == DEFAULT_LIMIT) {
            limit = Files.getFileStore(folder).getUsableSpace() / DEFAULT_SHARE;
        }
        if (used + bytes > limit) {
            String size = limit < 10 << 20 ? Words.number(limit >> 10) + " kB" : Words.number(limit >> 20) + " MB";
            throw new LimitReached("the states on disk reached their limit of " + size + " (--max-scratch)");
        }
        used += bytes;
    }

    synchronized void release(long bytes) {
        used -= bytes;
    }
}
