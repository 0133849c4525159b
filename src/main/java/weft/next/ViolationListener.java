package weft.next;

import java.util.Optional;
import java.util.function.Supplier;
import weft.source.Violation;

/** Hears of each broken claim that a stepper meets, so that the stepper can go on. It may hear of one twice. */
@FunctionalInterface
public interface ViolationListener {
    /** The culprit is the step or the initial state that breaks the claim, if one was under way. It is valid during the call. */
    void violated(Violation violation, Supplier<Optional<ExplainedStep>> culprit);
}
