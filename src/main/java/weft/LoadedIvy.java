package weft;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import weft.core.Expr;
import weft.core.StateMachine;
import weft.finite.Instance;
import weft.finite.Sizes;
import weft.lang.ivy.Ivy;
import weft.logic.Protocol;
import weft.logic.Statement;
import weft.logic.Theory;
import weft.logic.Type;
import weft.next.TransitionSystem;
import weft.next.command.CommandSystem;
import weft.next.command.ValueObserver;
import weft.recover.Recovery;
import weft.recover.WebPage;
import weft.rewrite.Program;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Violation;
import weft.source.Words;

/** An Ivy model, with the sizes that the user has given. */
final class LoadedIvy implements Loaded {
    private static final int USUAL_SIZE = 2;
    private static final int USUAL_NUMERIC_SIZE = 4;

    /** An expression is evaluated in at most this many initial states. */
    private static final int MOST_INITIAL = 100_000;

    private final Job job;
    private final Ivy model;
    private final Protocol protocol;
    private final Map<Type, Integer> given = new HashMap<>();
    private final Sizes sizes;

    LoadedIvy(Path file, Source source, Job job) {
        this.job = job;

        Recovery recovery = WebPage.repair(source);
        job.accept(recovery.warnings());
        model = new Ivy(recovery.clean(), job.library(file));
        protocol = model.whole();
        job.options.sizes.forEach((name, size) -> given.put(sizable(name), size));
        sizes = new Sizes(protocol, given, USUAL_SIZE, USUAL_NUMERIC_SIZE);
    }

    private Type sizable(String name) {
        Theory theory = protocol.theory();
        Optional<Type> type = model.type(name);
        if (type.isPresent() && Sizes.isSizable(theory.meaning(type.get()))) {
            return type.get();
        }
        List<String> names = theory.meanings().keySet().stream()
                .filter(each -> Sizes.isSizable(theory.meaning(each)))
                .map(Type::name)
                .toList();
        throw Problem.error(
                        type.isPresent()
                                ? "the size of " + name + " follows from its declaration"
                                : "there is no type " + name)
                .note(
                        names.isEmpty()
                                ? "no type of this model takes a size"
                                : "--size takes " + Words.list(names, "or"))
                .refusal();
    }

    private static CommandSystem system(Job job, StateMachine machine, boolean checks, long mostInitial) {
        job.options.monitor.working("finding the initial states");
        return new CommandSystem(
                new Program(machine.data(), job.options.limitsOfLoops()),
                machine.variables(),
                Objects.requireNonNull(machine.behaviour()),
                new CommandSystem.Use(checks, false, false, null, mostInitial));
    }

    static CommandSystem search(Job job, StateMachine machine, long mostInitial, boolean reportsDeadlock) {
        CommandSystem system = system(job, machine, true, mostInitial);
        job.search(system, job.options.maxStates, reportsDeadlock, null, UnaryOperator.identity());
        return system;
    }

    private static List<int[]> initialStates(CommandSystem system) {
        return system.newStepper().initial().stream()
                .map(each -> each.move().target().toArray())
                .toList();
    }

    private boolean hasInitialState(Protocol some) {
        return !initialStates(system(job, new Instance(some.unchecked(), sizes).machine(), false, 0))
                .isEmpty();
    }

    /** An instance without a state would satisfy every claim. */
    private Instance instance(Protocol some) {
        job.sizes.putAll(sizes.byName());
        if (!hasInitialState(protocol)) {
            String where = sizes.byName().isEmpty() ? "" : " with " + sizes;
            throw Problem.error("no interpretation" + where + " satisfies the axioms"
                            + (hasInitialState(protocol.startingWith(Statement.of()))
                                    ? " and the initialisers' assumptions"
                                    : ""))
                    .note("if they do not contradict each other, they need other sizes; set those with --size TYPE=N")
                    .refusal();
        }
        if (protocol.actions().isEmpty()) {
            job.report(Problem.warning("the model exports no action, so it has only its initial states"));
        }
        return new Instance(some, sizes);
    }

    @Override
    public TransitionSystem system() {
        return system(job, instance(protocol.unchecked()).machine(), false, job.options.maxStates);
    }

    private ValueObserver observer(Instance instance, CommandSystem system, String expression) {
        Expr expr = instance.expression(model.expression(new Source("expression", expression)));
        return new ValueObserver(system.program(), expr, system.program().values());
    }

    @Override
    public Steppable steppable(long mostInitial) {
        Instance instance = instance(protocol);
        CommandSystem system = system(job, instance.machine(), true, mostInitial);
        return new Steppable(system, expression -> observer(instance, system, expression));
    }

    @Override
    public CommandSystem systemToCheck() {
        return system(job, instance(protocol).machine(), true, job.options.maxStates);
    }

    @Override
    public void check() {
        try {
            CommandSystem system = systemToCheck();
            job.search(
                    system, job.options.maxStates, job.options.reportsDeadlock(false), null, UnaryOperator.identity());
            if (job.verdict == Verdict.OK) {
                system.remarks().forEach(job::report);
            } else if (job.verdict == Verdict.DEADLOCK) {
                warnOfResizing();
            }
        } catch (Violation e) {
            warnOfResizing();
            throw e;
        }
    }

    private void warnOfResizing() {
        List<String> resized = sizes.resized().stream()
                .map(type -> type + " is " + protocol.theory().meaning(type) + ", but was resized to "
                        + sizes.byName().get(type.name()))
                .toList();
        if (!resized.isEmpty()) {
            job.report(Problem.warning("resizing an interpreted type may have caused this violation: "
                            + String.join("; ", resized))
                    .note("arithmetic wraps at the size; weft prove checks the types as they are"));
        }
    }

    @Override
    public String evaluate(String expression) {
        Instance instance = instance(protocol.unchecked());
        CommandSystem system = system(job, instance.machine(), false, MOST_INITIAL);
        ValueObserver question = observer(instance, system, expression);
        List<int[]> states = question.isConstant() ? List.of(new int[0]) : initialStates(system);
        List<String> values =
                states.stream().map(question::show).distinct().limit(2).toList();
        if (values.size() > 1 || states.size() > MOST_INITIAL) {
            throw Problem.error(
                            values.size() > 1
                                    ? "the value depends on the initial state: it can be " + Words.list(values, "or")
                                    : "the value may depend on the initial state, and there are more than "
                                            + Words.number(MOST_INITIAL))
                    .note("weft step evaluates in the state that you choose")
                    .refusal();
        }
        return values.get(0);
    }

    @Override
    public void prove() {
        new Proof(job, model, given).run();
    }
}
