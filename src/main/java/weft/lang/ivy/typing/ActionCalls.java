package weft.lang.ivy.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import weft.lang.ivy.term.PendingTerm;
import weft.lang.ivy.term.PendingTerm.TypeVariable;
import weft.logic.FunctionSymbol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.Type;
import weft.source.Problem;
import weft.source.Span;

/** The calls met in a statement, which run before it. Their arguments can be built once all of it has been read. */
final class ActionCalls {
    /**
     * The actions that are called instead, by the variant that one of the arguments holds.
     *
     * @param place that of the argument
     */
    record Dispatch(int place, Map<Type, IvyAction> actions) {
        static final Dispatch NONE = new Dispatch(0, Map.of());
    }

    private final SymbolTable table;
    private final List<Supplier<Statement>> pending = new ArrayList<>();

    ActionCalls(SymbolTable table) {
        this.table = table;
    }

    /** Arranges for a call to be made, and gives its results. */
    List<PendingTerm> add(IvyAction callee, List<PendingTerm> arguments, Dispatch dispatch, Span span) {
        fit(callee, arguments);
        List<FunctionSymbol> results = locals(callee);
        pending.add(() -> {
            Statement call = call(callee, arguments, results, span);
            for (Map.Entry<Type, IvyAction> each : dispatch.actions.entrySet()) {
                PendingTerm whole = arguments.get(dispatch.place);
                FunctionSymbol part = table.local("self", each.getKey());
                List<PendingTerm> narrowed = new ArrayList<>(arguments);
                narrowed.set(dispatch.place, PendingTerm.of(part.at(), whole.span()));
                Statement instead = Statement.of(
                        new Statement.Havoc(part),
                        new Statement.Assume(table.variants
                                .holds(whole, narrowed.get(dispatch.place), span)
                                .ground()),
                        overriding(each.getValue(), narrowed, results, span));
                call = new Statement.If(
                        table.variants.isa(whole, each.getKey(), span).ground(), instead, call);
            }
            return call;
        });
        return results.stream().map(each -> PendingTerm.of(each.at(), span)).toList();
    }

    /** The calls so far, which are then forgotten. */
    Statement take() {
        Statement calls = Statement.each(pending, Supplier::get);
        clear();
        return calls;
    }

    void clear() {
        pending.clear();
    }

    boolean isEmpty() {
        return pending.isEmpty();
    }

    private List<FunctionSymbol> locals(IvyAction callee) {
        return callee.outputs.stream()
                .map(output -> table.local(output.name(), output.range()))
                .toList();
    }

    private void fit(IvyAction callee, List<PendingTerm> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            table.variants.fitting(
                    arguments.get(i), new TypeVariable(callee.inputs.get(i).range()));
        }
    }

    private Statement call(IvyAction callee, List<PendingTerm> arguments, List<FunctionSymbol> results, Span span) {
        List<Statement> parts = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            values.add(table.variants.widened(
                    arguments.get(i).ground(), callee.inputs.get(i).range(), parts));
        }
        parts.add(new ActionBody.Call(callee, List.copyOf(values), results, span));
        return Statement.of(parts);
    }

    /** The results of a variant's action may be variants of those that are wanted. */
    private Statement overriding(
            IvyAction callee, List<PendingTerm> arguments, List<FunctionSymbol> wanted, Span span) {
        if (callee.inputs.size() != arguments.size() || callee.outputs.size() != wanted.size()) {
            throw Problem.error(span, "this may call " + callee.node + ", which has other parameters or results")
                    .conflictingWith(callee.span)
                    .refusal();
        }
        fit(callee, arguments);
        List<FunctionSymbol> results = locals(callee);
        List<Statement> parts = new ArrayList<>(List.of(call(callee, arguments, results, span)));
        for (int i = 0; i < results.size(); i++) {
            parts.add(Assignments.assign(
                    PendingTerm.of(wanted.get(i).at(), span),
                    PendingTerm.of(results.get(i).at(), span),
                    table));
        }
        return Statement.of(parts);
    }
}
