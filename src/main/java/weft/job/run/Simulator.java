package weft.job.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.explore.Search;
import weft.explore.SiteCount;
import weft.job.settings.ExplorationSettings;
import weft.job.settings.SearchSettings;
import weft.job.settings.SimulationSettings;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;
import weft.simulate.RunCounts;
import weft.simulate.SimulatedModel;
import weft.simulate.Simulation;
import weft.source.Violation;

/** Makes a job's random runs within its settings, and keeps their counts in its log. */
public final class Simulator implements Simulation.Listener {
    /** How far a simulation has come, and the seed that repeats it. */
    public record Progress(long seed, RunCounts counts) {}

    /** More terms than this would only make each of them slower to find. */
    private static final long USUAL_MEMORY =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);

    public final Simulation.Request request;

    /** It has the settings and the log, and makes the results. */
    public final Searcher searcher;

    private final JobLog log;
    private RunCounts counts = RunCounts.NONE;
    private Result result = new Result.Incomplete();
    private volatile @Nullable Thread shortener;

    public Simulator(SimulationSettings own, ExplorationSettings settings, JobLog log) {
        SearchSettings search = settings.search();
        this.request = new Simulation.Request(
                own.runs(),
                own.depth(),
                own.seed(),
                search.workers(),
                search.memory() == Long.MAX_VALUE ? USUAL_MEMORY : search.memory(),
                settings.check().continues(),
                settings.system().countsCoverage());
        this.searcher = new Searcher(search, log, request.continues());
        this.log = log;
    }

    /** Makes the seed known, before anything is evaluated that may depend on it. */
    public void begin() {
        log.simulating(new Progress(request.seed(), counts));
    }

    /** The supplier makes the same model afresh each time. A refusal is thrown on, with the run that leads to it. */
    public Result run(Supplier<SimulatedModel> models) {
        begin();
        Supplier<Simulation.Ending> runs = () -> Simulation.run(() -> announced(models.get()), request, this);
        Simulation.Ending ending =
                request.isEndless() ? log.deadline.withLastLook(runs, this::endingInTime) : runs.get();
        if (ending == Simulation.Ending.NO_INITIAL_STATE) {
            log.report(Generation.NO_INITIAL_STATE);
        } else if (ending == Simulation.Ending.STOPPED) {
            log.warn(log.withProgress("stopped as the model asked,"));
        }
        return result;
    }

    /** Runs without a number are all made when the time is up, and the job goes on to what follows them. */
    private Optional<Simulation.Ending> endingInTime() {
        return counts.runs() > 0 ? Optional.of(Simulation.Ending.ALL_RUNS) : Optional.empty();
    }

    private SimulatedModel announced(SimulatedModel model) {
        if (model.reportsDeadlock()) {
            log.checked("deadlock");
        }
        return model;
    }

    public RunCounts counts() {
        return counts;
    }

    /** Passes on what the model prints, unless that is on a run which is only tried as a shorter counterexample. */
    public void printed(String value) {
        if (!Thread.currentThread().equals(shortener)) {
            log.printed(value);
        }
    }

    @Override
    public void counted(RunCounts now, List<SiteCount> coverage) {
        counts = now;
        log.covered(coverage);
        log.simulating(new Progress(request.seed(), counts));
    }

    @Override
    public boolean wantsRuns() {
        return log.inspector().wantsRuns();
    }

    @Override
    public void finished(long number, TransitionSystem system, List<ExplainedStep> run) {
        log.inspector().ran(number, ShownRun.of(system, run, OptionalInt.empty()));
    }

    @Override
    public void shortening() {
        shortener = Thread.currentThread();
        log.working("shortening the counterexample");
    }

    @Override
    public void found(
            @Nullable RuntimeException cause, TransitionSystem system, List<ExplainedStep> run, OptionalInt loop) {
        shortener = null;
        Result found = cause instanceof Violation violation
                ? new Result.Violated(violation, ShownRun.of(system, run, loop), null)
                : searcher.conclude(
                        system,
                        cause == null ? new Search.Outcome.Deadlock(run) : new Search.Outcome.Failure(cause, run));
        searcher.report(found);
        result = result.isViolation() ? result : found;
    }
}
