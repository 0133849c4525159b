package weft;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.core.Modal;
import weft.lang.mcf.Mcf;
import weft.lts.Graph;
import weft.source.Source;
import weft.source.Span;
import weft.source.Violation;
import weft.source.Words;
import weft.verify.modal.ModalCheck;

/** The {@code check} job where there are modal formulas: the usual checks, and then each formula on the whole graph. */
final class FormulaCheck {
    private record Claim(String name, Source source) {}

    private static final Claim NO_LIVELOCK =
            new Claim("freedom from livelock", new Source("--livelock", "[true*] mu X. [tau]X"));

    private final Job job;

    FormulaCheck(Job job) {
        this.job = job;
    }

    private List<Claim> claims() {
        List<Claim> claims = new ArrayList<>(job.options.livelock ? List.of(NO_LIVELOCK) : List.of());
        job.options.formulas.forEach(
                text -> claims.add(new Claim(Words.cut(text, 200), new Source("--formula", Source.plain(text)))));
        job.options.formulaFiles.forEach(file -> claims.add(new Claim(file.toString(), Source.read(file))));
        return claims;
    }

    void run(Loaded model) {
        List<Claim> claims = claims();
        Generation generation = Generation.of(job, model.system());
        ModalCheck.Actions actions = new ModalCheck.Actions(generation.system.actions(), generation.system::sorts);
        List<Modal> formulas = claims.stream()
                .map(claim -> Mcf.read(claim.source, actions.names()))
                .toList();
        formulas.forEach(formula -> job.accept(ModalCheck.errors(formula, actions)));
        if (model.hasClaims()) {
            model.check();
            if (job.verdict != Verdict.OK) {
                return;
            }
        }
        Graph.Builder builder = new Graph.Builder(generation::text);
        job.search(
                generation.system,
                job.options.maxStates,
                !model.hasClaims() && job.options.reportsDeadlock(true),
                builder::add,
                UnaryOperator.identity());
        Graph graph = builder.build((int) job.reached().states());
        for (int i = 0; i < claims.size() && job.verdict == Verdict.OK; i++) {
            job.options.monitor.working("checking " + claims.get(i).name);
            ModalCheck check = new ModalCheck(formulas.get(i), graph, actions, job::accept);
            Claim claim = claims.get(i);
            IntStream.range(0, (int) job.reached().initial())
                    .filter(state -> !check.holdsIn(state))
                    .findFirst()
                    .ifPresent(state -> record(claim, generation, state, check.refute(state)));
        }
    }

    private void record(Claim claim, Generation generation, int initial, ModalCheck.Counterexample found) {
        generation.record(IntArrayList.newListWith(initial).withAll(IntArrayList.newList(found.path())));
        job.loop = found.loop();
        job.reason = found.ending()
                .map(ending -> "In the last state, " + ending + ".")
                .orElse(null);
        job.violated(new Violation(Violation.Kind.FORMULA, claim.name, new Span(claim.source, 0, 0)));
    }
}
