package weft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import weft.core.Data;
import weft.core.StateMachine;
import weft.lang.pluscal.PlusCal;
import weft.lang.tla.Configuration;
import weft.lang.tla.Tla;
import weft.next.Observer;
import weft.next.TransitionSystem;
import weft.next.command.Checks;
import weft.next.command.CommandSystem;
import weft.next.command.ValueObserver;
import weft.recover.Recovery;
import weft.recover.typeset.Typeset;
import weft.rewrite.Machine;
import weft.rewrite.Program;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Violation;
import weft.term.Values;

/** A TLA+ model under its configuration. */
final class LoadedTla implements Loaded {
    private final Job job;
    private final Source source;
    private final Configuration configuration = new Configuration();
    private final List<Problem> problems = new ArrayList<>();
    private final Supplier<Tla> reader;
    private Tla specification;

    LoadedTla(Path file, Source written, Job job) {
        Recovery recovery = Typeset.repair(written, Tidying.stem(file));
        job.accept(recovery.warnings());
        this.job = job;
        this.source = recovery.clean();
        Options options = job.options;
        if (options.config != null) {
            configuration.read(job.inputs.read(options.config));
        } else {
            job.inputs
                    .find(List.of(file.resolveSibling("")), Tidying.stem(file), ".cfg")
                    .ifPresent(configuration::read);
        }
        for (Options.Addition each : options.additions) {
            if (each.section() == null) {
                configuration.set(each.name(), each.text());
            } else {
                configuration.add(each.section(), each.name(), each.text());
            }
        }

        reader = () -> new Tla(
                source,
                job.library(file),
                module -> PlusCal.read(module, options.retranslates, problems),
                configuration,
                problems);
        specification = reader.get();
    }

    private Program program(Data data) {
        job.accept(problems.stream().distinct().toList());

        return new Program(data, job.options.limitsOfLoops(), job.options.monitor::printed);
    }

    private Program assuming(StateMachine machine) {
        Program program = program(machine.data());
        job.options.monitor.working("checking the assumptions");
        new Checks(program, machine.assumptions()).require(new Machine(program), Violation.Kind.ASSUMPTION);
        if (machine.behaviour() != null && machine.variables().isEmpty()) {
            throw Problem.error(source.name() + " has no variables, so there are no states to explore")
                    .refusal();
        }
        job.options.monitor.working("finding the initial states");
        return program;
    }

    @Override
    public TransitionSystem system() {
        StateMachine machine = specification.machine("lts");
        Program program = assuming(machine);
        StateMachine.Dynamics dynamics = dynamics(machine);
        if (dynamics.abstraction().symmetry() != null || dynamics.abstraction().view() != null) {
            job.report(Problem.warning(
                    "symmetry and views are turned off for lts, as they would merge states that behave differently"));
        }
        return new CommandSystem(
                program, machine.variables(), dynamics, new CommandSystem.Use(false, false, false, null));
    }

    private StateMachine.Dynamics dynamics(StateMachine machine) {
        StateMachine.Dynamics dynamics = machine.behaviour();
        if (dynamics == null) {
            throw Problem.error(source.name() + " has no specification to explore; name one with --spec")
                    .refusal();
        }
        return dynamics;
    }

    @Override
    public Steppable steppable(long mostInitial) {
        StateMachine machine = specification.machine("step");
        Program program = assuming(machine);
        CommandSystem.Use use = new CommandSystem.Use(true, false, false, null, mostInitial);
        return new Steppable(
                new CommandSystem(program, machine.variables(), dynamics(machine), use),
                text -> observer(text, program.values()));
    }

    private Observer observer(String text, Values states) {
        problems.clear();
        try {
            Tla.Evaluation evaluation = specification.observation(new Source("expression", text));
            return new ValueObserver(
                    new Program(evaluation.data(), job.options.limitsOfLoops(), job.options.monitor::printed),
                    evaluation.expression(),
                    states);
        } catch (Refusal refusal) {
            // The error may have left a definition half lowered.
            problems.clear();
            specification = reader.get();
            throw refusal;
        }
    }

    @Override
    public TransitionSystem systemToCheck() {
        StateMachine machine = specification.machine("check");
        return MachineCheck.forSafety(assuming(machine), machine.variables(), dynamics(machine));
    }

    @Override
    public void check() {
        boolean deadlock = job.options.reportsDeadlock(configuration.checksDeadlock());
        StateMachine machine = specification.machine("check");
        new MachineCheck(job, assuming(machine), machine, deadlock).run();
    }

    @Override
    public String evaluate(String expression) {
        Tla.Evaluation evaluation = specification.evaluation(new Source("expression", expression));
        Program program = program(evaluation.data());
        job.options.monitor.working("evaluating");
        return program.show(program.operand(evaluation.expression()).evaluate(new Machine(program)));
    }
}
