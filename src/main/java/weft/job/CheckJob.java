package weft.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import weft.io.TextFiles;
import weft.job.backend.BackEnd;
import weft.job.run.Job;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.job.scale.Exploration;
import weft.job.settings.CheckSettings;
import weft.job.settings.ExplorationSettings;
import weft.lang.mcf.Declarations;
import weft.lang.mcf.Mcf;
import weft.next.TransitionSystem;
import weft.source.Source;
import weft.source.Span;
import weft.source.Violation;
import weft.source.Words;

/** Looks for a deadlock, a broken claim or a false formula. */
public record CheckJob(Path model, ExplorationSettings settings) implements Job {
    private record Formula(String name, Source source) {}

    private static final Formula NO_LIVELOCK =
            new Formula("freedom from livelock", new Source("--livelock", "[true*] mu X. [tau]X"));

    @Override
    public Result run(JobLog log) {
        try (Exploration exploration = new Exploration(Exploration.Purpose.CHECK, settings, log)) {

            BackEnd backEnd = exploration.open(model).get(0);
            Result result = settings.check().hasFormulas()
                    ? checkWithFormulas(backEnd, exploration, log)
                    : backEnd.check(exploration.searcher, settings.check());
            if (result.isOk() && log.findings().isEmpty() && log.checked().isEmpty()) {
                log.warn(
                        "nothing was checked: there is no claim to break, and deadlocks are let pass",
                        "--deadlock looks for deadlocks, and --formula states a claim for any model");
            }
            return result;
        }
    }

    private static List<Formula> formulas(CheckSettings check) {
        List<Formula> all = new ArrayList<>(check.livelock() ? List.of(NO_LIVELOCK) : List.of());
        for (String text : check.formulas()) {
            all.add(new Formula(Words.cut(text, 200), new Source("--formula", Source.plain(text))));
        }
        check.formulaFiles().forEach(file -> all.add(new Formula(file.toString(), TextFiles.read(file))));
        return all;
    }

    private static FormulaCheck.Question question(Formula formula, Declarations declarations, JobLog log) {
        return new FormulaCheck.Question(
                Mcf.read(formula.source, declarations, log::report),
                formula.equals(NO_LIVELOCK) ? "livelock" : "formula " + formula.name,
                new Violation(Violation.Kind.FORMULA, formula.name, new Span(formula.source, 0, 0)));
    }

    private Result checkWithFormulas(BackEnd backEnd, Exploration exploration, JobLog log) {
        List<Formula> formulas = formulas(settings.check());
        Supplier<TransitionSystem> systems = () -> exploration.context.visible(backEnd.system());
        TransitionSystem visible = systems.get();
        Declarations declarations = backEnd.declarations(visible.labelling().actions());
        List<FormulaCheck.Question> questions =
                formulas.stream().map(each -> question(each, declarations, log)).toList();
        Searcher searcher = exploration.searcher;
        Function<Searcher, Result> whole = each -> checkAll(backEnd, each, visible, questions);
        // A probe would add labels to the stored search for a model's own claims, or disturb a sequential model.
        boolean probes = !(backEnd.hasClaims() && settings.checkpoint() != null)
                && !visible.isSequential()
                && !visible.labelling().hasSpelledLabels();
        return probes
                ? new FormulaProbe(
                                searcher, systems, questions, settings.system().limits())
                        .during(whole)
                : whole.apply(searcher);
    }

    /** The usual checks, and then each formula on the graph. */
    private Result checkAll(
            BackEnd backEnd, Searcher searcher, TransitionSystem visible, List<FormulaCheck.Question> questions) {
        CheckSettings check = settings.check();
        Result result = backEnd.hasClaims() ? backEnd.check(searcher, check) : new Result.Ok();
        if (!result.isOk() && !(result instanceof Result.Incomplete)) {
            return result;
        }
        boolean looksForDeadlock = !backEnd.hasClaims() && check.reportsDeadlock(true);
        // The part within the limit may decide a formula. It is not saved, as a checkpoint has one unfinished search.
        Searcher ofGraph =
                result.isOk() ? searcher : new Searcher(searcher.settings(), searcher.log(), searcher.continues());
        FormulaCheck onGraph = new FormulaCheck(
                ofGraph, visible, looksForDeadlock, settings.system().limits());
        Result search = onGraph.search();
        if (!search.isOk() && !(search instanceof Result.Incomplete)) {
            return search;
        }
        boolean isUndecided = false;
        for (FormulaCheck.Question question : questions) {
            searcher.log().working("checking " + question.violation().name());
            Result decided = onGraph.decide(question);
            if (decided.isViolation() ? !searcher.report(decided) : !decided.isOk() && !searcher.continues()) {
                return decided;
            }
            isUndecided |= decided instanceof Result.Incomplete;
        }
        return isUndecided ? new Result.Incomplete() : looksForDeadlock ? search : result;
    }
}
