package weft.job.backend;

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
            return new ViewedCheck(this, temporal, view).run();
        }
        Stream.ofNullable(view).forEach(this::turnOff);
        LassoSearch search = new LassoSearch(this, temporal, false);
        return conclude(search, search.run(), temporal);
    }

    void turnOff(Claim abstraction) {
        log.report(Problem.warning(
                abstraction.formula().span(),
                "the " + abstraction.role() + " is turned off, as it could hide a violation of a temporal property"));
    }

    MachineCheck.Searched conclude(LassoSearch search, Search.Outcome outcome, TemporalClaims temporal) {
        Result result = search.violation != null ? search.violation : searcher.conclude(search.system, outcome);
        if (result.isOk()
                && log.reached().states() > 0
                && !search.graph.allows(temporal.fairness())) {
            log.warn("no behaviour that was explored is fair, so the temporal properties hold vacuously");
        }
        return new MachineCheck.Searched(search.system, result);
    }
}
