package weft.logic.proof;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;

/** What the rules need to know of the shape of formulas. */
public final class Formulas {
    private Formulas() {}

    /** The formula with two parts to each junction, grouped to the left, and one variable to each quantifier. */
    public static Term normal(Term formula) {
        return formula.rewrite(term -> {
            if (term instanceof Term.Quantified quantified) {
                return quantify(quantified.isUniversal(), quantified.variables(), quantified.body());
            }
            return isJunction(term)
                    ? term.parts().stream()
                            .reduce((left, right) -> rebuilt(term, List.of(), List.of(left, right)))
                            .orElse(term)
                    : term;
        });
    }

    /** The symbols that occur in a term. */
    public static Set<FunctionSymbol> symbols(Term term) {
        Set<FunctionSymbol> found = new LinkedHashSet<>();
        term.forEach(part -> {
            if (part instanceof Term.Apply apply) {
                found.add(apply.symbol());
            }
        });
        return found;
    }

    /** The variables of all quantifiers in a formula. */
    public static List<Term.Variable> bound(Term formula) {
        List<Term.Variable> found = new ArrayList<>();
        formula.forEach(part -> found.addAll(boundBy(part)));
        return found;
    }

    /** What is left of a formula without its leading universal quantifiers. */
    static Term matrix(Term formula) {
        return formula instanceof Term.Quantified all && all.isUniversal() ? matrix(all.body()) : formula;
    }

    static Term quantify(boolean isUniversal, List<Term.Variable> variables, Term body) {
        Term whole = body;
        for (int i = variables.size() - 1; i >= 0; i--) {
            whole = Term.quantify(isUniversal, List.of(variables.get(i)), whole);
        }
        return whole;
    }

    static boolean is(Term term, Term.Connective connective) {
        return term instanceof Term.Logic logic && logic.connective() == connective;
    }

    static boolean isJunction(Term term) {
        return is(term, Term.Connective.AND) || is(term, Term.Connective.OR);
    }

    static List<Term.Variable> boundBy(Term term) {
        if (term instanceof Term.Temporal temporal) {
            return temporal.variables();
        }
        return term instanceof Term.Quantified quantified ? quantified.variables() : List.of();
    }

    /** The operator of a term, with other bound variables and other parts. */
    static Term rebuilt(Term term, List<Term.Variable> bound, List<Term> parts) {
        if (term instanceof Term.Quantified quantified) {
            return Term.quantify(quantified.isUniversal(), bound, parts.get(0));
        } else if (term instanceof Term.Temporal temporal) {
            return new Term.Temporal(temporal.modality(), bound, parts);
        } else if (term instanceof Term.Logic logic) {
            return new Term.Logic(logic.connective(), parts);
        }
        return term instanceof Term.Apply apply ? apply.symbol().at(parts) : term;
    }

    /** Whether two terms have one operator, with as many parts and bound variables. */
    static boolean haveSameHead(Term left, Term right) {
        return left.parts().size() == right.parts().size()
                && boundBy(left).size() == boundBy(right).size()
                && rebuilt(left, boundBy(right), right.parts()).equals(right);
    }

    /** Whether two terms are equal but for the names of their bound variables. */
    static boolean areAlike(Term left, Term right) {
        if (!haveSameHead(left, right) || !Term.types(boundBy(left)).equals(Term.types(boundBy(right)))) {
            return false;
        }
        List<Term.Variable> common = Term.Variable.over(Term.types(boundBy(left)));
        return IntStream.range(0, left.parts().size())
                .allMatch(i -> areAlike(opened(left, i, common), opened(right, i, common)));
    }

    /** A part of a term, with other variables for those that the term binds. */
    static Term opened(Term term, int part, List<Term.Variable> variables) {
        Term inner = term.parts().get(part);
        return variables.isEmpty()
                ? inner
                : TermSubstitution.replace(inner, Term.bind(Map.of(), boundBy(term), variables));
    }

    /** Likewise for sequents, and for the names of the symbols that they bind. */
    static boolean areAlike(Sequent left, Sequent right) {
        if (left.types().size() != right.types().size()
                || left.symbols().size() != right.symbols().size()
                || left.premises().size() != right.premises().size()) {
            return false;
        }
        TermSubstitution renaming = new TermSubstitution();
        for (int i = 0; i < left.types().size(); i++) {
            renaming.types.put(left.types().get(i), right.types().get(i));
        }
        for (int i = 0; i < left.symbols().size(); i++) {
            FunctionSymbol symbol = left.symbols().get(i);
            if (!renaming.retyped(symbol).types().equals(right.symbols().get(i).types())) {
                return false;
            }
            renaming.symbols.put(symbol, TermFunction.of(right.symbols().get(i)));
        }
        Sequent renamed = renaming.apply(left);
        return areAlike(renamed.conclusion(), right.conclusion())
                && IntStream.range(0, left.premises().size())
                        .allMatch(i -> areAlike(
                                renamed.premises().get(i), right.premises().get(i)));
    }
}
