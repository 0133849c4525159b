package weft.explore;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import weft.explore.store.StateTable;
import weft.source.Violation;

/** The distinct transitions of some consecutive states. One thread fills it; then all threads read it. */
final class Batch {
    // By transition, in the order of their sources.
    long[] keys = new long[256];

    /** The keys under which the targets are known in the state table. */
    long[] identities = new long[256];

    int[] labels = new int[256];
    int size;

    /** For each state, where its transitions end. */
    int[] ends = new int[16];

    /** For each state, whether it is a deadlock. */
    boolean[] deadlocks = new boolean[16];

    /** For each state, how many successors the model has generated. */
    int[] generated = new int[16];

    int states;

    /** Whether the next state could not be expanded. */
    boolean hasFailed;

    /** The first transition to a new state that fails its check, or -1. */
    int badTransition = -1;

    // In a search that goes on after violations: for each new claim, the first state whose steps break it,
    // and the first transition whose target does.
    final Map<Violation.Key, Integer> brokenBySource = new HashMap<>();
    final Map<Violation.Key, Integer> brokenByTarget = new ConcurrentHashMap<>();

    // The hashes of the targets, sorted by their lanes of the state table, and each transition's place there.
    long[] hashes = {};
    int[] places = {};
    final int[] laneEnds;

    Batch(int lanes) {
        laneEnds = new int[lanes];
    }

    void clear() {
        size = 0;
        states = 0;
        hasFailed = false;
        badTransition = -1;
        brokenBySource.clear();
        brokenByTarget.clear();
        Arrays.fill(laneEnds, 0);
    }

    /** Where the transitions of a state start. */
    int start(int state) {
        return state == 0 ? 0 : ends[state - 1];
    }

    /** Whether this transition is among those from {@code first} on. */
    boolean has(int first, int label, long identity) {
        for (int i = first; i < size; i++) {
            if (identities[i] == identity && labels[i] == label) {
                return true;
            }
        }
        return false;
    }

    void add(int label, long key, long identity) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, size * 2);
            identities = Arrays.copyOf(identities, size * 2);
            labels = Arrays.copyOf(labels, size * 2);
        }
        keys[size] = key;
        identities[size] = identity;
        labels[size++] = label;
    }

    void endState(boolean isDeadlock, int successors) {
        if (states == ends.length) {
            ends = Arrays.copyOf(ends, states * 2);
            deadlocks = Arrays.copyOf(deadlocks, states * 2);
            generated = Arrays.copyOf(generated, states * 2);
        }
        deadlocks[states] = isDeadlock;
        generated[states] = successors;
        ends[states++] = size;
    }

    synchronized void reject(int transition) {
        if (badTransition < 0 || transition < badTransition) {
            badTransition = transition;
        }
    }

    void fail() {
        hasFailed = true;
        size = start(states);
    }

    /** A stable counting sort, so each lane still sees the transitions in their order. */
    void sortByLane() {
        if (hashes.length < size) {
            hashes = new long[keys.length];
            places = new int[keys.length];
        }
        for (int i = 0; i < size; i++) {
            places[i] = StateTable.laneOf(StateTable.hash(identities[i]), laneEnds.length);
            laneEnds[places[i]]++;
        }
        for (int lane = 0, start = 0; lane < laneEnds.length; lane++) {
            int count = laneEnds[lane];
            laneEnds[lane] = start;
            start += count;
        }
        for (int i = 0; i < size; i++) {
            places[i] = laneEnds[places[i]]++;
            hashes[places[i]] = StateTable.hash(identities[i]);
        }
    }
}
