package weft.logic.proof;

import java.util.*;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.*;
import java.util.function.UnaryOperator;
import java.util.stream.*;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.logic.*;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;

/**
 * That premises entail a conclusion, whatever some types and symbols mean. A schema, a premise and what is left to prove all
 * have this form. Free variables are shared with the sequent around it.
 *
 * @param general the free variables for all values of which it is known, and which a use of it may therefore instantiate
 */
public record Sequent(
        String label,
        Role role,
        List<Type> types,
        List<FunctionSymbol> symbols,
        Set<Term.Variable> general,
        List<Sequent> premises,
        Term conclusion) {

    public enum Role {
        PLAIN,
        /** A premise that holds in every state. In a temporal goal, a plain one is known only of the first. */
        VALID,
        /** A premise that the solver does not get. */
        EXPLICIT,
        /** Its conclusion equates a symbol at variables with the symbol's value, in every state. */
        DEFINITION,
        /** A goal about the first state of every run, where any other is about every state. */
        TEMPORAL
    }

    public static Sequent of(String label, Role role, Term formula) {
        return new Sequent(label, role, List.of(), List.of(), Set.of(), List.of(), formula);
    }

    public boolean binds() {
        return !types.isEmpty() || !symbols.isEmpty();
    }

    /** Whether neither it nor any premise binds a type or a symbol. */
    public boolean isFirstOrder() {
        return !binds() && premises.stream().allMatch(Sequent::isFirstOrder);
    }

    public boolean isFormula() {
        return !binds() && premises.isEmpty();
    }

    public Optional<Sequent> premise(String name) {
        return premises.stream().filter(each -> each.label.equals(name)).reduce((first, last) -> last);
    }

    /** The conclusion, and those of all premises. */
    public Stream<Term> formulas() {
        return Stream.concat(premises.stream().flatMap(Sequent::formulas), Stream.of(conclusion));
    }

    public Set<Term.Variable> free() {
        return formulas().flatMap(each -> each.free().stream()).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    public Sequent labelled(String name) {
        return new Sequent(name, role, types, symbols, general, premises, conclusion);
    }

    public Sequent as(Role other) {
        return new Sequent(label, other, types, symbols, general, premises, conclusion);
    }

    public Sequent generalIn(Set<Term.Variable> variables) {
        return new Sequent(label, role, types, symbols, variables, premises, conclusion);
    }

    public Sequent concluding(Term formula) {
        return new Sequent(label, role, types, symbols, general, premises, formula);
    }

    public Sequent withPremises(List<Sequent> others) {
        return new Sequent(label, role, types, symbols, general, others, conclusion);
    }

    public Sequent assuming(Sequent premise) {
        return withPremises(joined(premises, List.of(premise)));
    }

    public Sequent binding(List<Type> moreTypes, List<FunctionSymbol> more) {
        return new Sequent(label, role, joined(types, moreTypes), joined(symbols, more), general, premises, conclusion);
    }

    /** Changes each of its formulas. */
    public Sequent map(UnaryOperator<Term> change) {
        return withPremises(premises.stream().map(each -> each.map(change)).toList())
                .concluding(change.apply(conclusion));
    }

    /** Another sequent, under the premises of this one. */
    Sequent around(Sequent inner) {
        return of(inner.label, Role.PLAIN, inner.conclusion)
                .binding(joined(types, inner.types), joined(symbols, inner.symbols))
                .withPremises(joined(premises, inner.premises));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
