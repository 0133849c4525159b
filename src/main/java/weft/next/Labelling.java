package weft.next;

import java.util.Set;
import java.util.function.Predicate;
import weft.label.Labels;

/** What formulas, comparisons and files need of a system: the texts of its labels. */
public interface Labelling {
    /** The text of a label other than {@link TransitionSystem#HIDDEN}. */
    String label(int label);

    /** What is left of a label other than {@link TransitionSystem#HIDDEN} when the actions of some names are hidden. */
    default int hiding(int label, Predicate<String> hidesName) {
        return hidesName.test(Labels.name(label(label))) ? TransitionSystem.HIDDEN : label;
    }

    /** The names of all actions, hidden ones included, whether or not they ever happen. */
    default Set<String> actions() {
        return Set.of();
    }

    /** Whether it is the label of a step that the model does not take, and that only a temporal check adds to each state. */
    default boolean isStuttering(int label) {
        return false;
    }

    /** Whether the labels are written as a file has them already, so that their escapes must stay as they are. */
    default boolean hasSpelledLabels() {
        return false;
    }
}
