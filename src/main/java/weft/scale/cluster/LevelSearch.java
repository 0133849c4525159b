package weft.scale.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.concurrent.DeepStack;
import weft.explore.Counts;
import weft.explore.Search;
import weft.explore.StateNumbering;
import weft.next.TransitionSystem;
import weft.scale.wire.TermCodec;
import weft.scale.wire.WireReader;
import weft.scale.wire.WireWriter;
import weft.term.SymbolKeys;

/** The driver. It merges the shards' reports into a {@link StateNumbering}, and so gives just what a search in one process gives. */
public final class LevelSearch {
    private final class RemoteShard {
        /** How many states it owns, and the numbers that the numbering has given them if there is a listener. */
        int size;

        final IntArrayList numbers = new IntArrayList();

        // Its report of the level at hand.
        WireReader expansions = new WireReader(new byte[0]);
        WireReader arrivals = expansions;
        TermCodec labels = new TermCodec(keys);
        SearchPosition next = new SearchPosition();
        int firstBad;

        // Where its new states are in the next level.
        final WireWriter ranks = new WireWriter();
        int lastRank;

        void open(LevelReport report) {
            expansions = new WireReader(report.expansions());
            arrivals = new WireReader(report.arrivals());
            labels = new TermCodec(keys);
            next = new SearchPosition();
            firstBad = report.firstBad();
            lastRank = 0;
            queue();
        }

        void queue() {
            if (next.read(arrivals)) {
                arriving.add(this);
            }
        }

        void joinNextLevel() {
            ranks.write(owners.size() - lastRank);
            lastRank = owners.size();
            owners.add(this);
        }
    }

    private final TransitionSystem system;
    private final SymbolKeys keys;
    private final StateNumbering numbering;
    private final boolean hasListener;
    private final Queue<RemoteShard> arriving = new PriorityQueue<>(Comparator.comparing(each -> each.next));

    /** For each state of the next level so far. */
    private List<RemoteShard> owners = new ArrayList<>();

    private LevelSearch(TransitionSystem system, Search.Request request, Consumer<Counts> progress) {
        this.system = system;
        this.keys = system.symbolKeys().orElseThrow();
        this.numbering = new StateNumbering(system, request, progress);
        this.hasListener = request.listener() != null;
    }

    /** As {@link Search#run}. The cluster's worker must build this system, and know whether the request has a listener. */
    public static Search.Outcome run(
            TransitionSystem system, Search.Request request, Consumer<Counts> progress, Cluster cluster) {
        return new LevelSearch(system, request, progress).explore(cluster);
    }

    private Search.Outcome explore(Cluster cluster) {
        List<RemoteShard> shards =
                Stream.generate(RemoteShard::new).limit(cluster.shardCount()).toList();
        shards.get(0).joinNextLevel();
        while (numbering.waiting() > 0) {
            List<byte[]> ranks = shards.stream().map(each -> each.ranks.take()).toList();
            List<LevelReport> reports = cluster.advance(numbering.level(), ranks);
            for (int i = 0; i < shards.size(); i++) {
                shards.get(i).open(reports.get(i));
                system.coverage().adopt(reports.get(i).coverage());
            }
            List<RemoteShard> sources = owners;
            owners = new ArrayList<>();
            for (int rank = 0; rank < sources.size() && commit(sources.get(rank), rank); rank++) {
                DeepStack.checkInterrupt();
            }
            numbering.report();
        }
        return numbering.outcome();
    }

    /** False if the search ends at this source. */
    private boolean commit(RemoteShard source, int rank) {
        long code = source.expansions.readLong();
        if (code == LevelReport.FAULTY) {
            numbering.rejectSource();
            return false;
        }
        numbering.generate(source.expansions.readInt());
        if ((code - 1) % 2 == 1 && !numbering.deadlock()) {
            return false;
        }
        for (int place = 0; place < (code - 1) / 2; place++) {
            int label = hasListener ? source.labels.read(source.expansions) : TransitionSystem.HIDDEN;
            RemoteShard owner = arriving.peek();
            if (owner == null || owner.next.rank != rank || owner.next.place != place) {
                numbering.transition(label, 0);
                continue;
            }
            arriving.remove();
            int target = owner.size - owner.arrivals.readInt();
            owner.queue();
            if (target == owner.size) {
                if (hasListener) {
                    owner.numbers.add((int) numbering.states());
                }
                owner.size++;
                owner.joinNextLevel();
                if (!numbering.discovery(place, label)) {
                    return false;
                }
            }
            numbering.transition(label, hasListener ? owner.numbers.get(target) : 0);
            if (target == owner.firstBad) {
                numbering.rejectNewest();
                return false;
            }
        }
        return numbering.endSource();
    }
}
