package weft.scale.cluster;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.explore.Successors;
import weft.next.StateSpace;
import weft.next.TransitionSystem;
import weft.scale.cluster.Shard.VisitedStates;
import weft.scale.wire.StateStream;
import weft.scale.wire.TermCodec;
import weft.scale.wire.WireReader;
import weft.scale.wire.WireWriter;
import weft.term.SymbolKeys;

/**
 * The work of an executor, which loads the model once for all its tasks. Both steps are functions of their arguments, so a
 * cluster may repeat them.
 */
public final class ShardWorker implements Serializable {
    /** All that another process needs to load the same transition system. */
    public interface SystemFactory extends Serializable {
        TransitionSystem build();
    }

    /** One thread's caches, which are handed on from task to task. */
    private record Caches(Successors successors, Owners owners) {}

    private record Model(TransitionSystem system, SymbolKeys keys, StateSpace space, Queue<Caches> idle) {
        StateStream newStream() {
            return new StateStream(new TermCodec(keys), space.width());
        }
    }

    /** One end of the stream of targets in a batch. */
    private static final class TargetStream {
        final SearchPosition position = new SearchPosition();
        final WireWriter out = new WireWriter();
        final WireReader in;
        final StateStream states;
        final @Nullable StateStream identities;
        int[] identity = {};
        int[] state = {};

        TargetStream(SymbolKeys keys, StateSpace space, byte[] arrived) {
            TermCodec codec = new TermCodec(keys);
            in = new WireReader(arrived);
            states = new StateStream(codec, space.width());
            identities = space.identityWidth() == 0 ? null : new StateStream(codec, space.identityWidth());
        }

        void write(int rank, int place, int[] target, int[] itsIdentity) {
            position.write(out, rank, place);
            states.write(out, target);
            if (identities != null) {
                identities.write(out, itsIdentity);
            }
        }

        /** Fills the fields with the next target. False at the end. */
        boolean read() {
            if (!position.read(in)) {
                return false;
            }
            state = states.read(in);
            identity = identities == null ? state : identities.read(in);
            return true;
        }
    }

    private final SystemFactory factory;
    private final boolean hasListener;
    private transient @Nullable Model loaded;

    public ShardWorker(SystemFactory factory, boolean hasListener) {
        this.factory = factory;
        this.hasListener = hasListener;
    }

    private synchronized Model model() {
        if (loaded == null) {
            TransitionSystem system = factory.build();
            SymbolKeys keys = system.symbolKeys().orElseThrow();
            loaded = new Model(system, keys, system.space(), new ConcurrentLinkedQueue<>());
        }
        return loaded;
    }

    private <T> T withCaches(Function<Caches, T> task) {
        return DeepStack.call(() -> {
            Model model = model();
            Caches caches = Objects.requireNonNullElseGet(
                    model.idle.poll(), () -> new Caches(new Successors(model.system), new Owners(model.keys)));
            T result = task.apply(caches);
            model.idle.add(caches);
            return result;
        });
    }

    /** Sends the successors of a shard's frontier to their owners. The ranks are the gaps between its states' in the level. */
    public List<SuccessorBatch> expand(Shard shard, byte[] ranks, long level, int own, int shards) {
        return withCaches(caches -> {
            Model model = model();
            Successors next = caches.successors;
            TargetStream[] targets = new TargetStream[shards];
            Arrays.setAll(targets, to -> new TargetStream(model.keys, model.space, new byte[0]));
            WireWriter expansions = new WireWriter();
            TermCodec labels = new TermCodec(model.keys);
            LongHashSet sent = new LongHashSet();
            StateStream sources = model.newStream();
            WireReader frontier = new WireReader(shard.frontier);
            WireReader gaps = new WireReader(ranks);
            for (int rank = 0; gaps.hasMore(); ) {
                rank += gaps.readInt();
                if (!next.expand(level == 0 ? new int[0] : sources.read(frontier), level)) {
                    expansions.write(LevelReport.FAULTY);
                    break;
                }
                expansions.write(1 + 2L * next.count() + (next.isDeadlock() ? 1 : 0));
                expansions.write(next.generated());
                for (int place = 0; place < next.count(); place++) {
                    if (hasListener) {
                        labels.write(expansions, next.label(place));
                    }
                    // Only the first transition to a state can find it.
                    if (hasListener || sent.add(next.key(place))) {
                        int[] target = next.target(place);
                        int[] identity = next.identity(target);
                        int owner = caches.owners.of(identity, shards);
                        targets[owner].write(rank, place, target, identity);
                    }
                }
            }
            BitSet coverage = model.system.coverage().toBits();
            return IntStream.range(0, shards)
                    .filter(to -> to == own || targets[to].out.size() > 0)
                    .mapToObj(to -> new SuccessorBatch(
                            to, targets[to].out.take(), to == own ? expansions.take() : new byte[0], coverage))
                    .toList();
        });
    }

    /** The shard of the next level, with the states that are new among those in the batches. */
    public Shard absorb(Shard shard, List<SuccessorBatch> batches, long level) {
        return withCaches(caches -> {
            StateSpace space = model().space;
            VisitedStates visited = shard.visited(space.identityWidth() == 0 ? space.width() : space.identityWidth());
            WireWriter arrivals = new WireWriter();
            WireWriter frontier = new WireWriter();
            int size;
            synchronized (visited) {
                size = sift(batches, visited, shard.size, frontier, arrivals);
            }
            BitSet coverage = new BitSet();
            batches.forEach(batch -> coverage.or(batch.coverage()));
            byte[] expansions = batches.stream()
                    .map(SuccessorBatch::expansions)
                    .max(Comparator.comparingInt(bytes -> bytes.length))
                    .orElseThrow();
            byte[] fresh = frontier.take();
            int firstBad = firstBad(caches.successors, fresh, shard.size, size, level + 1);
            return new Shard(visited, size, fresh, new LevelReport(expansions, arrivals.take(), firstBad, coverage));
        });
    }

    /** Merges the batches, so that each state is found by the transition that a sequential search finds it by. */
    private int sift(
            List<SuccessorBatch> batches, VisitedStates visited, int known, WireWriter frontier, WireWriter arrivals) {
        StateSpace space = model().space;
        Queue<TargetStream> waiting = new PriorityQueue<>(Comparator.comparing(each -> each.position));
        batches.stream()
                .map(batch -> new TargetStream(visited.keys, space, batch.arrivals()))
                .filter(TargetStream::read)
                .forEach(waiting::add);
        StateStream fresh = new StateStream(new TermCodec(visited.keys), space.width());
        SearchPosition reported = new SearchPosition();
        int size = known;
        for (TargetStream target; (target = waiting.poll()) != null; ) {
            int distance = size - visited.numberOf(target.identity);
            if (distance == 0 || hasListener) {
                reported.write(arrivals, target.position.rank, target.position.place);
                arrivals.write(distance);
            }
            if (distance == 0) {
                fresh.write(frontier, target.state);
                size = Math.incrementExact(size);
            }
            if (target.read()) {
                waiting.add(target);
            }
        }
        return size;
    }

    private int firstBad(Successors checker, byte[] frontier, int from, int to, long level) {
        Model model = model();
        StateStream states = model.newStream();
        WireReader in = new WireReader(frontier);
        for (int number = from; model.space.checksStates() && number < to; number++) {
            if (!checker.passes(states.read(in), level)) {
                return number;
            }
        }
        return -1;
    }
}
