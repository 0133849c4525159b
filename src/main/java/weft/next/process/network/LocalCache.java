package weft.next.process.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import weft.eval.narrow.Goal;
import weft.eval.narrow.Substitution;
import weft.next.process.local.Offer;
import weft.next.process.local.OfferSolver;
import weft.next.process.local.OperationalRules;
import weft.next.process.local.Semantics;
import weft.source.Refusal;
import weft.term.TermStore;

/**
 * What one thread knows about local states. A system has far fewer of them than it has states, so nearly all steps are
 * found here without any rewriting. The whole cache is dropped when it grows too large.
 */
public final class LocalCache {
    /** The answer of an offer that cannot take a message. Any other is a local state, or stands for a {@link Rare} one. */
    public static final int REFUSED = -1;

    /**
     * The steps that a local state takes alone, and its posts for partners, laid out as its {@link Preparer} likes.
     *
     * @param ports a bit for each port of a post, modulo 64
     * @param partnerPorts likewise for the ports with which those communicate
     * @param sites for each place in the solos, those of its offer; empty unless they are counted
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read for every state.
    public record Entry(int number, int[] solos, int[] posts, long ports, long partnerPorts, List<IntList> sites) {
        public IntList sitesOfSolo(int at) {
            return sites.isEmpty() ? IntLists.immutable.empty() : sites.get(at);
        }
    }

    /** An entry in the making. */
    public static final class Draft {
        public final IntArrayList solos = new IntArrayList();
        public final IntArrayList posts = new IntArrayList();
        public long ports;
        public long partnerPorts;
    }

    /** Adds to an entry what it must hold of an offer. */
    public interface Preparer {
        void prepare(int component, Offer offer, Draft entry);
    }

    /** Several targets, or a fault. That waits until all partners have agreed, as the step may not exist. */
    private record Rare(IntList targets, @Nullable Refusal fault) {}

    private record Pattern(IntList data, List<Goal> conditions) {}

    private final Semantics semantics;
    private final Network network;
    private final OfferSolver solver;
    private final OperationalRules[] rules;
    private final Preparer preparer;

    private final List<IntObjectHashMap<Entry>> entries = new ArrayList<>();

    /** The offers that wait for partners, and their answers by offer and message. */
    private final List<Offer> offers = new ArrayList<>();

    private final LongIntHashMap answers = new LongIntHashMap();
    private final List<Rare> rareAnswers = new ArrayList<>();

    // Offers with equal data and conditions share a pattern. A list of patterns is numbered by its start and its last.
    private final IntArrayList patternOfOffer = new IntArrayList();
    private final Map<Pattern, Integer> patterns = new HashMap<>();
    private final LongIntHashMap patternLists = new LongIntHashMap();
    private final IntObjectHashMap<int[]> agreements = new IntObjectHashMap<>();

    /** States that follow each other in a search share most local states, so the last ones are kept at hand. */
    private final int[] lastState;

    private final Entry[] lastEntries;

    private long size;
    private int entryCount;

    public LocalCache(Network network, OfferSolver solver, OperationalRules[] rules, Preparer preparer) {
        this.semantics = network.semantics;
        this.network = network;
        this.solver = solver;
        this.rules = rules;
        this.preparer = preparer;
        this.lastState = new int[network.width()];
        this.lastEntries = new Entry[network.width()];
        for (int i = 0; i < network.width(); i++) {
            entries.add(new IntObjectHashMap<>());
        }
    }

    /** The number of things remembered, which are of about equal size. */
    public long size() {
        return size;
    }

    public Entry entry(int component, int state) {
        if (lastState[component] != state) {
            Entry entry = entries.get(component).get(state);
            lastEntries[component] = entry != null ? entry : newEntry(component, state);
            lastState[component] = state;
        }
        return lastEntries[component];
    }

    private Entry newEntry(int component, int state) {
        Draft draft = new Draft();
        List<IntList> sites = semantics.summands().sites().isEmpty() ? List.of() : new ArrayList<>();
        for (Offer offer : rules[component].offersOf(state)) {
            preparer.prepare(component, offer, draft);
            while (offer.sites().notEmpty() && sites.size() < draft.solos.size()) {
                sites.add(offer.sites());
            }
        }
        Entry entry = new Entry(
                ++entryCount, draft.solos.toArray(), draft.posts.toArray(), draft.ports, draft.partnerPorts, sites);
        // The only component is in each of its states just once.
        if (network.width() > 1) {
            entries.get(component).put(state, entry);
            size += 1 + entry.solos.length / 64;
        }
        return entry;
    }

    /** Gives a number to an offer that waits for partners. */
    public int register(Offer offer) {
        offers.add(offer);
        patternOfOffer.add(0);
        size++;
        return offers.size() - 1;
    }

    /** The data as one term, or {@link TermStore#NONE} if they are open. */
    public int message(int[] data) {
        for (int term : data) {
            if (semantics.store().isOpen(term)) {
                return TermStore.NONE;
            }
        }
        return semantics.message(data);
    }

    public Offer offer(int number) {
        return offers.get(number);
    }

    public int answer(int offer, int message) {
        int answer = answers.get((long) offer << 32 | message);
        return answer != 0 ? answer : newAnswer(offer, message);
    }

    private int newAnswer(int number, int message) {
        Offer offer = offers.get(number);
        IntArrayList targets = new IntArrayList(1);
        Refusal fault = null;
        try {
            for (Substitution values : solver.accepting(offer, message)) {
                targets.add(solver.target(offer, values));
            }
        } catch (Refusal refusal) {
            fault = refusal;
        }
        int answer = targets.isEmpty() ? REFUSED : targets.get(0);
        if (fault != null || targets.size() > 1) {
            rareAnswers.add(new Rare(targets, fault));
            answer = REFUSED - rareAnswers.size();
        }
        answers.put((long) number << 32 | message, answer);
        size++;
        return answer;
    }

    /** Of a rare answer. */
    public @Nullable Refusal fault(int answer) {
        return rareAnswers.get(REFUSED - answer - 1).fault;
    }

    /** The targets that a rare answer stands for. */
    public IntList targets(int answer) {
        Rare rare = rareAnswers.get(REFUSED - answer - 1);
        if (rare.fault != null) {
            throw rare.fault;
        }
        return rare.targets;
    }

    /** The messages on which offers with open data agree. */
    public int[] messages(int[] party, int count) {
        int list = 0;
        for (int i = 0; i < count; i++) {
            list = patternLists.getIfAbsentPut((long) list << 32 | pattern(party[i]), patternLists.size() + 1);
        }
        int[] messages = agreements.get(list);
        if (messages == null) {
            messages = solver.messages(
                    Arrays.stream(party, 0, count).mapToObj(offers::get).toList());
            agreements.put(list, messages);
            size++;
        }
        return messages;
    }

    /** A positive number that offers with equal data and conditions share. */
    public int pattern(int number) {
        if (patternOfOffer.get(number) == 0) {
            Offer offer = offers.get(number);
            Pattern key = new Pattern(IntArrayList.newListWith(offer.data()), offer.conditions());
            patternOfOffer.set(number, patterns.computeIfAbsent(key, unseen -> patterns.size() + 1));
        }
        return patternOfOffer.get(number);
    }
}
