package weft.lang.tla;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what takes the place of a library's operator. */
final class Overrides {
    private static final Map<String, String> WORDS_FOR_SYMBOLS = Map.of("&", "and", "|", "or", "^^", "xor");
    private static final Set<String> COMMUNITY =
            Set.of("FiniteSetsExt", "SequencesExt", "Functions", "Graphs", "UndirectedGraphs", "Bitwise");

    private final Lowering lowering;

    Overrides(Lowering lowering) {
        this.lowering = lowering;
    }

    /** Null if the definition is evaluated as it is written. */
    @Nullable
    Binding of(Binding.Definition definition, Node user) {
        String home = lowering.modules.homeOf(definition.text);
        String name = definition.text.name().text();
        Binding form = COMMUNITY.contains(home)
                ? lowering.modules.library(user).get(home + "_" + WORDS_FOR_SYMBOLS.getOrDefault(name, name))
                : null;
        return form != null && form.signature().equals(definition.signature()) ? form : null;
    }
}
