package weft.eval.plan;

import java.util.List;
import org.eclipse.collections.api.list.primitive.IntList;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Variable;
import weft.source.Span;

/**
 * An expression with all decided that can be before it runs. Its variables are locals of a frame, and what may not be needed
 * is a thunk. The interpreter and the compiler both read this. Plans share parts, so they are compared by identity.
 *
 * @param source what an error blames
 */
public record Plan(Operation operation, List<Plan> parts, Expr source, Extent extent) {
    /** What a plan does with its parts. */
    public sealed interface Operation {}

    /** A term that no rule can rewrite. */
    public record Constant(int term) implements Operation {}

    /** The content of a local: a value, or a thunk that is passed on. */
    public record Local(int local) implements Operation {}

    /** The value of the thunk in a local. */
    public record Force(int local) implements Operation {}

    /** A thunk for the part, which is evaluated at once if it is at hand anyway. */
    public record Delay(boolean isAtHand) implements Operation {}

    /** A thunk for a part that costs little, which is evaluated at once if the thunks in these locals have been. */
    public record Hasten(IntList thunks) implements Operation {}

    /** The content of a register. One that is passed on is only copied or edited. */
    public record Read(int register, boolean isPassedOn) implements Operation {}

    /** Applies a symbol that has no rules. */
    public record Construct(Operator operator) implements Operation {}

    /** Applies a symbol that has rules. The parts give thunks for its lazy arguments. */
    public record Call(Operator operator, Shortcut shortcut) implements Operation {}

    /** How a call may do without trying the rules. */
    public enum Shortcut {
        NONE,
        /** The constructor of the one argument tells the result. */
        SELECT,
        /** The result is looked up under the arguments. */
        RECALL
    }

    /** Applies a built-in operator. */
    public record Primitive(Builtin builtin, Span span) implements Operation {}

    /** Applies a standard function. */
    public record Compute(StandardHead head) implements Operation {}

    /** A function as a value. The parts are what it captures. */
    public record Closure(Lambda lambda) implements Operation {}

    /** A quantifier over sorts. The parts are the values of its free variables. */
    public record Quantify(Expr.Abstraction quantifier, List<Variable> captured) implements Operation {}

    /** As {@link Expr.Bind}, with the variable in a local. */
    public record Bind(Binder binder, int local) implements Operation {}

    /** A filter or a function, whose value may be lazy and then keeps what its body reads; see {@link Memoised}. */
    public record Comprehension(Binder binder, int local, IntList registers, IntList locals, boolean hasEffects)
            implements Operation {}

    /** An update that edits a register, and so need not read its other entries. Its body may go deeper and edit the entry. */
    public record Edit(int local, boolean goesDeeper) implements Operation {}

    /** Whether a command can succeed, starting with some registers empty. */
    public record Enabled(IntList registers, CommandPlan command) implements Operation {}

    /** The part is constant, and has a frame of its own. */
    public record Once(int frameSize, boolean isKept) implements Operation {}

    /** Looks the part up under all that it reads. A local that holds a thunk is complemented. */
    public record Memoised(IntList registers, IntList locals) implements Operation {}

    /** An error: a variable of a rule that its left side does not bind. */
    public record Unbound(Variable variable) implements Operation {}

    public Plan part(int index) {
        return parts.get(index);
    }

    /** Another operation that stands for the same expression. */
    Plan as(Operation other, Plan... others) {
        return new Plan(other, List.of(others), source, extent);
    }
}
