package weft.cli.tlc;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.Monitor;
import weft.Weft;
import weft.explore.Counts;
import weft.explore.SiteCount;
import weft.job.run.Generation;
import weft.job.run.Inspector;
import weft.job.run.Job;
import weft.job.run.JobLog;
import weft.job.run.JobRunner;
import weft.job.run.Result;
import weft.job.run.ShownRun;
import weft.job.run.Simulator;
import weft.source.ModelPart;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Site;

/** Tells how a job has ended, and what it has counted. */
record Conclusion(TlcArguments arguments, MessagePrinter printer, ProgressReport progress, JobLog log) {
    void tell() {
        Refusal refusal = progress.refusal;
        Result last = progress.result;
        if (!progress.isLoaded) {
            notLoaded(refusal);
            return;
        }
        progress.tellInitialBefore(last, log.counts());
        if (refusal != null
                && refusal.subject().isEmpty()
                && refusal.problems().get(0).span() == null) {
            // No expression is at fault, but a checkpoint or a file.
            printer.print(Message.OTHER, errors());
        } else if (refusal != null) {
            progress.faults.failure(
                    refusal.subject().orElse(null), errors(), last.isViolation() ? ShownRun.NONE : last.run());
        } else if (last.isOk()) {
            printer.print(Message.SUCCESS);
        } else if (arguments.simulates && log.problems().contains(Generation.NO_INITIAL_STATE)) {
            printer.print(Message.NO_INITIAL_STATE);
        } else if (!errors().isEmpty() || !(last.isViolation() || hasSimulated())) {
            incomplete();
        }
        dump(FaultReport.runOf(last));
        coverage(log.coverage());
        totals();
    }

    private String errors() {
        return log.problems().stream()
                .filter(Problem::isError)
                .map(printer::text)
                .collect(Collectors.joining("\n"));
    }

    /** A simulation is never complete. It has done its job once it has made its runs or, if they have no end, used its time. */
    private boolean hasSimulated() {
        return log.simulated() != null && !log.wasCutShort();
    }

    private void incomplete() {
        printer.print(
                Message.OTHER,
                ("The search is incomplete, so there may be errors that were not found.\n" + errors()).strip());
    }

    /** The fault is the configuration's if the module has none on its own. */
    private void notLoaded(@Nullable Refusal refusal) {
        ModelPart subject = refusal == null ? null : refusal.subject().orElse(null);
        String role = subject == null ? "" : subject.role();
        Refusal ofModule = refusal == null || !role.isEmpty() ? null : moduleErrors();
        if (ofModule != null) {
            printer.moduleErrors(
                    ofModule.problems().stream().filter(Problem::isError).toList(), arguments.specification);
        }
        progress.start();
        if (refusal == null) {
            incomplete();
        } else if (ofModule != null) {
            printer.print(Message.MODULE);
        } else if (subject != null && role.equals("invariant")) {
            printer.print(Message.INVARIANT_LEVEL, subject.name(), errors());
        } else {
            printer.print(role.equals("configuration") ? Message.OTHER : Message.CONFIGURATION, errors());
        }
    }

    private @Nullable Refusal moduleErrors() {
        RefusalKeeper keeper = new RefusalKeeper();
        Weft.parse(arguments.specification, arguments.moduleOptions.monitor(keeper));
        return keeper.refusal;
    }

    private static final class RefusalKeeper implements Monitor, Inspector {
        @Nullable
        Refusal refusal;

        @Override
        public void refused(Refusal cause) {
            refusal = cause;
        }
    }

    /** Each file is a job of its own, as an alias is evaluated for it. */
    private void dump(ShownRun run) {
        for (TraceDump dump : run.states().isEmpty() ? List.<TraceDump>of() : arguments.traceDumps) {
            Job writing = own -> {
                OutputFile.write(dump.file(), arguments, dump.text(run));
                printer.lines("\"CounterExample written: " + dump.file() + '"');
                return new Result.Ok();
            };
            JobRunner.run(writing, Inspector.NONE, null)
                    .problems()
                    .forEach(problem -> printer.print(Message.OTHER, printer.text(problem)));
        }
    }

    private void coverage(List<SiteCount> counts) {
        if (counts.isEmpty()) {
            return;
        }
        printer.print(Message.COVERAGE, MessagePrinter.now());
        for (SiteCount count : counts) {
            Site site = count.site();
            Message line = site.isInitial() ? Message.INITIAL_COVERAGE : Message.ACTION_COVERAGE;
            printer.print(
                    line,
                    TlaText.heading(site.name(), site.place()),
                    count.found().orElse(0),
                    count.taken());
        }
        printer.print(Message.COVERAGE_END);
    }

    private void totals() {
        Counts counts = log.counts();
        Simulator.Progress made = log.simulated();
        if (made != null) {
            progress.tellRuns(made.counts());
            printer.print(Message.SIMULATION_TOTALS, made.counts().states(), made.seed());
        } else if (counts != null) {
            if (arguments.isTool) {
                progress.tellProgress(counts);
            }
            printer.print(Message.TOTALS, ProgressReport.generated(counts), counts.states(), counts.waiting());
            printer.print(Message.DEPTH, counts.depth());
        }
    }
}
