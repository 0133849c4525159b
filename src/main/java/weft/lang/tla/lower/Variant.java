package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Variable;
import weft.source.Refusal;
import weft.source.Span;

/** A function that a definition has become, for one pair of banks. Its arguments are values, which is not always enough. */
final class Variant {
    /** Abandons a variant whose parameter is used over other banks, so that its definition is written out instead. */
    static final class NeedsText extends RuntimeException {
        final Variant variant;

        private NeedsText(Variant variant) {
            super(null, null, false, false);
            this.variant = variant;
        }
    }

    final Binding.Definition definition;
    final BankPair banks;
    final Function function;
    final List<Variable> parameters;

    @Nullable
    Expr body;

    /** Set only if it is recursive. It cannot be written out then, so its arguments must not depend on the state. */
    boolean primesParameter;

    /** Likewise, but for ENABLED and \cdot, so that only the next state is another. */
    boolean shiftsNextState;

    /** Whether it is called from within its own body, which a configuration can bring about without RECURSIVE. */
    boolean isReentered;

    /** The arguments of the calls that were lowered before the body was finished. */
    final List<Expr> ownArguments = new ArrayList<>();

    Variant(Binding.Definition definition, BankPair banks, Function function, List<Variable> parameters) {
        this.definition = definition;
        this.banks = banks;
        this.function = function;
        this.parameters = parameters;
    }

    /** A use of one of its parameters. */
    Expr use(Variable parameter, BankPair where, Span span) {
        if (!where.equals(banks)) {
            requireText();
            primesParameter |= where.now() != banks.now();
            shiftsNextState |= where.next() != banks.next();
        }
        return new Expr.Use(parameter, span);
    }

    /** Has the definition written out, unless it is recursive, so that its arguments can be looked at. */
    void requireText() {
        if (!definition.isRecursive) {
            throw new NeedsText(this);
        }
    }

    /** The arguments are evaluated once, so they must mean the same in all the states where the body reads them. */
    void requireSameValues(List<Expr> arguments, Analysis analysis) {
        for (Expr argument : arguments) {
            IntStream read = analysis.of(argument).registers().stream().map(analysis::bank);
            if (read.anyMatch(bank -> primesParameter || (shiftsNextState && bank != banks.now()))) {
                String fault = primesParameter
                        ? " primes a parameter, and this argument depends on the state"
                        : " has a parameter under ENABLED or \\cdot, and this argument is an action";
                throw new Refusal(
                        argument.span(), "weft does not support this: the recursive " + function.name() + fault);
            }
        }
    }
}
