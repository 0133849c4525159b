package weft.logic.proof;

import java.util.List;
import java.util.stream.Stream;
import weft.logic.Claim;
import weft.logic.Statement;
import weft.logic.Term;

/**
 * What a proof leaves of its claim.
 *
 * @param cited the invariants and temporal properties that it uses, which hold only where a protocol establishes them
 */
public record Remainder(List<Subgoal> goals, List<Statement.Assert> cited) {

    /** The goals for the solver. There is always one, so that the claim counts as checked. */
    List<Statement.Assert> obligations(Claim claim) {
        List<Statement.Assert> all = goals.stream()
                .filter(each -> each.derivation() == null)
                .map(each -> new Statement.Assert(each.claim(), SequentFormula.of(each.sequent())))
                .toList();
        return all.stream().anyMatch(each -> each.claim().equals(claim))
                ? all
                : Stream.concat(all.stream(), Stream.of(new Statement.Assert(claim, Term.truth(true))))
                        .toList();
    }
}
