package weft.next.command.explain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Register;
import weft.core.Sort;
import weft.core.Variable;
import weft.core.command.Command;
import weft.eval.Program;
import weft.eval.command.PlannedCommand;
import weft.eval.machine.Machine;
import weft.next.Obstacle;
import weft.source.Source;
import weft.source.Span;

/**
 * Finds the conditions at which some ways through a step of a machine end.
 *
 * @param isWanted whether an alternative holds such a way
 */
record GuardObstacles(Program program, IntFunction<String> actionText, Predicate<Command> isWanted) {

    static List<Obstacle> ofAction(
            Program program, IntFunction<String> actionText, String action, Command next, int[] state) {
        GuardObstacles guards = new GuardObstacles(program, actionText, command -> leadsTo(command, action));
        Set<Obstacle> found = new LinkedHashSet<>();
        Machine machine = new Machine(program);
        System.arraycopy(state, 0, machine.registers(), 0, state.length);
        Consumer<PlannedCommand.Blocked> listener = blocked -> {
            boolean isOwn = program.store().symbol(blocked.label()).name().equals(action);
            found.add(guards.describe(blocked, isOwn ? actionText.apply(blocked.label()) : action));
        };
        PlannedCommand wanted = new PlannedCommand(
                program, guards.towards(next), Register.NEXT, PlannedCommand.Arguments.IF_QUICK, listener);
        wanted.run(machine, label -> false, (label, fault) -> found.add(guards.failure(label, fault)));
        return List.copyOf(found);
    }

    Obstacle failure(int label, RuntimeException fault) {
        return new Obstacle(actionText.apply(label), null, "ends in an error: " + fault.getMessage());
    }

    Obstacle describe(PlannedCommand.Blocked blocked, String subject) {
        Expr condition = blocked.condition();
        if (!isWritten(condition)) {
            return new Obstacle(subject, null, "meets an assumption that is false");
        } else if (condition instanceof Expr.Bind bind && bind.body() instanceof Expr.Bool) {
            return new Obstacle(subject, condition.span(), "is empty");
        }
        String values = blocked.operands().entrySet().stream()
                .map(each ->
                        each.getKey().span().text().replaceAll("\\s+", " ") + " is " + program.show(each.getValue()))
                .collect(Collectors.joining(", "));
        return new Obstacle(subject, condition.span(), values.isEmpty() ? "is false" : "is false: " + values);
    }

    private static boolean isWritten(Expr expr) {
        return expr.span().end() > expr.span().start();
    }

    private static boolean leadsTo(Command command, String action) {
        return (command instanceof Command.Label label && label.name().name().equals(action))
                || command.parts().stream().anyMatch(part -> leadsTo(part, action));
    }

    /** The command without the other alternatives, and with a test for each conjunct and each choice. */
    Command towards(Command command) {
        if (command instanceof Command.Guard test) {
            return new Command.Sequence(
                    conjuncts(test.condition()).<Command>map(Command.Guard::new).toList());
        }
        if (command instanceof Command.Choice any) {
            boolean chooses = isWanted.test(any);
            return new Command.Choice(any.parts().stream()
                    .filter(part -> !chooses || isWanted.test(part))
                    .map(this::towards)
                    .toList());
        }
        if (command instanceof Command.Sequence all) {
            return new Command.Sequence(all.parts().stream().map(this::towards).toList());
        }
        if (command instanceof Command.If choice) {
            return new Command.If(choice.condition(), towards(choice.then()), towards(choice.otherwise()));
        }
        if (command instanceof Command.Label label) {
            return new Command.Label(label.name(), towards(label.body()));
        }
        if (command instanceof Command.Bind bind) {
            Command inner = new Command.Bind(bind.binder(), bind.variable(), bind.source(), towards(bind.body()));
            return bind.binder() == Binder.EXISTS ? from(bind.source(), inner) : inner;
        }
        if (command instanceof Command.InBank bank) {
            return new Command.InBank(bank.bank(), towards(bank.body()));
        }
        if (command instanceof Command.Assign assign && isWritten(assign.value())) {
            return testing(assign);
        }
        return command instanceof Command.Pick pick ? from(pick.set(), pick) : command;
    }

    /** An assignment is a test where some alternative before it has given the variable a value. */
    private Command testing(Command.Assign assign) {
        Span value = assign.value().span();
        String variable = program.system.registerName(assign.register());
        Span span = Source.excerpt(value.source().name(), value.line(), variable + " = " + value.text());
        Expr old = new Expr.Read(assign.register(), new Span(span.source(), 0, variable.length()));
        Command test = new Command.Guard(Expr.Op.of(Builtin.EQUAL, span, old, assign.value()));
        return new Command.If(Expr.Op.of(Builtin.FAULT, span, old), assign, test);
    }

    private static Command from(Expr set, Command choice) {
        Span span = set.span();
        Expr some = Expr.Bind.of(Binder.EXISTS, new Variable("", Sort.ANY, span), span, set, new Expr.Bool(true, span));
        return new Command.Sequence(List.of(new Command.Guard(some), choice));
    }

    private Stream<Expr> conjuncts(Expr condition) {
        if (condition.is(Builtin.AND) && condition.parts().stream().allMatch(GuardObstacles::isWritten)) {
            return condition.parts().stream().flatMap(this::conjuncts);
        }
        Expr meant = program.analysis().unwrap(condition);
        return meant != null && isWritten(meant) ? conjuncts(meant) : Stream.of(condition);
    }
}
