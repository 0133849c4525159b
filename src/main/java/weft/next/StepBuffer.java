package weft.next;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A reusable list of the steps from one state. A step is a label and some changes, and a change gives a slot its value in
 * the target. Steps are read in place: the first is at 0, and {@link #next} leads to the others.
 */
public final class StepBuffer {
    /** Makes something of a step, given its number in the list. */
    public interface Reader<T> {
        T read(int number, int label, IntList target);
    }

    private static final int HEADER = 2;

    /** For each step: its label, its number of changes, and a slot and a value for each of those. */
    private int[] data = new int[256];

    private int end;

    private boolean isDeadlock;
    private int unlisted;

    public void clear() {
        end = 0;
        isDeadlock = false;
        unlisted = 0;
    }

    /** How many more steps the model has generated than are listed here, as a constraint has cut them off. */
    public int unlisted() {
        return unlisted;
    }

    /** A step that is listed and is not the model's own counts as -1. */
    public void addUnlisted(int count) {
        unlisted += count;
    }

    /** Having no steps is not enough: the model may have finished, or its steps may lead out of bounds. */
    public boolean isDeadlock() {
        return isDeadlock;
    }

    public void setDeadlock(boolean value) {
        isDeadlock = value;
    }

    /** Starts a step, which must be given exactly this many changes, all to different slots. */
    public void start(int label, int changes) {
        if (end + HEADER + 2 * changes > data.length) {
            data = Arrays.copyOf(data, 2 * (end + HEADER + 2 * changes));
        }
        data[end++] = label;
        data[end++] = changes;
    }

    public void change(int slot, int value) {
        data[end++] = slot;
        data[end++] = value;
    }

    /** Adds the step to an initial state, which changes every slot. */
    public void addInitial(int[] state) {
        add(TransitionSystem.HIDDEN, new int[state.length], state, 0);
    }

    /** Adds the step from a state to the one that starts at an offset in an array. */
    public void add(int label, int[] source, int[] target, int offset) {
        int changes = 0;
        for (int slot = 0; slot < source.length; slot++) {
            changes += target[offset + slot] != source[slot] ? 1 : 0;
        }
        start(label, changes);
        for (int slot = 0; slot < source.length; slot++) {
            if (target[offset + slot] != source[slot]) {
                change(slot, target[offset + slot]);
            }
        }
    }

    public void copy(StepBuffer other, int step) {
        copy(other.data, step);
    }

    /** Adds a step from an array that is laid out like this list, and returns the place after it there. */
    public int copy(int[] steps, int step) {
        int changes = steps[step + 1];
        start(steps[step], changes);
        int at = step + HEADER;
        for (int i = 0; i < changes; i++, at += 2) {
            change(steps[at], steps[at + 1]);
        }
        return at;
    }

    /** Adds the steps that {@link #toArray} has given. */
    public void copyAll(int[] steps) {
        if (end + steps.length > data.length) {
            data = Arrays.copyOf(data, 2 * (end + steps.length));
        }
        System.arraycopy(steps, 0, data, end, steps.length);
        end += steps.length;
    }

    public int[] toArray() {
        return Arrays.copyOf(data, end);
    }

    /** The place after the last step. */
    public int end() {
        return end;
    }

    public int next(int step) {
        return step + HEADER + 2 * changes(step);
    }

    public int label(int step) {
        return data[step];
    }

    public int changes(int step) {
        return data[step + 1];
    }

    public int slot(int step, int change) {
        return data[step + HEADER + 2 * change];
    }

    public int value(int step, int change) {
        return data[step + HEADER + 2 * change + 1];
    }

    /** Step by step, in their order. */
    public void relabel(IntUnaryOperator renaming) {
        for (int step = 0; step < end; step = next(step)) {
            data[step] = renaming.applyAsInt(data[step]);
        }
    }

    /** The state that a step leads to from its source. */
    public int[] target(int step, int[] source) {
        return apply(step, source.clone());
    }

    /** Turns the source of a step into its target, in place. */
    public int[] apply(int step, int[] state) {
        for (int i = 0; i < changes(step); i++) {
            state[slot(step, i)] = value(step, i);
        }
        return state;
    }

    /** Reads all the steps from a state. It allocates, and so is not for a search. */
    public <T> List<T> map(int[] source, Reader<T> reader) {
        List<T> all = new ArrayList<>();
        for (int step = 0; step < end; step = next(step)) {
            all.add(reader.read(all.size(), label(step), IntArrayList.newListWith(target(step, source))));
        }
        return all;
    }
}
