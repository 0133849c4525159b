package weft.cli.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.cli.terminal.Console;
import weft.io.IoErrors;
import weft.render.Printable;
import weft.scale.checkpoint.Checkpoint;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Words;

/** Runs {@code check} or {@code simulate} for TLC's command line. */
public final class TlcCommand {
    public static final String NAME = "tlc";
    public static final String DESCRIPTION = "Check a TLA+ model with TLC's command line, output and exit statuses.";

    private final TlcArguments arguments;
    private final MessagePrinter printer;

    /** The folder that this run has made for its checkpoint. */
    private @Nullable Path ownCheckpoint;

    private TlcCommand(TlcArguments arguments, MessagePrinter printer) {
        this.arguments = arguments;
        this.printer = printer;
    }

    /** Gives the exit status. */
    public static int run(Console console, String version, List<String> words) {
        TlcArguments arguments;
        try {
            arguments = new TlcArguments(words);
        } catch (IllegalArgumentException e) {
            MessagePrinter printer = new MessagePrinter(console.out, words.contains("-tool"), Set.of());
            printer.print(Message.USAGE, String.valueOf(e.getMessage()));
            return printer.status();
        }
        if (arguments.wantsHelp) {
            console.out.print(
                    Source.resource(TlcCommand.class, "help.txt", "help.txt").text());
            console.out.flush();
            return 0;
        }
        if (!arguments.ignored.isEmpty()) {
            console.message("note: weft ignores " + Printable.of(Words.list(arguments.ignored, "and")));
        }
        MessagePrinter printer = new MessagePrinter(console.out, arguments.isTool, arguments.suppressed);
        printer.print(Message.VERSION, version);
        return new TlcCommand(arguments, printer).run();
    }

    private int run() {
        long started = System.nanoTime();
        try (ProgressReport progress = new ProgressReport(arguments, printer)) {
            Options options = withFolders(arguments.options).monitor(progress);
            progress.open();
            Answer answer = arguments.simulates
                    ? Weft.simulate(arguments.specification, options)
                    : Weft.check(arguments.specification, options);
            // The files are still written after Ctrl-C.
            Thread.interrupted();
            new Conclusion(arguments, printer, progress, progress.log).tell();
            closeCheckpoint(answer.verdict() == Verdict.INCOMPLETE);
        } catch (Refusal refusal) {
            printer.print(Message.OTHER, printer.text(refusal.problems().get(0)));
        } catch (UncheckedIOException e) {
            printer.print(Message.OTHER, "writing failed: " + IoErrors.reason(Objects.requireNonNull(e.getCause())));
        } catch (RuntimeException | Error e) {
            printer.print(Message.OTHER, "weft failed through a fault of its own; please report: " + e);
        }
        printer.print(Message.FINISHED, time(Duration.ofNanos(System.nanoTime() - started)), MessagePrinter.now());
        return printer.status();
    }

    private String time(Duration taken) {
        if (arguments.isTool) {
            return taken.toMillis() + "ms";
        } else if (taken.toHours() > 0) {
            return String.format(Locale.ROOT, "%02dh %02dmin", taken.toHours(), taken.toMinutesPart());
        }
        String minutes = taken.toMinutes() == 0 ? "" : String.format(Locale.ROOT, "%02dmin ", taken.toMinutes());
        return minutes + String.format(Locale.ROOT, "%02ds", taken.toSecondsPart());
    }

    /** With those for states that outgrow their memory, and for a checkpoint. */
    private Options withFolders(Options given) {
        Path metadir = Objects.requireNonNullElse(arguments.metadir, Path.of("states"));
        Path recovered = arguments.recovered;
        if (recovered != null && !Checkpoint.isIn(recovered)) {
            throw new Refusal(recovered + " holds no checkpoint of weft's, which cannot read TLC's");
        }
        try {
            Options options = arguments.metadir == null ? given : given.scratch(Files.createDirectories(metadir));
            if (arguments.checkpointMinutes > 0 && recovered == null && !arguments.simulates) {
                ownCheckpoint = Files.createTempDirectory(Files.createDirectories(metadir), "weft-");
                printer.print(Message.CHECKPOINT, ownCheckpoint);
            }
            Path folder = recovered != null ? recovered : ownCheckpoint;
            Duration interval = Duration.ofMinutes(Math.max(1, arguments.checkpointMinutes));
            return folder == null ? options : options.checkpoint(folder).checkpointEvery(interval);
        } catch (IOException e) {
            throw IoErrors.cannot("make a folder in " + metadir, e);
        }
    }

    private void closeCheckpoint(boolean isNeeded) {
        Path folder = ownCheckpoint;
        if (folder != null && isNeeded) {
            printer.lines("To resume, add -recover " + folder + " to the same command.");
        } else if (folder != null) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
                Files.delete(folder);
            } catch (IOException e) {
                printer.print(Message.WARNING, "cannot remove " + folder + ": " + IoErrors.reason(e));
            }
        }
    }
}
