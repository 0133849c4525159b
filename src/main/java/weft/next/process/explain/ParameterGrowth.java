package weft.next.process.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import weft.core.Expr;
import weft.core.Variable;
import weft.core.process.ProcessExpr;
import weft.core.process.ProcessSpec;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.next.growth.Growth;
import weft.next.growth.LikelyBounds;
import weft.next.process.local.ProcessSymbol;
import weft.next.process.network.Network;
import weft.source.Problem;
import weft.term.TermStore;

/** Says which parameters of processes keep growing, or which components keep starting processes. */
final class ParameterGrowth {
    private final Network network;
    private final Program program;
    private final TermStore store;
    private final Map<Variable, ProcessSpec.Definition> owners = new HashMap<>();

    ParameterGrowth(Network network) {
        this.network = network;
        this.program = network.semantics.program();
        this.store = program.store();
        network.semantics.spec().definitions().forEach(each -> each.variables().forEach(own -> owners.put(own, each)));
    }

    Optional<Problem> warning(NavigableMap<Long, List<int[]>> byDepth) {
        return new Growth(program.values(), byDepth, this::bindings)
                .warning("put a condition with a bound on the step that causes it, or let a counter wrap around");
    }

    private List<Growth.Binding> bindings(int[] state) {
        List<Growth.Binding> bindings = new ArrayList<>();
        for (int i = 0; i < state.length; i++) {
            int parts = program.values().integer(addBindings(state[i], bindings));
            bindings.add(
                    new Growth.Binding("the number of unfinished processes in " + network.name(i), parts, List::of));
        }
        return bindings;
    }

    /** Returns how many processes and actions the local state is made of. */
    private long addBindings(int local, List<Growth.Binding> into) {
        int[] parts = store.arguments(local);
        if (store.symbol(local) instanceof ProcessSymbol.Point point) {
            for (int i = 0; i < parts.length; i++) {
                Variable variable = point.variables.get(i);
                ProcessSpec.Definition owner = owners.get(variable);
                if (owner != null) {
                    String role = owner.header().parameters().contains(variable) ? "the parameter " : "the variable ";
                    String name =
                            role + variable.name() + " of " + owner.header().name();
                    into.add(new Growth.Binding(name, parts[i], () -> bounds(variable, owner, point.variables, parts)));
                }
            }
            return 1;
        }
        long count = 0;
        for (int i = 0; i < parts.length && !(store.symbol(local) instanceof ProcessSymbol.Act); i++) {
            count += addBindings(parts[i], into);
        }
        return Math.max(1, count);
    }

    private List<LikelyBounds.Bound> bounds(
            Variable variable, ProcessSpec.Definition owner, List<Variable> known, int[] values) {
        Stream<Expr> expressions = owner.body().subterms().stream()
                .flatMap(each -> each instanceof ProcessExpr.Conditional test
                        ? Stream.of(test.condition())
                        : each instanceof ProcessExpr.Call call ? call.arguments().stream() : Stream.empty());
        return LikelyBounds.bounds(
                expressions,
                program.analysis(),
                expr -> expr.variables().contains(variable),
                expr -> known.containsAll(expr.variables())
                        ? OptionalInt.of(program.plan(expr, known::indexOf, known.size())
                                .evaluateOrPostpone(new Machine(program), values))
                        : OptionalInt.empty());
    }
}
