package weft.logic.liveness;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import weft.logic.Claim;
import weft.logic.FunctionSymbol;
import weft.logic.Protocol;
import weft.logic.Term;
import weft.logic.Theory;
import weft.logic.Type;
import weft.source.Span;

/**
 * A tactic for a temporal goal, with the user's hints. No hint is assumed: the invariants are proved, and the definitions
 * are of new symbols.
 *
 * @param definitions of the symbols that only the proof has; none is recursive
 */
public record LivenessProof(Rule rule, List<Protocol.Fact> invariants, List<Defined> definitions, Span span) {
    public enum Rule {
        INVARIANCE,
        L2S,
        L2S_FULL,
        L2S_AUTO,
        L2S_AUTO2,
        L2S_AUTO3,
        L2S_AUTO4,
        L2S_AUTO5,
        RANKING;

        public static Optional<Rule> named(String word) {
            return Arrays.stream(values())
                    .filter(each -> each.toString().equals(word))
                    .findFirst();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public record Defined(FunctionSymbol symbol, Theory.Definition definition, Span span) {}

    /**
     * That every run of a protocol which satisfies the premises satisfies the conclusion. The protocol's own claims are
     * taken for granted, and so must be proved elsewhere.
     *
     * @param valid formulas that are known to hold between calls
     * @param finite the types that are declared to be finite
     * @param derived symbols with definitions; where one is hidden, its symbol gets any value just after a change of what defines them
     */
    record Subject(
            Protocol protocol,
            Claim claim,
            List<Term> valid,
            List<Term> premises,
            Term conclusion,
            Set<Type> finite,
            Set<FunctionSymbol> derived) {
        Term formula() {
            return premises.isEmpty() ? conclusion : Term.implies(Term.all(premises), conclusion);
        }
    }

    /** A protocol without temporal operators, whose claims hold only if the subject does. */
    Protocol reduce(Subject subject) {
        TemporalReduction reduction = new TemporalReduction(subject, this);
        return switch (rule) {
            case INVARIANCE -> InvarianceRule.reduce(reduction);
            case RANKING -> new RankingRule(reduction).reduce();
            case L2S, L2S_FULL -> new CycleMonitor(reduction).reduce();
            case L2S_AUTO, L2S_AUTO2, L2S_AUTO3, L2S_AUTO4, L2S_AUTO5 -> {
                new WorkInvariants(reduction).addAll();
                yield new CycleMonitor(reduction).reduce();
            }
        };
    }
}
