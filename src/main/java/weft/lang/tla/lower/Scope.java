package weft.lang.tla.lower;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.library.StandardModules;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Unit;
import weft.source.Span;

/** The names that are visible at some place. */
final class Scope {
    /** The instance of its module that the place is in. */
    final Elaboration.Instantiation instantiation;

    private final @Nullable Scope outer;
    private final Map<String, Binding> own = new HashMap<>();
    private final Map<String, List<Unit.Instance>> copiers = new HashMap<>();

    Scope(@Nullable Scope outer, Elaboration.Instantiation instantiation) {
        this.outer = outer;
        this.instantiation = instantiation;
    }

    Scope inner() {
        return new Scope(this, instantiation);
    }

    void put(String name, Binding binding) {
        own.put(name, binding);
        copiers.remove(name);
    }

    /** Takes over a name of a module, which has come here through some further instances. */
    void putFrom(Scope module, String name, List<Unit.Instance> through) {
        put(name, Objects.requireNonNull(module.own.get(name)));
        if (!through.isEmpty() || module.copiers.containsKey(name)) {
            copiers.put(
                    name,
                    Stream.concat(through.stream(), module.copiers(name).stream())
                            .toList());
        }
    }

    /** The instances without a name that have each made a copy of what a name means, the last first. */
    List<Unit.Instance> copiers(String name) {
        return own.containsKey(name) || outer == null ? copiers.getOrDefault(name, List.of()) : outer.copiers(name);
    }

    /** Gives a binding a name that no text can mention, and returns a use of that. */
    Ast.Call hold(Binding binding, Span span) {
        String name = "$held" + own.size();
        put(name, binding);
        return Ast.call(name, span);
    }

    @Nullable
    Binding find(String name) {
        for (Scope each = this; each != null; each = each.outer) {
            if (each.own.containsKey(name)) {
                return each.own.get(name);
            }
        }
        List<Integer> signature = StandardModules.ofLanguage(name);
        return signature == null ? null : new Binding.Primitive(name, signature, false);
    }

    @Nullable
    List<Integer> signature(String name) {
        Binding binding = find(name);
        return binding == null ? null : binding.signature();
    }

    Set<String> ownNames() {
        return own.keySet();
    }
}
