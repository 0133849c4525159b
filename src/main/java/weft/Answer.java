package weft;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.explore.Counts;
import weft.job.run.BrokenClaim;
import weft.job.run.Inspector;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Simulator;

/** The result of a job. What does not apply to the job is empty. */
public final class Answer {
    private final JobLog log;
    private final Verdict verdict;
    private final List<Step> trace;
    private final OptionalInt loop;
    private final List<Step> witness;
    private final List<Obligation> obligations;
    private final List<Failure> failing;
    private final List<Diagnostic> diagnostics;
    private final @Nullable String value;
    private final @Nullable String reason;
    private final @Nullable String formula;
    private final @Nullable List<String> refusal;
    private final @Nullable Path only;

    /** The result itself is not kept, as its run holds on to the whole model. */
    Answer(JobLog log) {
        List<BrokenClaim> findings = log.findings();
        Result result = log.takeResult();
        this.log = log;
        verdict = log.isRefused() ? Verdict.ERROR : verdict(result);
        trace = Step.of(result.run().states());
        loop = result.run().loop();
        witness = result.run().witness().stream().map(Step::of).toList();
        obligations = log.obligations().stream().map(Obligation::new).toList();
        failing = failing(result, findings);
        diagnostics = log.problems().stream().map(Diagnostic::new).toList();
        value = result instanceof Result.Value found ? found.text() : null;
        reason = result.reason();
        formula = result instanceof Result.Different different ? different.formula() : null;
        refusal = result instanceof Result.Different different ? different.refusal() : null;
        only = result instanceof Result.Different different ? different.only() : null;
    }

    /** Of one result, without the job that it came from. */
    static Answer of(Result result, Map<String, Integer> sizes) {
        JobLog log = new JobLog(Inspector.NONE);
        log.provisional(result);
        log.sized(sizes);
        return new Answer(log);
    }

    private static Verdict verdict(Result result) {
        if (result instanceof Result.Violated violated) {
            return Verdict.valueOf(violated.violation().kind().name());
        } else if (result instanceof Result.Deadlock) {
            return Verdict.DEADLOCK;
        } else if (result instanceof Result.NotInductive) {
            return Verdict.NOT_INDUCTIVE;
        } else if (result instanceof Result.Different) {
            return Verdict.DIFFERENT;
        } else if (result instanceof Result.Incomplete) {
            return Verdict.INCOMPLETE;
        }
        return result.isOk() ? Verdict.OK : Verdict.ERROR;
    }

    private List<Failure> failing(Result result, List<BrokenClaim> findings) {
        if (result instanceof Result.Violated || (result instanceof Result.Deadlock && log.hasContinued())) {
            return findings.stream().map(Failure::of).toList();
        }
        return obligations.stream()
                .filter(each -> result instanceof Result.NotInductive && each.result() == Obligation.Result.FAILED)
                .map(Obligation::failure)
                .toList();
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The distinct states that were found or, after a reduction, that are left. */
    public OptionalLong states() {
        return log.reduced() != null ? OptionalLong.of(log.reduced().states()) : count(Counts::states);
    }

    /** The distinct triples of source, label and target that were found or, after a reduction, that are left. */
    public OptionalLong transitions() {
        return log.reduced() != null ? OptionalLong.of(log.reduced().transitions()) : count(Counts::transitions);
    }

    /** The states that were explored for a reduction. That may be fewer than the model has, as some hidden steps are skipped. */
    public OptionalLong unreducedStates() {
        return log.reduced() != null ? count(Counts::states) : OptionalLong.empty();
    }

    /** Likewise the transitions. */
    public OptionalLong unreducedTransitions() {
        return log.reduced() != null ? count(Counts::transitions) : OptionalLong.empty();
    }

    /** The deadlocks that were found; empty after a reduction. */
    public OptionalLong deadlocks() {
        return log.reduced() != null ? OptionalLong.empty() : count(Counts::deadlocks);
    }

    /** The number of states on a shortest run to the farthest state found, or on the longest random run; empty after a reduction. */
    public OptionalLong depth() {
        if (log.simulated() != null) {
            return simulated(progress -> progress.counts().depth());
        }
        return log.reduced() != null ? OptionalLong.empty() : count(Counts::depth);
    }

    /** The random runs that were made, up to and with one that went wrong. */
    public OptionalLong runs() {
        return simulated(progress -> progress.counts().runs());
    }

    /** The steps of those runs. */
    public OptionalLong steps() {
        return simulated(progress -> progress.counts().steps());
    }

    /** The seed that gives the same runs again. */
    public OptionalLong seed() {
        return simulated(Simulator.Progress::seed);
    }

    private OptionalLong simulated(ToLongFunction<Simulator.Progress> which) {
        return Stream.ofNullable(log.simulated()).mapToLong(which).findFirst();
    }

    /** The run to the violation, or to the state that could not be evaluated. It starts with the initial state. */
    public List<Step> trace() {
        return trace;
    }

    /**
     * For a temporal property or a divergence, the index in the trace from which the behaviour repeats for ever: the last state is that one
     * again. If it is the last index, the behaviour stays there.
     */
    public OptionalInt loop() {
        return loop;
    }

    /**
     * The steps that it takes, beside the trace, to show a formula false; empty if there are none, or very many. A state of the
     * trace has its index as its number, and the others are numbered on from there.
     */
    public List<Step> witness() {
        return witness;
    }

    /** The claims that were looked at, as in {@code invariant TypeOK}. They all hold only if the verdict is OK. */
    public List<String> checked() {
        return verdict == Verdict.ERROR ? List.of() : log.checked();
    }

    /** What limited or merged the states on which they were checked, as in {@code constraint Small}. */
    public List<String> under() {
        return verdict == Verdict.ERROR ? List.of() : log.under();
    }

    /** Each action or summand of the model, if {@link Options#coverage} asked for that. */
    public List<ActionCount> coverage() {
        return log.coverage().stream().map(ActionCount::new).toList();
    }

    /** The claims that the model breaks. A job that {@linkplain Options#continuing goes on} lists its first deadlock too. */
    public List<Failure> failing() {
        return failing;
    }

    /** All that a proof had to show, isolate by isolate. */
    public List<Obligation> obligations() {
        return obligations;
    }

    /** What was {@linkplain Options#infer inferred}: lines to add at the end of the model. */
    public List<String> lemmas() {
        return log.lemmas();
    }

    /** The size of each type in the instance of an Ivy model, whether it was given or chosen by default. */
    public Map<String, Integer> sizes() {
        return Collections.unmodifiableMap(log.sizes());
    }

    /** The normal form of an expression, or the text that was tidied. */
    public Optional<String> value() {
        return Optional.ofNullable(value);
    }

    /** A sentence on why two systems differ, or on what is wrong at the end of a formula's counterexample. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** A modal formula that tells two systems apart, where no trace does or a simulation was asked for. */
    public Optional<String> formula() {
        return Optional.ofNullable(formula);
    }

    /**
     * Where two systems differ in their failures, the labels that only one can refuse together after the trace. If there are none,
     * only that one can be without a hidden step there.
     */
    public Optional<List<String>> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Of two systems that differ, the file of the one that has the trace or satisfies the formula. */
    public Optional<String> only() {
        return Optional.ofNullable(only).map(Path::toString);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    private OptionalLong count(ToLongFunction<Counts> which) {
        return log.counts() == null ? OptionalLong.empty() : OptionalLong.of(which.applyAsLong(log.reached()));
    }

    @Override
    public String toString() {
        return verdict + diagnostics.stream().map(each -> "\n" + each).collect(Collectors.joining());
    }
}
