package weft.explore.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.io.IoErrors;

/** A file that is gone once it is closed or the process ends. Failures are thrown as {@link java.io.UncheckedIOException}. */
final class TempFile implements AutoCloseable {

    private final Scratch scratch;
    private @Nullable FileChannel channel;
    private long length;

    /** The file is made when it is first written. */
    TempFile(Scratch scratch) {
        this.scratch = scratch;
    }

    void write(ByteBuffer bytes, long position) {
        attempt(() -> {
            long growth = Math.max(0, position + bytes.limit() - length);
            scratch.reserve(growth);
            length += growth;
            if (channel == null) {
                channel = FileChannel.open(
                        Files.createTempFile(scratch.folder, "weft", ".states"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            while (bytes.hasRemaining()) {
                channel.write(bytes, position + bytes.position());
            }
        });
    }

    void read(ByteBuffer bytes, long position) {
        attempt(() -> {
            while (bytes.hasRemaining()) {
                if (Objects.requireNonNull(channel).read(bytes, position + bytes.position()) < 0) {
                    throw new IOException("a scratch file has been cut short");
                }
            }
        });
    }

    @Override
    public void close() {
        scratch.release(length);
        length = 0;
        if (channel != null) {
            attempt(channel::close);
        }
    }

    private void attempt(IoErrors.Access access) {
        IoErrors.attempt(access, e -> {
            DeepStack.checkInterrupt();
            return IoErrors.unchecked("states cannot be kept in " + scratch.folder, e);
        });
    }
}
