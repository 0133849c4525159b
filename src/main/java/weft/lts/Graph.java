package weft.lts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** A labelled transition system in three arrays. States are numbered from 0, and so are labels. */
public final class Graph {
    /** The label of hidden steps. */
    public static final int HIDDEN = 0;

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** The transitions of state s are those from {@code first[s]} up to {@code first[s + 1]}. */
    final int[] first;

    final int[] labels;
    final int[] targets;
    final List<String> labelTexts;
    private final int states;

    Graph(int states, int[] first, int[] labels, int[] targets, List<String> labelTexts) {
        this.states = states;
        this.first = first;
        this.labels = labels;
        this.targets = targets;
        this.labelTexts = labelTexts;
    }

    public int states() {
        return states;
    }

    public int transitions() {
        return first[states];
    }

    public String label(int label) {
        return labelTexts.get(label);
    }

    /** The first transition of a state. Its last is just before the next state's first. */
    public int start(int state) {
        return first[state];
    }

    public int labelOf(int transition) {
        return labels[transition];
    }

    public int targetOf(int transition) {
        return targets[transition];
    }

    static int grownLength(int length) {
        if (length == LONGEST_ARRAY) {
            throw new OutOfMemoryError("a graph in memory holds fewer than 2^31 transitions");
        }
        return (int) Math.min(LONGEST_ARRAY, length * 3L / 2 + 16);
    }

    /** Receives transitions. */
    @FunctionalInterface
    public interface Visitor {
        void transition(int source, int label, int target);
    }

    public void forEach(Visitor visitor) {
        for (int state = 0; state < states; state++) {
            for (int t = first[state]; t < first[state + 1]; t++) {
                visitor.transition(state, labels[t], targets[t]);
            }
        }
    }

    /** Takes transitions in the order of their sources. */
    public static final class Builder {

        private final IntFunction<String> texts;
        private final IntIntHashMap numbers = IntIntHashMap.newWithKeysValues(HIDDEN, HIDDEN);
        private final Map<String, Integer> numbersByText = new HashMap<>();
        private final List<String> labelTexts = new ArrayList<>(List.of("tau"));
        private int[] first = new int[16];
        private int[] labels = new int[16];
        private int[] targets = new int[16];
        private int started;
        private int size;

        /** Labels other than {@link #HIDDEN} may be any ints; those with the same text are one label. */
        public Builder(IntFunction<String> texts) {
            this.texts = texts;
        }

        public void add(int source, int label, int target) {
            startUpTo(source);
            if (size == targets.length) {
                labels = grown(labels);
                targets = grown(targets);
            }
            int number = numbers.getIfAbsent(label, -1);
            labels[size] = number >= 0 ? number : newLabel(label);
            targets[size++] = target;
        }

        private int newLabel(int label) {
            int number = numbersByText.computeIfAbsent(texts.apply(label), text -> {
                labelTexts.add(text);
                return labelTexts.size() - 1;
            });
            numbers.put(label, number);
            return number;
        }

        private void startUpTo(int state) {
            while (started <= state) {
                first = started < first.length ? first : grown(first);
                first[started++] = size;
            }
        }

        private static int[] grown(int[] array) {
            return Arrays.copyOf(array, grownLength(array.length));
        }

        public Graph build(int states) {
            startUpTo(states);
            return new Graph(states, first, labels, targets, labelTexts);
        }
    }
}
