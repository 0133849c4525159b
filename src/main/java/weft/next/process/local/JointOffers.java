package weft.next.process.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.next.process.alphabet.CommunicationRules;
import weft.next.process.alphabet.Enclosure;
import weft.next.process.alphabet.SingleAction;

/**
 * The offers of parallel operands within one component, where they are all that a {@code comm} applies to. An action that must
 * communicate there has to find its partners among them, so a set of offers is given up once those that remain have too few.
 */
final class JointOffers {
    private final Semantics semantics;
    private final MultiActionRules multiActions;
    private final Enclosure enclosure;
    private final List<Continuation> resting;
    private final List<List<Offer>> offers;

    /** The same offers, part by part. */
    private final List<List<List<SingleAction>>> parts;

    /** What remains of each operand, after the offers that are being joined. */
    private final List<Continuation> remaining;

    private final List<Offer> found = new ArrayList<>();

    /** Each operand is given as it is while it rests, and by its offers. */
    JointOffers(
            Semantics semantics,
            MultiActionRules multiActions,
            Enclosure enclosure,
            List<Continuation> resting,
            List<List<Offer>> offers) {
        this.semantics = semantics;
        this.multiActions = multiActions;
        this.enclosure = enclosure;
        this.resting = resting;
        this.offers = offers;
        this.parts = offers.stream()
                .map(own -> own.stream().map(multiActions::parts).toList())
                .toList();
        this.remaining = new ArrayList<>(resting);
    }

    List<Offer> find() {
        extend(null, 0);
        return found;
    }

    private void extend(@Nullable Offer earlier, int from) {
        for (int operand = from; operand < offers.size(); operand++) {
            for (Offer offer : offers.get(operand)) {
                Offer joint = earlier == null ? offer : multiActions.join(earlier, offer, enclosure);
                if (joint != null && hasPartners(multiActions.parts(joint), operand + 1)) {
                    remaining.set(operand, offer.continuation());
                    found.add(new Offer(
                            joint.action(),
                            joint.data(),
                            joint.conditions(),
                            allRemaining(),
                            joint.isClosed(),
                            joint.sites()));
                    extend(joint, operand + 1);
                }
            }
            remaining.set(operand, resting.get(operand));
        }
    }

    private Continuation allRemaining() {
        Continuation all = remaining.get(remaining.size() - 1);
        for (int i = remaining.size() - 2; i >= 0; i--) {
            all = new Continuation.Both(remaining.get(i), all);
        }
        return all;
    }

    /** Whether the bag and the operands from one on may have enough partners: for each action, and for all of one name. */
    private boolean hasPartners(List<SingleAction> bag, int from) {
        for (SingleAction part : bag) {
            CommunicationRules.Rule rule = ((CommunicationRules) enclosure.operator).ruleOf(part.action());
            if (rule == null || Objects.requireNonNull(enclosure.outer).mayPass(new int[] {part.action()})) {
                continue;
            }
            IntList parties = rule.parties();
            int share = parties.count(party -> party == part.action());
            int times = (count(bag, other -> other.action() == part.action()) + share - 1) / share;
            for (int partner : parties.toArray()) {
                int wanted = parties.count(party -> party == partner);
                Predicate<SingleAction> isNamed = other -> other.action() == partner;
                Predicate<SingleAction> fits =
                        isNamed.and(other -> semantics.mayMatch(partner, part.data(), other.data()));
                if (!supplies(bag, from, fits, wanted) || !supplies(bag, from, isNamed, times * wanted)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean supplies(List<SingleAction> bag, int from, Predicate<SingleAction> fits, int wanted) {
        int supply = count(bag, fits);
        for (int operand = from; operand < parts.size() && supply < wanted; operand++) {
            int most = 0;
            for (List<SingleAction> offer : parts.get(operand)) {
                most = Math.max(most, count(offer, fits));
            }
            supply += most;
        }
        return supply >= wanted;
    }

    private static int count(List<SingleAction> bag, Predicate<SingleAction> test) {
        int count = 0;
        for (SingleAction part : bag) {
            count += test.test(part) ? 1 : 0;
        }
        return count;
    }
}
