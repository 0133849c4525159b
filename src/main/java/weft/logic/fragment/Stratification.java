package weft.logic.fragment;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.Theory;
import weft.logic.Type;
import weft.logic.fragment.InstanceGraph.TermSet;

/**
 * Looks for a cycle through which instantiating quantifiers makes ever new terms. Without one, a formula is in the finite essentially
 * uninterpreted fragment of Ge and de Moura, "Complete instantiation for quantified formulas in satisfiability modulo theories", 2009.
 * Definitions and assignments are unfolded where they are used, as they are for the solver. Arithmetic is not looked at.
 */
public final class Stratification {
    private enum Polarity {
        ASSUMED,
        DENIED,
        BOTH;

        Polarity negated() {
            return this == BOTH ? BOTH : this == ASSUMED ? DENIED : ASSUMED;
        }
    }

    /**
     * What matters of a term.
     *
     * @param variables the universal variables that it may be
     * @param within those that it is made from, each with the cause
     */
    private record Shape(Set<TermSet> variables, Map<TermSet, String> within) {
        static final Shape GROUND = new Shape(Set.of(), Map.of());

        static Shape madeFrom(List<Shape> parts, String cause) {
            Map<TermSet, String> within = new LinkedHashMap<>();
            for (Shape part : parts) {
                Stream.concat(part.variables.stream(), part.within.keySet().stream())
                        .forEach(each -> within.put(each, cause));
            }
            return new Shape(Set.of(), within);
        }

        Shape or(Shape other) {
            Shape both = new Shape(new LinkedHashSet<>(variables), new LinkedHashMap<>(within));
            both.variables.addAll(other.variables);
            both.within.putAll(other.within);
            return both;
        }
    }

    private record Use(List<Shape> arguments, Polarity polarity) {}

    /** The meaning of a symbol in some state. */
    private interface Unfolding extends Function<Use, Shape> {}

    private record Place(Object symbol, int argument) {}

    private final Theory theory;
    private final InstanceGraph graph = new InstanceGraph();

    /** What was assigned, and the definitions as far as they have been used since. Each change makes a new one. */
    private Map<FunctionSymbol, Unfolding> state = new HashMap<>();

    private Stratification(Theory theory) {
        this.theory = theory;
    }

    /** For the claim that a step leads from some premises to some conclusions. Empty if there is none. */
    public static List<Dependency> cycle(Theory theory, List<Term> premises, Statement step, List<Term> conclusions) {
        Stratification condition = new Stratification(theory);
        premises.forEach(each -> condition.add(each, Polarity.ASSUMED));
        condition.run(step);
        conclusions.forEach(each -> condition.add(each, Polarity.DENIED));
        return condition.graph.cycle();
    }

    private void add(Term formula, Polarity polarity) {
        shape(formula, polarity, Map.of(), state);
    }

    private void run(Statement statement) {
        if (statement instanceof Statement.Test test) {
            add(test.formula(), test instanceof Statement.Assume ? Polarity.ASSUMED : Polarity.BOTH);
        }
        if (statement instanceof Statement.If choice) {
            Map<FunctionSymbol, Unfolding> before = state;
            run(choice.then());
            Map<FunctionSymbol, Unfolding> then = state;
            state = before;
            run(choice.otherwise());
            for (FunctionSymbol symbol : choice.modified()) {
                Unfolding one = meaning(symbol, then);
                Unfolding other = meaning(symbol, state);
                set(symbol, use -> one.apply(use).or(other.apply(use)));
            }
        } else if (statement instanceof Statement.Assign assign
                && assign.target().symbol().equals(assign.changed())) {
            assign(assign);
        } else if (statement instanceof Statement.Change change) {
            set(change.changed(), uninterpreted(change.changed(), new Object()));
        } else {
            statement.parts().forEach(this::run);
        }
    }

    private void assign(Statement.Assign assign) {
        Map<FunctionSymbol, Unfolding> before = state;
        List<Term> pattern = assign.target().parts();
        if (pattern.isEmpty()) {
            add(assign.value(), Polarity.BOTH);
            set(assign.changed(), use -> Shape.GROUND);
            return;
        }
        set(assign.changed(), use -> {
            Shape value = shape(assign.value(), use.polarity, Term.bind(Map.of(), pattern, use.arguments), before);
            return assign.isTotal()
                    ? value
                    : value.or(meaning(assign.changed(), before).apply(use));
        });
    }

    private void set(FunctionSymbol symbol, Unfolding meaning) {
        state = new HashMap<>(state);
        state.keySet().removeAll(theory.definitions().keySet());
        state.put(symbol, once(meaning));
    }

    /** A recursive use adds nothing. */
    private static Unfolding once(Unfolding meaning) {
        Map<Use, Shape> known = new HashMap<>();
        return use -> {
            if (known.putIfAbsent(use, Shape.GROUND) == null) {
                known.put(use, meaning.apply(use));
            }
            return Objects.requireNonNull(known.get(use));
        };
    }

    private Unfolding meaning(FunctionSymbol symbol, Map<FunctionSymbol, Unfolding> at) {
        Theory.Definition definition = theory.definitions().get(symbol);
        return at.computeIfAbsent(
                symbol,
                key -> definition == null
                        ? uninterpreted(symbol, symbol)
                        : once(use -> shape(definition.body(), use.polarity, definition.bind(use.arguments), at)));
    }

    /** @param identity tells the symbol's values in different states apart */
    private Unfolding uninterpreted(FunctionSymbol symbol, Object identity) {
        return use -> {
            for (int i = 0; i < use.arguments.size() && !theory.isBuiltIn(symbol); i++) {
                put(
                        use.arguments.get(i),
                        graph.of(new Place(identity, i), symbol.domain().get(i)));
            }
            return isInfinite(symbol.range()) ? Shape.madeFrom(use.arguments, "the function " + symbol) : Shape.GROUND;
        };
    }

    private void put(Shape term, TermSet place) {
        term.variables.forEach(place::merge);
        term.within.forEach((variable, cause) -> graph.addArc(variable, place, cause));
    }

    private boolean isInfinite(Type type) {
        Meaning meaning = theory.meaning(type);
        return meaning instanceof Meaning.Numbers numbers
                ? Double.isInfinite(numbers.count())
                : !(meaning instanceof Meaning.Truth || meaning instanceof Meaning.Enumeration);
    }

    private Shape shape(Term term, Polarity polarity, Map<Term, Shape> bound, Map<FunctionSymbol, Unfolding> at) {
        if (term instanceof Term.Variable) {
            return bound.getOrDefault(term, Shape.GROUND);
        } else if (term instanceof Term.Quantified quantified) {
            quantify(quantified, polarity, bound, at);
            return Shape.GROUND;
        }
        List<Shape> parts = IntStream.range(0, term.parts().size())
                .mapToObj(i -> shape(term.parts().get(i), polarity(term, i, polarity), bound, at))
                .toList();
        if (term instanceof Term.Apply apply) {
            return meaning(apply.symbol(), at).apply(new Use(parts, polarity));
        } else if (term instanceof Term.Logic logic && logic.connective() == Term.Connective.IF) {
            return parts.get(1).or(parts.get(2));
        } else if (term instanceof Term.Logic logic && logic.connective() == Term.Connective.EQUAL) {
            equate(parts);
        }
        return Shape.GROUND;
    }

    /** A variable that may be made equal to a term must be tried with it. */
    private void equate(List<Shape> sides) {
        for (int i = 0; i < sides.size(); i++) {
            for (TermSet variable : sides.get(i).variables) {
                put(sides.get(1 - i), variable);
            }
        }
    }

    private static Polarity polarity(Term whole, int part, Polarity outer) {
        if (!(whole instanceof Term.Logic logic)) {
            return Polarity.BOTH;
        }
        return switch (logic.connective()) {
            case AND, OR -> outer;
            case NOT -> outer.negated();
            case IF -> part == 0 ? Polarity.BOTH : outer;
            case EQUAL -> Polarity.BOTH;
        };
    }

    /** An existential variable is a function of the universal ones that its formula mentions. */
    private void quantify(
            Term.Quantified formula, Polarity polarity, Map<Term, Shape> bound, Map<FunctionSymbol, Unfolding> at) {
        if (polarity == Polarity.BOTH) {
            quantify(formula, Polarity.ASSUMED, bound, at);
            quantify(formula, Polarity.DENIED, bound, at);
            return;
        }
        boolean isUniversal = formula.isUniversal() == (polarity == Polarity.ASSUMED);
        List<Shape> outer = formula.free().stream()
                .map(each -> bound.getOrDefault(each, Shape.GROUND))
                .toList();
        Map<Term, Shape> inner = new HashMap<>(bound);
        for (Term.Variable each : formula.variables()) {
            Shape shape = isUniversal
                    ? new Shape(Set.of(graph.of(each, each.type())), Map.of())
                    : Shape.madeFrom(
                            outer, "the quantifier over " + each.name() + ", which alternates with an outer one");
            inner.put(each, isInfinite(each.type()) ? shape : Shape.GROUND);
        }
        shape(formula.body(), polarity, inner, at);
    }
}
