package weft.logic.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.concurrent.DeepStack;
import weft.logic.Claim;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Protocol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.smt.Encoding.Value;

/**
 * Runs statements symbolically, all branches at once, and notes where a claim can fail. Names for assigned values keep the
 * formulas small, as in Flanagan and Saxe, "Avoiding exponential explosion", 2001. Unlike there it takes one forward pass,
 * and a symbol with arguments gets no new name: it is unfolded where it is used.
 */
final class SymbolicExecution {
    /** The claim fails in this state if the condition holds. */
    record FailurePoint(BoolExpr condition, Map<FunctionSymbol, Value> state) {}

    /**
     * A point of a run. Its state is never changed, as values refer to it.
     *
     * @param reached that the run gets here
     * @param intact that it does so and has broken no assertion
     */
    private record Point(Map<FunctionSymbol, Value> state, BoolExpr reached, BoolExpr intact) {}

    private final Encoding encoding;
    private final Context z3;
    private final Map<Claim, List<FailurePoint>> failures = new LinkedHashMap<>();
    private Point now;

    SymbolicExecution(Encoding encoding) {
        this.encoding = encoding;
        this.z3 = encoding.z3;
        this.now = new Point(Map.of(), z3.mkTrue(), z3.mkTrue());
    }

    List<FailurePoint> failures(Claim claim) {
        return failures.getOrDefault(claim, List.of());
    }

    /** As in Ivy, an invariant must hold here even after a broken assertion, while a later assertion need not. */
    void finishWith(Protocol.Fact fact) {
        note(fact.claim(), now.reached, encoding.formula(fact.formula(), now.state));
    }

    /** The state at the end, and that a run gets there. */
    FailurePoint end() {
        return new FailurePoint(now.reached, now.state);
    }

    private void note(Claim claim, BoolExpr arrival, BoolExpr formula) {
        failures.computeIfAbsent(claim, key -> new ArrayList<>())
                .add(new FailurePoint(z3.mkAnd(arrival, z3.mkNot(formula)), now.state));
    }

    void run(Statement statement) {
        DeepStack.checkInterrupt();
        if (statement instanceof Statement.Assign assign) {
            assign(assign);
        } else if (statement instanceof Statement.Havoc havoc) {
            set(havoc.changed(), encoding.arbitrary(havoc.changed()));
        } else if (statement instanceof Statement.Assume assume) {
            assume(encoding.formula(assume.formula(), now.state));
        } else if (statement instanceof Statement.Assert check) {
            BoolExpr formula = encoding.formula(check.formula(), now.state);
            note(check.claim(), now.intact, formula);
            now = new Point(now.state, now.reached, z3.mkAnd(now.intact, formula));
        } else if (statement instanceof Statement.If choice) {
            branch(choice);
        } else if (statement instanceof Statement.While loop) {
            run(loop.invariants());
            loop.modified().forEach(symbol -> run(new Statement.Havoc(symbol)));
            run(loop.invariants().assuming(claim -> true));
            Statement round = Statement.of(loop.body(), loop.invariants(), new Statement.Assume(Term.truth(false)));
            run(new Statement.If(loop.formula(), round, Statement.of()));
        } else if (statement instanceof Statement.Refused refused) {
            throw refused.problem().refusal();
        } else if (statement instanceof Statement.Sequence) {
            statement.parts().forEach(this::run);
        } else {
            throw new IllegalStateException("a statement was left unlinked");
        }
    }

    private void assume(BoolExpr formula) {
        now = new Point(now.state, z3.mkAnd(now.reached, formula), z3.mkAnd(now.intact, formula));
    }

    private void set(FunctionSymbol symbol, Value value) {
        Map<FunctionSymbol, Value> state = new HashMap<>(now.state);
        state.put(symbol, value);
        now = new Point(state, now.reached, now.intact);
    }

    /** A name keeps a term's quantifiers out of the formulas that use it. */
    private Expr<?> named(Term term) {
        Expr<?> value = encoding.term(term, now.state, Map.of());
        if (value.isConst()) {
            return value;
        }
        Expr<?> name = encoding.constant("value", term.type());
        encoding.background.add(z3.mkEq(name, value));
        return name;
    }

    private void branch(Statement.If choice) {
        BoolExpr condition = (BoolExpr) named(choice.formula());
        Point before = now;
        Point then = runFrom(before, condition, choice.then());
        Point otherwise = runFrom(before, z3.mkNot(condition), choice.otherwise());
        Map<FunctionSymbol, Value> merged = new HashMap<>(before.state);
        for (FunctionSymbol symbol : choice.modified()) {
            Value value = arguments -> encoding.choose(
                    condition,
                    encoding.valueOf(symbol, then.state).at(arguments),
                    encoding.valueOf(symbol, otherwise.state).at(arguments));
            merged.put(symbol, Value.shared(value));
        }
        now = new Point(merged, z3.mkOr(then.reached, otherwise.reached), z3.mkOr(then.intact, otherwise.intact));
    }

    private Point runFrom(Point start, BoolExpr condition, Statement statement) {
        now = start;
        assume(condition);
        run(statement);
        return now;
    }

    private void assign(Statement.Assign assign) {
        Term.Apply target = assign.target();
        if (target.symbol().kind() == FunctionSymbol.Kind.FIELD) {
            run(withoutField(assign));
            return;
        }
        if (target.parts().isEmpty()) {
            Expr<?> value = named(assign.value());
            set(target.symbol(), arguments -> value);
            return;
        }
        Map<FunctionSymbol, Value> before = now.state;
        List<Term.Variable> any = Term.Variable.over(target.symbol().domain());
        Term entry = entry(target.parts(), any, assign.value(), target.symbol().at(any), Set.of());
        Value value = arguments -> encoding.term(entry, before, Term.bind(Map.of(), any, arguments));
        set(target.symbol(), Value.shared(value));
    }

    /** The value where the arguments match a pattern, and the old one elsewhere. Fixed variables are no placeholders. */
    private static Term entry(
            List<Term> pattern, List<Term.Variable> arguments, Term value, Term old, Set<Term.Variable> fixed) {
        Map<Term, Term> placeholders = new HashMap<>();
        List<Term> matches = new ArrayList<>();
        for (int i = 0; i < pattern.size(); i++) {
            if (!(pattern.get(i) instanceof Term.Variable variable)
                    || fixed.contains(variable)
                    || placeholders.putIfAbsent(variable, arguments.get(i)) != null) {
                matches.add(Term.equal(arguments.get(i), pattern.get(i).replace(placeholders)));
            }
        }
        return matches.isEmpty()
                ? value.replace(placeholders)
                : Term.choose(Term.all(matches), value.replace(placeholders), old);
    }

    /** Assigning a field gives its owner a new value, which differs from the old one just there. */
    private Statement withoutField(Statement.Assign assign) {
        Term.Apply target = assign.target();
        Term.Apply owner = (Term.Apply) target.parts().get(0);
        List<Term> pattern = target.parts().subList(1, target.parts().size());
        List<Term.Variable> placeholders = List.copyOf(owner.free());
        FunctionSymbol fresh = FunctionSymbol.of(
                FunctionSymbol.Kind.LOCAL, "new " + owner.symbol(), Term.types(placeholders), owner.type());
        List<Statement> parts = new ArrayList<>(List.of(new Statement.Havoc(fresh)));
        for (FunctionSymbol field : ((Meaning.Struct) encoding.theory.meaning(owner.type())).fields()) {
            List<Term.Variable> rest = Term.Variable.over(field.fieldDomain());
            Term old = field.on(owner, rest);
            Term value = field.equals(target.symbol()) ? entry(pattern, rest, assign.value(), old, owner.free()) : old;
            parts.add(new Statement.Assume(
                    Term.equal(field.on(fresh.at(placeholders), rest), value).closed()));
        }
        parts.add(new Statement.Assign(owner, fresh.at(placeholders)));
        return Statement.of(parts);
    }
}
