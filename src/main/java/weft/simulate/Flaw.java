package weft.simulate;

import org.jspecify.annotations.Nullable;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;
import weft.source.Violation;

/**
 * What is wrong with a run, in a form that is equal for runs that go wrong in the same way.
 *
 * @param kind null for a deadlock or an error
 */
record Flaw(Violation.@Nullable Kind kind, @Nullable Span place, String name) {
    /** The message of an assertion or an error may hold values, so only its place counts. No cause is a deadlock. */
    static Flaw of(@Nullable RuntimeException cause) {
        if (cause instanceof Violation violation) {
            boolean isAssertion = violation.kind() == Violation.Kind.ASSERTION;
            return new Flaw(violation.kind(), violation.span(), isAssertion ? "" : violation.name());
        }
        if (cause instanceof Refusal refusal) {
            Problem first = refusal.problems().get(0);
            return new Flaw(null, first.span(), first.span() == null ? first.message() : "");
        }
        return new Flaw(null, null, "");
    }
}
