package weft.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.explore.store.StateTable;
import weft.explore.store.StateTree;
import weft.next.StateSpace;
import weft.next.StepBuffer;
import weft.next.Stepper;
import weft.source.Violation;

/** One thread's way from the key of a state to its distinct transitions. */
final class Expander {
    /** The key of the root: no state, but the source of a transition to each initial one. */
    static final long ROOT = 0;

    private static final int FEW = 16;

    final Stepper stepper;
    final StateTree.Cursor cursor;
    private final StepBuffer steps = new StepBuffer();
    private final int[] root;

    /** Present if several states count as one. */
    private final StateTree.@Nullable Cursor identities;

    private final int[] identityVector;

    /** For a state with many transitions, a hash table of their places in the batch, plus one. */
    private int[] seen = {};

    /** The new claims that the stepper has found broken, and that no batch has been told of. */
    private final List<Violation.Key> broken = new ArrayList<>();

    Expander(StateSpace space, Stepper stepper, StateTree states, @Nullable StateTree identityTree) {
        this.stepper = stepper;
        this.cursor = states.new Cursor();
        this.identities = identityTree == null ? null : identityTree.new Cursor();
        this.identityVector = new int[space.identityWidth()];
        this.root = new int[space.width()];
    }

    static @Nullable StateTree identityTree(StateSpace space) {
        return space.identityWidth() == 0 ? null : new StateTree(space.identityWidth());
    }

    void continueAfterViolations(Violations findings) {
        stepper.continueAfter((violation, culprit) -> {
            if (findings.isNew(violation.claim())) {
                broken.add(violation.claim());
            }
        });
    }

    /** Enters those claims as broken at a place, unless they are at an earlier one. */
    void blame(Map<Violation.Key, Integer> places, int place) {
        while (!broken.isEmpty()) {
            places.merge(broken.remove(broken.size() - 1), place, Math::min);
        }
    }

    /** The key under which a state is known in the state table. */
    long identityOf(int[] state, long key) {
        if (identities == null) {
            return key;
        }
        stepper.identify(state, identityVector, false);
        return identities.keyOf(identityVector);
    }

    private long identityAfter(int step, int[] source) {
        stepper.identifyAfter(steps.label(step), steps.target(step, source), identityVector);
        return Objects.requireNonNull(identities).keyOf(identityVector);
    }

    void expand(long key, Batch batch) {
        int first = batch.size;
        int[] state = key == ROOT ? root : cursor.load(key);
        steps.clear();
        if (key == ROOT) {
            stepper.start(steps);
        } else {
            stepper.steps(state, steps);
        }
        int generated = steps.unlisted();
        for (int step = 0; step < steps.end(); step = steps.next(step), generated++) {
            long target = key == ROOT ? cursor.keyOf(steps.target(step, state)) : cursor.keyAfter(steps, step);
            long identity = identities == null ? target : identityAfter(step, state);
            if (batch.size - first > FEW || !batch.has(first, steps.label(step), identity)) {
                batch.add(steps.label(step), target, identity);
            }
        }
        if (batch.size - first > FEW) {
            dropRepeats(batch, first);
        }
        batch.endState(steps.isDeadlock(), generated);
    }

    private void dropRepeats(Batch batch, int first) {
        int capacity = Integer.highestOneBit(batch.size - first) * 4;
        if (seen.length < capacity) {
            seen = new int[capacity];
        }
        Arrays.fill(seen, 0, capacity, 0);
        int end = batch.size;
        batch.size = first;
        for (int i = first; i < end; i++) {
            long identity = batch.identities[i];
            int label = batch.labels[i];
            int bucket = (int) StateTable.hash(identity * 31 + label) & (capacity - 1);
            while (seen[bucket] != 0
                    && (batch.identities[seen[bucket] - 1] != identity || batch.labels[seen[bucket] - 1] != label)) {
                bucket = (bucket + 1) & (capacity - 1);
            }
            if (seen[bucket] == 0) {
                batch.add(label, batch.keys[i], identity);
                seen[bucket] = batch.size;
            }
        }
    }
}
