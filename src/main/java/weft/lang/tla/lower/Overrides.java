package weft.lang.tla.lower;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.library.BundledModules;
import weft.lang.tla.library.PublishedDefinitions;
import weft.lang.tla.library.PublishedDefinitions.Role;
import weft.lang.tla.syntax.Ast;
import weft.source.Problem;

/**
 * Finds what takes the place of a library's operator. Names alone never decide, as they do in TLC: a definition is
 * replaced only if it and all that it uses are as they were published, or if its body stands for native code.
 */
record Overrides(Lowering lowering, Map<Binding.Definition, Optional<Binding>> chosen) {
    /** Null if the definition is evaluated as it is written. */
    @Nullable
    Binding of(Binding.Definition definition) {
        String home = lowering.elaboration.homeOf(definition.text);
        Function<Binding.Definition, Optional<Binding>> choice = key -> Optional.ofNullable(choose(key, home));
        return home.isEmpty() || isBundled(definition)
                ? null
                : chosen.computeIfAbsent(definition, choice).orElse(null);
    }

    private @Nullable Binding choose(Binding.Definition definition, String home) {
        String name = definition.text.id();
        String full = home + "!" + name;
        Role role = PublishedDefinitions.roleOf(home, definition.text);
        if (role == null && lowering.elaboration.files.hasJavaCode(home, name)) {
            if (isPlaceholder(definition.text.body())) {
                return form(definition, home, Role.PLACEHOLDER);
            }
            warn(definition, "TLC would run the Java code in " + home + ".class for " + name);
        } else if (role != null && role != Role.PART) {
            Binding form = isLibrarys(definition, role) ? form(definition, home, role) : null;
            if (form != null && form.signature().equals(definition.signature())) {
                return form;
            } else if (role != Role.FASTER) {
                warn(definition, "this " + full + " is not the library's, which TLC would run in its place");
            }
        }
        return null;
    }

    private @Nullable Binding form(Binding.Definition definition, String home, Role role) {
        String name = definition.text.id();
        if (role == Role.STANDARD) {
            return Binding.standard(home).get(name);
        }
        Binding bundled = lowering.elaboration.bundled(home, name, definition.place());
        return bundled == null && role == Role.PLACEHOLDER
                ? new Binding.Primitive(home + "!" + name, definition.signature(), false)
                : bundled;
    }

    private void warn(Binding.Definition definition, String reason) {
        lowering.problems.add(Problem.warning(definition.place(), reason + "; weft evaluates it as it is written"));
    }

    private boolean isLibrarys(Binding.Definition definition, Role role) {
        Ast body = definition.text.body();
        boolean isUnbounded =
                body instanceof Ast.Binder choice && choice.bounds().get(0).domain() == null;
        if (role == Role.PLACEHOLDER || (isPlaceholder(body) && isUnbounded)) {
            return isPlaceholder(body) || isPublished(definition);
        }
        Set<Binding> used = new LinkedHashSet<>();
        collect(definition, used);
        // Native code takes no notice of what a configuration puts in the place of the operators that the text uses.
        return used.stream().allMatch(each -> isPublished(each) && (role != Role.FASTER || !isConfigured(each)));
    }

    private static boolean isPlaceholder(Ast body) {
        return (body instanceof Ast.Binder choice && choice.kind().equals("CHOOSE") ? choice.body() : body).is("TRUE");
    }

    private boolean isPublished(Binding binding) {
        return binding instanceof Binding.Definition definition
                ? isBundled(definition)
                        || PublishedDefinitions.has(lowering.elaboration.homeOf(definition.text), definition.text)
                : binding instanceof Binding.Primitive;
    }

    private static boolean isBundled(Binding.Definition definition) {
        return BundledModules.holds(definition.text.span());
    }

    private boolean isConfigured(Binding binding) {
        return lowering.replacement(binding) != null;
    }

    /** Adds a binding, and all that its definition uses. */
    private static void collect(Binding binding, Set<Binding> used) {
        if (used.add(binding) && binding instanceof Binding.Definition definition && !isBundled(definition)) {
            collect(definition.text.body(), definition, used);
        }
    }

    private static void collect(Ast node, Binding.Definition owner, Set<Binding> used) {
        Binding binding = node instanceof Ast.Call call ? owner.scope.find(call.name()) : null;
        if (binding != null && !(binding instanceof Binding.Definition other && comesLater(other, owner))) {
            collect(binding, used);
        }
        node.parts().forEach(part -> collect(part, owner, used));
    }

    /** A later definition is in the scope of the module, but a name that the owner binds hides it. */
    private static boolean comesLater(Binding.Definition other, Binding.Definition owner) {
        return other.scope.equals(owner.scope)
                && !other.isRecursive
                && other.text.span().start() > owner.text.span().start();
    }
}
