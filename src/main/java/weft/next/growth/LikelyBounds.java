package weft.next.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Sort;
import weft.core.Standard;

/** Finds what a model holds a variable against. A counter that has not passed all of that may well stop there. */
public final class LikelyBounds {
    private static final Set<Builtin> BUILT_IN =
            Set.of(Builtin.LESS, Builtin.AT_MOST, Builtin.EQUAL, Builtin.SAME, Builtin.REMAINDER, Builtin.MEMBER);
    private static final Set<Standard> STANDARD =
            Set.of(Standard.LESS, Standard.AT_MOST, Standard.EQUAL, Standard.REMAINDER, Standard.MIN);

    /** A value that the variable is compared with, or that its length is. */
    public record Bound(int value, boolean isOfLength) {}

    private LikelyBounds() {}

    /**
     * The values that some formulas compare a variable with.
     *
     * @param mentions whether an expression has the variable in it
     * @param evaluator gives the value of one that has not, if that is easy to find
     */
    public static List<Bound> bounds(
            Stream<Expr> expressions,
            Analysis analysis,
            Predicate<Expr> mentions,
            Function<Expr, OptionalInt> evaluator) {
        List<Bound> bounds = new ArrayList<>();
        List<Expr> comparisons = expressions
                .flatMap(each -> Analysis.subexpressions(each).stream())
                .filter(LikelyBounds::isComparison)
                .toList();
        for (Expr comparison : comparisons) {
            for (int side = 0; side < 2; side++) {
                Expr own = comparison.parts().get(side);
                Expr other = comparison.parts().get(1 - side);
                if (mentions.test(own) && !mentions.test(other)) {
                    boolean isOfLength = Analysis.subexpressions(own).stream().anyMatch(LikelyBounds::mayGiveLength);
                    (comparison.is(Builtin.MEMBER) ? rangeEnds(other, analysis) : Stream.of(other))
                            .flatMapToInt(each -> evaluator.apply(each).stream())
                            .forEach(value -> bounds.add(new Bound(value, isOfLength)));
                }
            }
        }
        return bounds;
    }

    /** Where a model defines its own numbers, any function of two arguments may be one. */
    private static boolean isComparison(Expr expr) {
        return expr.parts().size() == 2
                && ((expr instanceof Expr.Op op && BUILT_IN.contains(op.builtin()))
                        || (expr instanceof Expr.Operation operation && STANDARD.contains(operation.function()))
                        || (expr instanceof Expr.Apply && !expr.sort().equals(Sort.ANY)));
    }

    private static boolean mayGiveLength(Expr expr) {
        return expr.is(Builtin.LENGTH) || expr.is(Standard.LENGTH) || expr instanceof Expr.Apply;
    }

    /** Those of the ranges that a set is built from. */
    private static Stream<Expr> rangeEnds(Expr set, Analysis analysis) {
        if (set.is(Builtin.RANGE)) {
            return set.parts().stream();
        }
        Expr meant = analysis.unwrap(set);
        return (meant != null ? Stream.of(meant) : set.parts().stream()).flatMap(each -> rangeEnds(each, analysis));
    }
}
