package weft.verify.temporal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import weft.core.formula.Ltl;
import weft.lts.Numbering;

/**
 * An automaton for a conjunction of formulas. A node is the set of formulas that the rest of the behaviour owes; node 0
 * owes them all. Each eventuality has a mark, for the steps that do not put it off. This is the tableau of Gerth,
 * Peled, Vardi and Wolper (1995) with marks on edges as in Couvreur (1999), but built only for the letters that occur.
 */
final class Tableau {
    /** One way to take a step: what is owed after it, and the eventualities among that which it has put off. */
    private record Way(BitSet owed, BitSet postponed) {
        Way and(Way other) {
            return new Way(union(owed, other.owed), union(postponed, other.postponed));
        }

        private static BitSet union(BitSet a, BitSet b) {
            BitSet both = (BitSet) a.clone();
            both.or(b);
            return both;
        }
    }

    private static final Way FREE = new Way(new BitSet(), new BitSet());

    /** The different sets of marks that steps have. */
    final Numbering<BitSet> marks = new Numbering<>();

    private final Acceptance acceptance;
    private final List<BitSet> alphabet;
    private final Numbering<Ltl> formulas = new Numbering<>();
    private final Map<Integer, Integer> markOfEventuality = new HashMap<>();
    private final Numbering<BitSet> nodes = new Numbering<>();
    private final LongObjectHashMap<int[]> moves = new LongObjectHashMap<>();

    /** Most atoms are about fairness, so the ways on from a node are remembered under the others alone. */
    private final BitSet ownAtoms = new BitSet();

    private final Map<List<BitSet>, Set<Way>> waysOn = new HashMap<>();

    Tableau(List<Ltl> conjuncts, Acceptance acceptance, List<BitSet> alphabet) {
        this.acceptance = acceptance;
        this.alphabet = alphabet;
        BitSet all = new BitSet();
        conjuncts.forEach(formula -> all.set(register(formula)));
        nodes.of(all);
    }

    private int register(Ltl formula) {
        int number = formulas.of(formula);
        if (formula instanceof Ltl.Eventually) {
            markOfEventuality.computeIfAbsent(number, key -> acceptance.demand());
        } else if (formula instanceof Ltl.Atom atom) {
            ownAtoms.set(atom.number());
        }
        formula.parts().forEach(this::register);
        return number;
    }

    /** For each way on from a node by a letter: the next node, and the number of the step's marks. */
    int[] moves(int node, int letter) {
        int[] known = moves.get((long) node << 32 | letter);
        if (known == null) {
            BitSet atoms = alphabet.get(letter);
            IntArrayList found = new IntArrayList();
            BitSet seen = (BitSet) atoms.clone();
            seen.and(ownAtoms);
            BitSet owed = nodes.items().get(node);
            for (Way way : waysOn.computeIfAbsent(List.of(owed, seen), key -> ways(conjunction(owed), atoms))) {
                BitSet own = acceptance.marksOf(atoms);
                markOfEventuality.forEach((formula, mark) -> own.set(mark, !way.postponed.get(formula)));
                found.addAll(nodes.of(way.owed), marks.of(own));
            }
            known = found.toArray();
            moves.put((long) node << 32 | letter, known);
        }
        return known;
    }

    boolean owesNothing(int node) {
        return nodes.items().get(node).isEmpty();
    }

    private Ltl conjunction(BitSet owed) {
        return new Ltl.And(owed.stream().mapToObj(formulas.items()::get).toList());
    }

    private Set<Way> ways(Ltl formula, BitSet atoms) {
        if (formula instanceof Ltl.Atom) {
            return formula.holds(atoms::get) ? Set.of(FREE) : Set.of();
        }
        Set<Way> ways = new LinkedHashSet<>();
        if (formula instanceof Ltl.And and) {
            ways.add(FREE);
            for (Ltl part : and.parts()) {
                ways = both(ways, ways(part, atoms));
            }
        } else if (formula instanceof Ltl.Or or) {
            for (Ltl part : or.parts()) {
                ways.addAll(ways(part, atoms));
            }
        } else if (formula instanceof Ltl.Always always) {
            ways = both(ways(always.body(), atoms), Set.of(new Way(only(formula), new BitSet())));
        } else {
            ways.addAll(ways(((Ltl.Eventually) formula).body(), atoms));
            ways.add(new Way(only(formula), only(formula)));
        }
        // A way that owes nothing is as good as any.
        return ways.contains(FREE) ? Set.of(FREE) : ways;
    }

    private BitSet only(Ltl formula) {
        BitSet set = new BitSet();
        set.set(formulas.of(formula));
        return set;
    }

    private static Set<Way> both(Set<Way> first, Set<Way> second) {
        Set<Way> ways = new LinkedHashSet<>();
        first.forEach(a -> second.forEach(b -> ways.add(a.and(b))));
        return ways;
    }
}
