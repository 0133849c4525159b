package weft.simulate;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.next.ExplainedStep;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;

/**
 * A run that goes wrong.
 *
 * @param cause the violation or refusal; null for a deadlock
 * @param last the move that meets it after those steps, unless it is the last state or the loop that is wrong
 * @param culprit what that move had come to
 * @param loop the index of the state to which the last step comes back
 */
record Finding(
        @Nullable RuntimeException cause,
        List<TakenStep> steps,
        @Nullable Move last,
        @Nullable ExplainedStep culprit,
        OptionalInt loop) {
    /** In the states that are shown. */
    int length() {
        return steps.size() + (culprit == null ? 0 : 1);
    }

    List<Move> moves() {
        return Stream.concat(steps.stream().map(TakenStep::move), Stream.ofNullable(last))
                .toList();
    }

    boolean isDueTo(@Nullable RuntimeException other) {
        return claim(cause).equals(claim(other));
    }

    /** The message of an assertion or an error may hold values, so only its place counts. */
    private static List<?> claim(@Nullable RuntimeException cause) {
        if (cause instanceof Violation violation) {
            boolean isAssertion = violation.kind() == Violation.Kind.ASSERTION;
            return List.of(violation.kind(), violation.span(), isAssertion ? "" : violation.name());
        }
        if (cause instanceof Refusal refusal) {
            Problem first = refusal.problems().get(0);
            return List.of(first.span() == null ? first.message() : first.span());
        }
        return List.of();
    }
}
