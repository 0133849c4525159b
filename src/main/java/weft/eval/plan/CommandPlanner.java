package weft.eval.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Variable;
import weft.core.command.Command;
import weft.core.command.Edits;
import weft.eval.plan.CommandPlan.Control;
import weft.eval.plan.CommandPlan.Routine;

/** Plans the commands that run in one frame. */
public final class CommandPlanner {
    /** What a command is to tell of its steps, besides their targets. */
    public enum Reporting {
        NOTHING,
        LABELS,
        LABELS_AND_FAILED_GUARDS
    }

    private static final Set<Builtin> COMPARISONS =
            Set.of(Builtin.EQUAL, Builtin.LESS, Builtin.AT_MOST, Builtin.MEMBER, Builtin.INCLUDED);

    private final Planner planner;
    private final RewriteSystem system;
    private final Reporting reporting;
    private final Map<Function, Routine> routines;

    public CommandPlanner(Planner planner, Reporting reporting) {
        this(planner, reporting, new HashMap<>());
    }

    private CommandPlanner(Planner planner, Reporting reporting, Map<Function, Routine> routines) {
        this.planner = planner;
        this.system = planner.system;
        this.reporting = reporting;
        this.routines = routines;
    }

    public CommandPlan plan(Command command) {
        if (command instanceof Command.Guard guard) {
            return guard(guard.condition());
        }
        if (command instanceof Command.Assign assign) {
            int variable = system.variableOf(assign.register());
            boolean isEdit = Edits.ofRegister(assign.value(), register -> system.variableOf(register) == variable);
            Plan value = isEdit ? planner.edit(assign.value()) : planner.plan(assign.value());
            return new CommandPlan(new CommandPlan.Assign(assign.register(), isEdit), List.of(value), List.of());
        }
        if (command instanceof Command.Store store) {
            return of(new CommandPlan.Store(store.register()), List.of(store.value()), List.of());
        }
        if (command instanceof Command.Pick pick) {
            return of(new CommandPlan.Pick(pick.register()), List.of(pick.set()), List.of());
        }
        if (command instanceof Command.If choice) {
            return of(Control.IF, List.of(choice.condition()), choice.parts());
        }
        if (command instanceof Command.InBank inBank) {
            return of(new CommandPlan.InBank(system.registersOf(inBank.bank())), List.of(), List.of(inBank.body()));
        }
        if (command instanceof Command.Label label) {
            List<Expr> arguments = label.name().parts().stream().skip(1).toList();
            return reporting == Reporting.NOTHING
                    ? plan(label.body())
                    : of(new CommandPlan.Label(label.name()), arguments, List.of(label.body()));
        }
        if (command instanceof Command.Bind bind) {
            return bind(bind);
        }
        if (command instanceof Command.Call call) {
            return call(call);
        }
        return command instanceof Command.Sequence
                ? of(Control.SEQUENCE, List.of(), flattened(command))
                : of(command instanceof Command.Repeat ? Control.REPEAT : Control.CHOICE, List.of(), command.parts());
    }

    private CommandPlan of(CommandPlan.Operation operation, List<Expr> operands, List<Command> parts) {
        return new CommandPlan(
                operation,
                planner.plan(operands),
                parts.stream().map(this::plan).toList());
    }

    private static List<Command> flattened(Command command) {
        return command instanceof Command.Sequence
                ? command.parts().stream()
                        .flatMap(part -> flattened(part).stream())
                        .toList()
                : List.of(command);
    }

    private CommandPlan guard(Expr condition) {
        boolean isExplained = reporting == Reporting.LABELS_AND_FAILED_GUARDS;
        List<Expr> operands = new ArrayList<>(List.of(condition));
        Expr comparison = condition.is(Builtin.NOT) ? condition.parts().get(0) : condition;
        if (isExplained && comparison instanceof Expr.Op op && COMPARISONS.contains(op.builtin())) {
            op.parts().stream()
                    .filter(part -> !system.analysis.of(part).isConstant()
                            && !part.span().equals(op.span()))
                    .forEach(operands::add);
        }
        return of(new CommandPlan.Guard(isExplained), operands, List.of());
    }

    private CommandPlan bind(Command.Bind bind) {
        boolean isLazy = bind.binder() == Binder.LET;
        Plan source = planner.plan(bind.source());
        int local = planner.newLocals(bind.binder() == Binder.FOR_ALL ? 3 : 1);
        return new CommandPlan(
                new CommandPlan.Bind(bind.binder(), local),
                List.of(isLazy ? Planner.lazily(source) : source),
                List.of(planner.within(bind.variable(), isLazy ? ~local : local, () -> plan(bind.body()))));
    }

    private CommandPlan call(Command.Call command) {
        Function function = command.call().function();
        Routine callee = routines.get(function);
        if (callee == null) {
            callee = new Routine(function);
            routines.put(function, callee);
            Planner own = new Planner(system, function.arity() + 2);
            List<Variable> parameters = command.parameters();
            for (int i = 0; i < parameters.size(); i++) {
                own.bind(parameters.get(i), ~i);
            }
            callee.body = new CommandPlanner(own, Reporting.NOTHING, routines)
                    .plan(command.body().get());
            callee.frameSize = own.frameSize();
        }
        List<Plan> thunks = planner.plan(command.call().arguments()).stream()
                .map(Planner::lazily)
                .toList();
        return new CommandPlan(new CommandPlan.Call(callee, command.call().span()), thunks, List.of());
    }
}
