package weft.job.run;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import weft.explore.Search;
import weft.job.settings.SearchSettings;
import weft.job.settings.SimulationSettings;
import weft.next.TransitionSystem;
import weft.simulate.RunCounts;
import weft.simulate.SimulatedModel;
import weft.simulate.Simulation;
import weft.source.Violation;

/** Makes a job's random runs within its settings, and keeps their counts in its log. */
public record Simulator(SimulationSettings settings, SearchSettings search, JobLog log) {
    /** How far a simulation has come, and the seed that repeats it. */
    public record Progress(long seed, RunCounts counts) {}

    /** More terms than this would only make each of them slower to find. */
    private static final long USUAL_MEMORY =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);

    /** The supplier makes the same model afresh each time. A refusal or a violation is thrown on, as by a search. */
    public Result run(Supplier<SimulatedModel> models) {
        long memory = search.memory() == Long.MAX_VALUE ? USUAL_MEMORY : search.memory();
        Consumer<RunCounts> progress = counts -> log.simulating(new Progress(settings.seed(), counts));
        Simulation simulation = new Simulation(
                new Simulation.Request(settings.runs(), settings.depth(), settings.seed(), search.workers(), memory),
                progress);
        progress.accept(RunCounts.NONE);
        do {
            SimulatedModel model = models.get();
            if (model.reportsDeadlock()) {
                log.checked("deadlock");
            }
            Optional<Simulation.Fault> fault =
                    simulation.proceed(model, () -> log.working("shortening the counterexample"));
            if (fault.isPresent()) {
                return conclude(model.system(), fault.get());
            }
        } while (!simulation.isDone());
        if (Objects.requireNonNull(log.simulated()).counts.runs() == 0) {
            log.report(Generation.NO_INITIAL_STATE);
        }
        return new Result.Incomplete();
    }

    private Result conclude(TransitionSystem system, Simulation.Fault fault) {
        RuntimeException cause = fault.cause();
        if (cause instanceof Violation violation) {
            return new Result.Violated(violation, ShownRun.of(system, fault.run(), fault.loop()), null);
        }
        Search.Outcome outcome = cause == null
                ? new Search.Outcome.Deadlock(fault.run())
                : new Search.Outcome.Failure(cause, fault.run());
        return new Searcher(search, log, Search::run, false).conclude(system, outcome);
    }
}
