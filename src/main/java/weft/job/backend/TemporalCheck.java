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
        // A view that holds the level has no loops, and a model that follows its search must be searched just once.
        if (view != null
                && !program.analysis().of(view.formula()).hasEffect(Builtin.LEVEL)
                && !ModelEffects.of(program.analysis(), dynamics).dependOnOrder()) {
            CommandSystem viewed = systems.apply(new Use(true, true, false, temporal));
            LassoSearch search = new LassoSearch(this, temporal, viewed, found -> recurs(viewed, found, view));
            search.run();
            if (search.violation != null) {
                return new MachineCheck.Searched(viewed, search.violation);
            }
        }
        Stream.ofNullable(view).forEach(this::turnOff);
        CommandSystem system = systems.apply(new Use(true, false, false, temporal));
        LassoSearch search = new LassoSearch(this, temporal, system, found -> true);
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
        if (!run.get(found.loop()).target().equals(run.get(run.size() - 1).target())) {
            log.report(Problem.warning(view.span(), "the loop comes back to the same view, and not to the same state")
                    .note("it was proved to repeat for ever on the model itself"));
        }
        return true;
    }
}
