package weft.job;

import java.nio.file.Path;
import weft.io.Inputs;
import weft.job.backend.JobContext;
import weft.job.run.Job;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Simulator;
import weft.job.settings.ExplorationSettings;
import weft.job.settings.SimulationSettings;
import weft.source.Problem;

/** Looks for a deadlock or a broken claim along random runs. */
public record SimulateJob(Path model, SimulationSettings simulation, ExplorationSettings settings) implements Job {
    @Override
    public Result run(JobLog log) {
        refuse(settings.check().hasFormulas(), "a modal formula", "it speaks of all runs at once; use weft check");
        refuse(settings.checkpoint() != null, "--checkpoint", "runs share nothing; go on with another --seed");
        refuse(settings.spark() != null, "--spark", "runs share nothing; give each machine another --seed");
        refuse(settings.system().limitsStates(), "--max-states", "no states are kept; use --runs and --depth");
        JobContext context = new JobContext(settings.system(), settings.search().workers(), new Inputs(), log);
        Result result = context.open(model).simulate(new Simulator(simulation, settings, log), settings.check());
        if (!result.isViolation() && log.checked().isEmpty()) {
            log.warn("nothing was checked: there is no claim to break, and deadlocks are let pass");
        }
        return result;
    }

    private static void refuse(boolean isAsked, String what, String advice) {
        if (isAsked) {
            throw Problem.error(what + " cannot be used with simulate")
                    .note(advice)
                    .refusal();
        }
    }
}
