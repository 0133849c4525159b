package weft.lang.pluscal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weft.lang.pluscal.Algorithm.Routine;
import weft.source.Problem;

/** Checks that each goto, call and return of a routine has somewhere to go. */
final class Jumps {
    private final Algorithm algorithm;
    private final Routine routine;
    private final Set<String> labels;
    private final List<Problem> problems;

    private Jumps(Algorithm algorithm, Routine routine, List<Problem> problems) {
        this.algorithm = algorithm;
        this.routine = routine;
        this.labels = routine.labels().map(Statement.Labelled::label).collect(Collectors.toSet());
        this.problems = problems;
    }

    /** A jump that is in error ends its process instead, so that the rest can still be translated and checked. */
    static Algorithm resolve(Algorithm algorithm, List<Problem> problems) {
        return algorithm.withRoutines(routine -> new Jumps(algorithm, routine, problems).resolve(routine.body()));
    }

    private List<Statement> resolve(List<Statement> block) {
        return block.stream()
                .map(each -> each.replacedBy(
                        isResolved(each.unlabelled())
                                ? each.unlabelled().map(node -> node, this::resolve)
                                : new Statement.Goto(Place.DONE, each.span())))
                .toList();
    }

    private boolean isResolved(Statement statement) {
        int known = problems.size();
        Statement jump = statement;
        if (statement instanceof Statement.Call call) {
            Algorithm.resolve(
                    algorithm.procedures(),
                    "procedure",
                    call.name(),
                    call.arguments().size(),
                    call.span(),
                    problems);
            jump = call.then();
        }
        if (jump instanceof Statement.Return && !algorithm.isProcedure(routine)) {
            problems.add(Problem.error(jump.span(), "only a procedure can return"));
        } else if (jump instanceof Statement.Goto to
                && !to.label().equals(Place.DONE)
                && !labels.contains(to.label())) {
            String owner = routine.name().text().isEmpty()
                    ? "the body of the algorithm"
                    : routine.name().text();
            problems.add(Problem.error(to.span(), owner + " has no label " + to.label()));
        }
        return problems.size() == known;
    }
}
