package weft.logic.liveness;

import java.util.stream.Stream;
import weft.logic.Claim;
import weft.logic.FunctionSymbol;
import weft.logic.Protocol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.source.Refusal;
import weft.source.Span;

/** Proves {@code globally F} for a first-order F, as an invariant that also holds after each change within an action. */
final class InvarianceRule {
    private InvarianceRule() {}

    static Protocol reduce(TemporalReduction reduction) {
        Claim goal = reduction.subject.claim();
        Span span = reduction.proof.span();
        Term stated = TemporalForms.invariantOf(reduction.subject.conclusion())
                .filter(each -> !each.isTemporal())
                .orElseThrow(
                        () -> new Refusal(span, "invariance proves only 'globally F', with no temporal operator in F"));
        boolean looksAhead = Stream.concat(
                        reduction.stated.stream(),
                        reduction.proof.definitions().stream()
                                .map(each -> each.definition().body()))
                .anyMatch(Term::isTemporal);
        if (looksAhead) {
            throw new Refusal(span, "the hints of invariance cannot have temporal operators");
        }
        Term formula = reduction.tableau.lower(stated, span);
        reduction.require(goal.name(), goal.span(), formula);
        Statement premises = Statement.each(
                reduction.lastingPremises().stream()
                        .filter(each -> !each.isTemporal())
                        .toList(),
                each -> new Statement.Assume(reduction.tableau.lower(each, span)));
        Claim within = reduction.claim(Claim.Kind.ASSERTION, goal.name() + " holds within actions", goal.span());
        Statement check = Statement.of(premises, new Statement.Assert(within, formula));
        return reduction.protocol(
                premises,
                reduction.actions(change -> change.modified().stream().allMatch(FunctionSymbol::isLocal)
                        ? change
                        : Statement.of(change, check)));
    }
}
