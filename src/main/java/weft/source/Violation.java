package weft.source;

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

    private final Kind kind;
    private final String name;
    private final Span span;

    /** The name is that of the claim, or the message of an assertion. */
    public Violation(Kind kind, String name, Span span) {
        super(name, null, false, false);
        this.kind = kind;
        this.name = name;
        this.span = span;
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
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
