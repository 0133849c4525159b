package weft;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import weft.next.ExplainedStep;
import weft.source.Span;
import weft.trace.DescribedState;
import weft.trace.SideStep;

/** An entry of a trace: a state, and the step that led to it. */
public final class Step {
    private final DescribedState described;
    private final OptionalInt from;
    private final OptionalInt to;

    private Step(DescribedState described, OptionalInt from, OptionalInt to) {
        this.described = described;
        this.from = from;
        this.to = to;
    }

    static List<Step> of(List<DescribedState> states) {
        return states.stream()
                .map(each -> new Step(each, OptionalInt.empty(), OptionalInt.empty()))
                .toList();
    }

    static Step of(SideStep<DescribedState> side) {
        return new Step(side.step(), OptionalInt.of(side.from()), OptionalInt.of(side.to()));
    }

    /** For a step of a {@linkplain Answer#witness witness}, the number of the state that it leaves. */
    public OptionalInt from() {
        return from;
    }

    /** Likewise that of the state that it leads to. */
    public OptionalInt to() {
        return to;
    }

    /** In the run of a false formula, the values that its variables have in this state. */
    public Map<String, String> values() {
        return Collections.unmodifiableMap(described.values());
    }

    /** The label, which is {@code tau} for a hidden step. Empty for the initial state. */
    public Optional<String> label() {
        return Optional.ofNullable(described.step()).map(step -> step.isHidden() ? "tau" : step.action());
    }

    /** What the step was before it was hidden, if it was. */
    public Optional<String> hidden() {
        return Optional.ofNullable(described.step())
                .filter(step -> step.isHidden() && !step.action().equals("tau"))
                .map(ExplainedStep::action);
    }

    /** The components that took the step, each with its own action. */
    public Map<String, String> components() {
        Map<String, String> components = new LinkedHashMap<>();
        if (described.step() != null) {
            described.step().parts().forEach(part -> components.put(part.component(), part.action()));
        }
        return Collections.unmodifiableMap(components);
    }

    /** The line on which the step's action is defined, where the model names its actions. */
    public OptionalInt line() {
        Span place = described.step() == null ? null : described.step().place();
        return place == null ? OptionalInt.empty() : OptionalInt.of(place.line());
    }

    /** In a PDF, the page from whose top the line counts. */
    public OptionalInt page() {
        return Span.pageOf(described.step() == null ? null : described.step().place());
    }

    /** What the step changed: variables, components, or parts of them such as {@code clock[2]}, with their new values. */
    public Map<String, String> changes() {
        return Collections.unmodifiableMap(described.changes());
    }

    /** The state after the step, by variable or component. */
    public Map<String, String> state() {
        return Collections.unmodifiableMap(described.state());
    }

    /** The label, with what was hidden in brackets. */
    @Override
    public String toString() {
        return described.title();
    }
}
