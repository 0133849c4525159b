package weft.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import weft.eval.machine.Limits;
import weft.explore.Counts;
import weft.explore.PeriodicListener;
import weft.job.run.Inspector;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.job.settings.SearchSettings;
import weft.next.TransitionSystem;
import weft.source.Refusal;
import weft.source.Violation;

/**
 * Reports a formula during a long search, once a first part of the system shows it to be false. Solving costs more than searching,
 * so that part is a small share of what the search has seen. It is generated anew, which leaves the search and its terms alone.
 */
final class FormulaProbe extends PeriodicListener {
    private static final int STATES_PER_PROBED = 16;

    private static final class Refuted extends RuntimeException {
        final Result result;

        Refuted(Result result) {
            super(null, null, false, false);
            this.result = result;
        }
    }

    private final Searcher searcher;
    private final Supplier<TransitionSystem> systems;
    private final List<FormulaCheck.Question> open;
    private final Limits limits;

    FormulaProbe(
            Searcher searcher,
            Supplier<TransitionSystem> systems,
            List<FormulaCheck.Question> questions,
            Limits limits) {
        this.searcher = searcher;
        this.systems = systems;
        this.open = new ArrayList<>(questions);
        this.limits = limits;
    }

    /** Runs some searches with a searcher that probes. */
    Result during(Function<Searcher, Result> searches) {
        JobLog log = searcher.log();
        Searcher.Runner runner =
                (system, request, progress) -> searcher.runner().run(system, request.alsoTelling(this), progress);
        try {
            return log.deadline.withLastLook(() -> searches.apply(searcher.with(runner)), () -> probe(log.reached()));
        } catch (Refuted refuted) {
            return refuted.result;
        }
    }

    @Override
    public void transition(int source, int label, int target) {}

    @Override
    protected boolean examine(Counts counts) {
        Optional<Result> violation = probe(counts);
        if (violation.isPresent()) {
            throw new Refuted(violation.get());
        }
        return true;
    }

    /** Gives a violation if that ends the job. */
    private Optional<Result> probe(Counts counts) {
        if (open.isEmpty()) {
            return Optional.empty();
        }
        SearchSettings settings = searcher.settings();
        SearchSettings fewer = settings.with(settings.workers(), 1 + counts.states() / STATES_PER_PROBED);
        try {
            Searcher aside = new Searcher(fewer, new JobLog(Inspector.NONE), false);
            FormulaCheck part = new FormulaCheck(aside, systems.get(), false, limits);
            for (FormulaCheck.Question question : List.copyOf(open)) {
                Result result = part.decide(question);
                if (result.isViolation()) {
                    searcher.log().checked(question.claim());
                    open.remove(question);
                    if (!searcher.report(result)) {
                        searcher.log().counted(counts);
                        return Optional.of(result);
                    }
                }
            }
        } catch (Refusal | Violation fault) {
            // The job meets it in its own time.
        }
        return Optional.empty();
    }
}
