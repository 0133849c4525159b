package weft.eval.narrow;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.core.Standard;
import weft.eval.machine.Environment;
import weft.eval.plan.Operator;
import weft.eval.plan.StandardHead;
import weft.source.Problem;
import weft.source.Span;
import weft.source.Words;
import weft.term.Symbol;
import weft.term.TermStore;
import weft.term.TermText;

/** Explains a condition whose normal form is neither true nor false. */
final class StuckCall {
    private static final int MOST_LINES = 6;

    /** The functions that build functions, and sets and bags that may be infinite. */
    private static final Set<Standard> UNLISTED = Set.of(
            Standard.CONSTANT,
            Standard.UPDATE,
            Standard.SET_COMPREHENSION,
            Standard.BAG_COMPREHENSION,
            Standard.COMPLEMENT);

    private StuckCall() {}

    /** Without a span, the condition is that the data of a communication are equal. */
    static Problem explain(Environment program, int condition, @Nullable Span span) {
        TermStore store = program.store();
        int call = innermost(store, condition, true, new HashSet<>());
        call = call != TermStore.NONE ? call : condition;
        if (store.symbol(call) instanceof Quantifier quantifier) {
            return quantifier.explain(program, call);
        }
        String shown = TermText.brief(store, call);
        if (span == null) {
            return Problem.error(
                    "cannot tell whether the data of a communication are equal: that is stuck at " + shown);
        }
        Problem problem = Problem.error(
                span,
                "this condition is neither " + program.show(program.truth()) + " nor " + program.show(program.falsity())
                        + ": it is stuck at " + shown);
        if (call != condition) {
            problem = problem.labelled("rewrites to " + TermText.brief(store, condition));
        }
        if (!(store.symbol(call) instanceof Operator operator)) {
            return problem;
        }
        if (!operator.hasRules) {
            return problem.note(operator.name() + " has no rules");
        }
        problem = problem.note("no rule for " + operator.name() + " matches; " + whereRulesAre(operator));
        int undefined = innermost(store, call, false, new HashSet<>());
        return undefined == TermStore.NONE
                ? problem
                : problem.note(store.symbol(undefined).name() + " is declared under map, but has no rules");
    }

    /** The leftmost innermost call of a map that has rules, or that has none. */
    private static int innermost(TermStore store, int term, boolean hasRules, Set<Integer> searched) {
        if (term < 0 || !searched.add(term)) {
            return TermStore.NONE;
        }
        for (int i = 0; i < store.arity(term); i++) {
            int found = innermost(store, store.argument(term, i), hasRules, searched);
            if (found != TermStore.NONE) {
                return found;
            }
        }
        Symbol head = store.symbol(term);
        boolean isCall = head instanceof Operator operator
                ? !operator.isConstructor() && operator.hasRules == hasRules
                : hasRules
                        && (head instanceof Quantifier
                                || (head instanceof StandardHead standard && !isValue(standard)));
        return isCall ? term : TermStore.NONE;
    }

    /** Whether the head may be that of a value, and need not be stuck. */
    private static boolean isValue(StandardHead head) {
        return head.isPlain() || UNLISTED.contains(head.function);
    }

    private static String whereRulesAre(Operator operator) {
        List<String> lines = operator.equations().stream()
                .map(equation -> equation.rule().span().line())
                .distinct()
                .sorted()
                .map(String::valueOf)
                .toList();
        String rules = operator.equations().size() == 1 ? "its one rule is on " : "its rules are on ";
        Span first = operator.equations().get(0).rule().span();
        if (first.page() > 0) {
            return rules + first.place() + (lines.size() > 1 ? " and others" : "");
        }
        return lines.size() > MOST_LINES
                ? rules + "lines " + lines.get(0) + " to " + lines.get(lines.size() - 1)
                : rules + (lines.size() == 1 ? "line " : "lines ") + Words.list(lines, "and");
    }
}
