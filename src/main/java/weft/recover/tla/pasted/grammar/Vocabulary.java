package weft.recover.tla.pasted.grammar;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names that code may use. Any other word shows that its text is a comment.
 *
 * @param locals what the current unit has bound so far, even where that binding has ended
 */
public record Vocabulary(Map<String, Kind> globals, Map<String, Kind> locals) {
    public enum Kind {
        CONSTANT,
        /** A variable, or a definition without parameters. */
        VALUE,
        /** It has parameters. */
        OPERATOR,
        /** Declared by RECURSIVE, and yet to be defined. */
        RECURSIVE,
        BOUND,
        /** What an algorithm seems to declare, or its translation would. */
        ASSUMED
    }

    static final Vocabulary EMPTY = new Vocabulary(Map.of(), Map.of());

    public @Nullable Kind kind(String name) {
        return locals.getOrDefault(name, globals.get(name));
    }

    public Stream<String> names() {
        return Stream.concat(globals.keySet().stream(), locals.keySet().stream())
                .distinct();
    }

    public boolean mayDeclare(String name) {
        Kind kind = globals.get(name);
        return kind == null || kind == Kind.RECURSIVE || kind == Kind.ASSUMED;
    }

    Vocabulary withoutLocals() {
        return new Vocabulary(globals, Map.of());
    }

    /** Bound names are local wherever they are declared. */
    Vocabulary with(Map<String, Kind> names, boolean areLocal) {
        if (names.isEmpty()) {
            return this;
        }
        Map<String, Kind> moreGlobals = new HashMap<>(globals);
        Map<String, Kind> moreLocals = new HashMap<>(locals);
        names.forEach((name, kind) -> {
            boolean isGuess = kind == Kind.BOUND || kind == Kind.ASSUMED;
            if (!isGuess || mayDeclare(name)) {
                (areLocal || kind == Kind.BOUND ? moreLocals : moreGlobals).put(name, kind);
            }
        });
        return new Vocabulary(moreGlobals, moreLocals);
    }
}
