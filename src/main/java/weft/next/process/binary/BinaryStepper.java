package weft.next.process.binary;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.eval.narrow.Substitution;
import weft.next.StepBuffer;
import weft.next.TransitionSystem;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.local.Offer;
import weft.next.process.network.LocalCache;
import weft.next.process.network.Network;
import weft.next.process.network.NetworkStepper;
import weft.next.process.network.OfferFilter;
import weft.next.process.network.PairCache;
import weft.next.process.network.Routing;
import weft.term.TermStore;

/** Gives the steps that one component takes alone, and those in which the {@link Synchroniser} has matched offers. */
public final class BinaryStepper extends NetworkStepper {
    // The fields of a step that needs no partner.
    private static final int OWN_ACTION = 0;
    private static final int TOP_ACTION = 1;
    private static final int LABEL = 2;
    private static final int TARGET = 3;
    private static final int SOLO = 4;

    private final Alphabet alphabet;
    private final BinaryRouting routing;
    private final Synchroniser synchroniser;
    private LocalCache cache;

    /** If present, it gives the steps of a whole state, and the synchroniser is mostly asked about two components. */
    private @Nullable PairCache pairs;

    private final StepBuffer bundled = new StepBuffer();

    // The match at hand, and the answer of each of its offers.
    private final Synchroniser.Match match;
    private final int[] answers;

    /** One for each step, while steps are being explained. */
    private @Nullable List<Origin> origins;

    public BinaryStepper(Network network, BinaryRouting routing, long cacheLimit) {
        super(network, cacheLimit);
        int width = network.width();
        alphabet = semantics.alphabet();
        synchroniser = new Synchroniser(network, routing);
        this.routing = routing;
        cache = new LocalCache(network, solver, rules, this::prepare);
        match = new Synchroniser.Match(width);
        answers = new int[width];
        pairs = PairCache.suits(network) && synchroniser.canRank() ? new PairCache(width, cache, this::bundles) : null;
    }

    @Override
    protected long remembered() {
        return cache.size();
    }

    @Override
    protected void forget() {
        cache = new LocalCache(network, solver, rules, this::prepare);
        pairs = pairs == null ? null : new PairCache(network.width(), cache, this::bundles);
    }

    private void prepare(int component, Offer offer, LocalCache.Draft entry) {
        Routing.Route route = routing.route(component, offer.action());
        if (route.top() != Alphabet.BLOCKED) {
            for (Substitution values : solver.alone(offer)) {
                int label = semantics.labels().of(route.top(), solver.data(offer, values));
                network.coverage.note(route.top());
                entry.solos.addAll(offer.action(), route.top(), label, solver.target(offer, values));
            }
        }
        for (int port : route.ports()) {
            entry.ports |= 1L << port;
            for (int partner : routing.partners(port)) {
                entry.partnerPorts |= 1L << partner;
            }
        }
        if (route.ports().length > 0) {
            OfferFilter filter = OfferFilter.of(offer.action(), offer.data(), semantics);
            Synchroniser.prepare(
                    route, filter, cache.register(offer), component, cache.message(offer.data()), entry.posts);
        }
    }

    @Override
    protected void addSteps(int[] state, StepBuffer steps, @Nullable List<Origin> wanted) {
        origins = wanted;
        if (pairs == null || origins != null || !pairs.addSteps(state, steps)) {
            synchroniser.clear();
            for (int component = 0; component < state.length; component++) {
                offer(component, state[component], steps);
            }
            synchronise(steps);
        }
    }

    @Override
    public void stepsAmong(int[] state, int one, int other, StepBuffer steps) {
        origins = null;
        synchroniser.clear();
        offer(one, state[one], steps);
        if (other != one) {
            offer(other, state[other], steps);
        }
        synchronise(steps);
    }

    private List<PairCache.Bundle> bundles(int[] state, int one, int other) {
        long members = 1L << one | 1L << other;
        if (one == other) {
            bundled.clear();
            stepAlone(one, cache.entry(one, state[one]), bundled);
            return List.of(new PairCache.Bundle(one - state.length, members, bundled.toArray()));
        }
        synchroniser.clear();
        synchroniser.post(cache.entry(one, state[one]).posts());
        synchroniser.post(cache.entry(other, state[other]).posts());
        synchroniser.match();
        List<PairCache.Bundle> bundles = new ArrayList<>();
        while (synchroniser.next(match)) {
            bundled.clear();
            communicate(bundled);
            if (bundled.end() > 0) {
                bundles.add(new PairCache.Bundle(synchroniser.rank(), members, bundled.toArray()));
            }
        }
        return bundles;
    }

    private void offer(int component, int localState, StepBuffer steps) {
        LocalCache.Entry entry = cache.entry(component, localState);
        stepAlone(component, entry, steps);
        synchroniser.post(entry.posts());
    }

    private void synchronise(StepBuffer steps) {
        synchroniser.match();
        while (synchroniser.next(match)) {
            communicate(steps);
        }
    }

    private void stepAlone(int component, LocalCache.Entry entry, StepBuffer steps) {
        int[] solos = entry.solos();
        for (int at = 0; at < solos.length; at += SOLO) {
            int label = solos[at + LABEL];
            steps.start(alphabet.isHidden(solos[at + TOP_ACTION]) ? TransitionSystem.HIDDEN : label, 1);
            steps.change(component, solos[at + TARGET]);
            if (origins != null) {
                Party party = new Party(component, solos[at + OWN_ACTION], label, false, entry.sitesOfSolo(at));
                origins.add(new Origin(label, List.of(party)));
            }
        }
    }

    /** First the data are settled, by the leftmost who fixes them or else by all together; then each answers alone. */
    private void communicate(StepBuffer steps) {
        int[] agreed = match.message != TermStore.NONE ? null : cache.messages(match.offers, match.size);
        for (int i = 0; i < (agreed == null ? 1 : agreed.length); i++) {
            exchange(agreed == null ? match.message : agreed[i], steps);
        }
    }

    private void exchange(int message, StepBuffer steps) {
        for (int i = 0; i < match.size; i++) {
            answers[i] = cache.answer(match.offers[i], message);
            if (answers[i] == LocalCache.REFUSED) {
                return;
            }
        }
        addCommunications(match.action, message, match.size, steps);
    }

    /** Adds a step for each way to pick one target from every answer. Nearly always there is just one. */
    private void addCommunications(int action, int message, int count, StepBuffer steps) {
        for (int i = 0; i < count; i++) {
            int answer = answers[i];
            if (answer < 0) {
                for (int target : cache.targets(answer).toArray()) {
                    answers[i] = target;
                    addCommunications(action, message, count, steps);
                }
                answers[i] = answer;
                return;
            }
        }
        network.coverage.note(action);
        steps.start(alphabet.isHidden(action) ? TransitionSystem.HIDDEN : label(action, message), count);
        for (int i = 0; i < count; i++) {
            steps.change(match.components[i], answers[i]);
        }
        if (origins != null) {
            List<Party> parties = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                Offer offer = cache.offer(match.offers[i]);
                boolean receives = cache.message(offer.data()) == TermStore.NONE;
                parties.add(new Party(match.components[i], offer.action(), message, receives, offer.sites()));
            }
            origins.add(new Origin(label(action, message), parties));
        }
    }

    /** The action applied to the arguments of another term. */
    private int label(int action, int data) {
        return semantics.labels().of(action, semantics.store().arguments(data));
    }
}
