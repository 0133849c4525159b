package weft.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import weft.Answer;
import weft.Diagnostic;
import weft.Language;
import weft.Monitor;
import weft.Options;
import weft.Weft;
import weft.concurrent.DeepStack;
import weft.testing.Transcript;

/** A kind of input, and a cheap job that reads it. Any answer will do; an exception or a hang is a bug. */
enum Target {
    MUCRL("input.mcrl"),
    MCRL2("input.mcrl2"),
    TLA("Input.tla"),
    PLUSCAL("Input.tla"),
    CFG("input.cfg"),
    LAUNCH("input.launch"),
    IVY("input.ivy"),
    TYPESET("input.txt"),
    PDF("input.pdf"),
    MARKDOWN("input.md"),
    HTML("input.html"),
    LATEX("input.tex"),
    AUT("input.aut"),
    MCF("input.mcf"),
    ITF("input.itf.json"),
    JSON("input.json"),
    CSV("input.csv"),
    BINARY("input.bin"),
    TEXT("input.txt");

    private static final Path BRIDGE = Path.of("examples/Bridge.tla");
    private static final Path BUFFERS = Path.of("examples/buffers.mcrl");
    private static final Path DATA = Path.of("src/test/resources/weft/fuzz");
    private static final Pattern CONSTANTS = Pattern.compile("(?m)^CONSTANTS?\\s+(\\w+(?:, *\\w+){0,9})");

    private final String fileName;

    Target(String fileName) {
        this.fileName = fileName;
    }

    /** What weft has to say about an input, which is written to the folder. Nothing, if evaluation runs out of time. */
    List<Diagnostic> feed(byte[] input, Path folder, Duration evaluation) throws IOException, InterruptedException {
        Path file = Files.write(folder.resolve(fileName), input);
        CountDownLatch read = new CountDownLatch(1);
        Options options = Options.defaults()
                .workers(1)
                .maxStates(3)
                .maxRewrites(10_000)
                .maxEnumeration(30)
                .maxUnfolding(100)
                .monitor(new Monitor() {
                    @Override
                    public void working(String activity) {
                        if (!activity.startsWith("reading")) {
                            read.countDown();
                        }
                    }

                    @Override
                    public void searching(long states, long transitions, long level) {
                        read.countDown();
                    }
                });
        try (DeepStack thread = new DeepStack("fuzz", 1)) {
            Future<Answer> answer = thread.submit(() -> {
                try {
                    return run(input, file, options);
                } finally {
                    read.countDown();
                }
            });
            read.await();
            return DeepStack.await(answer, evaluation).diagnostics();
        } catch (CancellationException e) {
            return List.of();
        }
    }

    private Answer run(byte[] input, Path file, Options options) {
        return switch (this) {
            case MUCRL, MCRL2, IVY, AUT -> Weft.check(file, options);
            case TLA, PLUSCAL -> {
                // Only parse looks into proofs and all their levels.
                Weft.parse(file, options.monitor(new Monitor() {}));
                yield Weft.check(file, withConstants(input, options));
            }
            case MCF -> Weft.check(BUFFERS, options.maxStates(100).formulaFile(file));
            case CFG -> Weft.check(BRIDGE, options.config(file));
            case LAUNCH -> Weft.check(file, options.library(BRIDGE.getParent()));
            case TYPESET -> Weft.tidy(file, options.language(Language.TLA));
            case MARKDOWN, HTML, LATEX -> Weft.tidy(file, options);
            case PDF -> Weft.tidy(file, options);
            case ITF -> new Transcript().run(BRIDGE, options.trace(file));
            case JSON -> read("<<ndJsonDeserialize(file), JsonDeserialize(file)>>", file, options);
            case CSV -> read("<<CSVRecords(file), CSVRead(<<\"a\", \"b\">>, \",\", file)>>", file, options);
            // A few bytes may stand for a value whose text is huge.
            case BINARY ->
                read("DOMAIN <<IODeserialize(file, " + (isZipped(input) ? "TRUE" : "FALSE") + ")>>", file, options);
            case TEXT ->
                read(
                        "{Deserialize(file, [format |-> \"TXT\", charset |-> c]) : c \\in {\"UTF-8\", \"UTF-16\"}}",
                        file,
                        options);
        };
    }

    private static Answer read(String expression, Path file, Options options) {
        return Weft.eval(DATA.resolve("Readers.tla"), "LET file == \"" + file + "\" IN " + expression, options);
    }

    private static boolean isZipped(byte[] input) {
        return input.length > 0 && input[0] == (byte) GZIPInputStream.GZIP_MAGIC;
    }

    /** A module without values for its constants is refused before it is lowered. */
    private static Options withConstants(byte[] input, Options options) {
        Options all = options;
        for (String declared : CONSTANTS
                .matcher(new String(input, StandardCharsets.ISO_8859_1))
                .results()
                .map(found -> found.group(1))
                .toList()) {
            for (String name : declared.split("[\\s,]+", -1)) {
                all = all.set(name, name.endsWith("s") ? "{1, 2}" : "2");
            }
        }
        return all;
    }
}
