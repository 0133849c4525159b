package weft.lang.tla.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import weft.lang.Problems;
import weft.source.Problem;
import weft.source.Span;

/** The problems that the checks find. What is wrong but has one obvious meaning is an error only if they are strict. */
final class Findings extends Problems {
    final boolean isStrict;
    private int openProofs;

    Findings(boolean isStrict) {
        this.isStrict = isStrict;
    }

    @Override
    public void add(Problem problem) {
        if (openProofs > 0) {
            tolerate(problem);
        } else {
            found.add(problem);
        }
    }

    void tolerate(Span span, String message) {
        tolerate(Problem.error(span, message));
    }

    void tolerate(Problem problem) {
        String note = "this is an error in TLA+, and for weft parse";
        boolean isExcused = !isStrict && problem.isError();
        found.add(isExcused ? problem.asWarning(problem.message()).note(note) : problem);
    }

    /** No fault in a proof changes what the module means. */
    void inProof(Runnable check) {
        openProofs++;
        check.run();
        openProofs--;
    }

    /** Hands over all so far, file by file in the order of the text. */
    List<Problem> take() {
        List<String> files = found.stream().map(Findings::file).distinct().toList();
        List<Problem> all = new ArrayList<>(found);
        all.sort(Comparator.<Problem>comparingInt(each -> files.indexOf(file(each)))
                .thenComparingInt(each -> each.span() == null ? 0 : each.span().page())
                .thenComparingInt(each -> each.span() == null ? 0 : each.span().line()));
        found.clear();
        return all;
    }

    private static String file(Problem problem) {
        return problem.span() == null ? "" : problem.span().source().name();
    }
}
