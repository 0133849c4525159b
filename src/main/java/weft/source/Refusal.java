package weft.source;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Thrown when the input is at fault. It carries what the user must be told, and so no stack trace. */
public final class Refusal extends RuntimeException {
    /** The part of a model that was being read or evaluated, such as the invariant TypeOK. */
    public record Subject(String role, String name, Span span) {}

    private final List<Problem> problems;
    private final @Nullable Subject subject;

    public Refusal(List<Problem> problems) {
        this(problems, null);
    }

    private Refusal(List<Problem> problems, @Nullable Subject subject) {
        super(problems.get(0).message(), null, false, false);
        this.problems = List.copyOf(problems);
        this.subject = subject;
    }

    public Refusal(String message) {
        this(List.of(Problem.error(message)));
    }

    public Refusal(Span span, String message) {
        this(List.of(Problem.error(span, message)));
    }

    public List<Problem> problems() {
        return problems;
    }

    public Optional<Subject> subject() {
        return Optional.ofNullable(subject);
    }

    public Refusal about(String role, String name, Span span) {
        return new Refusal(problems, new Subject(role, name, span));
    }

    /** With a note on each problem. */
    public Refusal note(String text) {
        return new Refusal(problems.stream().map(each -> each.note(text)).toList(), subject);
    }
}
