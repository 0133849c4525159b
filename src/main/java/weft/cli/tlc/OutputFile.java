package weft.cli.tlc;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import weft.io.Destination;
import weft.io.IoErrors;

/** A file that a flag names. It is written as the job goes, so that what there is stays however the job ends. */
final class OutputFile implements AutoCloseable {
    private final Path path;
    private final Writer writer;

    /** Refuses to replace the module or its configuration. */
    OutputFile(Path path, TlcArguments arguments) {
        Destination.requireOther(path, arguments.specification);
        Destination.requireOther(path, arguments.configuration);
        this.path = path;
        try {
            Path folder = path.getParent();
            if (folder != null && !Files.exists(folder)) {
                Files.createDirectories(folder);
            }
            writer = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(path), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw IoErrors.cannot("write " + path, e);
        }
    }

    static void write(Path path, TlcArguments arguments, String text) {
        try (OutputFile file = new OutputFile(path, arguments)) {
            file.line(text);
        }
    }

    void line(String text) {
        attempt(() -> writer.write(text + "\n"));
    }

    @Override
    public void close() {
        attempt(writer::close);
    }

    private void attempt(IoErrors.Access access) {
        IoErrors.attempt(access, e -> IoErrors.unchecked(path.toString(), e));
    }
}
