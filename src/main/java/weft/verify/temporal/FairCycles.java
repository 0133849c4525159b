package weft.verify.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import weft.lts.StrongComponents;

/**
 * Looks for a cycle that meets an acceptance condition. A strongly connected set of edges either meets it, or can only
 * do so without the edges that lack some mark; those are dropped, and what is left is split again. After Baier and
 * others (2019), "Generic Emptiness Check for Fun and Profit", but all marks that the condition forces are taken at
 * once. Sets of edges are sorted arrays.
 */
final class FairCycles {
    private final Product product;
    private final Acceptance acceptance;
    private final List<BitSet> markSets;

    /** Scratch: each pair's number within the set of edges at hand, plus one. */
    private final int[] local;

    FairCycles(Product product, Acceptance acceptance, List<BitSet> markSets) {
        this.product = product;
        this.acceptance = acceptance;
        this.markSets = markSets;
        this.local = new int[product.arrivals.size()];
    }

    /** The way round the cycle is worked out when it is asked for. */
    Optional<Supplier<BehaviourGraph.Lasso>> find() {

        // A behaviour that just stops is the easiest to read.
        boolean[] suffices = new boolean[markSets.size()];
        for (int i = 0; i < suffices.length; i++) {
            suffices[i] = acceptance.holds(markSets.get(i)::get, markSets.get(i)::get);
        }
        return loop(edge -> suffices[product.marks.get(edge)])
                .or(() -> search(IntStream.range(0, product.targets.size()).toArray(), new BitSet()))
                .map(component -> () -> lasso(component));
    }

    /** The nearest loop at which the tableau owes nothing. */
    Optional<BehaviourGraph.Lasso> findSettled() {
        return loop(edge -> product.owesNothing(product.sources.get(edge))).map(this::lasso);
    }

    private Optional<int[]> loop(IntPredicate isWanted) {
        for (int edge = 0; edge < product.targets.size(); edge++) {
            if (product.sources.get(edge) == product.targets.get(edge) && isWanted.test(edge)) {
                return Optional.of(new int[] {edge});
            }
        }
        return Optional.empty();
    }

    /** The marks that have been given up are not tried again for every step. */
    private Optional<int[]> search(int[] edges, BitSet givenUp) {
        for (int[] component : components(edges)) {
            BitSet some = combined(component, BitSet::or);
            BitSet every = combined(component, BitSet::and);
            Optional<int[]> found = acceptance.holds(some::get, every::get)
                    ? Optional.of(component)
                    : narrow(component, some, every, givenUp);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<int[]> narrow(int[] component, BitSet some, BitSet every, BitSet givenUp) {
        IntPredicate possible = mark -> some.get(mark) && !givenUp.get(mark);
        int[] undecided = acceptance.persistent.stream()
                .filter(mark -> possible.test(mark) && !every.get(mark))
                .toArray();
        if (undecided.length == 0 || !acceptance.holds(some::get, possible)) {
            return Optional.empty();
        }
        int[] forced = Arrays.stream(undecided)
                .filter(mark -> !acceptance.holds(some::get, other -> other != mark && possible.test(other)))
                .toArray();
        int[] demanded = forced.length > 0 ? forced : new int[] {undecided[0]};
        Optional<int[]> found = search(having(component, demanded), givenUp);
        if (found.isPresent() || forced.length > 0) {
            return found;
        }
        BitSet without = (BitSet) givenUp.clone();
        without.set(undecided[0]);
        return narrow(component, some, every, without);
    }

    private int[] having(int[] edges, int[] demanded) {
        IntArrayList kept = new IntArrayList();
        for (int edge : edges) {
            boolean hasAll = true;
            for (int i = 0; hasAll && i < demanded.length; i++) {
                hasAll = marksOf(edge).get(demanded[i]);
            }
            if (hasAll) {
                kept.add(edge);
            }
        }
        return kept.toArray();
    }

    private BitSet marksOf(int edge) {
        return markSets.get(product.marks.get(edge));
    }

    /** The marks that some edge has, or that every edge has. */
    private BitSet combined(int[] edges, BiConsumer<BitSet, BitSet> combiner) {
        BitSet marks = (BitSet) marksOf(edges[0]).clone();
        for (int edge : edges) {
            combiner.accept(marks, marksOf(edge));
        }
        return marks;
    }

    /** The edges within each strongly connected component, nearest first. A lone loop has been tried already. */
    private List<int[]> components(int[] edges) {
        IntArrayList first = new IntArrayList();
        for (int i = 0; i < edges.length; i++) {
            if (local[product.sources.get(edges[i])] == 0) {
                first.add(i);
                local[product.sources.get(edges[i])] = first.size();
            }
        }
        int count = first.size();
        first.add(edges.length);
        int[] targets = new int[edges.length];
        Arrays.setAll(targets, i -> local[product.targets.get(edges[i])] - 1);
        int[] component = StrongComponents.of(count, first::get, i -> targets[i]);
        int[] sizes = new int[count];
        for (int pair = 0; pair < count; pair++) {
            local[product.sources.get(edges[first.get(pair)])] = 0;
            for (int i = first.get(pair); i < first.get(pair + 1); i++) {
                if (targets[i] >= 0 && component[targets[i]] == component[pair]) {
                    sizes[component[pair]]++;
                } else {
                    targets[i] = -1;
                }
            }
        }
        IntArrayList[] members = new IntArrayList[count];
        List<IntArrayList> ordered = new ArrayList<>();
        for (int i = 0; i < edges.length; i++) {
            if (targets[i] >= 0 && sizes[component[targets[i]]] > 1) {
                int number = component[targets[i]];
                if (members[number] == null) {
                    members[number] = new IntArrayList(sizes[number]);
                    ordered.add(members[number]);
                }
                members[number].add(edges[i]);
            }
        }
        return ordered.stream().map(IntArrayList::toArray).toList();
    }

    /** A shortest way into the component, and a way round it by the marks that are needed. */
    private BehaviourGraph.Lasso lasso(int[] component) {
        int entry = product.sources.get(component[0]);
        IntArrayList edges = wayTo(product.arrivals.get(entry), product.arrivals::get);
        int loop = 1 + edges.size();
        BitSet every = combined(component, BitSet::and);
        BitSet needed = combined(component, BitSet::or);
        for (int mark : needed.stream().toArray()) {
            needed.set(mark, !acceptance.holds(other -> other != mark && needed.get(other), every::get));
        }
        IntIntHashMap firsts = new IntIntHashMap();
        for (int i = component.length - 1; i >= 0; i--) {
            firsts.put(product.sources.get(component[i]), i);
        }
        int pair = entry;
        do {
            IntPredicate wanted = needed.isEmpty()
                    ? edge -> product.targets.get(edge) == entry
                    : edge -> marksOf(edge).intersects(needed);
            for (int edge : shortestWay(component, firsts, pair, wanted).toArray()) {
                edges.add(edge);
                needed.andNot(marksOf(edge));
                pair = product.targets.get(edge);
            }
        } while (!needed.isEmpty() || pair != entry);
        IntArrayList path = IntArrayList.newListWith(product.sources.get(edges.getFirst()));
        edges.each(edge -> path.add(product.places.get(edge)));
        return product.graph.lasso(path, loop);
    }

    /** The edges up to and including one, given the edge by which each pair was reached. */
    private IntArrayList wayTo(int edge, IntUnaryOperator arrivals) {
        IntArrayList way = new IntArrayList();
        for (int back = edge; back >= 0; back = arrivals.applyAsInt(product.sources.get(back))) {
            way.add(back);
        }
        return way.reverseThis();
    }

    /** The edges from a pair up to and including the nearest wanted one. */
    private IntArrayList shortestWay(int[] component, IntIntHashMap firsts, int start, IntPredicate wanted) {

        IntIntHashMap arrivals = IntIntHashMap.newWithKeysValues(start, -1);
        IntArrayList waiting = IntArrayList.newListWith(start);
        for (int head = 0; ; head++) {
            int pair = waiting.get(head);
            for (int i = firsts.get(pair); i < component.length && product.sources.get(component[i]) == pair; i++) {
                int edge = component[i];
                if (wanted.test(edge)) {
                    return wayTo(edge, arrivals::get);
                }
                if (!arrivals.containsKey(product.targets.get(edge))) {
                    arrivals.put(product.targets.get(edge), edge);
                    waiting.add(product.targets.get(edge));
                }
            }
        }
    }
}
