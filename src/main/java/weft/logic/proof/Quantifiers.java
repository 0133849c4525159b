package weft.logic.proof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;

/** The rules that remove quantifiers: by a term that the proof gives, or by a new symbol. */
public final class Quantifiers {
    private final FreshNames fresh;
    private final boolean isPrenex;
    private final Set<String> taken = new HashSet<>();
    private final List<FunctionSymbol> made = new ArrayList<>();

    private Quantifiers(FreshNames fresh, boolean isPrenex) {
        this.fresh = fresh;
        this.isPrenex = isPrenex;
    }

    /**
     * Puts terms for the variables of these names, wherever that makes a premise weaker or else a conclusion stronger. A free
     * variable of such a term that has the name of one bound around the place stands for that one.
     */
    static Term witnessed(Term formula, boolean isPremise, Map<String, Term> witnesses) {
        return witnessed(formula, isPremise, witnesses, List.of());
    }

    private static Term witnessed(
            Term term, boolean isPremise, Map<String, Term> witnesses, List<Term.Variable> around) {
        if (term instanceof Term.Quantified quantified) {
            Term.Variable variable = quantified.variables().get(0);
            Term body = Term.quantify(
                    quantified.isUniversal(),
                    quantified.variables().subList(1, quantified.variables().size()),
                    quantified.body());
            Term witness = witnesses.get(variable.name());
            if (witness != null && witness.type().equals(variable.type()) && quantified.isUniversal() == isPremise) {
                Map<Term, Term> meant = new HashMap<>();
                for (Term.Variable free : witness.free()) {
                    around.stream()
                            .filter(each -> each.name().equals(free.name())
                                    && each.type().equals(free.type()))
                            .forEach(each -> meant.put(free, each));
                }
                Term instance =
                        TermSubstitution.replace(body, Map.of(variable, TermSubstitution.replace(witness, meant)));
                return witnessed(instance, isPremise, witnesses, around);
            }
            List<Term.Variable> inner =
                    Stream.concat(around.stream(), Stream.of(variable)).toList();
            return Term.quantify(
                    quantified.isUniversal(), List.of(variable), witnessed(body, isPremise, witnesses, inner));
        }
        boolean isNegation = Formulas.is(term, Term.Connective.NOT);
        boolean isMonotone = Formulas.isJunction(term)
                || (term instanceof Term.Temporal temporal
                        && temporal.variables().isEmpty()
                        && (temporal.modality() == Term.Modality.GLOBALLY
                                || temporal.modality() == Term.Modality.EVENTUALLY));
        if (!isNegation && !isMonotone) {
            return term;
        }
        List<Term> parts = term.parts().stream()
                .map(part -> witnessed(part, isPremise != isNegation, witnesses, around))
                .toList();
        return Formulas.rebuilt(term, List.of(), parts);
    }

    /**
     * Replaces each variable X that the conclusion has for all values, or a premise for some, by a new symbol _X. For a prenex
     * form the other quantifiers move to the front; otherwise they stay, and the free variables become symbols too.
     */
    public static Sequent skolemized(Sequent goal, boolean isPrenex, FreshNames fresh) {
        Quantifiers rule = new Quantifiers(fresh, isPrenex);
        goal.symbols().forEach(each -> rule.taken.add(each.name()));
        goal.free().forEach(each -> rule.taken.add(each.name()));
        TermSubstitution constants = new TermSubstitution();
        if (!isPrenex) {
            goal.free().stream()
                    .filter(each -> goal.premises().stream().noneMatch(premise -> bindsType(premise, each.type())))
                    .forEach(each -> constants.variables.put(each, rule.skolem(each, List.of())));
        }
        return rule.skolemized(constants.apply(goal), true).binding(List.of(), rule.made);
    }

    private static boolean bindsType(Sequent sequent, Type type) {
        return sequent.types().contains(type) || sequent.premises().stream().anyMatch(each -> bindsType(each, type));
    }

    /** A schema is left alone, as a witness within it would depend on what it binds. */
    private Sequent skolemized(Sequent sequent, boolean isGoal) {
        List<Sequent> premises = new ArrayList<>();
        for (Sequent premise : sequent.premises()) {
            int before = made.size();
            Sequent changed = premise.binds() || premise.role() == Sequent.Role.DEFINITION
                    ? premise
                    : skolemized(premise, !isGoal);
            // The new symbols are witnesses for one state, and one value of each free variable.
            Sequent.Role role = premise.role() == Sequent.Role.VALID ? Sequent.Role.PLAIN : premise.role();
            premises.add(
                    made.size() == before
                            ? changed
                            : changed.generalIn(Set.of()).as(role));
        }
        List<Term.Variable> front = new ArrayList<>();
        Term matrix = skolemized(sequent.conclusion(), isGoal, List.of(), front, new HashSet<>(taken));
        return sequent.withPremises(premises).concluding(Formulas.quantify(!isGoal, front, matrix));
    }

    private Term skolemized(
            Term term, boolean isGoal, List<Term.Variable> around, List<Term.Variable> front, Set<String> names) {
        if (term instanceof Term.Quantified quantified) {
            Map<Term, Term> values = new HashMap<>();
            List<Term.Variable> kept = new ArrayList<>();
            for (Term.Variable each : quantified.variables()) {
                if (quantified.isUniversal() == isGoal) {
                    values.put(
                            each,
                            skolem(
                                    each,
                                    term.free().stream()
                                            .filter(around::contains)
                                            .toList()));
                } else {
                    kept.add(new Term.Variable(FreshNames.unused(each.name(), names), each.type()));
                    values.put(each, kept.get(kept.size() - 1));
                }
            }
            if (isPrenex) {
                front.addAll(kept);
            }
            List<Term.Variable> inner =
                    Stream.concat(around.stream(), kept.stream()).toList();
            Term body = skolemized(TermSubstitution.replace(quantified.body(), values), isGoal, inner, front, names);
            return isPrenex ? body : Formulas.quantify(quantified.isUniversal(), kept, body);
        }
        boolean isNegation = Formulas.is(term, Term.Connective.NOT);
        if (!isNegation && !Formulas.isJunction(term)) {
            return term;
        }
        List<Term> parts = term.parts().stream()
                .map(part -> skolemized(part, isGoal != isNegation, around, front, names))
                .toList();
        return Formulas.rebuilt(term, List.of(), parts);
    }

    private Term skolem(Term.Variable variable, List<Term.Variable> arguments) {
        String name = FreshNames.unused("_" + variable.name(), taken);
        made.add(fresh.symbol(name, Term.types(arguments), variable.type()));
        return made.get(made.size() - 1).at(arguments);
    }

    /** That a formula has a witness for each value of its free variables. */
    public record Existence(Term.Variable witness, Term body) {
        /** The formula's leading universal variables become free ones, which the function chooses. */
        public static Existence of(Term formula, UnaryOperator<Term.Variable> freed) {
            if (formula instanceof Term.Quantified first && first.variables().size() == 1) {
                Term.Variable variable = first.variables().get(0);
                if (first.isUniversal()) {
                    return of(TermSubstitution.replace(first.body(), Map.of(variable, freed.apply(variable))), freed);
                }
                return new Existence(variable, first.body());
            }
            throw new InvalidStep("'named' needs a formula that starts with exists");
        }

        public Term formula() {
            return Term.quantify(false, List.of(witness), body);
        }

        /** What holds of a new symbol at variables, which must include those that the witness depends on. */
        public Term of(Term.Apply name) {
            for (Term.Variable each : formula().free()) {
                if (!name.parts().contains(each)) {
                    throw new InvalidStep(each.name() + " must be a parameter of " + name.symbol());
                }
            }
            return TermSubstitution.replace(body, Map.of(witness, name));
        }
    }
}
