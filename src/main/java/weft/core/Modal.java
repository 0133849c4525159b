package weft.core;

import java.util.List;
import weft.source.Span;

/** A formula of the modal µ-calculus. Within a modality, the same connectives make formulas on one action. */
public sealed interface Modal {
    record Constant(boolean value) implements Modal {}

    record Not(Modal operand) implements Modal {}

    record Junction(boolean isAnd, Modal left, Modal right) implements Modal {}

    record Quantifier(boolean isAll, String variable, String sort, Modal body, Span span) implements Modal {}

    /** Of two data, each of which is a text that may have variables in it. */
    record Comparison(String operator, String left, String right, Span span) implements Modal {}

    record Modality(boolean isBox, Regular steps, Modal body, Span span) implements Modal {}

    record Fixpoint(boolean isLeast, String name, Modal body) implements Modal {}

    record Variable(String name, Span span) implements Modal {}

    /** Without arguments it stands for the action with any data. */
    record Action(String name, List<String> arguments, Span span) implements Modal {}

    /** Exactly this label, whatever characters it has. */
    record Label(String text, Span span) implements Modal {}

    /** A set of sequences of actions. */
    sealed interface Regular {
        record Step(Modal actions) implements Regular {}

        record Sequence(Regular first, Regular second) implements Regular {}

        record Choice(Regular left, Regular right) implements Regular {}

        record Repeat(Regular body, boolean atLeastOnce) implements Regular {}
    }
}
