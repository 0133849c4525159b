package weft.next.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.block.comparator.primitive.IntComparator;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.source.Problem;
import weft.source.Span;
import weft.term.TermStore;
import weft.term.ValueText;
import weft.term.Values;

/** One thread's way to the representative of a state under permutations of model values. */
final class Symmetry {
    private static final int LARGEST_GROUP = 50_000;
    private static final int MOST_REMEMBERED = 1 << 23;

    private final Values values;
    private final List<Map<Integer, Integer>> group;

    /** The images of a value under every permutation. Parts of states recur far more often than states do. */
    private IntObjectHashMap<int[]> orbits = new IntObjectHashMap<>();

    Symmetry(Values values, List<Map<Integer, Integer>> group) {
        this.values = values;
        this.group = group;
    }

    /** All compositions of the permutations in a set. Each maps only what it moves. */
    static List<Map<Integer, Integer>> generate(Values values, int set, Span span) {
        if (!values.isSet(set)) {
            throw Problem.error(span, "a symmetry must be a set of permutations")
                    .refusal();
        }
        Set<Map<Integer, Integer>> group = new LinkedHashSet<>(List.of(Map.of()));
        List<Map<Integer, Integer>> generators = new ArrayList<>();
        for (int function : values.store.arguments(set)) {
            Map<Integer, Integer> generator = permutation(values, function, span);
            if (group.contains(generator)) {
                continue;
            }
            generators.add(generator);
            for (List<Map<Integer, Integer>> waiting = new ArrayList<>(group); !waiting.isEmpty(); ) {
                Map<Integer, Integer> known = waiting.remove(waiting.size() - 1);
                generators.stream()
                        .map(each -> compose(known, each))
                        .filter(group::add)
                        .forEach(waiting::add);
                if (group.size() > LARGEST_GROUP) {
                    throw Problem.error(
                                    span,
                                    "this symmetry has more than 50,000 permutations, too many to try on each state")
                            .refusal();
                }
            }
        }
        return List.copyOf(group);
    }

    private static Map<Integer, Integer> permutation(Values values, int function, Span span) {
        Map<Integer, Integer> moved = new HashMap<>();
        for (int i = 0; values.isFunction(function) && i < values.size(function); i++) {
            moved.put(values.keyAt(function, i), values.valueAt(function, i));
        }
        if (!values.isFunction(function)
                || !moved.keySet().equals(Set.copyOf(moved.values()))
                || moved.keySet().stream().anyMatch(key -> values.kind(key) != Values.Kind.MODEL_VALUE)) {
            throw Problem.error(
                            span,
                            "a symmetry must permute model values, but it has " + ValueText.brief(values, function))
                    .refusal();
        }
        moved.entrySet().removeIf(each -> each.getKey().equals(each.getValue()));
        return moved;
    }

    private static Map<Integer, Integer> compose(Map<Integer, Integer> first, Map<Integer, Integer> second) {
        Map<Integer, Integer> both = new HashMap<>(second);
        first.forEach((key, value) -> both.put(key, second.getOrDefault(value, value)));
        both.entrySet().removeIf(each -> each.getKey().equals(each.getValue()));
        return both;
    }

    /** Replaces a vector by the least of its images. Any order will do, as only equality of the results matters. */
    void minimise(int[] vector, IntComparator order) {
        if (orbits.size() > MOST_REMEMBERED / (group.size() + 8)) {
            orbits = new IntObjectHashMap<>();
        }
        int[][] images = new int[vector.length][];
        for (int slot = 0; slot < vector.length; slot++) {
            images[slot] = orbit(vector[slot]);
        }
        int best = 0;
        for (int candidate = 1; candidate < group.size(); candidate++) {
            int slot = 0;
            while (slot + 1 < vector.length && images[slot][candidate] == images[slot][best]) {
                slot++;
            }
            best = order.compare(images[slot][candidate], images[slot][best]) < 0 ? candidate : best;
        }
        for (int slot = 0; slot < vector.length; slot++) {
            vector[slot] = images[slot][best];
        }
    }

    private int[] orbit(int value) {
        int[] images = orbits.get(value);
        if (images == null) {
            Values.Kind kind = values.kind(value);
            int[] parts = kind == Values.Kind.SET || kind == Values.Kind.FUNCTION
                    ? values.store.arguments(value)
                    : new int[0];
            int[][] ofParts = new int[parts.length][];
            Arrays.setAll(ofParts, i -> orbit(parts[i]));
            images = new int[group.size()];
            for (int p = 0; p < images.length; p++) {
                images[p] = kind == Values.Kind.MODEL_VALUE
                        ? group.get(p).getOrDefault(value, value)
                        : image(value, parts, ofParts, p);
            }
            orbits.put(value, images);
        }
        return images;
    }

    private int image(int value, int[] parts, int[][] ofParts, int permutation) {
        int[] moved = new int[parts.length];
        boolean same = true;
        for (int i = 0; i < parts.length; i++) {
            moved[i] = ofParts[i][permutation];
            same &= moved[i] == parts[i];
        }
        if (values.isSet(value) || values.isTuple(value) || parts.length == 0) {
            return same ? value : values.isSet(value) ? values.set(moved) : values.tuple(moved);
        }
        // A domain that is mapped onto itself may still have its keys moved.
        TermStore store = values.store;
        int[] row = new int[parts.length];
        row[0] = moved[0];
        for (int i = 1; i < parts.length; i++) {
            row[1 + values.indexOf(moved[0], orbit(store.argument(parts[0], i - 1))[permutation])] = moved[i];
        }
        return values.function(row, 0);
    }
}
