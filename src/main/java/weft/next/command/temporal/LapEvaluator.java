package weft.next.command.temporal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import weft.concurrent.DeepStack;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Sort;
import weft.core.Variable;
import weft.core.command.ActionTranslator;
import weft.core.command.Command;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.next.command.temporal.Progression.Irregular;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.TermStore;
import weft.term.Values;

/**
 * Evaluates expressions and runs commands for all laps of a loop at once, where each register holds a {@link Progression}. The
 * ordinary evaluator computes the first two laps. This only checks that each operation carries on as it began, and throws
 * {@link Irregular} where it cannot tell.
 */
final class LapEvaluator {
    private final Program program;
    private final Analysis analysis;
    private final Values values;
    private final Machine machine;

    /** The registers that have a value. */
    private final Map<Integer, Progression> registers = new HashMap<>();

    /** The only free variables, each made for one progression. All others are substituted. */
    private final Map<Variable, Progression> variables = new HashMap<>();

    LapEvaluator(Program program) {
        this.program = program;
        this.analysis = program.analysis();
        this.values = program.values();
        this.machine = new Machine(program);
    }

    /** Gives the registers from one on their values in two laps, and returns those in the third. */
    int[] load(int from, int[] first, int[] second) {
        int[] third = new int[first.length];
        for (int i = 0; i < first.length; i++) {
            Progression progression = new Progression(values, first[i], second[i]);
            third[i] = progression.third();
            registers.put(from + i, progression);
        }
        return third;
    }

    /** True in all laps, or false in all. */
    boolean holds(Expr formula) {
        Progression truth = value(formula);
        Irregular.unless(truth.isConstant() && values.kind(truth.first()) == Values.Kind.BOOLEAN);
        return truth.first() == values.truth;
    }

    /** Whether there is a way through the command in all laps, or in none. */
    boolean succeeds(Command command) {
        return run(command, Map.of(), () -> true);
    }

    private Progression value(Expr expr) {
        DeepStack.checkInterrupt();
        Irregular.unless(!analysis.of(expr).hasEffect(Builtin.LEVEL));
        Progression result = new Progression(values, inLap(expr, true), inLap(expr, false));
        Irregular.unless(isRegularPart(expr));
        return result;
    }

    private int inLap(Expr expr, boolean isFirst) {
        for (int register = 0; register < machine.registers().length; register++) {
            Progression held = registers.get(register);
            machine.registers()[register] = held == null ? TermStore.NONE : isFirst ? held.first() : held.second();
        }
        Map<Variable, Expr> known = new HashMap<>();
        for (Variable variable : analysis.of(expr).free()) {
            Progression held = Objects.requireNonNull(variables.get(variable));
            known.put(variable, new Expr.Known(isFirst ? held.first() : held.second(), expr.span()));
        }
        try {
            return program.plan(expr.substitute(known)).evaluate(machine);
        } catch (Refusal | Violation e) {
            throw new Irregular();
        }
    }

    /** Whether it reads nothing that changes from lap to lap. */
    private boolean isFixed(Expr expr) {
        Analysis.Facts facts = analysis.of(expr);
        return facts.free().isEmpty()
                && facts.registers().stream()
                        .mapToObj(registers::get)
                        .allMatch(held -> held == null || held.isConstant());
    }

    private boolean isConstant(Expr expr) {
        return isFixed(expr) || value(expr).isConstant();
    }

    private boolean isRegular(Expr expr) {
        if (expr instanceof Expr.Op op) {
            return isRegular(op);
        }
        if (expr instanceof Expr.Bind bind && bind.binder() != Binder.LET) {
            return isRegular(bind);
        }
        if (expr instanceof Expr.Enabled possible) {
            boolean unused = succeeds(ActionTranslator.command(possible.action(), possible.bank(), analysis));
            return true;
        }
        if (expr instanceof Expr.Apply call) {
            return hasConstantArguments(call)
                    || isRegularPart(definition(call)
                            .body()
                            .substitute(arguments(call, definition(call).parameters(), Map.of())));
        }
        Expr meant = analysis.unwrap(expr);
        return meant == null || isRegularPart(meant);
    }

    private boolean isRegularPart(Expr part) {
        return isFixed(part) || isRegular(part);
    }

    private boolean hasConstantArguments(Expr.Apply call) {
        try {
            return isFixed(call.withParts(List.of()))
                    && call.arguments().stream().allMatch(this::isConstant);
        } catch (Irregular e) {
            // The function may not need that argument.
            return false;
        }
    }

    private boolean isRegular(Expr.Op op) {
        List<Expr> parts = op.parts();
        if (op.is(Builtin.AND) || op.is(Builtin.OR) || op.is(Builtin.OR_STUTTER)) {
            boolean unused = any(parts, part -> holds(part) != op.is(Builtin.AND));
            return true;
        }
        if (op.is(Builtin.IF)) {
            return isRegularPart(parts.get(holds(parts.get(0)) ? 1 : 2));
        }
        return parts.stream().allMatch(this::isConstant)
                || Progression.isKeptBy(
                        op.builtin(), parts.stream().map(this::value).toList());
    }

    private boolean isRegular(Expr.Bind bind) {
        if (bind.binder() == Binder.UPDATE) {
            Progression function = value(bind.source());
            Progression key = value(bind.parts().get(1));
            Irregular.unless(function.hasFixedDomain() && key.isConstant());
            int index = values.indexOf(values.domain(function.first()), key.first());
            return index < 0
                    || isRegularPart(bind.body().substitute(Map.of(bind.variable(), use(function.entry(index), bind))));
        }
        if (bind.binder().bindsTwo()) {
            Expr any = new Expr.Bool(true, bind.span());
            return bind.parts().subList(0, bind.parts().size() - 1).stream().allMatch(this::isConstant)
                    && isFixed(bind.body()
                            .substitute(Map.of(bind.variable(), any, Expr.Bind.second(bind.variable()), any)));
        }
        List<Expr> bodies = elements(bind.source()).stream()
                .map(element -> bind.body().substitute(Map.of(bind.variable(), element)))
                .toList();
        if (bind.binder() == Binder.EXISTS || bind.binder() == Binder.FOR_ALL) {
            boolean unused = any(bodies, body -> holds(body) == (bind.binder() == Binder.EXISTS));
            return true;
        }
        return bodies.stream().allMatch(bind.binder() == Binder.FUNCTION ? this::isRegularPart : this::isConstant);
    }

    private Expr use(Progression progression, Expr place) {
        if (progression.isConstant()) {
            return new Expr.Known(progression.first(), place.span());
        }
        Variable variable = new Variable("progression " + variables.size(), Sort.ANY, place.span());
        variables.put(variable, progression);
        return new Expr.Use(variable, place.span());
    }

    private List<Expr> elements(Expr set) {
        Progression held = value(set);
        Irregular.unless(held.isConstant() && values.isSet(held.first()));
        return IntStream.of(values.store.arguments(held.first()))
                .<Expr>mapToObj(element -> new Expr.Known(element, set.span()))
                .toList();
    }

    /** One that passes in all laps makes up for others that are irregular. */
    private static <T> boolean any(List<T> items, Predicate<T> test) {
        boolean allFail = true;
        for (T item : items) {
            try {
                if (test.test(item)) {
                    return true;
                }
            } catch (Irregular e) {
                allFail = false;
            }
        }
        Irregular.unless(allFail);
        return false;
    }

    private Analysis.Definition definition(Expr.Apply call) {
        return Objects.requireNonNull(analysis.definition(call.function()));
    }

    private Map<Variable, Expr> arguments(Expr.Apply call, List<Variable> parameters, Map<Variable, Expr> bound) {
        Map<Variable, Expr> arguments = new HashMap<>();
        for (Variable parameter : parameters) {
            arguments.put(parameter, call.arguments().get(arguments.size()).substitute(bound));
        }
        return arguments;
    }

    private boolean run(Command command, Map<Variable, Expr> bound, BooleanSupplier rest) {
        if (command instanceof Command.Guard test) {
            return holds(test.condition().substitute(bound)) && rest.getAsBoolean();
        }
        if (command instanceof Command.Assign assign) {
            return assign(assign.register(), assign.value().substitute(bound), rest);
        }
        if (command instanceof Command.Pick pick) {
            return any(elements(pick.set().substitute(bound)), element -> assign(pick.register(), element, rest));
        }
        if (command instanceof Command.Sequence all) {
            List<Command> parts = all.parts();
            BooleanSupplier others = () -> run(new Command.Sequence(parts.subList(1, parts.size())), bound, rest);
            return parts.isEmpty() ? rest.getAsBoolean() : run(parts.get(0), bound, others);
        }
        if (command instanceof Command.Choice choice) {
            return any(choice.parts(), part -> run(part, bound, rest));
        }
        if (command instanceof Command.If choice) {
            return run(holds(choice.condition().substitute(bound)) ? choice.then() : choice.otherwise(), bound, rest);
        }
        if (command instanceof Command.Label label) {
            return run(label.body(), bound, rest);
        }
        if (command instanceof Command.Call call) {
            return run(call.body().get(), arguments(call.call(), call.parameters(), bound), rest);
        }
        if (command instanceof Command.Bind bind && bind.binder() != Binder.FOR_ALL) {
            Expr source = bind.source().substitute(bound);
            return any(bind.binder() == Binder.LET ? List.of(source) : elements(source), each -> {
                Map<Variable, Expr> inner = new HashMap<>(bound);
                inner.put(bind.variable(), each);
                return run(bind.body(), inner, rest);
            });
        }
        throw new Irregular();
    }

    private boolean assign(int register, Expr value, BooleanSupplier rest) {
        if (registers.containsKey(register)) {
            return holds(Expr.Op.of(Builtin.SAME, value.span(), new Expr.Read(register, value.span()), value))
                    && rest.getAsBoolean();
        }
        registers.put(register, value(value));
        try {
            return rest.getAsBoolean();
        } finally {
            registers.remove(register);
        }
    }
}
