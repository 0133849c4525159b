package weft.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.explore.store.MemoryBudget;
import weft.explore.store.SortedStates;
import weft.explore.store.StateTable;
import weft.explore.store.StateTree;
import weft.next.StateCoder;
import weft.next.StateSpace;
import weft.next.TransitionSystem;
import weft.source.Refusal;
import weft.source.Violation;

/**
 * The parallel part of a search, for some states of one level at a time. First the threads expand batches of states. Then
 * each looks up the targets in its own lane of the state table, in the order of the batches. So the transition that finds
 * a state is the one that would find it in a sequential search.
 */
final class Round implements AutoCloseable {
    private static final int BATCHES_PER_WORKER = 16;

    /** Below this many states, waking the other threads costs more than they give. */
    private static final int WORTH_SHARING = 32;

    /**
     * Until Java has optimised the search, its code keeps a profile. Threads that share those counters slow each other down, and
     * take the compiler's core. So the first moments of the first search are left to one thread.
     */
    private static final long WARM_AT = System.nanoTime() + 600_000_000;

    private static final int OVERLAPPED_MISSES = 32;
    private static final int CHECKED_AT_ONCE = 256;

    /** Reached only through the expanders, the collector may put it in one cache line with a thread's scratch arrays. */
    @SuppressWarnings("FieldCanBeLocal")
    private final StateTree tree;

    private final TransitionSystem system;
    private final StateCoder coder;
    private final StateTable table;
    private final boolean numbered;
    private final boolean checksStates;
    private final DeepStack helpers;
    private final Expander[] expanders;
    private final Lane[] lanes;
    private final List<Batch> batches = new ArrayList<>();
    private final MemoryBudget memory;

    /** The batches of the round at hand. */
    private List<Batch> filled = List.of();

    boolean usesDisk;

    /**
     * The target of each transition of the round, at its place. It is a state's number, or the complement of the place of
     * the first transition to a new state.
     */
    private int[] targets = {};

    /** The states that one lane has added under provisional numbers, and those that it has moved to disk. */
    private static final class Lane {
        final LongArrayList hashes = new LongArrayList();
        final IntArrayList places = new IntArrayList();

        @Nullable
        SortedStates disk;

        /** Keeps the loads that warm the cache from being optimised away. */
        @SuppressWarnings("unused")
        long touched;
    }

    Round(TransitionSystem system, int workers, boolean numbered, MemoryBudget memory, @Nullable Violations findings) {
        StateSpace space = system.recoded();
        this.system = system;
        this.memory = memory;
        this.numbered = numbered;
        table = new StateTable(numbered);
        helpers = new DeepStack("weft-search", workers);
        expanders = new Expander[workers];
        lanes = new Lane[workers];
        checksStates = space.checksStates();
        tree = new StateTree(space.width());
        StateTree identities = Expander.identityTree(space);
        for (int i = 0; i < workers; i++) {
            expanders[i] = new Expander(space, space.newStepper(), tree, identities);
            lanes[i] = new Lane();
            if (findings != null) {
                expanders[i].continueAfterViolations(findings);
            }
        }
        coder = space.newCoder();
    }

    /** The batches in order. Those after one that has failed are left out. */
    List<Batch> run(long[] sources, int count, long level) {
        spillIfFull();
        boolean mayShare = lanes.length > 1 && System.nanoTime() - WARM_AT > 0;
        boolean shared = mayShare && count >= WORTH_SHARING;
        int total = shared ? Math.min(count, lanes.length * BATCHES_PER_WORKER) : 1;
        while (batches.size() < total) {
            batches.add(new Batch(lanes.length));
        }
        AtomicInteger next = new AtomicInteger();
        AtomicInteger end = new AtomicInteger(total);
        onEachLane(shared, worker -> {
            renumber(lanes[worker]);
            expanders[worker].stepper.atLevel(Math.max(1, level));
            for (int i; (i = next.getAndIncrement()) < end.get(); ) {
                int from = (int) ((long) count * i / total);
                int to = (int) ((long) count * (i + 1) / total);
                if (!expand(expanders[worker], sources, from, to, batches.get(i))) {
                    end.accumulateAndGet(i + 1, Math::min);
                }
            }
        });
        filled = batches.subList(0, end.get());
        int size = 0;
        for (Batch batch : filled) {
            size += batch.size;
        }
        if (targets.length < size) {
            targets = new int[size + size / 2];
        }
        boolean many = shared || (mayShare && size >= WORTH_SHARING * CHECKED_AT_ONCE);
        onEachLane(many, this::lookUp);
        if (checksStates) {
            AtomicInteger nextPiece = new AtomicInteger();
            onEachLane(many, worker -> check(expanders[worker], level + 1, nextPiece));
        }
        return filled;
    }

    /** Moves the states to disk if they have outgrown their memory. */
    void spillIfFull() {
        if (memory.isExceededBy(table.bytes())) {
            if (!usesDisk) {
                memory.onSpill().run();
            }
            usesDisk = true;
            onEachLane(lanes.length > 1, this::spill);
        }
    }

    /** Before the first round, adds a state that is known to be new, and returns its key. */
    long restore(int[] state, int number) {
        int[] code = coder.encode(state);
        long key = expanders[0].cursor.keyOf(code);
        table.add(StateTable.hash(expanders[0].identityOf(code, key)), number);
        return key;
    }

    /** Between rounds, the system's own state for a key. The array is valid until the next call of any method. */
    int[] stateOf(long key) {
        return key == Expander.ROOT ? new int[system.space().width()] : coder.decode(expanders[0].cursor.load(key));
    }

    private void spill(int index) {
        Lane lane = lanes[index];
        renumber(lane);
        SortedStates old = lane.disk != null ? lane.disk : new SortedStates(memory.scratch(), numbered);
        lane.disk = old.mergedWith(table, index, lanes.length);
    }

    /** Checks the new states. The threads take pieces of the batches in turn, as one batch may hold all initial states. */
    private void check(Expander expander, long level, AtomicInteger nextPiece) {
        expander.stepper.atLevel(level);
        int own = nextPiece.getAndIncrement();
        int piece = 0;
        int base = 0;
        for (Batch batch : filled) {
            for (int from = 0; from < batch.size; from += CHECKED_AT_ONCE, piece++) {
                if (piece == own) {
                    if (!check(expander, batch, from, base)) {
                        return;
                    }
                    own = nextPiece.getAndIncrement();
                }
            }
            base += batch.size;
        }
    }

    private boolean check(Expander expander, Batch batch, int from, int base) {
        DeepStack.checkInterrupt();
        for (int i = from; i < Math.min(batch.size, from + CHECKED_AT_ONCE); i++) {
            try {
                if (discovers(base + batch.places[i])) {
                    expander.stepper.check(expander.cursor.load(batch.keys[i]));
                    expander.blame(batch.brokenByTarget, i);
                }
            } catch (Refusal | Violation cause) {
                expander.blame(batch.brokenByTarget, i);
                batch.reject(i);
                return false;
            }
        }
        return true;
    }

    private void onEachLane(boolean shared, IntConsumer task) {
        List<Future<Object>> others = new ArrayList<>();
        for (int lane = 1; shared && lane < lanes.length; lane++) {
            int own = lane;
            others.add(helpers.submit(Executors.callable(() -> task.accept(own))));
        }
        for (int lane = 0; lane < (shared ? 1 : lanes.length); lane++) {
            task.accept(lane);
        }
        others.forEach(DeepStack::await);
    }

    private static boolean expand(Expander expander, long[] sources, int from, int to, Batch batch) {
        batch.clear();
        try {
            for (int i = from; i < to; i++) {
                DeepStack.checkInterrupt();
                expander.expand(sources[i], batch);
                expander.blame(batch.brokenBySource, i - from);
            }
        } catch (Refusal | Violation cause) {
            expander.blame(batch.brokenBySource, batch.states);
            batch.fail();
        }
        batch.sortByLane();
        return !batch.hasFailed;
    }

    private void lookUp(int index) {
        Lane lane = lanes[index];
        int base = 0;
        for (Batch batch : filled) {
            int end = batch.laneEnds[index];
            for (int from = index == 0 ? 0 : batch.laneEnds[index - 1]; from < end; from += OVERLAPPED_MISSES) {
                lookUp(lane, batch.hashes, from, Math.min(end, from + OVERLAPPED_MISSES), base);
            }
            base += batch.size;
        }
        if (lane.disk != null) {
            // Takes back the discoveries that the disk knows of. They stay in the table, which saves asking again.
            LongIntHashMap known = lane.disk.find(lane.hashes.toArray());
            for (int i = 0; i < lane.places.size(); i++) {
                int place = lane.places.get(i);
                targets[place] = known.getIfAbsent(lane.hashes.get(i), ~place);
            }
        }
    }

    private void lookUp(Lane lane, long[] hashes, int from, int to, int base) {
        long touched = 0;
        for (int i = from; i < to; i++) {
            touched += table.touch(hashes[i]);
        }
        lane.touched = touched;
        for (int i = from; i < to; i++) {
            int place = base + i;
            targets[place] = table.add(hashes[i], ~place);
            if ((numbered || usesDisk) && targets[place] == ~place) {
                lane.hashes.add(hashes[i]);
                lane.places.add(place);
            }
        }
    }

    /** Whether the transition at this place is the first to reach its target. */
    boolean discovers(int place) {
        return targets[place] == ~place;
    }

    /** Gives the state that the transition at this place has discovered its number. */
    void number(int place, int number) {
        targets[place] = number;
    }

    /** The number of a target, once all earlier discoveries have theirs. */
    int target(int place) {
        return targets[place] >= 0 ? targets[place] : targets[~targets[place]];
    }

    /** Replaces the last round's provisional numbers in the table. */
    private void renumber(Lane lane) {
        for (int i = 0; numbered && i < lane.places.size(); i++) {
            table.renumber(lane.hashes.get(i), targets[lane.places.get(i)]);
        }
        lane.hashes.clear();
        lane.places.clear();
    }

    @Override
    public void close() {
        helpers.close();
        Stream.of(lanes).flatMap(lane -> Stream.ofNullable(lane.disk)).forEach(SortedStates::close);
    }
}
