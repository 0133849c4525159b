package weft.lang.tla;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import weft.source.Problem;
import weft.source.Span;

/** The problems that the checks find. What is wrong but has one obvious meaning is an error only if they are strict. */
final class Findings {
    final boolean isStrict;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private int openProofs;

    Findings(boolean isStrict) {
        this.isStrict = isStrict;
    }

    void error(Span span, String message) {
        add(Problem.error(span, message));
    }

    void add(Problem problem) {
        if (openProofs > 0) {
            tolerate(problem);
        } else {
            problems.add(problem);
        }
    }

    void tolerate(Span span, String message) {
        tolerate(Problem.error(span, message));
    }

    void tolerate(Problem problem) {
        problems.add(
                isStrict || !problem.isError()
                        ? problem
                        : new Problem(
                                        false,
                                        problem.message(),
                                        problem.span(),
                                        problem.label(),
                                        problem.notes(),
                                        problem.conflict())
                                .note("this is an error in TLA+, and for weft parse"));
    }

    /** No fault in a proof changes what the module means. */
    void inProof(Runnable check) {
        openProofs++;
        check.run();
        openProofs--;
    }

    /** Hands over all so far, file by file in the order of the text. */
    List<Problem> take() {
        List<String> files = problems.stream().map(Findings::file).distinct().toList();
        List<Problem> all = new ArrayList<>(problems);
        all.sort(Comparator.<Problem>comparingInt(each -> files.indexOf(file(each)))
                .thenComparingInt(each -> each.span() == null ? 0 : each.span().line()));
        problems.clear();
        return all;
    }

    private static String file(Problem problem) {
        return problem.span() == null ? "" : problem.span().source().name();
    }
}
