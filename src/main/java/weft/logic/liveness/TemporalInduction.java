package weft.logic.liveness;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import weft.logic.Term;
import weft.logic.Term.Modality;

/**
 * Induction over time. If {@code forall X. globally F(X)} fails, it does so at a first moment, and it is enough to refute an
 * X for which F is false then. Until that moment, F holds of every X.
 */
public final class TemporalInduction {
    private TemporalInduction() {}

    /**
     * A formula that implies the goal.
     *
     * @param values new variables, each for the value that a term has at that first moment
     */
    public static Term byFirstFailure(Term goal, Map<Term.Variable, Term> values) {
        return apply(goal, values, List.of());
    }

    /** The same goal, with a case for each value that some terms can have when it fails. */
    public static Term byCases(Term goal, Map<Term.Variable, Term> values) {
        if (goal instanceof Term.Quantified all && all.isUniversal()) {
            return TemporalForms.forAll(all.variables(), byCases(all.body(), values));
        }
        if (TemporalForms.isImplication(goal)) {
            return Term.or(TemporalForms.operand(goal), byCases(goal.parts().get(1), values));
        }
        return TemporalForms.is(goal, Modality.GLOBALLY)
                ? TemporalForms.forAll(
                        List.copyOf(values.keySet()), Term.globally(given(values, TemporalForms.operand(goal))))
                : goal;
    }

    /** The variables that are in scope at the goal's {@code globally}, and that the terms may therefore use. */
    public static List<Term.Variable> variables(Term goal) {
        Set<Term.Variable> found = new LinkedHashSet<>(goal.free());
        if (TemporalForms.isImplication(goal) || (goal instanceof Term.Quantified all && all.isUniversal())) {
            found.addAll(variables(goal.parts().get(goal.parts().size() - 1)));
        }
        return List.copyOf(found);
    }

    private static Term given(Map<Term.Variable, Term> values, Term formula) {
        List<Term> equations = new ArrayList<>();
        values.forEach((variable, value) -> equations.add(Term.equal(variable, value)));
        return values.isEmpty() ? formula : Term.implies(Term.all(equations), formula);
    }

    private static Term apply(Term goal, Map<Term.Variable, Term> values, List<Term.Variable> outer) {
        if (goal instanceof Term.Quantified all && all.isUniversal()) {
            return apply(
                    all.body(),
                    values,
                    Stream.concat(outer.stream(), all.variables().stream()).toList());
        }
        if (TemporalForms.isImplication(goal)) {
            Term premise = TemporalForms.operand(goal);
            List<Term.Variable> shared =
                    outer.stream().filter(premise.free()::contains).toList();
            List<Term.Variable> inner =
                    outer.stream().filter(each -> !shared.contains(each)).toList();
            return TemporalForms.forAll(
                    shared, Term.or(premise, apply(goal.parts().get(1), values, inner)));
        }
        List<Term.Variable> variables =
                Stream.concat(outer.stream(), values.keySet().stream()).toList();
        if (variables.isEmpty() || !TemporalForms.is(goal, Modality.GLOBALLY)) {
            return TemporalForms.forAll(outer, goal);
        }
        Term body = TemporalForms.operand(goal);
        Term instance = given(values, body);
        // The inner quantifier gets variables of its own, as a later step may put terms for the outer ones.
        List<Term.Variable> others = outer.stream()
                .map(each -> new Term.Variable(each.name(), each.type()))
                .toList();
        Term holds = TemporalForms.forAll(others, body.replace(Term.bind(Map.of(), outer, List.<Term>copyOf(others))));
        Term atFirstFailure = new Term.Temporal(Modality.WHEN_NEXT, instance, Term.not(holds));
        return TemporalForms.forAll(variables, Term.or(Term.globally(instance), atFirstFailure));
    }
}
