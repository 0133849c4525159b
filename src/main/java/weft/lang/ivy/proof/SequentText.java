package weft.lang.ivy.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;
import weft.logic.proof.FreshNames;
import weft.logic.proof.Sequent;
import weft.logic.proof.Subgoal;
import weft.source.Problem;

/** Shows goals, with the names by which a proof can refer to their parts. */
final class SequentText {
    private SequentText() {}

    /** A line for each premise and each conclusion. */
    static Problem noting(Problem problem, List<Subgoal> goals) {
        Problem noted = problem;
        for (Subgoal goal : goals) {
            Sequent sequent = goal.sequent();
            noted = noted.note("the goal is " + label(sequent) + text(sequent.conclusion()));
            if (sequent.binds()) {
                noted = noted.note("  for any " + binders(sequent));
            }
            for (Sequent premise : sequent.premises()) {
                noted = noted.note("  given " + text(premise));
            }
        }
        return noted;
    }

    private static String label(Sequent sequent) {
        return sequent.label().isEmpty() || sequent.label().matches("(.*\\.)?_\\w?")
                ? ""
                : "[" + sequent.label() + "] ";
    }

    private static String binders(Sequent sequent) {
        return Stream.concat(
                        sequent.types().stream().map(each -> "type " + FreshNames.nameOf(each)),
                        sequent.symbols().stream().map(FunctionSymbol::name))
                .collect(Collectors.joining(", "));
    }

    private static String text(Sequent sequent) {
        if (sequent.isFormula()) {
            return label(sequent) + text(sequent.conclusion());
        }
        List<String> parts = new ArrayList<>(sequent.binds() ? List.of("for any " + binders(sequent)) : List.of());
        sequent.premises().forEach(each -> parts.add("given " + text(each)));
        parts.add(text(sequent.conclusion()));
        return label(sequent) + "{ " + String.join("; ", parts) + " }";
    }

    private static String text(Term term) {
        List<Term> parts = term.parts();
        if (term instanceof Term.Variable variable) {
            return variable.name();
        } else if (term instanceof Term.Quantified quantified) {
            return (quantified.isUniversal() ? "forall " : "exists ") + joined(quantified.variables(), ", ") + ". "
                    + text(quantified.body());
        } else if (term instanceof Term.Temporal temporal) {
            return temporal.modality().name().toLowerCase(Locale.ROOT) + " " + joined(parts, ", ");
        } else if (term instanceof Term.Apply apply) {
            return isInfix(apply)
                    ? joined(parts, " " + apply.symbol().name() + " ")
                    : apply.symbol().name()
                            + parts.stream()
                                    .map(SequentText::text)
                                    .reduce((left, right) -> left + ", " + right)
                                    .map(all -> "(" + all + ")")
                                    .orElse("");
        }
        return switch (((Term.Logic) term).connective()) {
            case AND -> parts.isEmpty() ? "true" : joined(parts, " & ");
            case OR -> parts.isEmpty() ? "false" : disjunction(parts);
            case NOT -> "~" + operand(parts.get(0));
            case EQUAL -> joined(parts, parts.get(0).type().equals(Type.BOOL) ? " <-> " : " = ");
            case IF -> operand(parts.get(1)) + " if " + operand(parts.get(0)) + " else " + operand(parts.get(2));
        };
    }

    private static String disjunction(List<Term> parts) {
        return parts.size() == 2 && isNegation(parts.get(0))
                ? joined(List.of(parts.get(0).parts().get(0), parts.get(1)), " -> ")
                : joined(parts, " | ");
    }

    private static boolean isNegation(Term term) {
        return term instanceof Term.Logic logic && logic.connective() == Term.Connective.NOT;
    }

    private static boolean isInfix(Term.Apply apply) {
        return apply.parts().size() == 2 && !apply.symbol().name().matches("\\w.*");
    }

    private static String joined(List<? extends Term> terms, String separator) {
        return terms.stream().map(SequentText::operand).collect(Collectors.joining(separator));
    }

    private static String operand(Term term) {
        boolean isTight =
                term.parts().isEmpty() || isNegation(term) || (term instanceof Term.Apply apply && !isInfix(apply));
        return isTight ? text(term) : "(" + text(term) + ")";
    }
}
