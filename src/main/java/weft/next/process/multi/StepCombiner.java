package weft.next.process.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.api.block.procedure.primitive.IntIntProcedure;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.next.StepBuffer;
import weft.next.TransitionSystem;
import weft.next.process.alphabet.LabelTerms;
import weft.next.process.network.Network;
import weft.next.process.network.NetworkStepper;
import weft.next.process.network.NetworkStepper.Origin;

/**
 * Finds the steps of a state: the sets of elementary steps that share no component, and whose footprint the operators accept. A set
 * grows only by those that fit all its members, and only while they could bring what an {@code allow} still asks for.
 */
final class StepCombiner {
    private static final int RESTING = -1;

    private final Footprints footprints;
    private final LabelTerms labels;

    // For each elementary step: its place, and the first later one with another tally, and with another first
    // component.
    private int[] places = new int[64];
    private int[] nextTally = new int[64];
    private int[] nextComponent = new int[64];
    private int count;

    /** For each size of the set at hand, the steps that could be added. */
    private final IntArrayList candidates = new IntArrayList();

    private final int[] chosen;

    /** The target of each component that takes part in those, and else {@link #RESTING}. */
    private final int[] targets;

    /** Equal actions may pair off in many ways with one outcome, which is followed up once. */
    private final Set<IntList> outcomes = new HashSet<>();

    // The elementary steps of the state at hand, and where its steps go.
    private StepBuffer found = new StepBuffer();
    private StepBuffer into = found;

    /** Present while steps are being explained. It is told the size of each chosen set, and its label. */
    private @Nullable IntIntProcedure listener;

    StepCombiner(Network network, Footprints footprints) {
        this.footprints = footprints;
        this.labels = network.semantics.labels();
        this.chosen = new int[network.width()];
        this.targets = new int[network.width()];
    }

    /** Adds the steps, and gives their origins from those of the elementary steps. */
    List<Origin> explain(int[] state, StepBuffer elementary, List<Origin> ofElementary, StepBuffer steps) {
        List<Origin> origins = new ArrayList<>();
        listener = (size, label) -> {
            IntArrayList unhidden = new IntArrayList();
            List<NetworkStepper.Party> parties = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                unhidden.add(ofElementary.get(chosen[i]).label());
                parties.addAll(ofElementary.get(chosen[i]).parties());
            }
            // A step that is hidden in part goes by the rest.
            origins.add(new Origin(label == TransitionSystem.HIDDEN ? labels.join(unhidden) : label, parties));
        };
        try {
            addSteps(state, elementary, steps);
        } finally {
            listener = null;
        }
        return origins;
    }

    void addSteps(int[] state, StepBuffer elementary, StepBuffer steps) {
        found = elementary;
        into = steps;
        boolean areExclusive = list() != 0 || state.length == 1;
        candidates.clear();
        for (int i = 0; i < count; i++) {
            int footprint = found.label(places[i]);
            if (!areExclusive && !isIdle(places[i], state)) {
                candidates.add(i);
            } else if (footprints.tally(footprint).isComplete()) {
                chosen[0] = i;
                addStep(1, footprint);
            }
        }
        if (candidates.notEmpty()) {
            findRuns();
            Arrays.fill(targets, RESTING);
            outcomes.clear();
            extend(0, Footprints.EMPTY, 0, candidates.size());
        }
    }

    /** Gives the operators that each step fills on its own, so that no two go together. */
    private long list() {
        long full = -1;
        count = 0;
        for (int step = 0; step < found.end(); step = found.next(step)) {
            if (count == places.length) {
                places = Arrays.copyOf(places, 2 * count);
            }
            places[count++] = step;
            full &= footprints.tally(found.label(step)).full();
        }
        return full;
    }

    /** Such a step adds nothing to another. */
    private boolean isIdle(int step, int[] state) {
        boolean isIdle = found.label(step) == Footprints.EMPTY;
        for (int i = 0; isIdle && i < found.changes(step); i++) {
            isIdle = state[found.slot(step, i)] == found.value(step, i);
        }
        return isIdle;
    }

    /** A component may have thousands of steps, which must not each be tried against all the others. */
    private void findRuns() {
        int size = candidates.size();
        if (nextTally.length < size) {
            nextTally = new int[2 * size];
            nextComponent = new int[2 * size];
        }
        nextTally[size - 1] = size;
        nextComponent[size - 1] = size;
        for (int i = size - 2; i >= 0; i--) {
            nextTally[i] = tally(i).full() == tally(i + 1).full()
                            && tally(i).touched() == tally(i + 1).touched()
                    ? nextTally[i + 1]
                    : i + 1;
            nextComponent[i] = firstComponent(i) == firstComponent(i + 1) ? nextComponent[i + 1] : i + 1;
        }
    }

    /** Adds each of some candidates in turn to the chosen steps, and then the later ones. */
    private void extend(int size, int footprint, int from, int to) {
        for (int candidate = from; candidate < to; candidate++) {
            int step = place(candidate);
            int sum = footprints.plus(footprint, found.label(step));
            chosen[size] = candidates.get(candidate);
            for (int i = 0; i < found.changes(step); i++) {
                targets[found.slot(step, i)] = found.value(step, i);
            }
            if (isNew(size, sum)) {
                Tally tally = footprints.tally(sum);
                if (tally.isComplete()) {
                    addStep(size + 1, sum);
                }
                keepFitting(sum, candidate + 1, to, size == 0);
                if (candidates.size() > to && mayComplete(tally, to)) {
                    extend(size + 1, sum, to, candidates.size());
                }
                while (candidates.size() > to) {
                    candidates.removeAtIndex(candidates.size() - 1);
                }
            }
            for (int i = 0; i < found.changes(step); i++) {
                targets[found.slot(step, i)] = RESTING;
            }
        }
    }

    private boolean isNew(int last, int footprint) {
        int step = places[chosen[last]];
        for (int i = 0; i < last && found.changes(step) > 1; i++) {
            if (found.label(places[chosen[i]]) == found.label(step)) {
                IntArrayList outcome = new IntArrayList(targets.length + 1);
                outcome.addAll(targets);
                outcome.add(footprint);
                return outcomes.add(outcome);
            }
        }
        return true;
    }

    /** Lists once more those of some candidates that can join the chosen steps. */
    private void keepFitting(int footprint, int from, int to, boolean hasRuns) {
        Tally tally = footprints.tally(footprint);
        for (int candidate = from; candidate < to; ) {
            if (tally.excludes(tally(candidate))) {
                candidate = hasRuns ? nextTally[candidate] : candidate + 1;
            } else if (targets[firstComponent(candidate)] != RESTING) {
                candidate = hasRuns ? nextComponent[candidate] : candidate + 1;
            } else {
                int step = place(candidate);
                if (areResting(step) && footprints.plus(footprint, found.label(step)) != Footprints.IMPOSSIBLE) {
                    candidates.add(candidates.get(candidate));
                }
                candidate++;
            }
        }
    }

    private boolean areResting(int step) {
        for (int i = 1; i < found.changes(step); i++) {
            if (targets[found.slot(step, i)] != RESTING) {
                return false;
            }
        }
        return true;
    }

    /** False if the candidates from one on have too few of some name, whichever bag is aimed at. */
    private boolean mayComplete(Tally tally, int from) {
        for (int[] marks : tally.completions()) {
            boolean isSupplied = true;
            for (int first = 0, end = 0; isSupplied && first < marks.length; first = end) {
                while (end < marks.length && marks[end] == marks[first]) {
                    end++;
                }
                isSupplied = supplies(marks[first], end - first, from);
            }
            if (isSupplied) {
                return true;
            }
        }
        return tally.isComplete();
    }

    /** Of steps in a row with the same first component, only one can be taken. */
    private boolean supplies(int mark, int wanted, int from) {
        int before = 0;
        int most = 0;
        for (int candidate = from; candidate < candidates.size() && before + most < wanted; candidate++) {
            if (candidate > from && firstComponent(candidate) != firstComponent(candidate - 1)) {
                before += most;
                most = 0;
            }
            most = Math.max(most, footprints.count(found.label(place(candidate)), mark));
        }
        return before + most >= wanted;
    }

    private int place(int candidate) {
        return places[candidates.get(candidate)];
    }

    private Tally tally(int candidate) {
        return footprints.tally(found.label(place(candidate)));
    }

    private int firstComponent(int candidate) {
        return found.slot(place(candidate), 0);
    }

    private void addStep(int size, int footprint) {
        int label = footprints.label(footprint);
        int changes = 0;
        for (int i = 0; i < size; i++) {
            changes += found.changes(places[chosen[i]]);
        }
        into.start(label, changes);
        for (int i = 0; i < size; i++) {
            int step = places[chosen[i]];
            for (int change = 0; change < found.changes(step); change++) {
                into.change(found.slot(step, change), found.value(step, change));
            }
        }
        if (listener != null) {
            listener.value(size, label);
        }
    }
}
