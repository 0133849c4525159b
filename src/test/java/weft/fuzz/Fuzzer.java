package weft.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import weft.Diagnostic;

/** What Jazzer calls, by these names, when {@code .ci/fuzz} runs. */
public final class Fuzzer {
    private static final int LONGEST_EDITS = 40;

    /** A sound model may evaluate for ever, so it is interrupted. Reading is not: that must end by itself. */
    private static final Duration EVALUATION = Duration.ofMillis(300);

    /** A char for each byte, as some examples are not text. */
    private static final Charset BYTES = StandardCharsets.ISO_8859_1;

    private static Target target;
    private static Path folder;
    private static final List<String> EXAMPLES = new ArrayList<>();

    private Fuzzer() {}

    /** The arguments are a target and a folder to write in, which has the examples under {@code seeds}. */
    public static void fuzzerInitialize(String[] arguments) throws IOException, InterruptedException {
        target = Target.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        folder = Path.of(arguments[1]);
        try (Stream<Path> seeds = Files.list(folder.resolve("seeds"))) {
            for (Path seed : seeds.sorted().toList()) {
                EXAMPLES.add(Files.readString(seed, BYTES));
            }
        }
        // Instrumenting the classes can take longer than one input is allowed.
        for (String example : EXAMPLES) {
            target.feed(example.getBytes(BYTES), folder, Duration.ofSeconds(10));
        }
    }

    /** Short inputs, which could hardly be models, stand for edits. The file that was fed stays in the folder. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException, InterruptedException {
        byte[] input = bytes.length > 0 && bytes.length <= LONGEST_EDITS
                ? Edits.apply(ByteBuffer.wrap(bytes), EXAMPLES).getBytes(BYTES)
                : bytes;
        for (Diagnostic each : target.feed(input, folder, EVALUATION)) {
            String shown = each.toString();
            // No small input fills the stack, unless some recursion has no end.
            if (each.message().startsWith("the model or its terms are nested too deeply")) {
                throw new IllegalStateException(shown);
            }
        }
    }
}
