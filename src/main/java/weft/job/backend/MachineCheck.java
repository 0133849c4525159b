package weft.job.backend;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Statistic;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.explore.Counts;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.job.run.ShownRun;
import weft.next.command.CommandSystem;
import weft.next.command.CommandSystem.Use;
import weft.next.command.PlannedClaims;
import weft.source.Problem;
import weft.source.Violation;

/** The {@code check} job for a state machine: one search, then what is left to check once it has ended. */
record MachineCheck(Searcher searcher, Program program, StateMachine machine, boolean reportsDeadlock, JobLog log) {
    static final Use FOR_SAFETY = new Use(true, true, true, null);

    /** What a search found, and the system that it searched. */
    record Searched(CommandSystem system, Result result) {}

    Result run() {
        StateMachine.Dynamics dynamics = machine.dynamics();
        if (dynamics == null) {
            log.counted(new Counts(0, 0, 0, 0, 0, 0));
            return new Result.Ok();
        }
        announce(machine, dynamics, reportsDeadlock, log);
        Function<Use, CommandSystem> systems = use -> new CommandSystem(program, machine.variables(), dynamics, use);
        Searched searched = dynamics.claims().temporal().isEmpty()
                ? checkSafety(systems.apply(FOR_SAFETY), dynamics)
                : new TemporalCheck(searcher, program, dynamics, systems, reportsDeadlock, log).run();
        return searched.result.isOk() ? finish(searched.system, dynamics) : searched.result;
    }

    /** What is left to check once a search has found nothing. */
    private Result finish(CommandSystem system, StateMachine.Dynamics dynamics) {
        if (log.reached().states() == 0) {
            log.report(Problem.warning(
                    dynamics.initialSpan(), "there is no initial state, so every claim holds vacuously"));
        } else {
            system.remarks().forEach(log::report);
        }
        program.record(Statistic.DISTINCT, log.reached().states());
        program.record(Statistic.DIAMETER, log.reached().depth());
        program.record(Statistic.QUEUE, 0);
        machine.postconditions().forEach(claim -> log.checked(claim.title()));
        new PlannedClaims(program, machine.postconditions()).require(new Machine(program), Violation.Kind.ASSUMPTION);
        dynamics.claims().possible().forEach(claim -> log.checked(claim.title()));
        Claim unwitnessed = system.unwitnessed().orElse(null);
        return unwitnessed == null ? new Result.Ok() : violated(Violation.Kind.ASSUMPTION, unwitnessed, ShownRun.NONE);
    }

    static Result violated(Violation.Kind kind, Claim claim, ShownRun run) {
        return new Result.Violated(new Violation(kind, claim.name(), claim.span()), run, null);
    }

    static void announce(StateMachine machine, StateMachine.Dynamics dynamics, boolean reportsDeadlock, JobLog log) {
        if (reportsDeadlock) {
            log.checked("deadlock");
        }
        if (machine.data().rules().stream()
                .flatMap(rule -> Analysis.subexpressions(rule.right()).stream())
                .anyMatch(expr -> expr.is(Builtin.ASSERT))) {
            log.checked("assertions");
        }
        StateMachine.Claims claims = dynamics.claims();
        Stream.of(claims.invariants(), claims.initially(), claims.steps(), claims.temporal())
                .flatMap(List::stream)
                .forEach(claim -> log.checked(claim.title()));
        dynamics.bounds().forEach(bound -> log.under(bound.title()));
    }

    private Searched checkSafety(CommandSystem system, StateMachine.Dynamics dynamics) {
        Stream.ofNullable(dynamics.abstraction().view()).forEach(view -> log.under(view.title()));
        Stream.ofNullable(dynamics.abstraction().symmetry()).forEach(symmetry -> log.under(symmetry.title()));
        return new Searched(system, searcher.check(system, reportsDeadlock, null));
    }
}
