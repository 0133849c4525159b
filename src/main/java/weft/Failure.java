package weft;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import weft.job.run.BrokenClaim;
import weft.job.run.Result;
import weft.source.Span;
import weft.source.Violation;

/** A claim that a model breaks, where it is written, and the run that shows that. */
public final class Failure {
    /** Null for a deadlock. */
    private final @Nullable Violation violation;

    private final @Nullable String action;
    private final Answer answer;

    Failure(@Nullable Violation violation, @Nullable String action, Answer answer) {
        this.violation = violation;
        this.action = action;
        this.answer = answer;
    }

    static Failure of(BrokenClaim finding) {
        Answer answer = Answer.of(finding.result(), finding.sizes());
        List<Step> trace = answer.trace();
        boolean byStep = !trace.isEmpty()
                && (answer.verdict() == Verdict.ASSERTION || answer.verdict() == Verdict.ACTION_PROPERTY);
        return new Failure(
                finding.result() instanceof Result.Violated violated ? violated.violation() : null,
                byStep ? trace.get(trace.size() - 1).label().orElse(null) : null,
                answer);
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

    /** In a PDF, the page from whose top the line counts. */
    public OptionalInt page() {
        return Span.pageOf(violation == null ? null : violation.span());
    }

    /** The step that breaks it, if a single step does. */
    public Optional<String> action() {
        return Optional.ofNullable(action);
    }

    /** The verdict, trace, loop, witness, reason and sizes that go with this claim. The rest of it is empty. */
    public Answer answer() {
        return answer;
    }

    @Override
    public String toString() {
        return violation == null ? "deadlock" : violation.describe();
    }
}
