package weft.logic.proof;

import org.jspecify.annotations.Nullable;
import weft.logic.Claim;
import weft.logic.Protocol;

/**
 * Something that a proof has left to show.
 *
 * @param claim where a failure is reported: the claim that is being proved, or a cut in its proof
 * @param derivation null if the goal is for the solver
 */
public record Goal(Claim claim, Sequent sequent, @Nullable Derivation derivation) {
    /** Proves a goal by the claims of another protocol. */
    public interface Derivation {
        /** The protocol is the one that checks the claim. The goal may have gained premises since the tactic saw it. */
        Protocol derive(Protocol protocol, Goal goal);
    }

    public Goal(Claim claim, Sequent sequent) {
        this(claim, sequent, null);
    }

    public Goal with(Sequent other) {
        return new Goal(claim, other, derivation);
    }
}
