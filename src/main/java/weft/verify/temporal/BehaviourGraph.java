package weft.verify.temporal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import weft.core.formula.Ltl;
import weft.explore.Search;
import weft.lts.Numbering;
import weft.source.LimitReached;
import weft.source.Words;

/** The graph of a search whose labels tell which atoms are true, and the behaviours through it that satisfy a formula. */
public final class BehaviourGraph implements Search.Listener {
    /**
     * A behaviour that ends in a cycle.
     *
     * @param path the number of an initial state, and then each transition's place among those of its source
     * @param labels the label of each transition
     * @param levels for each entry of the path, the level on which the search expanded its source; 0 for the first
     * @param loop how many entries of the path lead to the state that it comes back to
     */
    public record Lasso(IntList path, IntList labels, IntList levels, int loop) {}

    /** Edges are numbered by the places of an array. */
    static final int MOST_EDGES = Integer.MAX_VALUE - 8;

    int initialStates;
    final IntArrayList letters = new IntArrayList();
    final IntArrayList targets = new IntArrayList();

    /** The atoms of each letter. Labels with the same atoms are one letter. */
    private final Numbering<BitSet> alphabet = new Numbering<>();

    private final IntArrayList labels = new IntArrayList();
    private final IntArrayList firsts = new IntArrayList();
    private final IntFunction<BitSet> atomsOf;
    private final IntIntHashMap letterOfLabel = new IntIntHashMap();

    public BehaviourGraph(IntFunction<BitSet> atomsOf) {
        this.atomsOf = atomsOf;
    }

    @Override
    public void initialStates(int count) {
        initialStates = count;
    }

    @Override
    public void transition(int source, int label, int target) {
        requireRoom(targets.size(), MOST_EDGES, "transitions");
        while (firsts.size() <= source) {
            firsts.add(targets.size());
        }
        letters.add(letterOfLabel.getIfAbsentPutWithKey(label, key -> alphabet.of(atomsOf.apply(key))));
        labels.add(label);
        targets.add(target);
    }

    static void requireRoom(int count, int most, String things) {
        if (count >= most) {
            throw new LimitReached(
                    "temporal properties can be checked on at most " + Words.number(most) + " " + things + "; stopped");
        }
    }

    /** Drops the transitions of the states from this one on. */
    public void keepSources(int count) {
        if (count < firsts.size()) {
            int end = firsts.get(count);
            List.of(letters, labels, targets).forEach(list -> shorten(list, end));
            shorten(firsts, count);
        }
    }

    private static void shorten(IntArrayList list, int size) {
        while (list.size() > size) {
            list.removeAtIndex(list.size() - 1);
        }
    }

    /** The states from this one on have no transitions. */
    int sources() {
        return firsts.size();
    }

    /** Where the transitions of a state start. One that was not explored has none. */
    int first(int state) {
        return state < firsts.size() ? firsts.get(state) : targets.size();
    }

    Lasso lasso(IntList path, int loop) {
        IntArrayList along = new IntArrayList();
        IntArrayList levels = IntArrayList.newListWith(0);
        IntList starts = levelStarts();
        for (int i = 1, state = path.get(0); i < path.size(); state = targets.get(first(state) + path.get(i++))) {
            along.add(labels.get(first(state) + path.get(i)));
            levels.add(Math.abs(starts.binarySearch(state) + 1));
        }
        return new Lasso(path, along, levels, loop);
    }

    /** The first state of each level. The search has numbered them breadth first. */
    private IntList levelStarts() {
        IntArrayList starts = new IntArrayList();
        for (int start = 0, end = initialStates; start < end; ) {
            starts.add(start);
            int next = end;
            for (int edge = first(start); edge < first(end); edge++) {
                next = Math.max(next, targets.get(edge) + 1);
            }
            start = end;
            end = next;
        }
        return starts;
    }

    /** A shortest run that satisfies the formula however it goes on. As a lasso, it stays in its last state. */
    public Optional<Lasso> findPrefix(Ltl formula) {
        if (!formula.mayHoldOfPrefix()) {
            return Optional.empty();
        }
        if (formula instanceof Ltl.Or or) {
            return or.parts().stream()
                    .flatMap(part -> findPrefix(part).stream())
                    .min(Comparator.comparingInt(Lasso::loop));
        }
        return cycles(List.of(), List.of(formula)).findSettled();
    }

    public Optional<Lasso> find(Ltl formula) {
        return search(formula).map(Supplier::get);
    }

    /** Whether there is a lasso to find. */
    public boolean allows(Ltl formula) {
        return search(formula).isPresent();
    }

    private Optional<Supplier<Lasso>> search(Ltl formula) {
        return search(new ArrayList<>(List.of(formula)), new ArrayList<>(), new ArrayList<>());
    }

    /**
     * Sorts the conjuncts into those that only speak of the cycle, such as fairness, and those that need a tableau. Each way
     * through a disjunction of the second kind is searched apart, which keeps tableaus small.
     */
    private Optional<Supplier<Lasso>> search(List<Ltl> waiting, List<Ltl> ofCycle, List<Ltl> ofPath) {
        while (!waiting.isEmpty()) {
            Ltl next = waiting.remove(waiting.size() - 1);
            if (Acceptance.covers(next)) {
                ofCycle.add(next);
            } else if (next instanceof Ltl.And and) {
                waiting.addAll(and.parts());
            } else if (next instanceof Ltl.Or or && ofPath.isEmpty() && !or.isPropositional()) {
                for (Ltl part : or.parts()) {
                    List<Ltl> own = new ArrayList<>(waiting);
                    own.add(part);
                    Optional<Supplier<Lasso>> found = search(own, new ArrayList<>(ofCycle), new ArrayList<>());
                    if (found.isPresent()) {
                        return found;
                    }
                }
                return Optional.empty();
            } else {
                ofPath.add(next);
            }
        }
        return cycles(ofCycle, ofPath).find();
    }

    private FairCycles cycles(List<Ltl> ofCycle, List<Ltl> ofPath) {
        Acceptance acceptance = new Acceptance(ofCycle);
        Tableau tableau = new Tableau(ofPath, acceptance, alphabet.items());
        return new FairCycles(new Product(this, tableau), acceptance, tableau.marks.items());
    }
}
