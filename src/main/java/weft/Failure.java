package weft;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import weft.job.run.BrokenClaim;
import weft.job.run.Result;
import weft.source.Violation;

/** A claim that a model breaks, where it is written, and the run that shows that. */
public final class Failure {
    private final Verdict verdict;
    private final @Nullable Violation violation;
    private final @Nullable String action;
    private final List<Step> trace;
    private final OptionalInt loop;
    private final List<Step> witness;
    private final @Nullable String reason;
    private final Map<String, Integer> sizes;

    /** The run itself is not kept, as it holds on to the whole model. */
    Failure(BrokenClaim finding) {
        Result result = finding.result();
        verdict = Answer.verdict(result);
        violation = result instanceof Result.Violated violated ? violated.violation() : null;
        trace = Step.of(result.run().states());
        loop = result.run().loop();
        witness = result.run().witness().stream().map(Step::of).toList();
        reason = result.reason();
        sizes = finding.sizes();
        boolean byStep = !trace.isEmpty() && (verdict == Verdict.ASSERTION || verdict == Verdict.ACTION_PROPERTY);
        action = byStep ? trace.get(trace.size() - 1).label().orElse(null) : null;
    }

    /** Of an obligation. */
    Failure(Violation violation, @Nullable String action, List<Step> trace) {
        this.verdict = Verdict.NOT_INDUCTIVE;
        this.violation = violation;
        this.action = action;
        this.trace = trace;
        this.loop = OptionalInt.empty();
        this.witness = List.of();
        this.reason = null;
        this.sizes = Map.of();
    }

    /** The verdict of a job that finds only this. */
    public Verdict verdict() {
        return verdict;
    }

    /** The name of the claim, or its text if it has none; for an assertion, its message; or else {@code deadlock}. */
    public String name() {
        return violation == null ? "deadlock" : violation.name().replaceAll("\\s+", " ");
    }

    /** Empty for a deadlock. */
    public String file() {
        return violation == null ? "" : violation.span().source().name();
    }

    /** 0 for a deadlock. */
    public int line() {
        return violation == null ? 0 : violation.span().line();
    }

    /** The step that breaks it, if a single step does. */
    public Optional<String> action() {
        return Optional.ofNullable(action);
    }

    /** As {@link Answer#trace}, for this claim. */
    public List<Step> trace() {
        return trace;
    }

    /** As {@link Answer#loop}. */
    public OptionalInt loop() {
        return loop;
    }

    /** As {@link Answer#witness}. */
    public List<Step> witness() {
        return witness;
    }

    /** As {@link Answer#reason}. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** As {@link Answer#sizes}, for the instance that has the trace. */
    public Map<String, Integer> sizes() {
        return Collections.unmodifiableMap(sizes);
    }

    @Override
    public String toString() {
        return violation == null ? "deadlock" : violation.describe();
    }
}
