package weft.next.process.network;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.next.StepBuffer;
import weft.next.Stepper;
import weft.next.TransitionSystem;
import weft.term.Symbol;
import weft.term.TermStore;
import weft.term.Values;

/** Labels that also tell the summands of a transition: a term of the label, and then the numbers of their sites. */
public final class Marks {
    /** No term holds {@link TransitionSystem#HIDDEN}, and no label is a number. */
    private static final int HIDDEN = Values.ofSmall(0);

    private final TermStore store;
    private final Symbol head;

    public Marks(TermStore store) {
        this.store = store;
        this.head = new Symbol(store, "mark", false);
    }

    public int label(int mark) {
        return store.argument(mark, 0) == HIDDEN ? TransitionSystem.HIDDEN : store.argument(mark, 0);
    }

    public IntList sites(int mark) {
        IntArrayList sites = new IntArrayList(store.arity(mark) - 1);
        for (int i = 1; i < store.arity(mark); i++) {
            sites.add(Values.small(store.argument(mark, i)));
        }
        return sites;
    }

    private int mark(int label, BitSet sites) {
        int[] parts = new int[1 + sites.cardinality()];
        parts[0] = label == TransitionSystem.HIDDEN ? HIDDEN : label;
        for (int i = 1, site = sites.nextSetBit(0); site >= 0; site = sites.nextSetBit(site + 1)) {
            parts[i++] = Values.ofSmall(site);
        }
        return store.term(head, parts);
    }

    /** Steps with the same label and target are one transition, and must stay one, so each is marked with the sites of all. */
    public Stepper marking(NetworkStepper stepper) {
        return new Stepper() {
            @Override
            public void start(StepBuffer into) {
                stepper.start(into);
            }

            @Override
            public void steps(int[] state, StepBuffer into) {
                List<NetworkStepper.Origin> origins = new ArrayList<>();
                stepper.steps(state, into, origins);
                Map<IntList, BitSet> byTransition = new HashMap<>();
                Iterator<BitSet> sites = into.map(state, (number, label, target) -> {
                            BitSet shared =
                                    byTransition.computeIfAbsent(target.toList().with(label), key -> new BitSet());
                            origins.get(number)
                                    .parties()
                                    .forEach(party -> party.sites().each(shared::set));
                            return shared;
                        })
                        .iterator();
                into.relabel(label -> mark(label, sites.next()));
            }
        };
    }
}
