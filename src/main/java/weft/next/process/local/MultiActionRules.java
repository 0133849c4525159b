package weft.next.process.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Machine;
import weft.eval.narrow.Goal;
import weft.next.process.alphabet.ActionOperator;
import weft.next.process.alphabet.AllowedBags;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.alphabet.Bags;
import weft.next.process.alphabet.CommunicationRules;
import weft.next.process.alphabet.Enclosure;
import weft.next.process.alphabet.Relabelling;
import weft.next.process.alphabet.SingleAction;

/**
 * The operational rules that make and change multi-actions within one component. An offer that could not pass the operators
 * around it is never made.
 */
final class MultiActionRules {
    private final Semantics semantics;
    private final Alphabet alphabet;
    private final Machine machine;

    MultiActionRules(Semantics semantics, Machine machine) {
        this.semantics = semantics;
        this.alphabet = semantics.alphabet();
        this.machine = machine;
    }

    /** The offer to take two others at once, if that may be of use. */
    @Nullable
    Offer join(Offer a, Offer b, Enclosure enclosure) {
        if (!enclosure.mayPass(Bags.plus(alphabet.parts(a.action()), alphabet.parts(b.action())))) {
            return null;
        }
        Set<Goal> conditions = new LinkedHashSet<>(a.conditions());
        conditions.addAll(b.conditions());
        Continuation both = new Continuation.Both(a.continuation(), b.continuation());
        return offer(
                plus(parts(a), parts(b)),
                List.copyOf(conditions),
                both,
                a.isClosed() && b.isClosed(),
                Summands.of(a, b));
    }

    /** What an operator makes of its operand's offer, whose continuation it leaves alone. */
    List<Offer> apply(ActionOperator operator, Offer offer, Enclosure outer) {
        int[] actions = alphabet.parts(offer.action());
        if (operator instanceof Relabelling relabelling) {
            int[] images = relabelling.apply(actions);
            return images == null ? List.of() : List.of(offer.with(alphabet.multiAction(images)));
        }
        if (operator instanceof AllowedBags allowed) {
            return allowed.allows(alphabet.names(alphabet.visible(actions))) ? List.of(offer) : List.of();
        }
        Communication cases = new Communication((CommunicationRules) operator, offer, outer);
        cases.decide(parts(offer), List.of(), List.of(), offer.conditions());
        return cases.found;
    }

    /**
     * The ways in which the actions of one offer communicate. Data that are open give a case where they are equal and one where
     * they are not, as in van Weerdenburg's note "Calculation of communication with open terms".
     */
    private final class Communication {
        private final CommunicationRules rules;
        private final Offer offer;
        private final Enclosure outer;
        private final List<Offer> found = new ArrayList<>();

        Communication(CommunicationRules rules, Offer offer, Enclosure outer) {
            this.rules = rules;
            this.offer = offer;
            this.outer = outer;
        }

        /** The first undecided action communicates with later ones, or is left as it is. */
        void decide(
                List<SingleAction> undecided, List<SingleAction> results, List<SingleAction> left, List<Goal> goals) {
            List<SingleAction> decided = plus(results, left);
            if (!outer.mayPass(decided.stream().mapToInt(SingleAction::action).toArray())) {
                return;
            }
            if (undecided.isEmpty()) {
                found.add(offer(
                        decided, goals, offer.continuation(), offer.isClosed() && goals.isEmpty(), offer.sites()));
                return;
            }
            SingleAction first = undecided.get(0);
            List<SingleAction> rest = undecided.subList(1, undecided.size());
            CommunicationRules.Rule rule = rules.ruleOf(first.action());
            List<Goal> apart = new ArrayList<>(goals);
            if (rule != null) {
                for (List<SingleAction> partners : partners(first, rule, rest)) {
                    List<Goal> equal = new ArrayList<>(goals);
                    for (SingleAction partner : partners) {
                        if (!isSame(first, partner)) {
                            equal.addAll(Offer.matching(first.data(), partner.data(), alphabet.domain(first.action())));
                        }
                    }
                    List<SingleAction> others = new ArrayList<>(rest);
                    partners.forEach(others::remove);
                    decide(others, plus(results, List.of(new SingleAction(rule.result(), first.data()))), left, equal);
                }
                for (List<SingleAction> partners : partners(first, rule, left)) {
                    if (partners.stream().allMatch(partner -> isSame(first, partner))) {
                        return;
                    }
                    apart.add(semantics.equality().differing(rule, data(plus(List.of(first), partners)), machine));
                }
            }
            decide(rest, results, plus(left, List.of(first)), apart);
        }
    }

    /** The ways to pick the other parties of a rule whose data could equal those of the first. */
    private List<List<SingleAction>> partners(
            SingleAction first, CommunicationRules.Rule rule, List<SingleAction> candidates) {
        List<List<SingleAction>> ways = new ArrayList<>();
        List<SingleAction> fitting = candidates.stream()
                .filter(each -> rule.parties().contains(each.action())
                        && semantics.mayMatch(first.action(), first.data(), each.data()))
                .toList();
        pick(Bags.minus(rule.parties().toArray(), first.action()), fitting, List.of(), ways);
        return ways;
    }

    private static void pick(
            int[] wanted, List<SingleAction> candidates, List<SingleAction> picked, List<List<SingleAction>> ways) {
        if (wanted.length == 0) {
            ways.add(picked);
            return;
        }
        for (int i = 0; i + wanted.length <= candidates.size(); i++) {
            int[] rest = Bags.minus(wanted, candidates.get(i).action());
            if (rest.length < wanted.length) {
                pick(
                        rest,
                        candidates.subList(i + 1, candidates.size()),
                        plus(picked, candidates.subList(i, i + 1)),
                        ways);
            }
        }
    }

    private boolean isSame(SingleAction one, SingleAction other) {
        return Arrays.equals(one.data(), other.data())
                && Arrays.stream(one.data())
                        .noneMatch(term -> term == semantics.program().hole());
    }

    List<SingleAction> parts(Offer offer) {
        return alphabet.split(offer.action(), offer.data());
    }

    private Offer offer(
            List<SingleAction> parts,
            List<Goal> conditions,
            Continuation continuation,
            boolean isClosed,
            IntList sites) {
        int action = alphabet.multiAction(
                parts.stream().mapToInt(SingleAction::action).toArray());
        return new Offer(action, data(parts), conditions, continuation, isClosed, sites);
    }

    private static int[] data(List<SingleAction> parts) {
        return parts.stream().flatMapToInt(part -> Arrays.stream(part.data())).toArray();
    }

    private static List<SingleAction> plus(List<SingleAction> some, List<SingleAction> more) {
        List<SingleAction> all = new ArrayList<>(some);
        all.addAll(more);
        return all;
    }
}
