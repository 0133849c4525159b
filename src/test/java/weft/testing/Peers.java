package weft.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** The reference tools, which tests take from the PATH and are skipped without. */
public final class Peers {
    private static final int MOST_SECONDS = 300;

    /** The output is all that was written, to either stream. */
    public record Result(int status, String output) {}

    private Peers() {}

    /** Skips the test unless all these programs are there. */
    public static void require(String... programs) {
        for (String program : programs) {
            if (Tools.find(program).isEmpty()) {
                abort(program + " is not on the PATH");
            }
        }
    }

    /** So many seeds from 0, unless the properties {@code weft.cases} and {@code weft.seed} say otherwise. */
    public static LongStream seeds(int usually) {
        long first = Long.getLong("weft.seed", 0);
        return LongStream.range(first, first + Integer.getInteger("weft.cases", usually));
    }

    /** Runs a program in a folder. */
    public static Result run(Path folder, String program, String... arguments) {
        require(program);
        List<String> command =
                new ArrayList<>(List.of(Tools.find(program).orElseThrow().toString()));
        command.addAll(List.of(arguments));
        try {
            Path log = Files.createTempFile(program, ".log");
            try {
                Process process = new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                return new Result(await(process, command), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            } finally {
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int await(Process process, List<String> command) throws IOException {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(MOST_SECONDS, TimeUnit.SECONDS)) {
                throw new AssertionError(command + " gave no answer in " + MOST_SECONDS + " seconds");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
