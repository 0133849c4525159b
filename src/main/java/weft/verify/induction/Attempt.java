package weft.verify.induction;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import weft.logic.Protocol;
import weft.logic.Symbol;
import weft.logic.Type;
import weft.source.Words;
import weft.term.TableText;
import weft.term.Values;

/** Goals with the same premises and the same step, put to one solver. */
final class Attempt {
    private final Encoding encoding;
    private final Execution execution;
    private final Question question;

    Attempt(Context z3, List<Goal> goals) {
        Goal first = goals.get(0);
        encoding = new Encoding(z3, first.protocol().theory());
        execution = new Execution(encoding);
        if (first.step() != null) {
            execution.run(first.step().body());
        }
        goals.forEach(goal -> goal.conclusions().forEach(execution::finishWith));
        question = new Question(
                encoding,
                first.premises().stream()
                        .map(premise -> encoding.formula(premise, Map.of()))
                        .toList(),
                first.protocol().types());
    }

    private BoolExpr failure(Goal goal) {
        return encoding.or(execution.lapses(goal.claim()).stream()
                .map(Execution.Lapse::condition)
                .toList());
    }

    Prover.Outcome decide(Goal goal, Duration allowed) {
        return ask(goal, allowed, question::decide);
    }

    Prover.Outcome glance(Goal goal, Duration allowed) {
        return ask(goal, allowed, question::glance);
    }

    private Prover.Outcome ask(Goal goal, Duration allowed, Function<BoolExpr, Status> solver) {
        question.allow(allowed);
        return switch (execution.lapses(goal.claim()).isEmpty() ? Status.UNSATISFIABLE : solver.apply(failure(goal))) {
            case UNSATISFIABLE -> new Prover.Outcome(goal, Goal.Result.PROVED, "");
            case SATISFIABLE -> new Prover.Outcome(goal, Goal.Result.FAILED, "");
            case UNKNOWN -> new Prover.Outcome(goal, Goal.Result.UNKNOWN, question.reason());
        };
    }

    Prover.Explanation explain(Goal goal, Duration allowed) {
        question.allow(allowed);
        List<Symbol> state = goal.step() == null
                ? goal.protocol().theory().mentions(goal.conclusions().get(0).formula()).stream()
                        .filter(encoding.theory::isStored)
                        .toList()
                : goal.protocol().state();
        List<Symbol> parameters = goal.step() == null ? List.of() : goal.step().parameters();
        // These must exist before the solver does, or it would not know their bounds.
        Stream.concat(state.stream(), parameters.stream()).forEach(symbol -> encoding.valueOf(symbol, Map.of()));
        List<Execution.Lapse> lapses = execution.lapses(goal.claim());
        List<BoolExpr> flags = new ArrayList<>();
        for (Execution.Lapse lapse : lapses) {
            BoolExpr flag = (BoolExpr) encoding.constant("lapse", Type.BOOL);
            encoding.background.add(encoding.z3.mkImplies(flag, lapse.condition()));
            flags.add(flag);
        }
        Shrinking shrinking = new Shrinking(encoding, question, encoding.or(flags));
        Structure structure = shrinking.find(state).orElse(null);
        if (structure == null) {
            return Prover.Explanation.none(question.reason());
        }
        int met = flags.stream()
                .map(flag -> structure.evaluate(flag).isTrue())
                .toList()
                .indexOf(true);
        Counterexample found = describe(structure, goal, state, lapses.get(met).state());
        List<String> caveats = new ArrayList<>(structure.caveats());
        if (!shrinking.isMinimal()) {
            caveats.add("there may be a smaller one, as the solver's budget for shrinking it ran out");
        }
        return new Prover.Explanation(found, caveats);
    }

    private static Counterexample describe(
            Structure structure, Goal goal, List<Symbol> state, Map<Symbol, Encoding.Value> end) {
        state.stream().filter(symbol -> symbol.name().equals("<")).forEach(structure::sortBy);
        Values values = structure.values;
        Map<String, String> before = new LinkedHashMap<>();
        Map<String, String> after = new LinkedHashMap<>();
        Map<String, String> changes = new LinkedHashMap<>();
        for (Symbol symbol : state) {
            int old = structure.read(symbol, Map.of());
            int now = structure.read(symbol, end);
            before.put(symbol.toString(), TableText.of(values, old));
            after.put(symbol.toString(), TableText.of(values, now));
            TableText.addChanges(values, symbol.toString(), old, now, changes);
        }
        Protocol.Action step = goal.step();
        String call = step == null
                ? ""
                : Words.call(
                        step.name(),
                        step.parameters().stream()
                                .map(each -> TableText.of(values, structure.read(each, Map.of())))
                                .toList());
        return new Counterexample(structure.sizes(), before, call, after, changes);
    }
}
