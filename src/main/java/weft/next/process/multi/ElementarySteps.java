package weft.next.process.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.eval.narrow.Goal;
import weft.eval.narrow.Substitution;
import weft.next.StepBuffer;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.local.Continuation;
import weft.next.process.local.Offer;
import weft.next.process.local.OfferSolver;
import weft.next.process.local.Semantics;
import weft.next.process.network.LocalCache;
import weft.next.process.network.Network;
import weft.next.process.network.NetworkStepper;
import weft.source.Refusal;
import weft.term.TermStore;

/**
 * Gives data and targets to offers that are joined by communications. Such an <i>elementary step</i> has a footprint in the place of
 * its label, and a change for each component that takes part. No two of them share an unknown.
 */
final class ElementarySteps {
    final StepBuffer found = new StepBuffer();

    /** One for each step, while steps are being explained. */
    @Nullable
    List<NetworkStepper.Origin> origins;

    private final Semantics semantics;
    private final Routes routes;
    private final OfferSolver solver;
    private final LocalCache cache;
    private final Footprints footprints;

    /** By the shape of some groups: the ways to give each a message. */
    private final Map<IntList, Optional<List<int[]>>> agreements = new HashMap<>();

    // The step at hand: its groups and their messages, and a part and the answer of each offer.
    private List<Group> groups = List.of();
    private int[] messages = new int[4];
    private List<Part> offers = List.of();
    private final int[] answers;

    ElementarySteps(Network network, Routes routes, OfferSolver solver, LocalCache cache, Footprints footprints) {
        this.semantics = network.semantics;
        this.routes = routes;
        this.solver = solver;
        this.cache = cache;
        this.footprints = footprints;
        this.answers = new int[network.width()];
    }

    long size() {
        return agreements.size();
    }

    /** Adds a step that needs no partner. */
    void addSolo(int component, int action, int message, int footprint, int target, IntList sites) {
        found.start(footprint, 1);
        found.change(component, target);
        if (origins != null) {
            Alphabet alphabet = semantics.alphabet();
            int[] images = IntStream.of(alphabet.parts(action))
                    .map(part -> routes.route(component, part).top())
                    .toArray();
            int[] data = semantics.store().arguments(message);
            origins.add(new NetworkStepper.Origin(
                    semantics.labels().of(alphabet.multiAction(images), data),
                    List.of(new NetworkStepper.Party(component, action, message, false, sites))));
        }
    }

    /** Adds the steps of a group whose members are whole offers. */
    void add(Group group) {
        add(List.of(group), Arrays.asList(group.members()));
    }

    /** Adds the steps of groups that cover their offers, of which one part each is given. */
    void add(List<Group> cover, List<Part> parts) {
        groups = cover;
        offers = parts;
        messages = messages.length < cover.size() ? new int[2 * cover.size()] : messages;
        boolean isSettled = true;
        for (int i = 0; i < cover.size(); i++) {
            messages[i] = cover.get(i).message();
            isSettled &= messages[i] != TermStore.NONE;
        }
        if (isSettled) {
            exchange();
            return;
        }
        Optional<List<int[]>> agreed = agreements.computeIfAbsent(shape(), unseen -> agree());
        if (agreed.isEmpty()) {
            addUnobserved();
            return;
        }
        for (int[] each : agreed.get()) {
            System.arraycopy(each, 0, messages, 0, each.length);
            exchange();
        }
    }

    /** All that the messages depend on. */
    private IntList shape() {
        IntArrayList shape = new IntArrayList();
        for (Part offer : offers) {
            shape.add(-cache.pattern(offer.offer));
            for (Part part : offer.siblings) {
                shape.add(groupOf(part));
                shape.add(part.action);
            }
        }
        return shape;
    }

    private int groupOf(Part part) {
        return groups.size() == 1 ? 0 : part.group;
    }

    /** Empty if there is no end to the messages, or they cannot be evaluated. */
    private Optional<List<int[]>> agree() {
        try {
            Offer all = asOne(group -> true, new Continuation.State(semantics.states().done));
            List<int[]> ways = new ArrayList<>();
            for (Substitution values : solver.alone(all)) {
                ways.add(groups.stream()
                        .mapToInt(group -> message(group, values))
                        .toArray());
            }
            return Optional.of(ways);
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    /** Data that are hidden, and that no component keeps, need only exist. */
    private void addUnobserved() {
        Continuation rest = new Continuation.State(semantics.states().done);
        for (Part offer : offers) {
            rest = new Continuation.Both(rest, cache.offer(offer.offer).continuation());
        }
        try {
            for (Substitution values : solver.alone(asOne(group -> footprints.lacksData(group.footprint()), rest))) {
                for (int i = 0; i < groups.size(); i++) {
                    messages[i] = message(groups.get(i), values);
                }
                for (int i = 0; i < offers.size(); i++) {
                    answers[i] = solver.target(cache.offer(offers.get(i).offer), values);
                }
                addStep(footprint());
            }
        } catch (Refusal fault) {
            Arrays.fill(messages, TermStore.NONE);
            addFailing(groups.stream().mapToInt(Group::footprint).reduce(Footprints.EMPTY, footprints::plus), fault);
        }
    }

    /** One offer with the conditions of all, and the data of some groups. */
    private Offer asOne(Predicate<Group> isWanted, Continuation continuation) {
        List<Goal> goals = new ArrayList<>();
        offers.forEach(offer -> goals.addAll(cache.offer(offer.offer).conditions()));
        IntArrayList data = new IntArrayList();
        for (Group group : groups) {
            Part first = group.members()[0];
            for (Part other : Arrays.asList(group.members()).subList(1, group.members().length)) {
                goals.addAll(Offer.matching(
                        first.data, other.data, semantics.alphabet().domain(first.action)));
            }
            if (isWanted.test(group)) {
                data.addAll(first.data);
            }
        }
        return new Offer(
                semantics.alphabet().tau(), data.toArray(), goals, continuation, false, IntLists.immutable.empty());
    }

    private int message(Group group, Substitution values) {
        return semantics.message(solver.fill(group.members()[0].data, values));
    }

    /** The messages are settled, and each offer answers alone. */
    private void exchange() {
        for (int i = 0; i < offers.size(); i++) {
            answers[i] = cache.answer(offers.get(i).offer, messageOf(offers.get(i)));
            if (answers[i] == LocalCache.REFUSED) {
                return;
            }
        }
        addForEachTarget(footprint());
    }

    private int messageOf(Part offer) {
        if (offer.isWholeOffer()) {
            return messages[groupOf(offer)];
        }
        IntArrayList data = new IntArrayList();
        for (Part part : offer.siblings) {
            data.addAll(semantics.store().arguments(messages[groupOf(part)]));
        }
        return semantics.message(data.toArray());
    }

    private int footprint() {
        int sum = Footprints.EMPTY;
        for (int i = 0; i < groups.size(); i++) {
            sum = footprints.plus(sum, footprints.withData(groups.get(i).footprint(), messages[i]));
        }
        return sum;
    }

    /** Nearly always each answer is a single target. */
    private void addForEachTarget(int footprint) {
        for (int i = 0; i < offers.size(); i++) {
            int answer = answers[i];
            if (answer < 0) {
                Refusal fault = cache.fault(answer);
                if (fault != null) {
                    addFailing(footprint, fault);
                    return;
                }
                for (int target : cache.targets(answer).toArray()) {
                    answers[i] = target;
                    addForEachTarget(footprint);
                }
                answers[i] = answer;
                return;
            }
        }
        addStep(footprint);
    }

    private void addFailing(int footprint, Refusal fault) {
        int failing = footprints.failing(footprint, fault);
        if (failing != Footprints.IMPOSSIBLE) {
            found.start(failing, offers.size());
            offers.forEach(offer -> found.change(offer.component, TermStore.NONE));
            if (origins != null) {
                origins.add(new NetworkStepper.Origin(TermStore.NONE, List.of()));
            }
        }
    }

    private void addStep(int footprint) {
        if (footprint == Footprints.IMPOSSIBLE) {
            return;
        }
        found.start(footprint, offers.size());
        for (int i = 0; i < offers.size(); i++) {
            found.change(offers.get(i).component, answers[i]);
        }
        if (origins != null) {
            origins.add(origin());
        }
    }

    private NetworkStepper.Origin origin() {
        TermStore store = semantics.store();
        IntArrayList labels = new IntArrayList();
        for (int i = 0; i < groups.size(); i++) {
            labels.add(semantics.labels().of(groups.get(i).action(), store.arguments(messages[i])));
        }
        List<NetworkStepper.Party> parties = offers.stream()
                .sorted(Comparator.comparingInt(part -> part.component))
                .map(part -> {
                    Offer offer = cache.offer(part.offer);
                    boolean receives = groupsOf(part).anyMatch(group -> group.members().length > 1)
                            && cache.message(offer.data()) == TermStore.NONE;
                    return new NetworkStepper.Party(
                            part.component, offer.action(), messageOf(part), receives, offer.sites());
                })
                .toList();
        return new NetworkStepper.Origin(semantics.labels().join(labels), parties);
    }

    private Stream<Group> groupsOf(Part offer) {
        return Stream.of(offer.siblings).map(part -> groups.get(groupOf(part)));
    }
}
