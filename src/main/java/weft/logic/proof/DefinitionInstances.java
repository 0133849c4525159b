package weft.logic.proof;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Protocol;
import weft.logic.Protocol.Fact;
import weft.logic.Term;
import weft.logic.Theory;

/** Unfolds a recursive definition once at each of its uses. With its axiom instead, a solver can refute hardly any claim. */
public record DefinitionInstances(FunctionSymbol symbol, Theory.Definition definition) {

    /** The axiom stays if the symbol is used anywhere but in the text of the facts. */
    public Protocol replacingAxiom(Protocol protocol) {
        Term axiom = definition.formula(symbol).closed();
        List<Fact> others = protocol.facts().stream()
                .filter(each -> !each.formula().equals(axiom))
                .toList();
        if (others.size() == protocol.facts().size()
                || protocol.withFacts(List.of()).symbols().contains(symbol)
                || isUsedByDefinition(protocol)) {
            return protocol;
        }
        return protocol.withFacts(others.stream().map(this::unfolded).toList());
    }

    private boolean isUsedByDefinition(Protocol protocol) {
        Map<FunctionSymbol, Theory.Definition> definitions = protocol.theory().definitions();
        return protocol.symbols().stream()
                .flatMap(each -> Stream.ofNullable(definitions.get(each)))
                .anyMatch(each -> each.uses().contains(symbol));
    }

    /** The instances are true, so the fact means what it did. */
    private Fact unfolded(Fact fact) {
        Term body = fact.isChecked() ? Formulas.matrix(fact.formula()) : fact.formula();
        List<Term> instances = instances(body, body.free());
        if (instances.isEmpty()) {
            return fact;
        }
        Term known = Term.all(instances);
        Term formula = fact.isChecked() ? Term.implies(known, body).closed() : Term.and(known, body);
        return new Fact(fact.claim(), formula, fact.isChecked(), fact.isUsed());
    }

    private List<Term> instances(Term formula, Collection<Term.Variable> fixed) {
        Set<Term> found = new LinkedHashSet<>();
        formula.forEach(part -> {
            if (part instanceof Term.Apply use && use.symbol().equals(symbol) && fixed.containsAll(use.free())) {
                found.add(TermSubstitution.replace(definition.formula(symbol), definition.bind(use.parts())));
            }
        });
        return List.copyOf(found);
    }
}
