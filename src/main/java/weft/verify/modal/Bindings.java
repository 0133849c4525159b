package weft.verify.modal;

import java.util.List;
import java.util.stream.Stream;
import weft.core.Variable;
import weft.term.TermStore;

/** The values of the variables in scope, the outermost first. */
record Bindings(List<Binding> all) {
    static final Bindings NONE = new Bindings(List.of());

    /** The unknowns are those that its own quantifier has put into the value. */
    record Binding(Variable variable, int value, List<Unknowns.Rest> unknowns) {}

    Bindings with(Binding inner) {
        return new Bindings(Stream.concat(all.stream(), Stream.of(inner)).toList());
    }

    /** {@link TermStore#NONE} for a variable that is not bound. */
    int valueOf(Variable variable) {
        for (Binding each : all) {
            if (each.variable.equals(variable)) {
                return each.value;
            }
        }
        return TermStore.NONE;
    }
}
