package weft.eval.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Variable;
import weft.core.command.ActionTranslator;
import weft.core.command.Command;
import weft.core.command.Edits;
import weft.eval.strategy.SortBounds;

/** Plans the expressions that run in one frame: gives their variables locals, and decides what is lazy and what is cached. */
public final class Planner {
    /** An expression of fewer nodes, without a loop or a call, is faster to evaluate than to look up. */
    private static final int WORTH_MEMOISING = 24;

    private static final int WIDEST_KEY = 10;

    final RewriteSystem system;

    /** The local of each variable, complemented where it holds a thunk. */
    private final Map<Variable, Integer> variables = new HashMap<>();

    private int frameSize;

    /** The function whose rule this is. */
    @Nullable
    Function defined;

    /** The first locals of the frame are the caller's to fill. */
    public Planner(RewriteSystem system, int given) {
        this.system = system;
        this.frameSize = given;
    }

    /** Returns the variable's local, which is another if it had one already. */
    public int bind(Variable variable, int local) {
        return variables.computeIfAbsent(variable, key -> local);
    }

    public int frameSize() {
        return frameSize;
    }

    /** Returns the first of them. */
    int newLocals(int count) {
        frameSize += count;
        return frameSize - count;
    }

    /** Plans something with one more variable. */
    <T> T within(Variable variable, int local, Supplier<T> plan) {
        Integer outer = variables.put(variable, local);
        T planned = plan.get();
        variables.compute(variable, (key, inner) -> outer);
        return planned;
    }

    List<Plan> plan(List<Expr> all) {
        List<Plan> plans = new ArrayList<>(all.size());
        for (Expr expr : all) {
            plans.add(plan(expr));
        }
        return plans;
    }

    public Plan plan(Expr expr) {
        if (expr instanceof Expr.Literal || !system.analysis.of(expr).isConstant()) {
            return loops(expr) ? memoised(expr) : node(expr, expr);
        }
        Plan plan = system.constants.get(expr);
        if (plan == null) {
            Planner own = new Planner(system, 0);
            plan = own.node(expr, expr);
            // A constant that the model defines by name is evaluated once in any case, and so prints once.
            boolean isKept = !system.isPlain
                    || (expr instanceof Expr.Apply && expr.parts().isEmpty());
            plan = isConstant(plan) ? plan : plan.as(new Plan.Once(own.frameSize, isKept), plan);
            system.constants.put(expr, plan);
        }
        return plan;
    }

    private static boolean isConstant(Plan plan) {
        return plan.operation() instanceof Plan.Constant;
    }

    private static boolean loops(Expr expr) {
        return expr instanceof Expr.Abstraction abstraction
                ? abstraction.kind() != Expr.Abstraction.Kind.LAMBDA
                : expr instanceof Expr.Bind bind && bind.binder() != Binder.LET && bind.binder() != Binder.UPDATE;
    }

    /** The expression, looked up under what it reads if that can pay. */
    Plan memoised(Expr expr) {
        Analysis.Facts facts = system.analysis.of(expr);
        if (facts.isConstant()) {
            return plan(expr);
        }
        Plan plan = node(expr, expr);
        if (system.isPlain
                || facts.hasEffects()
                || facts.free().size() + facts.registers().cardinality() > WIDEST_KEY
                || cost(expr) < WORTH_MEMOISING) {
            return plan;
        }
        return plan.as(
                new Plan.Memoised(
                        IntArrayList.newListWith(facts.registers().stream().toArray()), localsOf(expr)),
                plan);
    }

    private IntArrayList localsOf(Expr expr) {
        IntArrayList locals = new IntArrayList();
        system.analysis.of(expr).free().forEach(variable -> locals.add(variables.getOrDefault(variable, 0)));
        return locals;
    }

    private int cost(Expr expr) {
        if (system.analysis.of(expr).isConstant()) {
            return 1;
        }
        int cost = expr instanceof Expr.Apply || expr instanceof Expr.Enabled || loops(expr) ? WORTH_MEMOISING : 1;
        for (int i = 0; i < expr.parts().size() && cost < WORTH_MEMOISING; i++) {
            cost += cost(expr.parts().get(i));
        }
        return cost;
    }

    private Plan of(Plan.Operation operation, List<Plan> parts, Expr source) {
        return new Plan(
                operation, parts, source, operation instanceof Plan.Local ? Extent.LISTED : system.extents.of(source));
    }

    /** The source is the expression itself, or a name around it. */
    private Plan node(Expr expr, Expr source) {
        if (expr instanceof Expr.Named named) {
            return node(named.action(), source);
        }
        if (expr instanceof Expr.Apply apply) {
            return call(apply, source);
        }
        if (expr instanceof Expr.Bind bind) {
            return binder(bind, source);
        }
        if (expr instanceof Expr.Operation call) {
            return compute(call, source);
        }
        if (expr instanceof Expr.Abstraction abstraction) {
            return abstraction(abstraction, source);
        }
        if (expr instanceof Expr.Op op) {
            return op.is(Builtin.AND) && op.parts().isEmpty()
                    ? of(new Plan.Constant(system.values.truth), List.of(), source)
                    : of(new Plan.Primitive(op.builtin(), op.span()), plan(op.parts()), source);
        }
        return of(leaf(expr), List.of(), source);
    }

    private Plan.Operation leaf(Expr expr) {
        if (expr instanceof Expr.Use use) {
            Integer local = variables.get(use.variable());
            return local == null
                    ? new Plan.Unbound(use.variable())
                    : local < 0 ? new Plan.Force(~local) : new Plan.Local(local);
        }
        if (expr instanceof Expr.Enabled enabled) {
            Command body = ActionTranslator.command(enabled.action(), enabled.bank(), system.analysis);
            CommandPlan plan = new CommandPlanner(this, CommandPlanner.Reporting.NOTHING).plan(body);
            return new Plan.Enabled(system.registersOf(enabled.bank()), plan);
        }
        return expr instanceof Expr.Read read
                ? new Plan.Read(read.register(), false)
                : new Plan.Constant(system.value((Expr.Literal) expr));
    }

    private Plan call(Expr.Apply apply, Expr source) {
        Operator operator = system.operator(apply.function());
        List<Plan> arguments = plan(apply.arguments());
        if (operator.hasRules) {
            for (int i = 0; i < arguments.size(); i++) {
                arguments.set(i, operator.lazy[i] ? thunk(arguments.get(i)) : arguments.get(i));
            }
            return of(new Plan.Call(operator, shortcut(operator.function)), arguments, source);
        }
        if (!arguments.stream().allMatch(Planner::isConstant)) {
            return of(new Plan.Construct(operator), arguments, source);
        }
        int[] terms = arguments.stream()
                .mapToInt(each -> ((Plan.Constant) each.operation()).term())
                .toArray();
        return of(new Plan.Constant(system.store.term(operator, terms)), List.of(), source);
    }

    /** A function's calls of itself are not looked up: each would miss where the first has. */
    private Plan.Shortcut shortcut(Function callee) {
        if (system.costs == null || callee.equals(defined)) {
            return Plan.Shortcut.NONE;
        }
        return system.costs.isSelector(callee)
                ? Plan.Shortcut.SELECT
                : system.costs.isWorthRemembering(callee) ? Plan.Shortcut.RECALL : Plan.Shortcut.NONE;
    }

    private Plan thunk(Plan value) {
        Plan thunk = lazily(
                isBuiltOnce(value) ? new Plan(value.operation(), value.parts(), value.source(), Extent.LISTED) : value);
        if (system.costs == null
                || !(thunk.operation() instanceof Plan.Delay delay)
                || delay.isAtHand()
                || !system.costs.isCheap(value.source())) {
            return thunk;
        }
        IntArrayList thunks = new IntArrayList();
        localsOf(value.source()).select(local -> local < 0).forEach(local -> thunks.add(~local));
        return value.as(thunks.isEmpty() ? new Plan.Delay(true) : new Plan.Hasten(thunks), value);
    }

    /**
     * Whether a thunk's set is to be built when it is first questioned. In a recursion it is mostly made from that of the level
     * before, so asking its expression each time could take exponentially long.
     */
    private boolean isBuiltOnce(Plan value) {
        return value.extent() == Extent.LARGE
                && !(value.operation() instanceof Plan.Once)
                && defined != null
                && system.analysis.isRecursive(defined);
    }

    private Plan compute(Expr.Operation call, Expr source) {
        Expr simpler = SortBounds.simplified(call);
        if (simpler != null) {
            return plan(simpler);
        }
        StandardHead head = system.standard.head(call);
        return call.parts().isEmpty()
                ? of(new Plan.Constant(system.store.term(head)), List.of(), source)
                : of(new Plan.Compute(head), plan(call.parts()), source);
    }

    private Plan abstraction(Expr.Abstraction abstraction, Expr source) {
        if (abstraction.kind() == Expr.Abstraction.Kind.LAMBDA) {
            Lambdas.Lifted lifted = system.lambdas.lift(abstraction);
            return of(new Plan.Closure(lifted.lambda()), plan(lifted.captured()), source);
        }
        List<Variable> captured = List.copyOf(system.analysis.of(abstraction).free());
        List<Plan> values = captured.stream()
                .map(variable -> plan(new Expr.Use(variable, abstraction.span())))
                .toList();
        return of(new Plan.Quantify(abstraction, captured), values, source);
    }

    /** A plan that gives a thunk for the value. */
    static Plan lazily(Plan value) {
        return value.operation() instanceof Plan.Force thunk
                ? value.as(new Plan.Local(thunk.local()))
                : value.as(new Plan.Delay(value.operation() instanceof Plan.Local || isConstant(value)), value);
    }

    private Plan binder(Expr.Bind bind, Expr source) {
        List<Plan> parts = plan(bind.parts().subList(0, bind.parts().size() - 1));
        boolean isLazy = bind.binder() == Binder.LET && !system.strictness.needs(bind.body(), bind.variable());
        if (isLazy) {
            parts.set(0, thunk(parts.get(0)));
        }
        int local = newLocals(bind.binds().size());
        Supplier<Plan> body = () -> bind.binder().bindsTwo()
                ? within(Expr.Bind.second(bind.variable()), local + 1, () -> plan(bind.body()))
                : plan(bind.body());
        parts.add(within(bind.variable(), isLazy ? ~local : local, body));
        boolean mayBeLazy = bind.binder() == Binder.FILTER || bind.binder() == Binder.FUNCTION;
        return of(mayBeLazy ? comprehension(bind, local) : new Plan.Bind(bind.binder(), local), parts, source);
    }

    private Plan.Comprehension comprehension(Expr.Bind bind, int local) {
        Analysis.Facts body = system.analysis.of(bind.body());
        IntArrayList locals = within(bind.variable(), local, () -> localsOf(bind.body()));
        locals.remove(local);
        IntList registers = IntArrayList.newListWith(body.registers().stream().toArray());
        return new Plan.Comprehension(bind.binder(), local, registers, locals, body.hasEffects());
    }

    /** Plans what {@link Edits} has recognised. */
    Plan edit(Expr expr) {
        List<Expr> parts = expr.parts();
        if (expr.is(Builtin.IF)) {
            return of(
                    new Plan.Primitive(Builtin.IF, expr.span()),
                    List.of(plan(parts.get(0)), edit(parts.get(1)), edit(parts.get(2))),
                    expr);
        }
        if (expr instanceof Expr.Bind update) {
            Plan function = edit(update.source());
            Plan key = plan(parts.get(1));
            boolean goesDeeper = Edits.goesDeeper(update);
            int local = newLocals(1);
            Plan body = within(update.variable(), local, () -> goesDeeper ? edit(update.body()) : plan(update.body()));
            return of(new Plan.Edit(local, goesDeeper), List.of(function, key, body), expr);
        }
        return expr instanceof Expr.Read read ? of(new Plan.Read(read.register(), true), List.of(), expr) : plan(expr);
    }
}
