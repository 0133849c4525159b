package weft.verify.induction;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Expr;
import com.microsoft.z3.Model;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.logic.Symbol;
import weft.logic.Type;

/** Finds a smallest model of a goal: first the fewest elements, type by type, and then the fewest true entries. */
final class Shrinking {
    private static final long STEP_MILLIS = 2_000;
    private static final long POLISH_MILLIS = 3_000;

    private final Encoding encoding;
    private final Question question;
    private final Solver solver;
    private final Map<Type, List<Expr<?>>> elements = new LinkedHashMap<>();
    private @Nullable Model model;

    Shrinking(Encoding encoding, Question question, BoolExpr goal) {
        this.encoding = encoding;
        this.question = question;
        this.solver = question.solver();
        Question.add(solver, goal);
    }

    /** Empty if the time runs out, or if every model is infinite. */
    Optional<Structure> find(List<Symbol> state, Duration allowed) {
        long deadline = System.nanoTime() + allowed.toNanos();
        for (int size = 1; model == null; size++) {
            if (Question.left(deadline) <= 0 || (size > 1 && elements.isEmpty())) {
                return Optional.empty();
            }
            List<BoolExpr> bounds = new ArrayList<>();
            for (Type type : question.openTypes()) {
                elements.put(type, question.elements(type, size));
                bounds.add(question.covers(elements.get(type), type));
            }
            accepts(encoding.and(bounds), Question.left(deadline));
        }
        elements.replaceAll(this::fewest);
        long polished = System.nanoTime() + POLISH_MILLIS * 1_000_000;
        for (Symbol symbol : state) {
            if (symbol.range().equals(Type.BOOL)) {
                structure().tuples(symbol.domain()).forEach(tuple -> clear(symbol, tuple, polished));
            }
        }
        return Optional.of(structure());
    }

    private Structure structure() {
        return new Structure(encoding, Objects.requireNonNull(model), elements);
    }

    private List<Expr<?>> fewest(Type type, List<Expr<?>> known) {
        for (int size = 1; size < known.size(); size++) {
            if (accepts(question.covers(known.subList(0, size), type), STEP_MILLIS)) {
                return known.subList(0, size);
            }
        }
        return known;
    }

    private void clear(Symbol relation, List<Expr<?>> tuple, long deadline) {
        if (Question.left(deadline) > 0) {
            BoolExpr absent = encoding.z3.mkNot((BoolExpr) encoding.apply(relation, tuple, Map.of()));
            if (Objects.requireNonNull(model).eval(absent, true).isTrue()) {
                Question.add(solver, absent);
            } else {
                accepts(absent, Question.left(deadline));
            }
        }
    }

    /** Keeps a restriction if some model meets it. */
    private boolean accepts(BoolExpr restriction, long millis) {
        solver.push();
        Question.add(solver, restriction);
        if (question.check(solver, millis, 0) == Status.SATISFIABLE) {
            model = solver.getModel();
            return true;
        }
        solver.pop();
        return false;
    }
}
