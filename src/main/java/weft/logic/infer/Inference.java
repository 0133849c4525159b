package weft.logic.infer;

import java.util.function.Consumer;
import java.time.Duration;
import weft.logic.FunctionSymbol;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import weft.logic.Protocol;
import weft.logic.Term;
import weft.logic.Type;

/** The search for lemmas. */
public final class Inference {
    public enum Ending {
        /** With the lemmas, all invariants and assertions are inductive. */
        PROVED,
        /** A run breaks a claim, so no lemma can help. */
        BROKEN,
        /** No formulas within the largest bounds are enough, or the solver cannot tell. */
        EXHAUSTED,
        OUT_OF_TIME
    }

    /**
     * What a search has found.
     *
     * @param lemmas closed formulas that are inductive together: with the claims if those are proved, and else alone
     * @param sizes those of the instance in which a run breaks a claim; empty for the other endings
     */
    public record Lemmas(Ending ending, List<Term> lemmas, Map<Type, Integer> sizes) {}

    private Inference() {}

    /** The lemmas mention only symbols that are writable. The listener gets a few words at each stage. */
    public static Lemmas search(
            Protocol protocol,
            Predicate<FunctionSymbol> isWritable,
            int workers,
            Duration allowed,
            Consumer<String> listener) {
        return new Lemmas(Ending.EXHAUSTED, List.of(), Map.of());
    }
}
