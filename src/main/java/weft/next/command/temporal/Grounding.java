package weft.next.command.temporal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Variable;
import weft.core.formula.Ltl;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;

/** Turns temporal formulas into {@link Ltl}: unfolds definitions, spells out quantifiers, and decides what is constant. */
final class Grounding {
    private static final int DEEPEST_RECURSION = 1000;

    /** Checkpoints depend on their numbers, so an atom keeps its own even if a constant makes it needless. */
    final Map<Expr, Integer> atoms = new LinkedHashMap<>();

    private final Program program;
    private final Analysis analysis;
    private final Machine machine;

    /** The recursive calls that are being unfolded. Within one, what a constant rules out is left alone, so that it can end. */
    private int recursion;

    Grounding(Program program) {
        this.program = program;
        this.analysis = program.analysis();
        this.machine = new Machine(program);
    }

    /** The formula or its negation. */
    Ltl of(Expr formula, boolean isTrue) {
        List<Expr> parts = formula.parts();
        if (formula.is(Builtin.NOT)) {
            return of(parts.get(0), !isTrue);
        }
        if (!analysis.of(formula).isTemporal()) {
            return atom(formula, isTrue);
        }
        if (formula.is(Builtin.AND) || formula.is(Builtin.OR)) {
            return junction(formula.is(Builtin.AND) == isTrue, parts, isTrue);
        }
        if (formula.is(Builtin.ALWAYS) || formula.is(Builtin.EVENTUALLY)) {
            Ltl body = of(parts.get(0), isTrue);
            return body.isConstant()
                    ? body
                    : formula.is(Builtin.ALWAYS) == isTrue ? new Ltl.Always(body) : new Ltl.Eventually(body);
        }
        if (formula.is(Builtin.IF)) {
            Expr condition = parts.get(0);
            if (parts.get(2) instanceof Expr.Bool implication && implication.value()) {
                return junction(
                        !isTrue, List.of(Expr.Op.of(Builtin.NOT, condition.span(), condition), parts.get(1)), isTrue);
            }
            return Ltl.junction(
                    false,
                    List.of(
                            branch(of(condition, true), parts.get(1), isTrue),
                            branch(of(condition, false), parts.get(2), isTrue)));
        }
        Expr inner = analysis.unwrap(formula);
        if (inner != null) {
            return of(inner, isTrue);
        }
        if (formula instanceof Expr.Apply call && recursion < DEEPEST_RECURSION) {
            recursion++;
            Ltl unfolded = of(body(call), isTrue);
            recursion--;
            return unfolded;
        }
        if (formula instanceof Expr.Bind bind
                && (bind.binder() == Binder.EXISTS || bind.binder() == Binder.FOR_ALL)
                && analysis.of(bind.source()).registers().isEmpty()) {
            return junction((bind.binder() == Binder.FOR_ALL) == isTrue, instances(bind), isTrue);
        }
        String limits = formula instanceof Expr.Apply
                ? "a recursion through temporal operators must end by a constant condition, within "
                        + Words.count(DEEPEST_RECURSION, "call")
                : "temporal operators may stand under the connectives, IF, LET, and quantifiers over constant sets";
        throw Problem.error(formula.span(), "weft does not support this temporal formula")
                .note(limits)
                .refusal();
    }

    Ltl junction(boolean isAnd, List<Expr> parts, boolean isTrue) {
        List<Ltl> grounded = new ArrayList<>();
        for (Expr part : parts) {
            grounded.add(of(part, isTrue));
            if (recursion > 0 && grounded.get(grounded.size() - 1).equals(Ltl.of(!isAnd))) {
                break;
            }
        }
        return Ltl.junction(isAnd, grounded);
    }

    private Ltl branch(Ltl condition, Expr formula, boolean isTrue) {
        return recursion > 0 && condition.equals(Ltl.of(false))
                ? condition
                : Ltl.junction(true, List.of(condition, of(formula, isTrue)));
    }

    private Ltl atom(Expr formula, boolean isTrue) {
        Ltl atom = new Ltl.Atom(atoms.computeIfAbsent(formula, key -> atoms.size()), isTrue);
        try {
            return analysis.of(formula).isConstant()
                    ? Ltl.of(program.plan(formula).test(machine) == isTrue)
                    : atom;
        } catch (Refusal | Violation fault) {
            // It fails again in the search, unless another constant makes it needless.
            return atom;
        }
    }

    private Expr body(Expr.Apply call) {
        Analysis.Definition definition = Objects.requireNonNull(analysis.definition(call.function()));
        Map<Variable, Expr> arguments = new HashMap<>();
        definition
                .parameters()
                .forEach(parameter -> arguments.put(parameter, call.arguments().get(arguments.size())));
        return definition.body().substitute(arguments);
    }

    private List<Expr> instances(Expr.Bind quantifier) {
        Expr listed = Expr.Op.of(Builtin.ELEMENTS, quantifier.span(), quantifier.source());
        return IntStream.of(program.store().arguments(program.plan(listed).evaluate(machine)))
                .<Expr>mapToObj(element -> new Expr.Known(element, quantifier.span()))
                .map(element -> quantifier.body().substitute(Map.of(quantifier.variable(), element)))
                .toList();
    }
}
