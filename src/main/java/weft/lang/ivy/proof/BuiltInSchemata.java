package weft.lang.ivy.proof;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import weft.lang.ivy.typing.ProofNames;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Term;
import weft.logic.Type;
import weft.logic.proof.Formulas;
import weft.logic.proof.FreshNames;
import weft.logic.proof.Sequent;

/** The schemata that come with a type. Their names for types, symbols and premises are Ivy's, as proofs refer to those. */
record BuiltInSchemata(Type type, FreshNames fresh) {
    /** Whether adding 1 leads from the values up to 0 to all others. In a range that starts above 1, the numeral is not 1. */
    static boolean isWellOrdered(Meaning meaning) {
        return meaning instanceof Meaning.Numbers numbers
                && numbers.fit(BigInteger.ONE).compareTo(BigInteger.ONE) <= 0;
    }

    Optional<Sequent> named(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "ind" -> induction();
                    case "lep" -> leastElement();
                    case "rec" -> recursion();
                    default -> null;
                });
    }

    private Sequent induction() {
        FunctionSymbol p = fresh.symbol("p", List.of(type), Type.BOOL);
        FunctionSymbol x = fresh.symbol("x", List.of(), type);
        FunctionSymbol y = fresh.symbol("x", List.of(), type);
        Term next = FunctionSymbol.operator("+", type).at(y.at(), numeral(1));
        return schema("ind", p.at(variable("X", type)), p)
                .assuming(schema("base", Term.implies(atMost(x.at(), numeral(0)), p.at(x.at())), x))
                .assuming(schema("step", Term.implies(p.at(y.at()), p.at(next)), y));
    }

    private Sequent leastElement() {
        FunctionSymbol n = fresh.symbol("n", List.of(), type);
        FunctionSymbol p = fresh.symbol("p", List.of(type), Type.BOOL);
        Term.Variable least = new Term.Variable("L", type);
        Term.Variable other = new Term.Variable("B", type);
        Term isLeast = Term.implies(
                Term.and(atLeast(other, n.at()), p.at(other)), Term.and(p.at(least), atMost(least, other)));
        Term body = Term.and(atLeast(least, n.at()), Term.quantify(true, List.of(other), isLeast));
        return schema("lep", Term.quantify(false, List.of(least), body), n, p);
    }

    private Sequent recursion() {
        Type result = fresh.type("q");
        FunctionSymbol base = fresh.symbol("base", List.of(type), result);
        FunctionSymbol step = fresh.symbol("step", List.of(result, type), result);
        FunctionSymbol fun = fresh.symbol("fun", List.of(type), result);
        Term x = variable("X", type);
        Term previous = fun.at(FunctionSymbol.operator("-", type).at(x, numeral(1)));
        Term value = Term.choose(atMost(x, numeral(0)), base.at(x), step.at(previous, x));
        return schema("rec", Term.equal(fun.at(x), value), base, step, fun)
                .binding(List.of(result), List.of())
                .as(Sequent.Role.DEFINITION);
    }

    /** That a struct has a value for any values of its fields, which must take no arguments. */
    Sequent construction(List<FunctionSymbol> fields) {
        Term.Variable whole = new Term.Variable("Y", type);
        List<Term> equations = IntStream.range(0, fields.size())
                .mapToObj(i -> Term.equal(
                        fields.get(i).at(whole), variable("X" + i, fields.get(i).range())))
                .toList();
        return schema("constr", Formulas.normal(Term.quantify(false, List.of(whole), Term.all(equations))));
    }

    private static Sequent schema(String label, Term conclusion, FunctionSymbol... symbols) {
        return Sequent.of(label, Sequent.Role.PLAIN, conclusion).binding(List.of(), List.of(symbols));
    }

    private static Term variable(String name, Type type) {
        return ProofNames.free(new Term.Variable(name, type));
    }

    private Term numeral(int value) {
        return FunctionSymbol.numeral(BigInteger.valueOf(value), type);
    }

    private static Term atMost(Term left, Term right) {
        return Term.or(Term.less(left, right), Term.equal(left, right));
    }

    private static Term atLeast(Term term, Term bound) {
        return Term.or(Term.less(bound, term), Term.equal(term, bound));
    }
}
