package weft.lts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weft.source.Problem;

/** Transitions in any order, on their way to a graph. */
final class Transitions {
    private int[] sources = {};
    private int[] labels = {};
    private int[] targets = {};
    private int highest;
    private boolean isSorted = true;

    int size;

    void reserve(int count) {
        sources = Arrays.copyOf(sources, count);
        labels = Arrays.copyOf(labels, count);
        targets = Arrays.copyOf(targets, count);
    }

    void add(int source, int label, int target) {
        if (size == sources.length) {
            reserve(Graph.grownLength(size));
        }
        isSorted &= size == 0 || sources[size - 1] <= source;
        highest = Math.max(highest, Math.max(source, target));
        sources[size] = source;
        labels[size] = label;
        targets[size++] = target;
    }

    /** Numbers that are far apart are brought together, so that a few large ones cost no memory. */
    AutReader.Content content(int initial, List<String> texts, List<Problem> warnings) {
        if (Math.max(highest, initial) <= 2L * size + 1) {
            return new AutReader.Content(
                    graph(Math.max(highest, initial) + 1, texts), initial, state -> state, warnings);
        }
        int[] used = IntStream.concat(
                        IntStream.of(initial),
                        IntStream.concat(Arrays.stream(sources, 0, size), Arrays.stream(targets, 0, size)))
                .sorted()
                .distinct()
                .toArray();
        for (int t = 0; t < size; t++) {
            sources[t] = Arrays.binarySearch(used, sources[t]);
            targets[t] = Arrays.binarySearch(used, targets[t]);
        }
        return new AutReader.Content(
                graph(used.length, texts), Arrays.binarySearch(used, initial), state -> used[state], warnings);
    }

    Graph graph(int states, List<String> texts) {
        int[] first = new int[states + 1];
        for (int t = 0; t < size; t++) {
            first[sources[t] + 1]++;
        }
        for (int state = 0; state < states; state++) {
            first[state + 1] += first[state];
        }
        if (isSorted) {
            return new Graph(states, first, labels, targets, texts);
        }
        int[] next = first.clone();
        int[] sortedLabels = new int[size];
        int[] sortedTargets = new int[size];
        for (int t = 0; t < size; t++) {
            int place = next[sources[t]]++;
            sortedLabels[place] = labels[t];
            sortedTargets[place] = targets[t];
        }
        return new Graph(states, first, sortedLabels, sortedTargets, texts);
    }
}
