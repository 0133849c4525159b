package weft.next.process.local;

import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.core.Variable;
import weft.core.process.ProcessExpr;
import weft.eval.machine.PlannedExpr;
import weft.eval.narrow.Enumeration;
import weft.next.process.alphabet.ActionOperator;
import weft.source.Span;

/** A planned process expression. Its variables are the locals of a frame, which is an array of terms. */
@SuppressWarnings("ArrayRecordComponent") // Plans are never compared, and the interpreter loops over the arrays.
public sealed interface ProcessPlan {
    record Stop() implements ProcessPlan {}

    record Act(ProcessSymbol.Act head, PlannedExpr[] arguments, IntList sites) implements ProcessPlan {}

    /** Has an argument for each parameter that the process uses. */
    record Call(ProcessSymbol.Point process, PlannedExpr[] arguments, Span span) implements ProcessPlan {}

    record Sequence(ProcessPlan first, ProcessSymbol.Point second) implements ProcessPlan {}

    record Choice(ProcessPlan[] parts) implements ProcessPlan {}

    record Sum(Variable variable, int local, ProcessPlan body, Shortcuts shortcuts, ProcessSymbol.Point self)
            implements ProcessPlan {}

    /**
     * What may spare a sum its unknown.
     *
     * @param precondition a part of its conditions that needs none of its variables
     */
    record Shortcuts(
            @Nullable PlannedExpr precondition, @Nullable Listing listing) {
        static final Shortcuts NONE = new Shortcuts(null, null);
    }

    /** The values of a sum's variables, and what is left of its body beneath the sums and conditions that they settle. */
    record Listing(Enumeration values, ProcessPlan body) {}

    record Conditional(
            PlannedExpr condition, Span span, ProcessPlan then, ProcessPlan otherwise, ProcessSymbol.Point self)
            implements ProcessPlan {}

    record Parallel(
            ProcessExpr.FirstStep firstStep,
            ProcessSymbol.Point left,
            ProcessSymbol.Point right,
            ProcessSymbol.Point self)
            implements ProcessPlan {}

    record Restricted(ActionOperator operator, ProcessPlan body) implements ProcessPlan {}
}
