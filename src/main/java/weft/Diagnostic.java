package weft;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import weft.render.ProblemText;
import weft.source.Problem;
import weft.source.Span;

/** An error or a warning, with its place in a file if it has one. Lines and columns count from 1. */
public final class Diagnostic {
    private final Problem problem;

    Diagnostic(Problem problem) {
        this.problem = problem;
    }

    /** False for a warning. */
    public boolean isError() {
        return problem.isError();
    }

    public String message() {
        return problem.message();
    }

    /** Further facts and advice, a sentence each. */
    public List<String> notes() {
        return problem.notes();
    }

    public Optional<String> file() {
        return Optional.ofNullable(problem.span()).map(span -> span.source().name());
    }

    public OptionalInt line() {
        Span span = problem.span();
        return span == null ? OptionalInt.empty() : OptionalInt.of(span.line());
    }

    /** In a PDF, the page from whose top the line counts. */
    public OptionalInt page() {
        return Span.pageOf(problem.span());
    }

    public OptionalInt column() {
        Span span = problem.span();
        return span == null ? OptionalInt.empty() : OptionalInt.of(span.column());
    }

    /** The diagnostic as the command line prints it, with the line of the model and a caret. */
    @Override
    public String toString() {
        return ProblemText.of(problem);
    }
}
