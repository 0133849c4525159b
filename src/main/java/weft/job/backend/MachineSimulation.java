package weft.job.backend;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.core.Builtin;
import weft.core.Statistic;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Simulator;
import weft.next.command.CommandSystem;
import weft.next.command.ModelEffects;
import weft.next.command.temporal.TemporalClaims;
import weft.simulate.SimulatedModel;
import weft.simulate.Simulation;
import weft.source.Problem;
import weft.source.Violation;

/** The {@code simulate} job for a state machine whose assumptions hold: its runs, then what is left to check once they have ended. */
final class MachineSimulation {
    /** These tie a search to one order, but do not tie a run to the others. */
    private static final Set<Builtin> FREE_OF_ORDER = EnumSet.of(Builtin.PAST, Builtin.CLOCK, Builtin.STOP);

    private final Simulator simulator;
    private final StateMachine machine;
    private final StateMachine.Dynamics dynamics;
    private final boolean reportsDeadlock;
    private final JobLog log;

    /** The copy of the model that is in use. */
    private Program program;

    private @Nullable CommandSystem system;

    MachineSimulation(
            Simulator simulator,
            Program program,
            StateMachine machine,
            StateMachine.Dynamics dynamics,
            boolean reportsDeadlock) {
        this.simulator = simulator;
        this.program = program;
        this.machine = machine;
        this.dynamics = dynamics;
        this.reportsDeadlock = reportsDeadlock;
        this.log = simulator.searcher.log();
    }

    /** What the model may ask of its runs before they begin. */
    static Map<Statistic, Long> settings(Simulation.Request request, boolean reportsDeadlock) {
        return Map.of(
                Statistic.SIMULATES,
                1L,
                Statistic.SEED,
                request.seed(),
                Statistic.SEEKS_DEADLOCK,
                reportsDeadlock ? 1L : 0L,
                Statistic.MOST_RUNS,
                request.isEndless() ? -1 : request.runs(),
                Statistic.MOST_DEPTH,
                request.depth() - 1L);
    }

    Result run() {
        MachineCheck.announce(machine, dynamics, reportsDeadlock, log);
        Result result = simulator.run(this::model);
        program.effects.record(Statistic.RUNS, simulator.counts().runs());
        program.effects.record(Statistic.GENERATED, simulator.counts().states());
        Postconditions postconditions = new Postconditions(program, machine.postconditions(), log);
        if (!result.isViolation()) {
            postconditions.require();
            noteWitnesses();
        } else if (Objects.equals(result.run().system(), system)) {
            postconditions.evaluateAfter(result.run());
        } else {
            machine.postconditions().forEach(claim -> unchecked(claim, "as the runs have gone on past a violation"));
        }
        return result;
    }

    /** Runs can show that something is possible, but not that it is not. */
    private void noteWitnesses() {
        List<Claim> unwitnessed = Objects.requireNonNull(system).unwitnessed();
        for (Claim claim : dynamics.claims().possible()) {
            if (unwitnessed.stream().noneMatch(each -> each.span().equals(claim.span()))) {
                log.checked(claim.title());
            } else if (log.inspector().requiresWitnesses()) {
                throw new Violation(Violation.Kind.ASSUMPTION, claim.name(), claim.span());
            } else {
                unchecked(claim, "as no run has come across it");
            }
        }
    }

    private void unchecked(Claim claim, String reason) {
        log.report(Problem.warning(claim.span(), claim.title() + " is unchecked, " + reason));
    }

    /** A fresh copy takes over what the last one has kept outside its states. */
    private SimulatedModel model() {
        CommandSystem previous = system;
        program = previous == null ? program : program.renewed(machine.data());
        TemporalClaims temporal = dynamics.claims().temporal().isEmpty() ? null : new TemporalClaims(program, dynamics);
        CommandSystem fresh = new CommandSystem(
                program, machine.variables(), dynamics, new CommandSystem.Use(true, false, false, null));
        if (previous != null) {
            fresh.coverage().adopt(previous.coverage().toBits());
        }
        system = fresh;
        boolean isSequential = ModelEffects.of(program.analysis(), dynamics).all().stream()
                .anyMatch(effect -> effect.dependsOnOrder() && !FREE_OF_ORDER.contains(effect));
        if (isSequential) {
            log.warn(
                    "a run of this model may depend on those before it, so one worker makes them and none is shortened",
                    "that is so if it sets a register, or reads a count, during the runs");
        }
        return new SimulatedModel(fresh, reportsDeadlock, temporal, isSequential);
    }
}
