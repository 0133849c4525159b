package weft.logic;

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
}
