package weft.simulate;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.next.ExplainedStep;

/**
 * A run that goes wrong.
 *
 * @param cause the violation or refusal; null for a deadlock
 * @param fatal the move that meets it after the last step, unless it is the last state or the loop that is wrong
 * @param culprit what that move had come to
 * @param loop the index of the state to which the last step comes back
 */
record FaultyRun(
        @Nullable RuntimeException cause,
        TakenStep last,
        @Nullable Move fatal,
        @Nullable ExplainedStep culprit,
        OptionalInt loop) {
    /** In the states that are shown. */
    int length() {
        return last.level + (culprit == null ? 0 : 1);
    }

    List<Move> moves() {
        return Stream.concat(last.run().stream().map(step -> step.move), Stream.ofNullable(fatal))
                .toList();
    }

    Flaw flaw() {
        return Flaw.of(cause);
    }

    /** Adds it to a list, unless that has a run with the same flaw. */
    void addTo(List<FaultyRun> runs) {
        if (runs.stream().noneMatch(each -> each.flaw().equals(flaw()))) {
            runs.add(this);
        }
    }
}
