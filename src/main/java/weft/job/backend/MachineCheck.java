package weft.job.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Rule;
import weft.core.Statistic;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.explore.Counts;
import weft.job.run.BrokenClaim;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.job.run.ShownRun;
import weft.next.command.CommandSystem;
import weft.next.command.CommandSystem.Use;
import weft.source.Problem;
import weft.source.Violation;
import weft.term.Values;

/** The {@code check} job for a state machine: one search, then what is left to check once it has ended. */
record MachineCheck(Searcher searcher, Program program, StateMachine machine, boolean reportsDeadlock, JobLog log) {
    static final Use FOR_SAFETY = new Use(true, true, true, null);

    /** What a search found, and the system that it searched. */
    record Searched(CommandSystem system, Result result) {}

    Result run() {
        StateMachine.Dynamics dynamics = machine.dynamics();
        if (dynamics == null) {
            log.counted(new Counts(0, 0, 0, 0, 0, 0));
            return ok();
        }
        announce(machine, dynamics, reportsDeadlock, log);
        Postconditions postconditions = new Postconditions(program, machine.postconditions(), log);
        Searched searched;
        try {
            searched = search(dynamics);
        } catch (Violation violation) {
            if (violation.kind() != Violation.Kind.ASSERTION) {
                afterViolation(postconditions, log.provisionalRun());
            }
            throw violation;
        }
        Optional<Result> first = log.findings().stream()
                .map(BrokenClaim::result)
                .filter(MachineCheck::isOwn)
                .findFirst();
        if (first.isPresent()) {
            afterViolation(postconditions, first.get().run());
        } else if (searched.result.isOk()) {
            return finish(searched.system, dynamics, postconditions);
        } else if (!(searched.result instanceof Result.Incomplete)) {
            afterViolation(postconditions, searched.result.run());
        } else if (searched.system.wasStopped()) {
            recordCounts(searched.system);
            postconditions.require();
        }
        return searched.result;
    }

    /** The run of a false formula is on another copy of the model. */
    private static boolean isOwn(Result finding) {
        return !(finding instanceof Result.Violated violated
                && violated.violation().kind() == Violation.Kind.FORMULA);
    }

    private Searched search(StateMachine.Dynamics dynamics) {
        Function<Use, CommandSystem> systems = use -> systemToSearch(program, machine, dynamics, use, log);
        return dynamics.claims().temporal().isEmpty()
                ? checkSafety(systems.apply(FOR_SAFETY), dynamics)
                : new TemporalCheck(searcher, program, dynamics, systems, reportsDeadlock, log).run();
    }

    static CommandSystem systemToSearch(
            Program program, StateMachine machine, StateMachine.Dynamics dynamics, Use use, JobLog log) {
        CommandSystem system = CommandSystem.toSearch(program, machine.variables(), dynamics, use);
        if (system.isSequential()) {
            log.warn(
                    "the model can tell in which order its states are found, so one worker searches it",
                    "during the search it changes a register or the world outside, or reads the trace, the time or a count");
        }
        return system;
    }

    private void afterViolation(Postconditions postconditions, ShownRun run) {
        if (run.system() instanceof CommandSystem system) {
            recordCounts(system);
            postconditions.evaluateAfter(run);
        }
    }

    /** A model that has followed its search is told what it would have seen next. */
    private void recordCounts(CommandSystem system) {
        Counts counts = log.reached();
        Map.of(
                        Statistic.DISTINCT, counts.states(),
                        Statistic.GENERATED, counts.generated(),
                        Statistic.INITIAL, system.initialGenerated().orElse(Counts.UNKNOWN),
                        Statistic.DIAMETER, Math.max(1, counts.depth()),
                        Statistic.QUEUE, counts.waiting())
                .forEach((statistic, count) -> program.effects.record(
                        statistic, system.search().count(statistic).orElse(count)));
        Values values = program.values();
        program.effects.coverage = values.set(log.coverage().stream()
                .mapToInt(count -> values.tuple(
                        values.string(count.site().name()),
                        values.integer(count.taken()),
                        values.integer(count.found().orElse(0))))
                .toArray());
    }

    /** What is left to check once a search has found nothing. */
    private Result finish(CommandSystem system, StateMachine.Dynamics dynamics, Postconditions postconditions) {
        if (log.reached().states() == 0) {
            log.report(Problem.warning(
                    dynamics.initialSpan(), "there is no initial state, so every claim holds vacuously"));
        } else {
            system.remarks().forEach(log::report);
        }
        recordCounts(system);
        postconditions.require();
        dynamics.claims().possible().forEach(claim -> log.checked(claim.title()));
        Claim unwitnessed = system.unwitnessed().stream().findFirst().orElse(null);
        return unwitnessed == null ? ok() : violated(Violation.Kind.ASSUMPTION, unwitnessed, ShownRun.NONE);
    }

    private Result ok() {
        Stream<Expr> assumed = machine.assumptions().stream().map(Claim::formula);
        if (mention(Stream.concat(definitions(machine), assumed), Builtin::isRandom)) {
            log.warn("the model draws values at random, so only a sample of what it allows was explored");
        }
        return new Result.Ok();
    }

    private static Stream<Expr> definitions(StateMachine machine) {
        return machine.data().rules().stream().map(Rule::right);
    }

    private static boolean mention(Stream<Expr> formulas, Predicate<Builtin> isWanted) {
        return formulas.flatMap(formula -> Analysis.subexpressions(formula).stream())
                .anyMatch(expr -> expr instanceof Expr.Op op && isWanted.test(op.builtin()));
    }

    private static Result violated(Violation.Kind kind, Claim claim, ShownRun run) {
        return new Result.Violated(new Violation(kind, claim.name(), claim.span()), run, null);
    }

    static void announce(StateMachine machine, StateMachine.Dynamics dynamics, boolean reportsDeadlock, JobLog log) {
        if (reportsDeadlock) {
            log.checked("deadlock");
        }
        if (mention(definitions(machine), Builtin.ASSERT::equals)) {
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
