package weft.job.backend;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import weft.core.Builtin;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.explore.Search;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.next.ExplainedStep;
import weft.next.command.CommandSystem;
import weft.next.command.CommandSystem.Use;
import weft.next.command.ModelEffects;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Problem;

/** The search of a state machine that has temporal properties, and the search of its graph for a lasso. */
record TemporalCheck(
        Searcher searcher,
        Program program,
        StateMachine.Dynamics dynamics,
        Function<Use, CommandSystem> systems,
        boolean reportsDeadlock,
        JobLog log) {

    MachineCheck.Searched run() {
        TemporalClaims temporal = new TemporalClaims(program, dynamics);
        Claim view = dynamics.abstraction().view();
        Stream.ofNullable(dynamics.abstraction().symmetry()).forEach(this::turnOff);
        if (view != null && isPartOfModel(view)) {
            return keeping(view, temporal);
        } else if (view != null && !readsLevel(view)) {
            // One that holds the level has no loops.
            CommandSystem viewed = systems.apply(new Use(true, true, false, temporal));
            LassoSearch search = new LassoSearch(this, temporal, viewed, found -> recurs(viewed, found, view));
            search.run();
            if (search.violation != null) {
                return new MachineCheck.Searched(viewed, search.violation);
            }
        }
        Stream.ofNullable(view).forEach(this::turnOff);
        CommandSystem system = systems.apply(new Use(true, false, false, temporal));
        return conclude(system, new LassoSearch(this, temporal, system, found -> true), temporal);
    }

    /** Without such a view the model would mean something else: its steps read the level, or its claims count states. */
    private boolean isPartOfModel(Claim view) {
        boolean stepsReadLevel =
                ModelEffects.ofSteps(program.analysis(), dynamics).all().contains(Builtin.LEVEL)
                        || dynamics.bounds().stream().anyMatch(this::readsLevel);
        return (stepsReadLevel && readsLevel(view))
                || ModelEffects.of(program.analysis(), dynamics).dependOnOrder();
    }

    private boolean readsLevel(Claim claim) {
        return program.analysis().of(claim.formula()).hasEffect(Builtin.LEVEL);
    }

    private MachineCheck.Searched keeping(Claim view, TemporalClaims temporal) {
        log.under(view.title());
        CommandSystem system = systems.apply(new Use(true, true, false, temporal));
        LassoSearch search = new LassoSearch(this, temporal, system, LassoSearch.Counterexample::isBehaviour);
        MachineCheck.Searched searched = conclude(system, search, temporal);
        if (searched.result().isOk() && search.unconfirmed != null) {
            String loop = "under the view a loop breaks " + search.unconfirmed.name();
            throw Problem.error(view.span(), loop + ", but the model does not come back to the same state")
                    .note("the view stays on, as the model can tell how it is searched; add what it hides to it")
                    .refusal();
        }
        if (searched.result().isOk()) {
            log.report(Problem.warning(
                            view.span(), "the temporal properties hold under the view, which could hide a violation")
                    .note("it stays on, as the model can tell how it is searched"));
        }
        return searched;
    }

    private MachineCheck.Searched conclude(CommandSystem system, LassoSearch search, TemporalClaims temporal) {
        Search.Outcome outcome = search.run();
        Result result = search.violation != null ? search.violation : searcher.conclude(system, outcome);
        if (result.isOk() && log.reached().states() > 0 && !search.graph.allows(temporal.fairness())) {
            log.warn("no behaviour that was explored is fair, so the temporal properties hold vacuously");
        }
        return new MachineCheck.Searched(system, result);
    }

    private void turnOff(Claim abstraction) {
        log.report(Problem.warning(
                abstraction.formula().span(),
                "the " + abstraction.role() + " is turned off, as it could hide a violation of a temporal property"));
    }

    /** A behaviour that grows for ever has no cycle, but its view may. That counts only if it is proved to go on. */
    private boolean recurs(CommandSystem viewed, LassoSearch.Counterexample found, Claim view) {
        List<ExplainedStep> run = found.run();
        if (!viewed.newRecurrence().repeats(run, found.loop(), found.property().counterexample())) {
            String loop =
                    "under the view a loop breaks " + found.property().claim().name();
            log.report(Problem.warning(view.span(), loop + ", but it could not be proved to repeat for ever")
                    .note("the search without the view decides; if the model is infinite, bound it with a constraint"));
            return false;
        }
        log.under(view.title());
        if (!found.closes()) {
            log.report(Problem.warning(view.span(), "the loop comes back to the same view, and not to the same state")
                    .note("it was proved to repeat for ever on the model itself"));
        }
        return true;
    }
}
