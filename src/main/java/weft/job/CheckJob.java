package weft.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weft.core.formula.ModalSpec;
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
            log.inspector().observers().forEach(exploration::observe);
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

    /** The usual checks, and then each formula on the graph. */
    private Result checkWithFormulas(BackEnd backEnd, Exploration exploration, JobLog log) {
        CheckSettings check = settings.check();
        List<Formula> formulas = formulas(check);
        Searcher searcher = exploration.searcher;
        TransitionSystem visible = exploration.context.visible(backEnd.system());
        Set<String> actions = visible.labelling().actions();
        Declarations declarations = backEnd.declarations(actions);
        List<ModalSpec> specs = formulas.stream()
                .map(each -> Mcf.read(each.source, declarations, log::report))
                .toList();
        Result result = backEnd.hasClaims() ? backEnd.check(searcher, check) : new Result.Ok();
        if (!result.isOk()) {
            return result;
        }
        boolean looksForDeadlock = !backEnd.hasClaims() && check.reportsDeadlock(true);
        FormulaCheck onGraph = new FormulaCheck(
                searcher, visible, looksForDeadlock, settings.system().limits());
        Result search = onGraph.search();
        if (!search.isOk() && !(search instanceof Result.Incomplete)) {
            return search;
        }
        boolean isUndecided = false;
        for (int i = 0; i < formulas.size(); i++) {
            Formula formula = formulas.get(i);
            log.working("checking " + formula.name);
            Violation violation = new Violation(Violation.Kind.FORMULA, formula.name, new Span(formula.source, 0, 0));
            String claim = formula.equals(NO_LIVELOCK) ? "livelock" : "formula " + formula.name;
            Result decided = onGraph.decide(specs.get(i), claim, violation);
            if (decided.isViolation() ? !searcher.report(decided) : !decided.isOk() && !searcher.continues()) {
                return decided;
            }
            isUndecided |= decided instanceof Result.Incomplete;
        }
        return isUndecided ? new Result.Incomplete() : looksForDeadlock ? search : result;
    }
}
