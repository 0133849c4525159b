package weft.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import weft.concurrent.DeepStack;
import weft.source.Words;

/** Writes the files and runs the commands of a model. What it may have changed is read anew. */
public final class Outputs {
    /** Besides the names of {@link StandardOpenOption}. */
    private static final String CREATE_FOLDERS = "CREATE_FOLDERS";

    /** How a command ended, and what it wrote to its two streams. */
    public record Exit(int status, String output, String errors) {}

    private final Inputs inputs;

    public Outputs(Inputs inputs) {
        this.inputs = inputs;
    }

    /** Without options, it creates or replaces the file. */
    public synchronized void write(String name, List<String> options, byte[] bytes) throws IOException {
        try {
            Path file = Path.of(name);
            if (options.contains(CREATE_FOLDERS) && file.getParent() != null && !Files.isDirectory(file.getParent())) {
                Files.createDirectories(file.getParent());
            }
            Stream<String> standard = options.stream().filter(option -> !option.equals(CREATE_FOLDERS));
            Files.write(file, bytes, standard.map(StandardOpenOption::valueOf).toArray(OpenOption[]::new));
            inputs.forget(other -> isSameFile(file, other));
        } catch (InvalidPathException e) {
            throw new IOException(e.getReason(), e);
        } catch (IllegalArgumentException | UnsupportedOperationException e) {
            throw new IOException("it cannot be opened with " + Words.list(options, "and"), e);
        }
    }

    private static boolean isSameFile(Path file, String other) {
        try {
            return Files.isSameFile(file, Path.of(other));
        } catch (IOException missing) {
            return false;
        }
    }

    /** The words go to the program as they are, with no shell between. It gets these further variables, and no input. */
    public Exit run(List<String> words, Map<String, String> variables) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(words);
        try {
            builder.environment().putAll(variables);
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        if (words.isEmpty()) {
            throw new IOException("it names no program");
        }
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            Future<String> output = drain(process.getInputStream());
            Future<String> errors = drain(process.getErrorStream());
            return new Exit(process.waitFor(), output.get(), errors.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            DeepStack.checkInterrupt();
            throw new IOException("it was interrupted", e);
        } catch (ExecutionException e) {
            throw new IOException(
                    "cannot keep its output: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        } finally {
            process.destroy();
            inputs.forget(name -> true);
        }
    }

    /** On a thread of its own, as the command stops while either of its streams is full. */
    private static Future<String> drain(InputStream stream) {
        FutureTask<String> text = new FutureTask<>(() -> TextFiles.decodeBytes(TextFiles.readAll(stream)));
        Thread thread = new Thread(text, "output of a command");
        thread.setDaemon(true);
        thread.start();
        return text;
    }
}
