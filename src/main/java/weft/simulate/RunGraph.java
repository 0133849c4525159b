package weft.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Some states of a system and some of the steps between them, in the order in which they were added. */
final class RunGraph {
    static final class Node {
        final int number;

        /** The step by which it was first reached. */
        final TakenStep first;

        /** At most one step to each target. */
        final Map<Node, TakenStep> steps = new LinkedHashMap<>(4);

        private Node(int number, TakenStep first) {
            this.number = number;
            this.first = first;
        }
    }

    /** It is no state, and its steps lead to the initial ones. */
    final Node root = new Node(-1, TakenStep.NONE);

    final List<Node> nodes = new ArrayList<>();
    private final Map<IntList, Node> byState = new HashMap<>();

    static RunGraph of(TakenStep last) {
        RunGraph graph = new RunGraph();
        graph.addRun(last);
        return graph;
    }

    /** Gives its last state. */
    Node addRun(TakenStep last) {
        Node node = root;
        for (TakenStep step : last.run()) {
            node = add(node, step);
        }
        return node;
    }

    /** Gives the target. */
    Node add(Node source, TakenStep step) {
        Node target = byState.computeIfAbsent(IntArrayList.newListWith(step.target), key -> {
            nodes.add(new Node(nodes.size(), step));
            return nodes.get(nodes.size() - 1);
        });
        source.steps.putIfAbsent(target, step);
        return target;
    }

    /** The moves of a shortest run to a state that has an ending, and then those of that ending. Empty if there is none. */
    List<Move> shortestTo(Map<Node, List<Move>> endings) {
        Map<Node, Node> parents = new HashMap<>();
        Queue<Node> waiting = new ArrayDeque<>();
        Node last = root;
        for (; last != null && !endings.containsKey(last); last = waiting.poll()) {
            for (Node target : last.steps.keySet()) {
                if (parents.putIfAbsent(target, last) == null) {
                    waiting.add(target);
                }
            }
        }
        if (last == null) {
            return List.of();
        }
        Deque<Move> moves = new ArrayDeque<>(Objects.requireNonNull(endings.get(last)));
        for (Node parent = parents.get(last); parent != null; last = parent, parent = parents.get(last)) {
            moves.addFirst(Objects.requireNonNull(parent.steps.get(last)).move);
        }
        return List.copyOf(moves);
    }
}
