package weft.logic.finite;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.command.Command;
import weft.logic.FunctionSymbol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.Type;

/**
 * The values that the atoms of temporal formulas take during a call, which a variable of the state holds as a queue. Its head
 * is the present moment. An atom is a greatest part without a temporal operator, and has a value for each value of its variables.
 *
 * <p>As a statement, it adds the present values unless they are the last ones again.
 */
record Moments(List<Term> terms) implements Statement.Unlinked {
    /** Only its register matters, and not its type. */
    static final FunctionSymbol QUEUE =
            FunctionSymbol.of(FunctionSymbol.Kind.DECLARED, "the moments", List.of(), Type.BOOL);

    static Moments of(List<Term> formulas) {
        return new Moments(formulas.stream().flatMap(Moments::atoms).distinct().toList());
    }

    private static Stream<Term> atoms(Term formula) {
        return formula.isTemporal() ? formula.parts().stream().flatMap(Moments::atoms) : Stream.of(formula);
    }

    /** Starts the queue with the present values. */
    Command start(InstanceLowering lowering) {
        return store(lowering, lowering.types().op(Builtin.TUPLE, now(lowering)));
    }

    Command add(InstanceLowering lowering) {
        FiniteTypes types = lowering.types();
        Expr queue = lowering.read(QUEUE);
        Expr last = types.op(Builtin.APPLY, queue, types.op(Builtin.LENGTH, queue));
        UnaryOperator<Expr> added = now ->
                types.op(Builtin.IF, types.op(Builtin.SAME, now, last), queue, types.op(Builtin.APPEND, queue, now));
        return store(lowering, types.let(now(lowering), added));
    }

    private static Command store(InstanceLowering lowering, Expr queue) {
        return new Command.Store(lowering.registers().applyAsInt(QUEUE), queue);
    }

    private Expr now(InstanceLowering lowering) {
        Stream<Expr> tables = terms.stream().map(atom -> table(lowering, atom, List.copyOf(atom.free()), Map.of()));
        return lowering.types().op(Builtin.TUPLE, tables.toArray(Expr[]::new));
    }

    private static Expr table(InstanceLowering lowering, Term atom, List<Term.Variable> open, Map<Term, Expr> bound) {
        if (open.isEmpty()) {
            return lowering.lower(atom, bound);
        }
        List<Term.Variable> rest = open.subList(1, open.size());
        UnaryOperator<Expr> entry = key -> table(lowering, atom, rest, Term.bind(bound, open, List.of(key)));
        return lowering.types().over(Binder.FUNCTION, open.get(0).type(), entry);
    }

    /** The value of an atom at the head of the queue. */
    Expr value(InstanceLowering lowering, Term atom, Map<Term, Expr> bound) {
        FiniteTypes types = lowering.types();
        Expr head = types.op(Builtin.HEAD, lowering.read(QUEUE));
        Expr table = types.op(Builtin.APPLY, head, types.number(terms.indexOf(atom) + 1L));
        return atom.free().stream()
                .map(variable -> lowering.lower(variable, bound))
                .reduce(table, (so, key) -> types.op(Builtin.APPLY, so, key));
    }
}
