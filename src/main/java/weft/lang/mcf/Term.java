package weft.lang.mcf;

import java.util.List;
import weft.core.Variable;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;

/** Data as a formula writes them, before a model has said what their names mean. */
sealed interface Term {
    Span span();

    default List<Term> parts() {
        return List.of();
    }

    default boolean isClosed() {
        return !(this instanceof Bound) && parts().stream().allMatch(Term::isClosed);
    }

    default Refusal error(String message) {
        return Problem.error(span(), message).refusal();
    }

    record Bound(Variable variable, Span span) implements Term {}

    /** A name with any arguments. Numerals and wildcards are names too, as a model may declare them. */
    record Call(String name, List<Term> parts, Span span) implements Term {
        boolean isWildcard() {
            return parts.isEmpty() && (name.equals("_") || name.equals("*"));
        }

        boolean isNumeral() {
            return parts.isEmpty() && name.matches("0|[1-9]\\d*");
        }
    }

    record Text(String value, Span span) implements Term {}

    /** An operator, the opening bracket of a collection, or what links the key of an entry to its value. */
    record Operation(String operator, List<Term> parts, Span span) implements Term {}
}
