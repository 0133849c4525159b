package weft.lang.tla;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.Operators.Precedence;
import weft.source.Problem;
import weft.source.Span;

/** A flat row of operands and operators, which precedence turns into a tree. */
final class Chain {
    /** An operand if there is a node, with its span including any parentheses; otherwise an operator. */
    private record Item(@Nullable Node node, String operator, Span span) {}

    /** A \X B \X C is a set of triples, and a /\ b /\ c is best kept flat too. */
    private static final List<String> FLAT = List.of("\\X", "/\\", "\\/");

    private final List<Item> items = new ArrayList<>();
    private int next;

    void operand(Node node, Span span) {
        items.add(new Item(node, "", span));
    }

    void operator(String canonical, Span span) {
        items.add(new Item(null, canonical, span));
    }

    Node tree() {
        return climb(null, false);
    }

    /** Takes all that binds more tightly than the operator to its left. */
    private Node climb(@Nullable Item outer, boolean outerIsPrefix) {
        Item first = items.get(next++);
        Node left = first.node != null ? first.node : prefixed(first);
        while (next < items.size() && (outer == null || bindsTighter(items.get(next), outer, outerIsPrefix))) {
            String operator = items.get(next).operator;
            List<Node> operands = new ArrayList<>(List.of(left));
            do {
                operands.add(climb(items.get(next++), false));
            } while (FLAT.contains(operator)
                    && next < items.size()
                    && items.get(next).operator.equals(operator));
            left = new Node.Call(operator, List.copyOf(operands), first.span.to(items.get(next - 1).span));
        }
        return left;
    }

    private Node prefixed(Item operator) {
        Node operand = climb(operator, true);
        return Node.call(operator.operator, operator.span.to(items.get(next - 1).span), operand);
    }

    private static boolean bindsTighter(Item inner, Item outer, boolean outerIsPrefix) {
        Precedence mine = Operators.precedence(inner.operator);
        Precedence theirs = Operators.precedence(outer.operator);
        if (mine.low() > theirs.high()) {
            return true;
        }
        if (mine.high() < theirs.low()
                || (!outerIsPrefix && inner.operator.equals(outer.operator) && mine.groupsLeft())) {
            return false;
        }
        throw Problem.error(inner.span, inner.span.text() + " after " + outer.span.text() + " needs parentheses")
                .note("TLA+ ranks neither of the two above the other")
                .refusal();
    }
}
