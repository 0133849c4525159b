package weft.logic.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;

/** Replaces types, symbols and free variables at once. Every bound variable is made anew, so that none captures anything. */
final class TermSubstitution {
    final Map<Type, Type> types = new HashMap<>();
    final Map<FunctionSymbol, TermFunction> symbols = new HashMap<>();
    final Map<Term, Term> variables = new HashMap<>();

    /** New names for bound variables and for labels. */
    final Map<String, String> names = new HashMap<>();

    static Term replace(Term term, Map<? extends Term, ? extends Term> variables) {
        TermSubstitution substitution = new TermSubstitution();
        substitution.variables.putAll(variables);
        return substitution.apply(term);
    }

    String apply(String name) {
        return names.getOrDefault(name, name);
    }

    Type apply(Type type) {
        return types.getOrDefault(type, type);
    }

    /** The symbol on the new types, as for the operators and numerals of a type. */
    FunctionSymbol retyped(FunctionSymbol symbol) {
        List<Type> domain = symbol.domain().stream().map(this::apply).toList();
        return new FunctionSymbol(symbol.name(), domain, apply(symbol.range()), symbol.kind(), symbol.serial());
    }

    Term.Variable retyped(Term.Variable variable) {
        return new Term.Variable(variable.name(), apply(variable.type()), variable.identity());
    }

    Term apply(Term term) {
        return apply(term, variables);
    }

    private Term apply(Term term, Map<Term, Term> values) {
        if (term instanceof Term.Variable variable) {
            return values.getOrDefault(variable, retyped(variable));
        }
        List<Term.Variable> old = Formulas.boundBy(term);
        List<Term.Variable> bound = old.stream()
                .map(each -> new Term.Variable(apply(each.name()), apply(each.type())))
                .toList();
        Map<Term, Term> inner = old.isEmpty() ? values : Term.bind(values, old, List.<Term>copyOf(bound));
        List<Term> parts = term.parts().stream().map(part -> apply(part, inner)).toList();
        if (term instanceof Term.Apply apply) {
            TermFunction value = symbols.get(apply.symbol());
            return value != null ? value.at(parts) : retyped(apply.symbol()).at(parts);
        }
        return Formulas.rebuilt(term, bound, parts);
    }

    /** What is replaced is no longer bound by the sequent, and what replaces it is not general there. */
    Sequent apply(Sequent sequent) {
        return new Sequent(
                apply(sequent.label()),
                sequent.role(),
                sequent.types().stream()
                        .filter(each -> !types.containsKey(each))
                        .toList(),
                sequent.symbols().stream()
                        .filter(each -> !symbols.containsKey(each))
                        .map(this::retyped)
                        .toList(),
                sequent.general().stream()
                        .filter(each -> !variables.containsKey(each))
                        .map(this::retyped)
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                sequent.premises().stream().map(this::apply).toList(),
                apply(sequent.conclusion()));
    }

    /** Likewise, once the sequent and its premises have been given new types and symbols for those that they bind. */
    Sequent refreshed(Sequent sequent, FreshNames fresh) {
        sequent.types().forEach(each -> types.put(each, fresh.type(apply(FreshNames.nameOf(each)))));
        List<FunctionSymbol> bound = new ArrayList<>();
        for (FunctionSymbol each : sequent.symbols()) {
            FunctionSymbol typed = retyped(each);
            bound.add(fresh.symbol(apply(each.name()), typed.domain(), typed.range()));
            symbols.put(each, TermFunction.of(bound.get(bound.size() - 1)));
        }
        return Sequent.of(apply(sequent.label()), sequent.role(), apply(sequent.conclusion()))
                .binding(sequent.types().stream().map(this::apply).toList(), bound)
                .withPremises(sequent.premises().stream()
                        .map(each -> refreshed(each, fresh))
                        .toList());
    }
}
