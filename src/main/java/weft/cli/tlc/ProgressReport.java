package weft.cli.tlc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import weft.Monitor;
import weft.explore.Counts;
import weft.job.run.Inspector;
import weft.job.run.JobLog;
import weft.job.run.Observer;
import weft.job.run.Result;
import weft.job.run.ShownRun;
import weft.simulate.RunCounts;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Words;

/** Tells of a job while it runs, in TLC's order, and keeps what its {@link Conclusion} needs. */
final class ProgressReport implements Monitor, Inspector, AutoCloseable {
    private final TlcArguments arguments;
    private final MessagePrinter printer;

    /** The warnings that came while the modules were read, where an editor takes no messages. */
    private final List<Problem> early = new ArrayList<>();

    private @Nullable OutputFile userFile;
    private @Nullable StateDump dump;
    private long reportedAt = System.nanoTime();
    private boolean hasToldInitial;
    private boolean hasEnded;
    private @Nullable Counts counts;

    final FaultReport faults;
    boolean isLoaded;

    @Nullable
    Refusal refusal;

    JobLog log = new JobLog(Inspector.NONE);
    Result result = new Result.Incomplete();

    ProgressReport(TlcArguments arguments, MessagePrinter printer) {
        this.arguments = arguments;
        this.printer = printer;
        faults = new FaultReport(printer, arguments.showsOnlyChanges);
    }

    /** Fails at once if a file cannot be written. */
    void open() {
        userFile = arguments.userFile == null ? null : new OutputFile(arguments.userFile, arguments);
        dump = arguments.dump == null ? null : new StateDump(arguments, arguments.dump);
        String workers = Words.count(arguments.workers, "worker");
        if (arguments.simulates) {
            printer.print(Message.SIMULATION, arguments.seed, workers);
        } else {
            printer.print(Message.SEARCH, workers);
        }
        if (arguments.isTool) {
            printer.print(Message.PARSING);
        }
        printer.parsing(arguments.specification);
    }

    /** Ends the part in which the modules are read. */
    void start() {
        if (arguments.isTool) {
            printer.print(Message.PARSED);
        }
        printer.print(Message.STARTING, MessagePrinter.now());
        early.forEach(warning -> printer.print(Message.WARNING, printer.text(warning)));
    }

    @Override
    public void warned(Problem warning) {
        if (isLoaded) {
            printer.print(Message.WARNING, printer.text(warning));
        } else {
            early.add(warning);
        }
    }

    @Override
    public void entered(Phase phase) {
        if (phase == Phase.ASSUMPTIONS && !isLoaded) {
            start();
            isLoaded = true;
        } else if (phase == Phase.INITIAL_STATES && counts == null) {
            printer.print(Message.COMPUTING_INITIAL);
        } else if (phase == Phase.TEMPORAL_PROPERTIES && counts != null && (counts.waiting() == 0 || isDue())) {
            tellInitial(counts);
            tellProgress(counts);
            String space = counts.waiting() == 0 ? "complete" : "current";
            printer.print(Message.TEMPORAL, space, counts.states(), MessagePrinter.now());
        }
    }

    @Override
    public void counted(Counts now) {
        counts = now;
        if (now.expanded() > 0) {
            tellInitial(now);
        }
        if (isDue()) {
            tellProgress(now);
        }
    }

    @Override
    public void counted(RunCounts now) {
        if (isDue()) {
            tellRuns(now);
        }
    }

    private synchronized boolean isDue() {
        boolean isDue = System.nanoTime() - reportedAt >= arguments.progressInterval.toNanos();
        reportedAt = isDue ? System.nanoTime() : reportedAt;
        return isDue;
    }

    /** Unless the job may have ended before it had them all. */
    void tellInitialBefore(Result end, @Nullable Counts now) {
        if (end.isOk() || end instanceof Result.Deadlock || end.run().states().size() > 1) {
            tellInitial(now);
        }
    }

    private synchronized void tellInitial(@Nullable Counts now) {
        if (now != null && !hasToldInitial) {
            hasToldInitial = true;
            printer.print(Message.INITIAL, now.initial(), now.initial() == 1 ? "" : "s", MessagePrinter.now());
        }
    }

    void tellProgress(Counts now) {
        printer.print(
                Message.PROGRESS,
                now.depth(),
                MessagePrinter.now(),
                Words.number(generated(now)),
                Words.number(now.states()),
                Words.number(now.waiting()));
    }

    /** A checkpoint does not keep the repeats. */
    static long generated(Counts counts) {
        return counts.generated() == Counts.UNKNOWN ? counts.initial() + counts.transitions() : counts.generated();
    }

    void tellRuns(RunCounts now) {
        if (arguments.isTool) {
            printer.print(Message.TOOL_RUNS, now.runs(), MessagePrinter.now(), now.states());
        } else {
            printer.print(Message.RUNS, now.states(), now.runs());
        }
    }

    @Override
    public synchronized void modelPrinted(String value) {
        // A graph evaluates the model once more.
        if (hasEnded) {
            return;
        }
        if (userFile == null) {
            printer.lines(value);
        } else {
            userFile.line(value);
        }
    }

    @Override
    public List<Observer> observers() {
        return dump == null ? List.of() : List.of(new Observer("-dump", dump::restart));
    }

    @Override
    public boolean checksLivenessEarly() {
        return arguments.checksLivenessEarly;
    }

    @Override
    public boolean requiresWitnesses() {
        return true;
    }

    @Override
    public List<String> postconditions() {
        return arguments.postconditions;
    }

    @Override
    public SortedMap<String, String> globals() {
        return arguments.properties;
    }

    @Override
    public boolean wantsRuns() {
        return arguments.runFiles != null;
    }

    /** TLC numbers the files by worker, and then by run. */
    @Override
    public void ran(long number, ShownRun run) {
        Path file =
                Path.of(arguments.runFiles + "_" + (number - 1) / arguments.runs + "_" + (number - 1) % arguments.runs);
        OutputFile.write(file, arguments, TlaText.module(file, TlaText.definitions(run.states())));
    }

    @Override
    public void found(Result violation) {
        tellInitialBefore(violation, counts);
        faults.violation(violation);
    }

    @Override
    public void refused(Refusal cause) {
        refusal = cause;
    }

    @Override
    public void ended(JobLog whole, Result last) {
        hasEnded = true;
        log = whole;
        result = last;
    }

    @Override
    public void close() {
        if (userFile != null) {
            userFile.close();
        }
        if (dump != null) {
            dump.close();
        }
    }
}
