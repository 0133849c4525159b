package weft.job.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weft.core.command.StateMachine;
import weft.explore.Counts;
import weft.explore.PeriodicListener;
import weft.explore.Search;
import weft.explore.Successors;
import weft.job.run.Inspector;
import weft.job.run.Result;
import weft.job.run.ShownRun;
import weft.next.ExplainedStep;
import weft.next.command.CommandSystem;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Violation;
import weft.verify.temporal.BehaviourGraph;

/**
 * A search that keeps its graph, and looks for behaviours in it that break temporal properties: from time to time, and however it
 * ends. A cycle within the part that has been explored is a behaviour of the whole.
 */
final class LassoSearch extends PeriodicListener {
    /** The run comes back to its state at the index of the loop. */
    record Counterexample(
            TemporalClaims.NegatedProperty property, List<ExplainedStep> run, int loop, boolean isPrefix) {
        /** Whether it comes back to that very state, and not just to its view. */
        boolean closes() {
            return run.get(loop).target().equals(run.get(run.size() - 1).target());
        }

        boolean isBehaviour() {
            return isPrefix || closes();
        }
    }

    final BehaviourGraph graph;
    private final CommandSystem system;
    private final Predicate<Counterexample> isReal;
    private final TemporalCheck check;
    private final TemporalClaims temporal;
    private final Set<String> broken = new HashSet<>();

    /** Present once a violation has ended the job. */
    @Nullable
    Result violation;

    /** A property that the graph breaks, whether or not the model has such a behaviour. */
    StateMachine.@Nullable Claim unconfirmed;

    /** The predicate says whether the model itself has a behaviour that the graph has. */
    LassoSearch(TemporalCheck check, TemporalClaims temporal, CommandSystem system, Predicate<Counterexample> isReal) {
        this.check = check;
        this.temporal = temporal;
        this.system = system;
        this.isReal = isReal;
        this.graph = new BehaviourGraph(temporal::atomsOf);
    }

    Search.Outcome run() {
        Search.Outcome stopped = new Search.Outcome.Stopped();
        return check.log()
                .deadline
                .withLastLook(this::explore, () -> findAll() ? Optional.empty() : Optional.of(stopped));
    }

    private Search.Outcome explore() {
        Search.Outcome outcome =
                check.searcher().explore(system, check.reportsDeadlock(), this, LassoSearch::withoutStuttering);
        boolean isAtFault = outcome instanceof Search.Outcome.Failure || outcome instanceof Search.Outcome.Deadlock;
        if (isAtFault && !check.searcher().continues()) {
            // That comes first, as in TLC, unless the states before it break a property without any loop.
            graph.keepSources((int) check.log().reached().expanded());
            report(prefixes());
        } else if (violation == null) {
            findAll();
        }
        return outcome;
    }

    private static Counts withoutStuttering(Counts all) {
        return all.withTransitions(Math.max(0, all.transitions() - all.expanded()));
    }

    @Override
    public void initialStates(int count) {
        graph.initialStates(count);
    }

    @Override
    public void transition(int source, int label, int target) {
        graph.transition(source, label, target);
    }

    @Override
    protected boolean examine(Counts counts) {
        return !check.log().inspector().checksLivenessEarly() || findAll();
    }

    /** False if a violation has ended the job. */
    private boolean findAll() {
        check.log().working(Inspector.Phase.TEMPORAL_PROPERTIES);
        for (TemporalClaims.NegatedProperty property : temporal.negatedProperties()) {
            Optional<BehaviourGraph.Lasso> lasso =
                    isOpen(property) ? graph.find(property.counterexample()) : Optional.empty();
            if (lasso.isPresent()) {
                unconfirmed = property.claim();
                List<Counterexample> found = new ArrayList<>(prefixes());
                replay(property, lasso.get(), false).ifPresent(found::add);
                if (!report(found)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isOpen(TemporalClaims.NegatedProperty property) {
        return !broken.contains(property.claim().name());
    }

    /** The finite runs that break properties, the shortest first. */
    private List<Counterexample> prefixes() {
        return temporal.negatedProperties().stream()
                .filter(this::isOpen)
                .flatMap(property ->
                        graph
                                .findPrefix(property.counterexample())
                                .flatMap(lasso -> replay(property, lasso, true))
                                .stream())
                .sorted(Comparator.comparingInt(Counterexample::loop))
                .toList();
    }

    /** Under a view, the states on the way may be others than the search saw, and may not take the same steps. */
    private Optional<Counterexample> replay(
            TemporalClaims.NegatedProperty property, BehaviourGraph.Lasso lasso, boolean isPrefix) {
        List<ExplainedStep> run = new Successors(system).run(lasso.path(), lasso.levels()::get);
        int[] labels = run.stream().skip(1).mapToInt(ExplainedStep::label).toArray();
        boolean same = Arrays.equals(labels, lasso.labels().toArray());
        if (!same && system.space().identityWidth() == 0) {
            throw new IllegalStateException("a counterexample could not be replayed");
        }
        return same ? Optional.of(new Counterexample(property, run, lasso.loop() - 1, isPrefix)) : Optional.empty();
    }

    private boolean report(List<Counterexample> counterexamples) {
        for (Counterexample found : counterexamples) {
            if (isOpen(found.property) && isReal.test(found)) {
                broken.add(found.property.claim().name());
                Result result = violated(found);
                if (!check.searcher().report(result)) {
                    violation = result;
                    return false;
                }
            }
        }
        return true;
    }

    /** Stuttering steps are left out: no temporal property can tell. */
    private Result violated(Counterexample found) {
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
        StateMachine.Claim claim = found.property.claim();
        Violation violation = new Violation(Violation.Kind.LIVENESS, claim.name(), claim.span());
        return new Result.Violated(violation, ShownRun.of(system, run, loop), null, found.isPrefix);
    }
}
