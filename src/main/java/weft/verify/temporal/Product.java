package weft.verify.temporal;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;

/**
 * The pairs of a state and a tableau's node that can be reached, numbered breadth first, and the edges between them. Steps to
 * states that were not explored are left out, as they are on no cycle.
 */
final class Product {
    /** What the largest hash table holds. */
    private static final int MOST_PAIRS = 1 << 28;

    /** Most tableaus have no more nodes than this, and those get an array over all states. */
    private static final int DENSE_NODES = 4;

    // By edge, in the order of their sources.
    final IntArrayList sources = new IntArrayList();
    final IntArrayList targets = new IntArrayList();
    final IntArrayList marks = new IntArrayList();

    /** The place of each edge's transition among those of its state. */
    final IntArrayList places = new IntArrayList();

    /** The edge by which each pair was first reached; -1 for an initial one, which has the number of its state. */
    final IntArrayList arrivals = new IntArrayList();

    final BehaviourGraph graph;
    private final Tableau tableau;

    // By pair.
    private final IntArrayList states = new IntArrayList();
    private final IntArrayList nodes = new IntArrayList();

    // The number of each pair, plus one.
    private final int[] @Nullable [] dense = new int[DENSE_NODES][];
    private final LongIntHashMap sparse = new LongIntHashMap();

    Product(BehaviourGraph graph, Tableau tableau) {
        this.graph = graph;
        this.tableau = tableau;
        for (int state = 0; state < Math.min(graph.initialStates, graph.sources()); state++) {
            pair(state, 0, -1);
        }
        for (int source = 0; source < states.size(); source++) {
            DeepStack.checkInterrupt();
            addEdges(source);
        }
    }

    private void addEdges(int source) {
        int first = graph.first(states.get(source));
        int end = graph.first(states.get(source) + 1);
        for (int t = first; t < end; t++) {
            int target = graph.targets.get(t);
            int[] moves = tableau.moves(nodes.get(source), graph.letters.get(t));
            for (int i = 0; i < moves.length && target < graph.sources(); i += 2) {
                BehaviourGraph.requireRoom(
                        targets.size(), BehaviourGraph.MOST_EDGES, "edges of the product with the tableau");
                targets.add(pair(target, moves[i], targets.size()));
                sources.add(source);
                marks.add(moves[i + 1]);
                places.add(t - first);
            }
        }
    }

    /** Its number. If it is new, it has been reached by this edge. */
    private int pair(int state, int node, int edge) {
        int fresh = states.size() + 1;
        int number;
        if (node < DENSE_NODES) {
            int[] byState = dense[node];
            if (byState == null) {
                byState = new int[graph.sources()];
                dense[node] = byState;
            }
            number = byState[state] != 0 ? byState[state] : fresh;
            byState[state] = number;
        } else {
            number = sparse.getIfAbsentPut((long) node << 32 | state, fresh);
        }
        if (number == fresh) {
            BehaviourGraph.requireRoom(states.size(), MOST_PAIRS, "nodes of the product with the tableau");
            states.add(state);
            nodes.add(node);
            arrivals.add(edge);
        }
        return number - 1;
    }

    boolean owesNothing(int pair) {
        return tableau.owesNothing(nodes.get(pair));
    }
}
