package weft.job.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import weft.core.Builtin;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.explore.Counts;
import weft.explore.Search;
import weft.explore.Successors;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.job.run.ShownRun;
import weft.next.ExplainedStep;
import weft.next.command.CommandSystem;
import weft.next.command.CommandSystem.Use;
import weft.next.command.ModelEffects;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Problem;
import weft.source.Violation;
import weft.verify.temporal.BehaviourGraph;

/** The search of a state machine that has temporal properties, and the search of its graph for a lasso. */
record TemporalCheck(
        Searcher searcher,
        Program program,
        StateMachine.Dynamics dynamics,
        Function<Use, CommandSystem> systems,
        boolean reportsDeadlock,
        JobLog log) {
    private record Counterexample(TemporalClaims.NegatedProperty property, List<ExplainedStep> run, int loop) {}

    MachineCheck.Searched run() {
        TemporalClaims temporal = new TemporalClaims(program, dynamics);
        Claim view = dynamics.abstraction().view();
        Stream.ofNullable(dynamics.abstraction().symmetry()).forEach(this::turnOff);
        // A view that holds the level has no loops, and a model that follows its search must be searched just once.
        if (view != null
                && !program.analysis().of(view.formula()).hasEffect(Builtin.LEVEL)
                && !ModelEffects.of(program.analysis(), dynamics).dependOnOrder()) {
            CommandSystem viewed = systems.apply(new Use(true, true, false, temporal));
            Optional<Result> refuted = refutation(viewed, temporal, view);
            if (refuted.isPresent()) {
                return new MachineCheck.Searched(viewed, refuted.get());
            }
        }
        Stream.ofNullable(view).forEach(this::turnOff);
        CommandSystem system = systems.apply(new Use(true, false, false, temporal));
        BehaviourGraph graph = new BehaviourGraph(temporal::atomsOf);
        Search.Outcome outcome = explore(system, graph);
        Optional<Counterexample> found =
                counterexamples(system, temporal, graph, outcome).findFirst();
        if (found.isPresent()) {
            return new MachineCheck.Searched(system, violated(system, temporal, found.get()));
        }
        Result result = searcher.conclude(system, outcome);
        if (result.isOk()
                && log.reached().states() > 0
                && graph.find(temporal.fairness()).isEmpty()) {
            log.warn("no behaviour that was explored is fair, so the temporal properties hold vacuously");
        }
        return new MachineCheck.Searched(system, result);
    }

    private void turnOff(Claim abstraction) {
        log.report(Problem.warning(
                abstraction.formula().span(),
                "the " + abstraction.role() + " is turned off, as it could hide a violation of a temporal property"));
    }

    private Search.Outcome explore(CommandSystem system, BehaviourGraph graph) {
        return searcher.explore(system, reportsDeadlock, graph, TemporalCheck::withoutStuttering);
    }

    private static Counts withoutStuttering(Counts all) {
        return all.withTransitions(Math.max(0, all.transitions() - all.expanded()));
    }

    /** A cycle within the part that was explored is a behaviour of the whole, but a violation of safety comes first. */
    private Stream<Counterexample> counterexamples(
            CommandSystem system, TemporalClaims temporal, BehaviourGraph graph, Search.Outcome outcome) {
        if (!(outcome instanceof Search.Outcome.Exhausted || outcome instanceof Search.Outcome.StateLimit)) {
            return Stream.of();
        }
        log.working("checking the temporal properties");
        return temporal.negatedProperties().stream()
                .flatMap(property -> graph
                        .find(property.counterexample())
                        .flatMap(lasso ->
                                replay(system, lasso).map(run -> new Counterexample(property, run, lasso.loop() - 1)))
                        .stream());
    }

    /** Under a view, the states on the way may be others than the search saw, and may not take the same steps. */
    private static Optional<List<ExplainedStep>> replay(CommandSystem system, BehaviourGraph.Lasso lasso) {
        List<ExplainedStep> run = new Successors(system).run(lasso.path());
        int[] labels = run.stream().skip(1).mapToInt(ExplainedStep::label).toArray();
        boolean same = Arrays.equals(labels, lasso.labels().toArray());
        if (!same && system.space().identityWidth() == 0) {
            throw new IllegalStateException("a counterexample could not be replayed");
        }
        return same ? Optional.of(run) : Optional.empty();
    }

    /** A behaviour that grows for ever has no cycle, but its view may. That counts only if it is proved to go on. */
    private Optional<Result> refutation(CommandSystem viewed, TemporalClaims temporal, Claim view) {
        BehaviourGraph graph = new BehaviourGraph(temporal::atomsOf);
        for (Counterexample found :
                counterexamples(viewed, temporal, graph, explore(viewed, graph)).toList()) {
            List<ExplainedStep> run = found.run;
            if (viewed.newRecurrence().repeats(run, found.loop, found.property.counterexample())) {
                log.under(view.title());
                if (!run.get(found.loop).target().equals(run.get(run.size() - 1).target())) {
                    String text = "the loop comes back to the same view, and not to the same state";
                    log.report(Problem.warning(view.span(), text)
                            .note("it was proved to repeat for ever on the model itself"));
                }
                return Optional.of(violated(viewed, temporal, found));
            }
            String loop =
                    "under the view a loop breaks " + found.property.claim().name();
            log.report(Problem.warning(view.span(), loop + ", but it could not be proved to repeat for ever")
                    .note("the search without the view decides; if the model is infinite, bound it with a constraint"));
        }
        return Optional.empty();
    }

    /** Stuttering steps are left out: no temporal property can tell. */
    private static Result violated(CommandSystem system, TemporalClaims temporal, Counterexample found) {
        List<ExplainedStep> run = new ArrayList<>();
        OptionalInt loop = OptionalInt.empty();
        for (int i = 0; i < found.run.size(); i++) {
            if (i == 0 || !temporal.isStuttering(found.run.get(i).label())) {
                run.add(found.run.get(i));
            }
            if (i == found.loop) {
                loop = OptionalInt.of(run.size() - 1);
            }
        }
        return MachineCheck.violated(Violation.Kind.LIVENESS, found.property.claim(), ShownRun.of(system, run, loop));
    }
}
