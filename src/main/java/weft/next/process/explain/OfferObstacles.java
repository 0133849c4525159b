package weft.next.process.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.eval.Program;
import weft.eval.narrow.Goal;
import weft.label.Labels;
import weft.next.Obstacle;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.alphabet.Bags;
import weft.next.process.alphabet.CommunicationRules;
import weft.next.process.alphabet.SingleAction;
import weft.next.process.local.Continuation;
import weft.next.process.local.Offer;
import weft.next.process.local.OfferSolver;
import weft.next.process.local.Semantics;
import weft.next.process.network.Network;
import weft.next.process.network.Routing;

/** Finds out why a state of a process has no step with some action: which conditions are false, and which partners are missing. */
final class OfferObstacles {
    /** A single action that a component would offer if conditions did not count, and the whole offer of which it is a part. */
    private record Potential(int component, Offer offer, Offer whole, Routing.Route route) {}

    private final Semantics semantics;
    private final Alphabet alphabet;
    private final Network network;
    private final Routing routing;
    private final List<CommunicationRules.Rule> rules;
    private final OfferSolver solver;
    private final List<Potential> potentials = new ArrayList<>();
    private final Set<Obstacle> found = new LinkedHashSet<>();
    private boolean disagrees;

    OfferObstacles(Network network, Routing routing, int[] state) {
        this.routing = routing;
        this.rules = routing.rules();
        this.semantics = network.semantics;
        this.alphabet = semantics.alphabet();
        this.network = network;
        this.solver = new OfferSolver(semantics);
        for (int component = 0; component < state.length; component++) {
            for (Offer offer : network.newRules(component, solver, true).offersOf(state[component])) {
                for (SingleAction own : alphabet.split(offer.action(), offer.data())) {
                    Offer part = new Offer(
                            own.action(),
                            own.data(),
                            offer.conditions(),
                            offer.continuation(),
                            offer.isClosed(),
                            offer.sites());
                    potentials.add(new Potential(component, part, offer, routing.route(component, own.action())));
                }
            }
        }
    }

    /** The names that an offer has on its way to the top. */
    private boolean goesBy(Potential potential, String name) {
        IntStream atPorts = IntStream.of(potential.route.ports()).map(routing::actionOf);
        return IntStream.concat(IntStream.of(potential.offer.action(), potential.route.top()), atPorts)
                .filter(action -> action != Alphabet.BLOCKED)
                .mapToObj(alphabet::name)
                .anyMatch(name::equals);
    }

    /** Whether an offer's data could be the ones that a user wrote, if any. */
    private boolean fits(Offer offer, List<String> data) {
        return data.isEmpty()
                || (offer.data().length == data.size()
                        && IntStream.range(0, data.size())
                                .allMatch(i -> semantics.store().isOpen(offer.data()[i])
                                        || Labels.compact(semantics.text(offer.data()[i]))
                                                .equals(Labels.compact(data.get(i)))));
    }

    List<Obstacle> of(String label) {
        (label.equals("tau") ? List.of(label) : Labels.actions(label)).forEach(this::addObstacles);
        if (disagrees) {
            found.add(new Obstacle("partners", null, "must agree on their data, and these do not"));
        }
        return List.copyOf(found);
    }

    private void addObstacles(String label) {
        String action = Labels.name(label);
        List<String> data = Labels.arguments(label);
        Set<String> parties = new LinkedHashSet<>(List.of(action));
        for (CommunicationRules.Rule rule : rules) {
            if (rule.parties().anySatisfy(party -> alphabet.name(party).equals(action))) {
                rule.parties().forEach(party -> parties.add(alphabet.name(party)));
            }
        }
        Set<String> basic = new LinkedHashSet<>();
        parties.forEach(party -> addBasic(party, basic, new HashSet<>()));
        List<Potential> ready = new ArrayList<>();
        for (String party : basic) {
            List<Potential> own = potentials.stream()
                    .filter(potential -> goesBy(potential, party) && fits(potential.offer, data))
                    .toList();
            own.stream().filter(this::isOffered).forEach(ready::add);
            if (own.isEmpty()) {
                String wanted = ProcessDisplay.call(
                        party,
                        data,
                        ProcessNotation.of(semantics.program().notation()).comma());
                found.add(new Obstacle("no component", null, "is at a point where it could do " + wanted));
            }
        }
        ready.forEach(potential -> explain(potential, ready));
    }

    /** The result of a communication stands for its parties, unless a component does it by itself. */
    private void addBasic(String action, Set<String> basic, Set<String> seen) {
        IntArrayList parties = new IntArrayList();
        rules.stream()
                .filter(rule -> alphabet.name(rule.result()).equals(action))
                .forEach(rule -> parties.addAll(rule.parties()));
        if (parties.notEmpty() && seen.add(action)) {
            parties.sortThis().forEach(party -> addBasic(alphabet.name(party), basic, seen));
        }
        if (!seen.contains(action) || potentials.stream().anyMatch(potential -> goesBy(potential, action))) {
            basic.add(action);
        }
    }

    private String text(Offer offer) {
        int hole = semantics.program().hole();
        IntStream data =
                IntStream.of(offer.data()).map(term -> semantics.store().isOpen(term) ? hole : term);
        return semantics.labels().brief(semantics.labels().of(offer.action(), data.toArray()));
    }

    /** Notes the condition that rules an offer out, if one does. */
    private boolean isOffered(Potential potential) {
        Program program = semantics.program();
        for (Goal each : potential.offer.conditions()) {
            if (each instanceof Goal.Holds test
                    && test.condition() == (test.value() ? program.falsity() : program.truth())) {
                blame(potential, test, "");
                return false;
            }
        }
        return true;
    }

    private void blame(Potential potential, Goal.Holds test, String data) {
        Program program = semantics.program();
        String value = semantics.text(test.value() ? program.falsity() : program.truth());
        String reason = "is " + value + data + ", which rules out " + alphabet.name(potential.offer.action());
        found.add(new Obstacle(network.name(potential.component), test.span(), reason));
    }

    private void explain(Potential potential, List<Potential> ready) {
        Offer offer = potential.offer;
        Routing.Route route = potential.route;
        if (!route.isDead()
                && route.ports().length == 0
                && !alphabet.isMultiAction(potential.whole.action())
                && solver.alone(offer).isEmpty()) {
            offer.conditions().stream()
                    .flatMap(each -> each instanceof Goal.Holds test ? Stream.of(test) : Stream.empty())
                    .reduce((first, last) -> last)
                    .ifPresent(test -> blame(potential, test, " for all values that are left"));
        } else {
            int culprit = IntStream.of(alphabet.parts(potential.whole.action()))
                    .filter(part -> routing.route(potential.component, part).isDead())
                    .findFirst()
                    .orElse(offer.action());
            String hindrance = routing.hindrance(potential.component, culprit);
            String blocked = hindrance.isEmpty() ? "" : ", but " + hindrance;
            found.add(
                    new Obstacle(network.name(potential.component), null, "offers " + text(potential.whole) + blocked));
        }
        boolean isFixed = IntStream.of(offer.data()).noneMatch(semantics.store()::isOpen);
        for (Potential other : ready) {
            if (isFixed && other.component != potential.component && meets(offer.action(), other.offer.action())) {
                refusal(other, offer);
            }
        }
    }

    private boolean meets(int action, int other) {
        return rules.stream()
                .anyMatch(rule -> rule.parties().contains(action)
                        && IntStream.of(Bags.minus(rule.parties().toArray(), action))
                                .anyMatch(party -> party == other));
    }

    /** Adds the partner's conditions one by one, to find the first that the data do not satisfy. */
    private void refusal(Potential partner, Offer sent) {
        Offer offer = partner.offer;
        int message = semantics.message(sent.data());
        Continuation done = new Continuation.State(semantics.states().done);
        for (int count = 0; count <= offer.conditions().size(); count++) {
            Offer weaker = new Offer(
                    offer.action(), offer.data(), offer.conditions().subList(0, count), done, false, offer.sites());
            if (solver.accepting(weaker, message).isEmpty()) {
                if (count > 0 && offer.conditions().get(count - 1) instanceof Goal.Holds test) {
                    blame(partner, test, " for " + text(sent));
                } else {
                    disagrees = true;
                }
                return;
            }
        }
    }
}
