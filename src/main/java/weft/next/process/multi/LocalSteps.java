package weft.next.process.multi;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import weft.eval.narrow.Substitution;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.alphabet.SingleAction;
import weft.next.process.local.Offer;
import weft.next.process.local.OfferSolver;
import weft.next.process.local.OperationalRules;
import weft.next.process.local.Semantics;
import weft.next.process.network.LocalCache;
import weft.next.process.network.Network;
import weft.next.process.network.OfferFilter;
import weft.source.Refusal;

/**
 * Sorts the offers of each local state, once for a thread: into the steps that it takes alone, and the parts that it posts for
 * partners.
 */
final class LocalSteps implements LocalCache.Preparer {
    // The fields of a step that needs no partner.
    private static final int ACTION = 0;
    private static final int MESSAGE = 1;
    private static final int FOOTPRINT = 2;
    private static final int TARGET = 3;
    private static final int SOLO = 4;

    /** The route of an action, and the footprint at each stop. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Way(List<Routes.Stop> stops, int[] footprints) {
        boolean hasPorts() {
            return !stops.isEmpty() && stops.get(0).port() != Routes.END;
        }

        int atEnd() {
            return stops.isEmpty() || stops.get(stops.size() - 1).port() != Routes.END
                    ? Footprints.IMPOSSIBLE
                    : footprints[footprints.length - 1];
        }
    }

    final LocalCache cache;

    private final Semantics semantics;
    private final Alphabet alphabet;
    private final Routes routes;
    private final OfferSolver solver;
    private final Footprints footprints;

    /** The posts of all entries, which have them by number. */
    private final List<Group> posts = new ArrayList<>();

    /** By component and action. */
    private final LongObjectHashMap<Way> ways = new LongObjectHashMap<>();

    private boolean postsOnlyAtPorts = true;

    LocalSteps(Network network, Routes routes, OfferSolver solver, OperationalRules[] rules, Footprints footprints) {
        this.semantics = network.semantics;
        this.alphabet = semantics.alphabet();
        this.routes = routes;
        this.solver = solver;
        this.footprints = footprints;
        this.cache = new LocalCache(network, solver, rules, this);
    }

    long size() {
        return cache.size() + posts.size() / 2;
    }

    /** Whether each post so far is a whole offer, of one action that waits for a partner. */
    boolean postsOnlyAtPorts() {
        return postsOnlyAtPorts;
    }

    void addSolos(int component, LocalCache.Entry entry, ElementarySteps steps) {
        int[] solos = entry.solos();
        for (int at = 0; at < solos.length; at += SOLO) {
            steps.addSolo(
                    component,
                    solos[at + ACTION],
                    solos[at + MESSAGE],
                    solos[at + FOOTPRINT],
                    solos[at + TARGET],
                    entry.sitesOfSolo(at));
        }
    }

    void post(LocalCache.Entry entry, PartMatcher matcher) {
        for (int number : entry.posts()) {
            matcher.post(posts.get(number), -1);
        }
    }

    @Override
    public void prepare(int component, Offer offer, LocalCache.Draft entry) {
        int[] actions = alphabet.parts(offer.action());
        Way[] own = new Way[actions.length];
        boolean hasPorts = false;
        int alone = Footprints.EMPTY;
        for (int i = 0; i < actions.length; i++) {
            own[i] = way(component, actions[i]);
            if (own[i].stops.isEmpty()) {
                return;
            }
            hasPorts |= own[i].hasPorts();
            alone = footprints.plus(alone, own[i].atEnd());
        }
        // The parts of an offer that may communicate reach the end one by one.
        boolean postsEnd = actions.length > 1 && hasPorts;
        if (!postsEnd && alone != Footprints.IMPOSSIBLE) {
            postsEnd = !prepareSolos(offer, own, entry.solos);
        }
        if (hasPorts || postsEnd) {
            preparePosts(component, offer, own, postsEnd, entry);
        }
    }

    private Way way(int component, int action) {
        long key = (long) component << Integer.SIZE | action;
        Way way = ways.get(key);
        if (way == null) {
            List<Routes.Stop> stops = routes.stops(component, action);
            way = new Way(stops, stops.stream().mapToInt(footprints::of).toArray());
            ways.put(key, way);
        }
        return way;
    }

    /** False, with nothing added, if that fails. Whether this is an error depends on the other components. */
    private boolean prepareSolos(Offer offer, Way[] own, IntArrayList solos) {
        int start = solos.size();
        try {
            for (Substitution values : solver.alone(offer)) {
                int[] data = solver.data(offer, values);
                int message = semantics.message(data);
                int footprint = own.length == 1
                        ? footprints.withData(own[0].atEnd(), message)
                        : footprint(offer.action(), data, own);
                if (footprint != Footprints.IMPOSSIBLE) {
                    solos.addAll(offer.action(), message, footprint, solver.target(offer, values));
                }
            }
            return true;
        } catch (Refusal refusal) {
            while (solos.size() > start) {
                solos.removeAtIndex(solos.size() - 1);
            }
            return false;
        }
    }

    private int footprint(int multiAction, int[] data, Way[] own) {
        List<SingleAction> parts = alphabet.split(multiAction, data);
        int sum = Footprints.EMPTY;
        for (int i = 0; i < own.length; i++) {
            sum = footprints.plus(
                    sum,
                    footprints.withData(
                            own[i].atEnd(), semantics.message(parts.get(i).data())));
        }
        return sum;
    }

    private void preparePosts(int component, Offer offer, Way[] own, boolean postsEnd, LocalCache.Draft entry) {
        postsOnlyAtPorts &= !postsEnd;
        int number = cache.register(offer);
        List<SingleAction> actions = alphabet.split(offer.action(), offer.data());
        Part[] parts = new Part[actions.size()];
        for (int i = 0; i < parts.length; i++) {
            SingleAction action = actions.get(i);
            // A whole offer answers each message itself. A part cannot, before the others have their partners.
            int[] outline = parts.length == 1 ? action.data() : solver.outline(action.data());
            Part part = new Part(component, number, parts, action, outline);
            parts[i] = part;
            OfferFilter filter = OfferFilter.of(part.action, part.data, semantics);
            for (int k = 0; k < own[i].stops.size(); k++) {
                Routes.Stop stop = own[i].stops.get(k);
                if (stop.port() != Routes.END) {
                    entry.ports |= 1L << stop.port();
                    entry.partnerPorts |= 1L << routes.partners(stop.port())[0];
                } else if (!postsEnd) {
                    break;
                }
                entry.posts.add(posts.size());
                posts.add(new Group(
                        stop.port(),
                        stop.action(),
                        new Part[] {part},
                        filter,
                        cache.message(part.data),
                        own[i].footprints[k]));
            }
        }
    }
}
