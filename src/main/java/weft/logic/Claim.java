package weft.logic;

import java.util.Locale;
import weft.source.Span;

/**
 * Something that a protocol states.
 *
 * @param name its label, or else its text
 * @param owner the object that states it; a module's claims have one span, and an owner for each instance
 */
public record Claim(Kind kind, String name, String owner, Span span) {
    public enum Kind {
        AXIOM,
        PROPERTY,
        INVARIANT,
        ASSERTION
    }

    /** How an answer lists it among what was checked. The assertions count as one. */
    public String title() {
        return kind == Kind.ASSERTION
                ? "assertions"
                : kind.name().toLowerCase(Locale.ROOT) + " " + name
                        + (owner.equals("this") || name.startsWith(owner + ".") ? "" : " in " + owner);
    }
}
