package weft.verify.induction;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.logic.Meaning;
import weft.logic.Type;
import weft.term.DeepStack;

/** Asks whether formulas can be true, given some premises and the background of an encoding. */
final class Question {
    private static final long FIRST_TRY_MILLIS = 1_000;

    private final Encoding encoding;
    private final Context z3;
    private final List<BoolExpr> premises;
    private final Set<Type> openTypes = new LinkedHashSet<>();

    /** Serves the first try at each goal, and keeps what it learns about the premises. */
    private @Nullable Solver shared;

    Question(Encoding encoding, List<BoolExpr> premises, Set<Type> types) {
        this.encoding = encoding;
        this.z3 = encoding.z3;
        this.premises = premises;
        for (Type type : types) {
            Meaning meaning = encoding.theory.meaning(type);
            if (meaning instanceof Meaning.Open || meaning instanceof Meaning.Structure) {
                openTypes.add(type);
                encoding.sort(type);
            }
        }
    }

    Set<Type> openTypes() {
        return openTypes;
    }

    /** All goals must have been encoded by now, as the background grows with them. */
    Solver solver() {
        Solver solver = z3.mkSolver();
        solver.add(encoding.background.toArray(BoolExpr[]::new));
        solver.add(premises.toArray(BoolExpr[]::new));
        return solver;
    }

    /** The solver's own method takes generic varargs, so a direct call with single formulas is unchecked. */
    static void add(Solver solver, BoolExpr... formulas) {
        solver.add(formulas);
    }

    Status check(Solver solver, long millis, int seed) {
        DeepStack.checkInterrupt();
        Params settings = z3.mkParams();
        settings.add("timeout", (int) Math.max(1, Math.min(millis, Integer.MAX_VALUE)));
        settings.add("random_seed", seed);
        settings.add("ctrl_c", false);
        solver.setParameters(settings);
        Status status = solver.check();
        DeepStack.checkInterrupt();
        return status;
    }

    /**
     * The time that a solver takes over quantifiers varies wildly with its seed, so it is restarted with ever more time. In
     * between it looks only among small structures, where it cannot lose itself; that can refute a claim but never prove it.
     */
    Status decide(BoolExpr goal, Duration allowed) {
        long deadline = System.nanoTime() + allowed.toNanos();
        Solver first = shared == null ? solver() : shared;
        first.push();
        add(first, goal);
        Status status = check(first, Math.min(FIRST_TRY_MILLIS, allowed.toMillis()), 0);
        first.pop();
        shared = status == Status.UNKNOWN ? null : first;
        int size = 1;
        for (int attempt = 1; status == Status.UNKNOWN && left(deadline) > 0 && attempt < Long.SIZE / 2; attempt++) {
            long millis = (long) (FIRST_TRY_MILLIS * Math.pow(1.5, attempt));
            Solver fresh = solver();
            add(fresh, goal);
            status = check(fresh, Math.min(millis, left(deadline)), attempt);
            long until = Math.min(deadline, System.nanoTime() + millis * 500_000);
            while (status == Status.UNKNOWN && !openTypes.isEmpty() && left(until) > 0) {
                Status within = check(bounded(goal, size), left(until), attempt);
                if (within != Status.UNSATISFIABLE) {
                    status = within;
                    break;
                }
                size++;
            }
        }
        return status;
    }

    static long left(long deadline) {
        return (deadline - System.nanoTime()) / 1_000_000;
    }

    private Solver bounded(BoolExpr goal, int size) {
        Solver solver = solver();
        add(solver, goal);
        openTypes.forEach(type -> add(solver, covers(elements(type, size), type)));
        return solver;
    }

    List<Expr<?>> elements(Type type, int count) {
        List<Expr<?>> elements = new ArrayList<>();
        while (elements.size() < count) {
            elements.add(encoding.constant(type.name(), type));
        }
        return elements;
    }

    /** That a type has no other values than these. */
    BoolExpr covers(List<Expr<?>> elements, Type type) {
        Expr<?> any = encoding.constant("X", type);
        BoolExpr listed = encoding.or(
                elements.stream().map(element -> z3.mkEq(any, element)).toList());
        return encoding.forAll(new Expr<?>[] {any}, listed);
    }
}
