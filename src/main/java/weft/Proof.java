package weft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.lang.ivy.Ivy;
import weft.logic.Claim;
import weft.logic.Protocol;
import weft.logic.Type;
import weft.next.Move;
import weft.source.Problem;
import weft.source.Violation;
import weft.source.Words;
import weft.trace.Scene;
import weft.verify.induction.Counterexample;
import weft.verify.induction.Goal;
import weft.verify.induction.Prover;

/** The {@code prove} job: induction, and then an explanation of each claim that fails it. */
final class Proof {
    private final Job job;
    private final Ivy model;
    private final Map<Type, Integer> sizes;

    Proof(Job job, Ivy model, Map<Type, Integer> sizes) {
        this.job = job;
        this.model = model;
        this.sizes = sizes;
    }

    void run() {
        List<Protocol> isolates = model.isolates();
        job.accept(model.proofWarnings());
        job.options.monitor.working("proving");
        try (Prover prover = new Prover(job.options.workers, job.options.timeout)) {
            prover.prove(isolates, (outcome, total) -> {
                job.obligations.add(new Obligation(outcome.goal(), outcome.result()));
                job.options.monitor.working("proving, " + Words.number(job.obligations.size()) + " of "
                        + Words.count(total, "obligation") + " done");
            });
            List<Obligation> failed = with(Obligation.Result.FAILED);
            if (!failed.isEmpty()) {
                explain(failed, prover);
            } else if (!with(Obligation.Result.UNKNOWN).isEmpty()) {
                job.verdict = Verdict.INCOMPLETE;
            } else {
                remark(isolates, prover);
            }
        }
        if (!with(Obligation.Result.UNKNOWN).isEmpty()) {
            job.report(
                    Problem.warning("the solver left "
                                    + Words.count(
                                            with(Obligation.Result.UNKNOWN).size(), "obligation") + " undecided")
                            .note(
                                    "--timeout gives it more time; it may never finish where quantifiers alternate, or range over numbers"));
        }
    }

    private List<Obligation> with(Obligation.Result result) {
        return job.obligations.stream().filter(each -> each.result() == result).toList();
    }

    private void remark(List<Protocol> isolates, Prover prover) {
        if (job.obligations.isEmpty()) {
            job.report(
                    Problem.warning(
                            "there is nothing to prove: no invariant, no property, and no assertion that an exported action reaches"));
        }
        if (!model.trusted().isEmpty()) {
            job.report(Problem.warning("the proof takes on trust: " + Words.list(model.trusted(), "and")));
        }
        for (Protocol isolate : isolates) {
            if (prover.isContradictory(isolate)) {
                job.report(Problem.warning("the axioms of the isolate " + isolate.name()
                        + " contradict each other, so its claims hold vacuously"));
            }
        }
    }

    private void explain(List<Obligation> failed, Prover prover) {
        job.verdict = Verdict.NOT_INDUCTIVE;
        Map<Claim, Obligation> first = new LinkedHashMap<>();
        for (Obligation each : failed) {
            first.putIfAbsent(each.goal().claim(), each);
            Claim claim = each.goal().claim();
            Violation.Kind kind =
                    claim.kind() == Claim.Kind.ASSERTION ? Violation.Kind.ASSERTION : Violation.Kind.INVARIANT;
            job.failing.add(new Failure(
                    new Violation(kind, claim.name(), claim.span()),
                    each.action().orElse(null)));
        }
        job.options.monitor.working("finding the smallest counterexamples");
        List<Obligation> shown = List.copyOf(first.values());
        List<Optional<Counterexample>> found =
                prover.explain(shown.stream().map(Obligation::goal).toList());
        for (int i = 0; i < shown.size(); i++) {
            Obligation obligation = shown.get(i);
            found.get(i).ifPresent(each -> {
                obligation.sizes = each.sizes();
                obligation.counterexample = steps(obligation.goal(), each);
            });
        }
        new BugSearch(job, model.whole(), sizes, prover).classify(first);
    }

    private static List<Step> steps(Goal goal, Counterexample found) {
        Protocol.Action action = goal.step();
        if (action == null || action.name().equals(Goal.INIT)) {
            return List.of(new Step(new Scene(null, found.after(), Map.of())));
        }
        Move call = new Move(1, found.call(), action.span(), List.of(), new IntArrayList());
        return List.of(
                new Step(new Scene(null, found.before(), Map.of())),
                new Step(new Scene(call, found.after(), found.changes())));
    }
}
