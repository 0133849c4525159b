package weft.logic;

/** A set of values, known by its name. What else is known of it is a protocol's {@link Meaning}. */
public record Type(String name) {
    public static final Type BOOL = new Type("bool");

    @Override
    public String toString() {
        return name;
    }
}
