package weft.logic.proof;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;

/** A term with parameters, which can stand for a symbol. */
public record TermFunction(List<Term.Variable> parameters, Term body) {
    static TermFunction of(FunctionSymbol symbol) {
        List<Term.Variable> parameters = Term.Variable.over(symbol.domain());
        return new TermFunction(parameters, symbol.at(parameters));
    }

    Term at(List<Term> arguments) {
        TermSubstitution substitution = new TermSubstitution();
        substitution.variables.putAll(Term.bind(Map.of(), parameters, arguments));
        return substitution.apply(body);
    }

    public Set<Term.Variable> free() {
        Set<Term.Variable> free = body.free();
        parameters.forEach(free::remove);
        return free;
    }

    /** The types of the parameters, and then that of the body. */
    public List<Type> types() {
        return Stream.concat(parameters.stream(), Stream.of(body))
                .map(Term::type)
                .toList();
    }
}
