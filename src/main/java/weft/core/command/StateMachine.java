package weft.core.command;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Data;
import weft.core.Expr;
import weft.source.ModelPart;
import weft.source.Span;
import weft.source.Words;

/**
 * A model that is a single component with many variables, and what is to be checked of it.
 *
 * @param postconditions what must hold after a search that found nothing wrong
 * @param dynamics absent when the model has only assumptions
 */
public record StateMachine(
        Data data,
        List<String> variables,
        List<Claim> assumptions,
        List<Claim> postconditions,
        @Nullable Dynamics dynamics) {

    public StateMachine(Data data, List<String> variables, List<Claim> assumptions, @Nullable Dynamics dynamics) {
        this(data, variables, assumptions, List.of(), dynamics);
    }

    /** A formula with the role and the name that the user knows it by. */
    public record Claim(String role, String name, Expr formula, Span span) {
        private static final int LONGEST_TITLE = 60;

        public Claim(String name, Expr formula, Span span) {
            this("invariant", name, formula, span);
        }

        public Claim with(Expr other) {
            return new Claim(role, name, other, span);
        }

        public ModelPart subject() {
            return new ModelPart(role, name, span);
        }

        /** One short line. A name may be the whole text of a formula. */
        public String title() {
            String line = name.replaceAll("\\s+", " ");
            return line.length() <= LONGEST_TITLE
                    ? role + " " + line
                    : role + " " + Words.cut(line, LONGEST_TITLE) + " (" + span.place() + ")";
        }
    }

    /**
     * How the machine moves. Both commands assign the registers of the next state.
     *
     * @param fairness temporal formulas that are assumed of every behaviour
     * @param constraints state predicates; a state that breaks one is checked, but neither counted nor explored
     * @param stepConstraints likewise for steps
     */
    public record Dynamics(
            Command initial,
            Span initialSpan,
            Command next,
            List<Expr> fairness,
            List<Claim> constraints,
            List<Claim> stepConstraints,
            Claims claims,
            Abstraction abstraction,
            Conventions conventions) {

        /** The constraints of both kinds. */
        public List<Claim> bounds() {
            return Stream.concat(constraints.stream(), stepConstraints.stream()).toList();
        }
    }

    /**
     * What must hold: in the initial states, in all states, of all steps, and of all fair behaviours.
     *
     * @param possible what must hold of some state or step
     */
    public record Claims(
            List<Claim> initially,
            List<Claim> invariants,
            List<Claim> steps,
            List<Claim> temporal,
            List<Claim> possible) {
        public Claims(List<Claim> initially, List<Claim> invariants, List<Claim> steps, List<Claim> temporal) {
            this(initially, invariants, steps, temporal, List.of());
        }
    }

    /**
     * How states are told apart, and shown.
     *
     * @param view states in which it has one value count as one
     * @param symmetry a set of permutations of model values, under which states count as one
     * @param alias a record that traces show in place of the variables
     */
    public record Abstraction(
            @Nullable Claim view,
            @Nullable Claim symmetry,
            @Nullable Claim alias) {}

    /**
     * The habits of the model's language, which shape reports but never verdicts.
     *
     * @param mayBeIdle the actions of which it is no surprise if they are never enabled
     * @param control the name by which a variable is known to hold the place of each process in its code
     * @param aliasError the name under which a state shows why its alias has no value
     * @param unchanged the keyword by which an action keeps the value of a variable
     */
    public record Conventions(
            Predicate<Expr.Named> mayBeIdle,
            @Nullable String control,
            String aliasError,
            @Nullable String unchanged) {
        public static final Conventions NONE = new Conventions(action -> false, null, "error", null);
    }
}
