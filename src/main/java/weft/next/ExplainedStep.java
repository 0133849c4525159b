package weft.next;

import java.util.List;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.label.Labels;
import weft.source.Span;

/**
 * A step, explained. A run starts with a step to its initial state, of which only the target means anything.
 *
 * @param action the step as it was before any hiding
 * @param place where the action is defined
 * @param body the text of that definition
 * @param parts who took it
 */
public record ExplainedStep(
        int label,
        String action,
        @Nullable Span place,
        @Nullable Span body,
        List<Part> parts,
        IntList target) {
    public ExplainedStep(int label, String action, @Nullable Span place, List<Part> parts, IntList target) {
        this(label, action, place, place, parts, target);
    }

    /** A component, and its own action in the step. It receives if it left the data open. */
    public record Part(String component, String action, boolean receives) {}

    /** The same step as a wrapper of its system shows it. */
    public ExplainedStep with(int otherLabel, IntList otherTarget) {
        return new ExplainedStep(otherLabel, action, place, body, parts, otherTarget);
    }

    public boolean isHidden() {
        return label == TransitionSystem.HIDDEN;
    }

    /** The label, with what was hidden in brackets. */
    public String title() {
        return isHidden() && !action.equals("tau") ? "tau[" + action + "]" : action;
    }

    public List<String> components() {
        return parts.stream().map(Part::component).toList();
    }

    /** Whether a user's label or name means this step: as it is, as it was before hiding, or as a component knows it. */
    public boolean goesBy(String wanted) {
        return Labels.matches(wanted, action)
                || (isHidden()
                        && (wanted.equals("tau") || Labels.compact(wanted).equals(Labels.compact(title()))))
                || parts.stream().anyMatch(part -> Labels.matches(wanted, part.action));
    }

    public static ExplainedStep start(IntList state) {
        return new ExplainedStep(TransitionSystem.HIDDEN, "", null, List.of(), state);
    }
}
