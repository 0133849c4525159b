package weft.recover.tla.pasted.nesting;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An unfinished construct, on the stack of {@link JunctionLists}.
 *
 * @param opener the place of its first token
 * @param before what was assigned when its branches parted
 * @param expected what its first branch assigned
 * @param mark the place of a list's latest bullet
 */
record OpenConstruct(
        Kind kind,
        int opener,
        @Nullable OpenConstruct outer,
        Set<String> before,
        @Nullable Set<String> expected,
        int mark) {
    enum Kind {
        LIST,
        BRACKET,
        IF,
        THEN,
        ELSE,
        /** Of a quantifier, up to its colon. */
        HEADER,
        LET,
        /** The body of a quantifier or a LET. */
        SCOPE
    }

    static @Nullable OpenConstruct innermostList(@Nullable OpenConstruct frame) {
        return frame == null || frame.kind == Kind.LIST ? frame : innermostList(frame.outer);
    }

    OpenConstruct as(Kind other, @Nullable Set<String> result) {
        return new OpenConstruct(other, opener, outer, before, result, mark);
    }

    /** Whether no token is needed to end it. */
    boolean isLoose() {
        return kind == Kind.LIST || kind == Kind.ELSE || kind == Kind.SCOPE;
    }
}
