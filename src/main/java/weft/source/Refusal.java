package weft.source;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Thrown when the input is at fault. It carries what the user must be told, and so no stack trace. */
public final class Refusal extends RuntimeException {
    private final List<Problem> problems;
    private final @Nullable ModelPart subject;

    public Refusal(List<Problem> problems) {
        this(problems, null);
    }

    private Refusal(List<Problem> problems, @Nullable ModelPart subject) {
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

    public Optional<ModelPart> subject() {
        return Optional.ofNullable(subject);
    }

    public Refusal about(ModelPart part) {
        return new Refusal(problems, part);
    }

    /** With a note on each problem. */
    public Refusal note(String text) {
        return new Refusal(problems.stream().map(each -> each.note(text)).toList(), subject);
    }
}
