package weft.lang.ivy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;
import weft.source.Words;

/** Writes a closed formula so that every version of Ivy reads it alike, with the full name of each symbol. */
final class FormulaText {
    private final Map<Term, String> names = new HashMap<>();

    /** The variables whose types nothing shows, until they are first written. */
    private final Set<Term> untyped = new HashSet<>();

    private FormulaText(Term formula) {
        Map<Character, List<Term.Variable>> byInitial = new LinkedHashMap<>();
        formula.forEach(part -> {
            if (part instanceof Term.Quantified quantified) {
                quantified
                        .variables()
                        .forEach(each -> byInitial
                                .computeIfAbsent(initial(each.type()), key -> new ArrayList<>())
                                .add(each));
            }
        });
        byInitial.forEach((initial, variables) -> IntStream.range(0, variables.size())
                .forEach(i ->
                        names.put(variables.get(i), initial + (variables.size() > 1 ? String.valueOf(i + 1) : ""))));
        untyped.addAll(names.keySet());
        formula.forEach(part -> {
            if (part instanceof Term.Apply apply && !apply.symbol().isOverloaded()) {
                apply.parts().forEach(untyped::remove);
            }
        });
    }

    /** Outer universal variables are left free, unless a quantifier follows. */
    static String of(Term formula) {
        Term body = formula;
        while (body instanceof Term.Quantified outer && outer.isUniversal()) {
            body = outer.body();
        }
        return new FormulaText(formula).whole(body instanceof Term.Quantified ? formula : body);
    }

    /** That of {@code node}, for the type {@code ring.node.t}. */
    private static char initial(Type type) {
        String name = type.name().replaceFirst("\\.t$", "");
        char first = Character.toUpperCase(name.charAt(name.lastIndexOf('.') + 1));
        return first >= 'A' && first <= 'Z' ? first : 'X';
    }

    private String whole(Term term) {
        if (term instanceof Term.Quantified quantified) {
            String variables = quantified.variables().stream().map(names::get).collect(Collectors.joining(", "));
            return (quantified.isUniversal() ? "forall " : "exists ") + variables + ". " + whole(quantified.body());
        }
        if (term instanceof Term.Logic logic && !logic.parts().isEmpty()) {
            List<Term> parts = logic.parts();
            return switch (logic.connective()) {
                case OR -> disjunction(parts);
                case AND -> joined(parts, " & ");
                case NOT -> negation(parts.get(0));
                case EQUAL -> comparison(parts, parts.get(0).type().equals(Type.BOOL) ? " <-> " : " = ");
                case IF -> operand(parts.get(1)) + " if " + operand(parts.get(0)) + " else " + operand(parts.get(2));
            };
        }
        return term instanceof Term.Apply apply && apply.symbol().kind() == FunctionSymbol.Kind.OPERATOR
                ? comparison(apply.parts(), " " + apply.symbol().name() + " ")
                : operand(term);
    }

    /** The negated disjuncts are the premises of an implication. */
    private String disjunction(List<Term> disjuncts) {
        List<Term> premises = disjuncts.stream()
                .filter(each -> is(each, Term.Connective.NOT))
                .map(each -> each.parts().get(0))
                .toList();
        List<Term> conclusions = disjuncts.stream()
                .filter(each -> !is(each, Term.Connective.NOT))
                .toList();
        if (premises.isEmpty()) {
            return joined(conclusions, " | ");
        }
        return conclusions.isEmpty()
                ? negation(Term.all(premises))
                : joined(premises, " & ") + " -> "
                        + (conclusions.size() == 1 && is(conclusions.get(0), Term.Connective.AND)
                                ? whole(conclusions.get(0))
                                : joined(conclusions, " | "));
    }

    private String negation(Term formula) {
        return is(formula, Term.Connective.EQUAL)
                        && !formula.parts().get(0).type().equals(Type.BOOL)
                ? comparison(formula.parts(), " ~= ")
                : "~" + operand(formula);
    }

    private String comparison(List<Term> sides, String operator) {
        return operand(sides.get(0)) + operator + operand(sides.get(1));
    }

    private String joined(List<Term> formulas, String connective) {
        return formulas.stream()
                .map(each -> isLiteral(each) ? whole(each) : operand(each))
                .collect(Collectors.joining(connective));
    }

    private static boolean isLiteral(Term formula) {
        return formula instanceof Term.Apply
                || is(formula, Term.Connective.NOT)
                || (is(formula, Term.Connective.EQUAL)
                        && !formula.parts().get(0).type().equals(Type.BOOL));
    }

    private static boolean is(Term term, Term.Connective connective) {
        return term instanceof Term.Logic logic && logic.connective() == connective;
    }

    /** In a form that no operator beside it can take apart. */
    private String operand(Term term) {
        if (term instanceof Term.Variable) {
            return names.get(term) + (untyped.remove(term) ? ":" + term.type() : "");
        }
        if (term instanceof Term.Apply apply && apply.symbol().kind() != FunctionSymbol.Kind.OPERATOR) {
            return Words.call(
                    apply.symbol().toString(),
                    apply.parts().stream().map(this::whole).toList());
        }
        return term instanceof Term.Logic && term.parts().isEmpty()
                ? String.valueOf(is(term, Term.Connective.AND))
                : "(" + whole(term) + ")";
    }
}
