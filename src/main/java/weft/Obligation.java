package weft;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import weft.job.run.ObligationResult;
import weft.job.run.Result.NotInductive;
import weft.job.run.ShownRun;
import weft.logic.Claim;
import weft.logic.Protocol;
import weft.logic.induction.ProofGoal;
import weft.source.Span;
import weft.source.Violation;

/** One thing that {@link Weft#prove} had to show, and what came of it. */
public final class Obligation {
    /** Later versions may add results. */
    public enum Result {
        PROVED,
        FAILED,
        /** The solver gave up, or ran out of time. */
        UNKNOWN
    }

    private final ObligationResult outcome;
    private final ProofGoal goal;
    private final List<Step> counterexample;
    private final List<Step> trace;

    Obligation(ObligationResult outcome) {
        this.outcome = outcome;
        this.goal = outcome.goal();
        this.counterexample = Step.of(outcome.counterexample());
        this.trace = Step.of(outcome.trace());
    }

    Failure failure() {
        boolean isAssertion = goal.claim().kind() == Claim.Kind.ASSERTION;
        Violation.Kind kind = isAssertion ? Violation.Kind.ASSERTION : Violation.Kind.INVARIANT;
        Answer answer = Answer.of(new NotInductive(ShownRun.of(outcome.trace())), Map.of());
        return new Failure(new Violation(kind, name(), goal.claim().span()), action().orElse(null), answer);
    }

    public String isolate() {
        return goal.protocol().name();
    }

    /** The claim's label, or else its text. */
    public String name() {
        return goal.claim().name();
    }

    public String file() {
        return goal.claim().span().source().name();
    }

    public int line() {
        return goal.claim().span().line();
    }

    /** In a PDF, the page from whose top the line counts. */
    public OptionalInt page() {
        return Span.pageOf(goal.claim().span());
    }

    /** The action that must keep the claim, or {@code init}. Empty for a property. */
    public Optional<String> action() {
        return Optional.ofNullable(goal.step()).map(Protocol.Action::name);
    }

    public Result result() {
        return Result.valueOf(outcome.result().name());
    }

    /**
     * A counterexample to induction, as small as the solver could make it: the state before, and the call with the state
     * after. For a property and for the initialisation it is one state. Only the first obligation that a claim fails has
     * one.
     */
    public List<Step> counterexample() {
        return counterexample;
    }

    /** The number of elements that each uninterpreted type has in the counterexample. */
    public Map<String, Integer> sizes() {
        return Collections.unmodifiableMap(outcome.sizes());
    }

    /** A run that breaks the claim, if the search of small instances found one. Then the fault is real. */
    public List<Step> trace() {
        return trace;
    }

    /** What that search found, as a sentence. */
    public Optional<String> finding() {
        return Optional.ofNullable(outcome.finding());
    }
}
