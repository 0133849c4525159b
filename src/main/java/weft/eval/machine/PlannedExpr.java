package weft.eval.machine;

import java.util.Map;
import weft.core.Data;
import weft.core.Expr;
import weft.core.Sort;
import weft.core.Variable;
import weft.eval.plan.Plan;
import weft.eval.plan.Planner;
import weft.term.Symbol;
import weft.term.TermStore;

/**
 * A planned expression over an array of variables. It is also a symbol: applied to the values of its variables, it is
 * the expression left for later, which a substitution evaluates.
 */
public final class PlannedExpr extends Symbol {
    private final Code code;
    private final int[] locals;
    private final int frameSize;

    /** Whether the value may be kept in a state, and may hold closures. */
    private final boolean isData;

    /** The variables are at these places in an array of the given length. */
    public PlannedExpr(Environment program, Expr expr, Map<Variable, Integer> places, int length) {
        super(program.store(), "later", true);
        Planner planner = new Planner(program.system, length);
        places.forEach(planner::bind);
        Plan plan = planner.plan(expr);
        this.frameSize = planner.frameSize();
        this.code = program.link(plan, frameSize);
        this.isData =
                program.notation() == Data.Notation.STANDARD && !expr.sort().equals(Sort.BOOL);
        this.locals = places.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** The normal form, where the variables are ground. */
    public int evaluate(Machine machine, int[] variables) {
        int value = withoutWork(variables);
        return value != TermStore.NONE ? value : evaluate(machine, variables, false);
    }

    /** The normal form. If the variables may be open, it is right for all their instances. */
    public int evaluate(Machine machine, int[] variables, boolean mayBeOpen) {
        int value = Lazy.listed(machine, machine.run(code, variables, frameSize, mayBeOpen), code);
        return isData
                        && machine.program.system.mayNestClosures()
                        && !machine.store.isPlain(value)
                        && !machine.store.isOpen(value)
                ? machine.library().reduce(value)
                : value;
    }

    /**
     * The normal form, or else the expression left for later. That happens when a variable is open, and when the value
     * takes long: it may never be needed, and its rules may loop in just that case.
     */
    public int evaluateOrPostpone(Machine machine, int[] variables) {
        if (code instanceof Leaves.Local || code instanceof Leaves.Constant) {
            return evaluate(machine, variables);
        }
        int[] captured = new int[locals.length];
        boolean open = false;
        for (int i = 0; i < locals.length; i++) {
            captured[i] = variables[locals[i]];
            open |= machine.store.isOpen(captured[i]);
        }
        int value = open ? TermStore.NONE : machine.tentatively(() -> evaluate(machine, variables));
        return value != TermStore.NONE ? value : machine.store.term(this, captured);
    }

    /** The value if it is a variable's or a constant's, or else {@link TermStore#NONE}. */
    public int withoutWork(int[] variables) {
        return code instanceof Leaves.Local read
                ? variables[read.local]
                : code instanceof Leaves.Constant constant ? constant.term : TermStore.NONE;
    }

    /** The value of an expression without variables. */
    public int evaluate(Machine machine) {
        return code.listed(machine, machine.start(frameSize, false));
    }

    /** The truth of a built-in condition without variables. */
    public boolean test(Machine machine) {
        return code.test(machine, machine.start(frameSize, false));
    }

    public int resume(Machine machine, int[] captured) {
        int[] variables = new int[frameSize];
        boolean open = false;
        for (int i = 0; i < locals.length; i++) {
            variables[locals[i]] = captured[i];
            open |= machine.store.isOpen(captured[i]);
        }
        return evaluate(machine, variables, open);
    }
}
