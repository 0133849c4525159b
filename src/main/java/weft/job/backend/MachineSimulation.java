package weft.job.backend;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.command.StateMachine;
import weft.eval.Program;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Simulator;
import weft.next.command.CommandSystem;
import weft.next.command.temporal.StepLetters;
import weft.next.command.temporal.TemporalClaims;
import weft.simulate.SimulatedModel;
import weft.source.Problem;
import weft.source.Violation;

/** The {@code simulate} job for a state machine. The first program has checked the assumptions, and the others are fresh copies. */
final class MachineSimulation {
    private final StateMachine machine;
    private final boolean reportsDeadlock;
    private final Supplier<Program> programs;
    private final JobLog log;
    private @Nullable Program unused;

    MachineSimulation(
            StateMachine machine, boolean reportsDeadlock, Program first, Supplier<Program> programs, JobLog log) {
        this.machine = machine;
        this.reportsDeadlock = reportsDeadlock;
        this.unused = first;
        this.programs = programs;
        this.log = log;
    }

    Result run(Simulator simulator, StateMachine.Dynamics dynamics) {
        MachineCheck.announce(machine, dynamics, reportsDeadlock, log);
        Stream.concat(machine.postconditions().stream(), dynamics.claims().possible().stream())
                .forEach(claim -> log.report(
                        Problem.warning(claim.span(), "the " + claim.title() + " is not checked by random runs")));
        return simulator.run(() -> model(dynamics));
    }

    private SimulatedModel model(StateMachine.Dynamics dynamics) {
        Program program = unused == null ? programs.get() : unused;
        unused = null;
        SimulatedModel.Temporal temporal = dynamics.claims().temporal().isEmpty() ? null : temporal(program, dynamics);
        CommandSystem.Use use = new CommandSystem.Use(true, false, false, null);
        return new SimulatedModel(
                new CommandSystem(program, machine.variables(), dynamics, use), reportsDeadlock, temporal);
    }

    private static SimulatedModel.Temporal temporal(Program program, StateMachine.Dynamics dynamics) {
        TemporalClaims claims = new TemporalClaims(program, dynamics);
        List<SimulatedModel.Property> properties = claims.negatedProperties().stream()
                .map(each -> new SimulatedModel.Property(
                        new Violation(
                                Violation.Kind.LIVENESS,
                                each.claim().name(),
                                each.claim().span()),
                        each.counterexample()))
                .toList();
        return new SimulatedModel.Temporal(properties, () -> new StepLetters(program, claims));
    }
}
