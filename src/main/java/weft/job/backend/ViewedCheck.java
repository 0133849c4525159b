package weft.job.backend;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import weft.core.command.StateMachine;
import weft.explore.Counts;
import weft.explore.Search;
import weft.explore.SiteCount;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.next.ExplainedStep;
import weft.next.Stepper;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;
import weft.term.TermStore;

/**
 * Checks temporal properties under a view, which may hide violations or make them up. A lasso under the view counts if it is proved to
 * go on. Otherwise the search without the view decides, unless the model seems to be finite only under it: then the view is
 * trusted, if it has been right about every step so far.
 */
final class ViewedCheck {
    /** How many times as many states the search without the view may have before that. */
    private static final int MOST_STATES_PER_VIEW = 16;

    private final TemporalCheck check;
    private final TemporalClaims temporal;
    private final StateMachine.Claim view;
    private final JobLog log;
    private final Viewed viewed;
    private final Stepper viewer;

    ViewedCheck(TemporalCheck check, TemporalClaims temporal, StateMachine.Claim view) {
        this.check = check;
        this.temporal = temporal;
        this.view = view;
        this.log = check.log();
        this.viewed = new Viewed();
        this.viewer = viewed.system.newStepper();
    }

    MachineCheck.Searched run() {
        Search.Outcome outcome = viewed.run();
        if (viewed.violation != null) {
            return new MachineCheck.Searched(viewed.system, viewed.violation);
        }
        Counts counts = log.reached();
        List<SiteCount> coverage = log.coverage();
        check.turnOff(view);
        Unviewed unviewed = new Unviewed(outcome instanceof Search.Outcome.Exhausted);
        Search.Outcome without = unviewed.run();
        if (unviewed.violation != null || !unviewed.hasGivenUp) {
            return check.conclude(unviewed, without, temporal);
        }
        log.report(Problem.warning(
                        view.span(),
                        "the search without the view seems to have no end, so the answer trusts the view, as TLC does")
                .note("it was right about every step between the first "
                        + Words.count(log.reached().states(), "state")));
        log.under(view.title());
        log.counted(counts);
        log.covered(coverage);
        for (LassoSearch.Counterexample found : viewed.unproved.values()) {
            Result result = viewed.violated(found);
            if (!check.searcher().report(result)) {
                return new MachineCheck.Searched(viewed.system, result);
            }
        }
        return check.conclude(viewed, outcome, temporal);
    }

    /** {@link TermStore#NONE} if it has no value. */
    private int viewOf(int[] state) {
        int[] value = {TermStore.NONE};
        try {
            viewer.identify(state, value, false);
        } catch (Refusal | Violation fault) {
            return TermStore.NONE;
        }
        return value[0];
    }

    private final class Viewed extends LassoSearch {
        /** The number of the state that has each view. */
        final IntIntHashMap numbers = new IntIntHashMap();

        final Map<String, Counterexample> unproved = new LinkedHashMap<>();

        Viewed() {
            super(check, temporal, true);
        }

        @Override
        public boolean wantsStates() {
            return true;
        }

        @Override
        public void state(int[] state) {
            numbers.put(viewOf(state), numbers.size());
        }

        /** A behaviour that grows for ever has no cycle, but its view may. */
        @Override
        boolean isReal(Counterexample found) {
            List<ExplainedStep> run = found.run();
            String name = found.property().claim().name();
            if (!system.newRecurrence()
                    .repeats(run, found.loop(), found.property().counterexample())) {
                unproved.putIfAbsent(name, found);
                log.report(
                        Problem.warning(
                                        view.span(),
                                        "under the view a loop breaks " + name
                                                + ", but it could not be proved to repeat for ever")
                                .note(
                                        "the search without the view decides; if the model is infinite, bound it with a constraint"));
                return false;
            }
            log.under(view.title());
            if (!run.get(found.loop()).target().equals(run.get(run.size() - 1).target())) {
                log.report(
                        Problem.warning(view.span(), "the loop comes back to the same view, and not to the same state")
                                .note("it was proved to repeat for ever on the model itself"));
            }
            return true;
        }
    }

    private final class Unviewed extends LassoSearch {
        /** For each state, the one with its view in the other search, or -1. */
        private final IntArrayList images = new IntArrayList();

        private boolean mayTrust;
        private boolean hasGivenUp;

        Unviewed(boolean isViewedWhole) {
            super(check, temporal, false);
            mayTrust = isViewedWhole;
        }

        @Override
        public boolean wantsStates() {
            return mayTrust;
        }

        @Override
        public void state(int[] state) {
            if (mayTrust) {
                images.add(viewed.numbers.getIfAbsent(viewOf(state), -1));
            }
        }

        @Override
        protected boolean examine(Counts counts) {
            if (mayTrust && counts.states() > (long) MOST_STATES_PER_VIEW * viewed.numbers.size()) {
                mayTrust = false;
                hasGivenUp = graph.mapsInto(viewed.graph, images::get);
            }
            return !hasGivenUp && super.examine(counts);
        }
    }
}
