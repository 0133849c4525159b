package weft.verify.modal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.Modal;
import weft.core.Modal.Regular;
import weft.lts.StrongComponents;
import weft.source.Problem;
import weft.source.Words;
import weft.term.DeepStack;

/** A formula as a graph of nodes without negations, quantifiers or regular formulas. Its cycles are the fixpoints. */
final class Equations {
    private static final int FALSE = 0;
    private static final int TRUE = 1;
    private static final int MOST_NODES = 1_000_000;

    /** Even, and higher than that of any fixpoint. */
    private static final int TOP = 2 * MOST_NODES;

    /**
     * A node holds if all, or some, of its successors do: its children in the same state or, if it has labels, its one child
     * after each step with one of those.
     *
     * @param priority higher for an outer fixpoint, and odd for a least one; 0 for other nodes
     */
    record Node(
            boolean isAll, IntArrayList children, @Nullable BitSet labels, int priority) {}

    private record Scope(boolean isPositive, Map<String, String> values, Map<String, Integer> fixpoints, int priority) {
        Scope inside(boolean isLeast) {
            return new Scope(isPositive, values, fixpoints, (priority % 2 == 1) == isLeast ? priority : priority - 1);
        }
    }

    final List<Node> nodes = new ArrayList<>();
    final int root;

    /** The strongly connected parts, each after all that it leads to; and for each node its part, and its place in that. */
    final List<IntArrayList> parts = new ArrayList<>();

    final int[] partOf;
    final int[] placeOf;

    /** For the first node of each modality that asks for a way to exist, what it means that there is none. */
    final Map<Integer, Supplier<String>> failures = new HashMap<>();

    private final Vocabulary vocabulary;

    Equations(Modal formula, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        add(false, null, 0);
        add(true, null, 0);
        root = node(formula, new Scope(true, Map.of(), Map.of(), TOP));
        IntArrayList first = IntArrayList.newListWith(0);
        IntArrayList children = new IntArrayList();
        for (Node node : nodes) {
            children.addAll(node.children);
            first.add(children.size());
        }
        partOf = StrongComponents.of(nodes.size(), first::get, children::get);
        placeOf = new int[partOf.length];
        for (int node = 0; node < partOf.length; node++) {
            while (parts.size() <= partOf[node]) {
                parts.add(new IntArrayList());
            }
            placeOf[node] = parts.get(partOf[node]).size();
            parts.get(partOf[node]).add(node);
        }
    }

    private int add(boolean isAll, @Nullable BitSet labels, int priority, int... children) {
        DeepStack.checkInterrupt();
        if (nodes.size() == MOST_NODES) {
            throw Problem.error("with all values of its variables, the formula has more than "
                            + Words.number(MOST_NODES) + " parts")
                    .refusal();
        }
        nodes.add(new Node(isAll, IntArrayList.newListWith(children), labels, priority));
        return nodes.size() - 1;
    }

    private int node(Modal formula, Scope scope) {
        if (formula instanceof Modal.Not each) {
            return node(each.operand(), new Scope(!scope.isPositive, scope.values, scope.fixpoints, scope.priority));
        } else if (formula instanceof Modal.Junction each) {
            return junction(
                    each.isAnd() == scope.isPositive, List.of(each.left(), each.right()), part -> node(part, scope));
        } else if (formula instanceof Modal.Quantifier each) {
            return junction(
                    each.isAll() == scope.isPositive,
                    vocabulary.values(each),
                    value -> node(
                            each.body(),
                            new Scope(
                                    scope.isPositive,
                                    Vocabulary.with(scope.values, each.variable(), value),
                                    scope.fixpoints,
                                    scope.priority)));
        } else if (formula instanceof Modal.Modality each) {
            boolean isAll = each.isBox() == scope.isPositive;
            int node = before(each.steps(), isAll, node(each.body(), scope), scope);
            if (!isAll) {
                failures.put(
                        node,
                        () -> Words.cut(each.span().text().replaceAll("%.*", "").replaceAll("\\s+", " "), 200)
                                + (scope.isPositive ? " is false" : " is true")
                                + (scope.values.isEmpty() ? "" : " for " + Words.settings(scope.values)));
            }
            return node;
        } else if (formula instanceof Modal.Fixpoint each) {
            Scope inner = scope.inside(each.isLeast() == scope.isPositive);
            return fixpoint(
                    inner,
                    self -> node(
                            each.body(),
                            new Scope(
                                    inner.isPositive,
                                    inner.values,
                                    Vocabulary.with(inner.fixpoints, each.name(), self),
                                    inner.priority)));
        } else if (formula instanceof Modal.Variable each) {
            return Objects.requireNonNull(scope.fixpoints.get(each.name()));
        }
        return Conditions.holds(formula, scope.values) == scope.isPositive ? TRUE : FALSE;
    }

    private int fixpoint(Scope scope, IntUnaryOperator body) {
        int self = add(false, null, scope.priority);
        int child = body.applyAsInt(self);
        nodes.get(self).children.add(child);
        return self;
    }

    /** A condition on data that decides the matter saves building the rest. */
    private <T> int junction(boolean isAll, Collection<T> parts, ToIntFunction<T> builder) {
        IntArrayList children = new IntArrayList();
        for (T part : parts) {
            int child = builder.applyAsInt(part);
            if (child == (isAll ? FALSE : TRUE)) {
                return child;
            }
            if (child != (isAll ? TRUE : FALSE)) {
                children.add(child);
            }
        }
        return children.isEmpty() ? (isAll ? TRUE : FALSE) : add(isAll, null, 0, children.toArray());
    }

    /** That a node holds after all, or after some, of the sequences. */
    private int before(Regular steps, boolean isAll, int after, Scope scope) {
        if (steps instanceof Regular.Step each) {
            return add(isAll, vocabulary.labels(each.actions(), scope.values), 0, after);
        } else if (steps instanceof Regular.Sequence each) {
            return before(each.first(), isAll, before(each.second(), isAll, after, scope), scope);
        } else if (steps instanceof Regular.Choice each) {
            return add(
                    isAll,
                    null,
                    0,
                    before(each.left(), isAll, after, scope),
                    before(each.right(), isAll, after, scope));
        }
        Regular.Repeat each = (Regular.Repeat) steps;
        Scope inner = scope.inside(!isAll);
        return fixpoint(
                inner,
                self -> each.atLeastOnce()
                        ? before(each.body(), isAll, add(isAll, null, 0, after, self), inner)
                        : add(isAll, null, 0, after, before(each.body(), isAll, self, inner)));
    }
}
