package weft.job;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import weft.io.Inputs;
import weft.job.backend.InferredProof;
import weft.job.backend.Proof;
import weft.job.run.Job;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.settings.ProofSettings;
import weft.load.FrontEnd;
import weft.load.Languages;
import weft.load.LoadSettings;
import weft.load.Loader;
import weft.load.Model;
import weft.logic.induction.ProofGoal;
import weft.logic.smt.NativeLibrary;
import weft.source.Problem;

/**
 * Checks the claims of a protocol by induction.
 *
 * @param inference the time in which to search for missing lemmas, or null to do without
 */
public record ProveJob(
        Path model,
        LoadSettings loading,
        ProofSettings proof,
        @Nullable Duration inference) implements Job {
    @Override
    public Result run(JobLog log) {
        return NativeLibrary.loadDuring(() -> prove(log));
    }

    private Result prove(JobLog log) {
        if (new Loader(loading, new Inputs(), log).open(model).read() instanceof Model.OfProtocol protocol) {
            return inference == null
                    ? asWritten(protocol, log)
                    : new InferredProof(protocol, proof, inference, log).run();
        }
        throw Problem.error("only " + Languages.titles(FrontEnd.Feature.PROOF) + " models can be proved by induction")
                .note("weft check explores the states of this one")
                .refusal();
    }

    private Result asWritten(Model.OfProtocol protocol, JobLog log) {
        Result result = new Proof(protocol, proof, log).run();
        boolean failsInAStep = log.obligations().stream()
                .anyMatch(each ->
                        each.result() == ProofGoal.Result.FAILED && each.goal().step() != null);
        if (failsInAStep && InferredProof.lacksLemmas(result)) {
            log.warn(
                    "no real bug was found, so the model may only lack lemmas", "weft prove --infer searches for them");
        }
        return result;
    }
}
