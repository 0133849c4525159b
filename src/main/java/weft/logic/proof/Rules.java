package weft.logic.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import weft.logic.FunctionSymbol;
import weft.logic.Term;

/** The rules of inference. Each takes a goal, and gives what entails it. */
public final class Rules {
    private Rules() {}

    /** The premises of a schema whose conclusion is the goal's, but for those that the goal has. */
    public static List<Sequent> apply(Sequent goal, SchemaInstance use) {
        use.match(Sequent::conclusion, goal.conclusion());
        use.identifyWith(goal);
        Sequent schema = use.finished();
        if (!Formulas.areAlike(schema.conclusion(), goal.conclusion())) {
            throw new InvalidStep("the conclusion of " + schema.label() + " does not match the goal");
        }
        Sequent context = goal.binding(schema.types(), schema.symbols());
        return schema.premises().stream()
                .filter(premise -> !has(goal, premise))
                .map(context::around)
                .filter(each -> !has(each, Sequent.of("", Sequent.Role.PLAIN, each.conclusion())))
                .toList();
    }

    public static boolean has(Sequent goal, Sequent premise) {
        return goal.premises().stream().anyMatch(each -> Formulas.areAlike(each, premise));
    }

    /**
     * Justifies a recursive definition by a schema that concludes one. The schema speaks of the last parameters, and of the
     * defined symbol only through its own name for it.
     */
    public static List<Sequent> define(Sequent goal, SchemaInstance use) {
        Term.Apply head = (Term.Apply) goal.conclusion().parts().get(0);
        if (!(use.sequent().conclusion().parts().get(0) instanceof Term.Apply pattern)
                || pattern.parts().size() > head.parts().size()
                || !use.sequent().symbols().contains(pattern.symbol())) {
            throw new InvalidStep("the definition in " + use.sequent().label() + " does not match this one");
        }
        int extra = head.parts().size() - pattern.parts().size();
        String name = pattern.symbol().name();
        List<Term.Variable> last =
                head.parts().stream().skip(extra).map(Term.Variable.class::cast).toList();
        use.bind(name, new TermFunction(last, head));
        List<Sequent> left = apply(goal, use);
        use.values().forEach((unknown, value) -> {
            boolean isParameter = value.parameters().isEmpty() && last.contains(value.body());
            if (!unknown.equals(name)
                    && (Formulas.symbols(value.body()).contains(head.symbol())
                            || (!isParameter && !Collections.disjoint(value.free(), last)))) {
                throw new InvalidStep(head.symbol() + " is recursive in a way that the schema does not allow");
            }
        });
        return left;
    }

    /** The goal with one more premise, whose label is changed if the goal has it already. */
    public static Sequent assume(Sequent goal, Sequent premise) {
        Set<String> labels = goal.premises().stream().map(Sequent::label).collect(Collectors.toSet());
        return goal.assuming(premise.labelled(FreshNames.unused(premise.label(), labels)));
    }

    public static Sequent forget(Sequent goal, String label) {
        return goal.withPremises(goal.premises().stream()
                .filter(each -> !each.label().equals(label))
                .toList());
    }

    /** What is to be proved of a lemma. One about every state cannot rest on what is known only of a run. */
    public static Sequent lemma(Sequent goal, Sequent lemma) {
        if (lemma.role() == Sequent.Role.TEMPORAL || goal.role() != Sequent.Role.TEMPORAL) {
            return goal.around(lemma).as(lemma.role());
        }
        return goal.withPremises(goal.premises().stream()
                        .filter(each -> each.formulas().noneMatch(Term::isTemporal))
                        .toList())
                .around(lemma);
    }

    /** The goal with a lemma as a premise. That is general in the variables which no premise has constrained. */
    public static Sequent cut(Sequent goal, Sequent lemma) {
        Set<Term.Variable> general = lemma.free();
        for (Sequent premise : goal.premises()) {
            premise.free().stream()
                    .filter(each -> !premise.general().contains(each))
                    .forEach(general::remove);
        }
        boolean isValid = lemma.role() == Sequent.Role.PLAIN
                && lemma(goal, lemma.withPremises(List.of())).premises().stream()
                        .allMatch(Rules::isValid);
        return goal.assuming(lemma.generalIn(general).as(isValid ? Sequent.Role.VALID : Sequent.Role.PLAIN));
    }

    private static boolean isValid(Sequent premise) {
        return premise.role() == Sequent.Role.VALID || premise.role() == Sequent.Role.DEFINITION;
    }

    /** The goal with a new symbol, and the premise that gives it a value. */
    public static Sequent function(Sequent goal, FunctionSymbol symbol, TermFunction value) {
        Term equation = Term.equal(symbol.at(value.parameters()), value.body());
        Term closed = Formulas.quantify(true, value.parameters(), equation);
        return goal.binding(List.of(), List.of(symbol))
                .assuming(Sequent.of(symbol.name(), Sequent.Role.DEFINITION, closed));
    }

    /** The goal for the value of a new variable that a term has. Of any other variable, that would be just one case. */
    public static Sequent let(Sequent goal, Map<Term.Variable, Term> values) {
        Set<Term.Variable> used = goal.free();
        List<Term> equations = new ArrayList<>();
        values.forEach((variable, value) -> {
            used.addAll(value.free());
            if (!used.add(variable)) {
                throw new InvalidStep("'let' needs a new variable, but " + variable.name() + " is in use");
            }
            equations.add(Term.equal(variable, value));
        });
        return given(goal, Formulas.normal(Term.all(equations)));
    }

    /** One case of a goal. */
    public static Sequent given(Sequent goal, Term condition) {
        return goal.concluding(Term.implies(condition, goal.conclusion()));
    }

    /** A premise with terms for some of the variables that it has for all values. */
    public static Sequent instantiate(Sequent premise, Map<String, Term> witnesses) {
        Term instance = Quantifiers.witnessed(premise.conclusion(), true, witnesses);
        return fixing(
                premise.concluding(instance),
                Term.all(List.copyOf(witnesses.values())).free());
    }

    /** The goal with terms for some of the variables that its conclusion has for some value. */
    public static Sequent witness(Sequent goal, Map<String, Term> witnesses) {
        return goal.concluding(Quantifiers.witnessed(goal.conclusion(), false, witnesses));
    }

    /** A premise or a goal in which a definition is unfolded: everywhere, or else in the conclusion alone. */
    public static Sequent unfold(
            Sequent target, boolean isEverywhere, Sequent definition, List<Map<String, String>> renamings) {
        UnaryOperator<Term> unfolding = unfolding(definition, renamings);
        Set<Term.Variable> fixed = definition.free();
        fixed.removeAll(definition.general());
        return fixing(
                isEverywhere ? target.map(unfolding) : target.concluding(unfolding.apply(target.conclusion())), fixed);
    }

    private static Sequent fixing(Sequent premise, Set<Term.Variable> fixed) {
        Set<Term.Variable> general = new LinkedHashSet<>(premise.general());
        general.removeAll(fixed);
        return premise.generalIn(general);
    }

    /**
     * Replaces the uses of a symbol by its value.
     *
     * @param renamings for the bound variables of the value, at the first uses in turn
     */
    static UnaryOperator<Term> unfolding(Sequent definition, List<Map<String, String>> renamings) {
        Term equation = Formulas.matrix(definition.conclusion());
        Set<Term.Variable> arbitrary = equation.free();
        definition.free().stream()
                .filter(each -> !definition.general().contains(each))
                .forEach(arbitrary::remove);
        if (!definition.isFormula()
                || equation.isTemporal()
                || !Formulas.is(equation, Term.Connective.EQUAL)
                || !(equation.parts().get(0) instanceof Term.Apply head)
                || !arbitrary.containsAll(head.parts())
                || head.free().size() != head.parts().size()) {
            throw new InvalidStep(definition.label() + " is not a definition");
        }
        Iterator<Map<String, String>> names = renamings.iterator();
        return formula -> formula.rewrite(term -> {
            if (!(term instanceof Term.Apply use && use.symbol().equals(head.symbol()))) {
                return term;
            }
            if (formula.isTemporal() && !isValid(definition)) {
                throw new InvalidStep(definition.label() + " is not known to hold in every state");
            }
            TermSubstitution arguments = new TermSubstitution();
            arguments.variables.putAll(Term.bind(Map.of(), head.parts(), use.parts()));
            arguments.names.putAll(names.hasNext() ? names.next() : Map.of());
            return arguments.apply(equation.parts().get(1));
        });
    }
}
