package weft.source;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Thrown when a model breaks something that it claims. It is a result, and so has no stack trace. */
public final class Violation extends RuntimeException {
    public enum Kind {
        ASSUMPTION,
        INVARIANT,
        ASSERTION,
        ACTION_PROPERTY,
        LIVENESS,
        FORMULA
    }

    /** What all violations of one claim have in common. */
    public record Key(String name, Span span) {}

    private final Kind kind;
    private final String name;
    private final Span span;
    private final @Nullable ModelPart subject;

    /** The name is that of the claim, or the message of an assertion. */
    public Violation(Kind kind, String name, Span span) {
        this(kind, name, span, null);
    }

    private Violation(Kind kind, String name, Span span, @Nullable ModelPart subject) {
        super(name, null, false, false);
        this.kind = kind;
        this.name = name;
        this.span = span;
        this.subject = subject;
    }

    /** The claim that was being evaluated, if one was. An assertion may fail within it. */
    public Optional<ModelPart> subject() {
        return Optional.ofNullable(subject);
    }

    public Violation about(ModelPart claim) {
        return new Violation(kind, name, span, claim);
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** The message of an assertion may differ from state to state, so that goes by its place alone. */
    public Key claim() {
        return new Key(kind == Kind.ASSERTION ? "" : name, span);
    }

    /** The claim and its fate, on one line. */
    public String describe() {
        String line = name.replaceAll("\\s+", " ");
        return kind == Kind.ASSERTION ? "\"" + line + "\" fails" : line + " is violated";
    }

    public Span span() {
        return span;
    }
}
