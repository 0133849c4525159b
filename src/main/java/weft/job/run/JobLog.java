package weft.job.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.explore.Counts;
import weft.explore.SiteCount;
import weft.load.Reporter;
import weft.lts.Graph;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;

/**
 * What a job has been through so far, and in the end its result. It holds nothing large, so however the work ends, there is
 * memory left to say how far it got.
 */
public final class JobLog implements Reporter {
    public final Deadline deadline = new Deadline(this);

    private final Inspector inspector;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Set<String> checked = new LinkedHashSet<>();
    private final Set<String> under = new LinkedHashSet<>();
    private List<ObligationResult> obligations = List.of();
    private List<String> lemmas = List.of();
    private Map<String, Integer> sizes = Map.of();
    private List<SiteCount> coverage = List.of();
    private @Nullable Counts counts;
    private Simulator.@Nullable Progress simulated;
    private Graph.@Nullable Size reduced;
    private final Set<String> notesIfCutShort = new LinkedHashSet<>();
    private final List<BrokenClaim> findings = new ArrayList<>();
    private @Nullable String activity;
    private @Nullable Problem explanation;
    private boolean hasContinued;
    private boolean wasCutShort;
    private boolean isRefused;
    private boolean isFinished;
    Result result = new Result.Failed(ShownRun.NONE);

    public JobLog(Inspector inspector) {
        this.inspector = inspector;
    }

    /** An empty one with the same inspector. */
    public JobLog beside() {
        return new JobLog(inspector);
    }

    /** A model that is lowered twice would warn twice. */
    @Override
    public synchronized void report(Problem problem) {
        if (problems.add(problem) && !problem.isError()) {

            inspector.warned(problem);
        }
    }

    /** For a warning that follows the reason why the job is incomplete, if it is. */
    synchronized void explainIfIncomplete(Problem warning) {
        explanation = warning;
    }

    /** For a problem that the user has been shown already. */
    public void keep(Problem problem) {
        problems.add(problem);
    }

    @Override
    public void working(String text) {
        activity = text;
        inspector.turnedTo(text);
    }

    public void working(Inspector.Phase phase) {
        working(phase.activity);
        inspector.entered(phase);
    }

    public void printed(String value) {
        inspector.modelPrinted(value);
    }

    public void searching(Counts now) {
        counts = now;
        activity = null;

        inspector.counted(now);
    }

    void simulating(Simulator.Progress now) {
        simulated = now;
        activity = null;
        inspector.counted(now.counts());
    }

    public Simulator.@Nullable Progress simulated() {
        return simulated;
    }

    public Inspector inspector() {
        return inspector;
    }

    /** Sets the counts without a search; null if none apply. */
    public void counted(@Nullable Counts all) {
        counts = all;
    }

    public void covered(List<SiteCount> bySite) {
        coverage = bySite;
    }

    /** That of the last search, if it was asked for. */
    public List<SiteCount> coverage() {
        return coverage;
    }

    public void reduced(Graph graph) {
        reduced = new Graph.Size(graph.states(), graph.transitions());
    }

    /** What a reduction has left, if there was one. */
    public Graph.@Nullable Size reduced() {
        return reduced;
    }

    /** Names a claim that the job checks. */
    public void checked(String claim) {
        checked.add(claim);
    }

    public List<String> checked() {
        return List.copyOf(checked);
    }

    /** Names something that limits or merges the states on which the claims are checked. */
    public void under(String restriction) {
        under.add(restriction);
    }

    public List<String> under() {
        return List.copyOf(under);
    }

    /** Names the instance of a protocol that the answer is about. */
    public void sized(Map<String, Integer> byType) {
        sizes = byType;
    }

    /** The proof goes on adding to this list, and revising it. */
    public void proving(List<ObligationResult> soFar) {
        obligations = Collections.unmodifiableList(soFar);
    }

    /** Sets the lemmas that were found, as text of the model's language. */
    public void inferred(List<String> soFar) {
        lemmas = List.copyOf(soFar);
    }

    public List<String> lemmas() {
        return lemmas;
    }

    /** What stands if the job ends by an exception. A violation that is thrown gets its run. */
    public void provisional(Result soFar) {
        result = soFar;
    }

    /** The run that a violation leads to, once that has been thrown. */
    public ShownRun provisionalRun() {
        return result.run();
    }

    /** Keeps a violation that the job goes on after, unless its claim has been broken before. The first is the job's result. */
    public void found(Result violation) {
        found(new BrokenClaim(violation, sizes));
    }

    public synchronized void found(BrokenClaim finding) {
        hasContinued = true;
        add(finding);
    }

    /** Whether the job has gone on after a violation. */
    public synchronized boolean hasContinued() {
        return hasContinued;
    }

    private void add(BrokenClaim finding) {
        if (!isFinished && isNew(finding.result())) {
            findings.add(finding);
            inspector.found(finding.result());
        }
    }

    /** Whether no finding is of the same claim. All deadlocks count as one. */
    public synchronized boolean isNew(Result violation) {
        return findings.stream().noneMatch(each -> claim(each.result()).equals(claim(violation)));
    }

    private static Optional<Violation.Key> claim(Result violation) {
        return violation instanceof Result.Violated violated
                ? Optional.of(violated.violation().claim())
                : Optional.empty();
    }

    /** In the order in which they were found. Once the job has ended, a violation that ended it is among them. */
    public synchronized List<BrokenClaim> findings() {
        return List.copyOf(findings);
    }

    public void noteIfCutShort(String note) {
        notesIfCutShort.add(note);
    }

    public synchronized List<Problem> problems() {
        return List.copyOf(problems);
    }

    /** Whether there was an error, which may have come after the result, as in saving its run. */
    public boolean isRefused() {
        return isRefused;
    }

    /** Whether an interrupt, the time limit, or a lack of memory or room has ended the job. */
    public boolean wasCutShort() {
        return wasCutShort;
    }

    public Map<String, Integer> sizes() {
        return sizes;
    }

    public List<ObligationResult> obligations() {
        return obligations;
    }

    public @Nullable Counts counts() {
        return counts;
    }

    /** The counts of the last search, where there must have been one. */
    public Counts reached() {
        return Objects.requireNonNull(counts);
    }

    /** Whether a search or a simulation has begun. */
    boolean hasCounts() {
        return counts != null || simulated != null;
    }

    /** Some words, followed by how far the last search got, if there was one. */
    String withProgress(String words) {
        if (simulated != null) {
            return words + " after " + Words.count(simulated.counts().runs(), "run");
        }
        if (counts == null) {
            return words;
        }
        String found =
                Words.count(counts.states(), "state") + " and " + Words.count(counts.transitions(), "transition");
        return words + " after " + found + ", at depth " + Words.number(counts.depth());
    }

    /** However the job has ended, only the first call counts. What it found before stands. */
    synchronized Result finish(Result last) {
        if (!isFinished) {
            if (last.isViolation()) {
                add(new BrokenClaim(last, sizes));
            }
            if (last instanceof Result.Incomplete && explanation != null) {
                report(explanation);
            }
            result = findings.isEmpty() ? last : findings.get(0).result();
            isFinished = true;
        }
        return result;
    }

    synchronized void refuse(Refusal refusal) {
        isRefused = isFinished || findings.isEmpty();
        inspector.refused(refusal);
        refusal.problems().forEach(this::report);
        finish(result);
    }

    /** A proof that has failed stays so, even if it was not explained to the end. */
    synchronized void cutShort(Problem reason) {
        if (!isFinished) {
            wasCutShort = true;
            reduced = null;
            List<String> notes = Stream.concat(reason.notes().stream(), notesIfCutShort.stream())
                    .toList();
            report(new Problem(reason.isError(), withProgress(reason.message()), null, "", notes, null));
            finish(
                    result instanceof Result.NotInductive
                            ? new Result.NotInductive(ShownRun.NONE)
                            : new Result.Incomplete());
        }
    }

    /** What the job has last turned to, unless that is a search. */
    Optional<String> activity() {
        return Optional.ofNullable(activity);
    }

    /** Once the job has ended. The log lets go of it and of the findings, as a run holds on to the whole model. */
    public synchronized Result takeResult() {
        Result taken = result;
        result = new Result.Failed(ShownRun.NONE);
        findings.clear();
        return taken;
    }
}
