package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.check.Resolution;
import weft.lang.tla.library.BundledModules;
import weft.lang.tla.library.ModuleFiles;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Unit;
import weft.source.Span;

/** Works out what the names of modules mean, through EXTENDS, INSTANCE and LOCAL, once the checks have passed. */
final class Elaboration {
    /** One meaning for the constants and variables of some modules: their own, or what an INSTANCE substitutes. */
    static final class Instantiation {
        private final Unit.@Nullable Instance text;
        private final @Nullable Scope outer;
        private final IdentityHashMap<Unit.Module, Exports> exports = new IdentityHashMap<>();

        /** Two modules that declare the same name mean one constant or variable. */
        private final Map<String, Binding> declared = new HashMap<>();

        private Instantiation(Unit.@Nullable Instance text, @Nullable Scope outer) {
            this.text = text;
            this.outer = outer;
        }

        boolean isRoot() {
            return text == null;
        }
    }

    /** What a module passes on to those that extend it: names, and itself and all that it extends, by their scopes. */
    private record Exports(Map<String, Binding> names, Map<Scope, Unit.Module> modules) {}

    final List<Binding.Declared> variables = new ArrayList<>();
    /** The model's module and those that it extends, but not those that are only instantiated. */
    final Map<Scope, Unit.Module> extended = new LinkedHashMap<>();

    final ModuleFiles files;
    final Resolution resolution;
    private final Instantiation root = new Instantiation(null, null);
    private final IdentityHashMap<Unit.Definition, String> homes = new IdentityHashMap<>();
    private final IdentityHashMap<Binding.Instance, Map<String, Binding>> members = new IdentityHashMap<>();

    Elaboration(ModuleFiles files, Resolution resolution) {
        this.files = files;
        this.resolution = resolution;
    }

    /** All that is visible at the end of the model's own module. */
    Scope open(Unit.Module module) {
        Scope scope = new Scope(null, root);
        extended.putAll(elaborate(module, scope).modules);
        return scope;
    }

    /** A definition of a bundled module, whatever modules the user has. */
    @Nullable
    Binding bundled(String module, String name, Span use) {
        Name body = new Name(BundledModules.body(module), 0, use);
        return BundledModules.has(body.text())
                ? exports(body, new Scope(null, root), root).names.get(name)
                : null;
    }

    /** The module at whose top level a definition stands, or "". */
    String homeOf(Unit.Definition definition) {
        return homes.getOrDefault(definition, "");
    }

    /** The definitions of a named instance, given its own scope with any arguments. Without those, they are kept. */
    Map<String, Binding> members(Binding.Instance instance, Scope outer) {
        return instance.signature().isEmpty()
                ? members.computeIfAbsent(instance, key -> instantiate(key.text(), outer))
                : instantiate(instance.text(), outer);
    }

    /** The definitions of an instance, whose substitutions are read in the given scope. */
    private Map<String, Binding> instantiate(Unit.Instance text, Scope outer) {
        Instantiation instantiation = new Instantiation(text, outer);
        Map<String, Binding> names = new LinkedHashMap<>(exports(text.module(), outer, instantiation).names);
        names.values().removeIf(Binding.Inner.class::isInstance);
        instantiation.declared.forEach(names::remove);
        return names;
    }

    private Exports exports(Name name, Scope user, Instantiation wanted) {
        Binding.Inner inner = user.find(Resolution.moduleKey(name)) instanceof Binding.Inner found ? found : null;
        Map<String, List<Integer>> standard = inner == null ? files.standard(name) : null;
        if (standard != null) {
            return new Exports(Binding.primitives(standard, BundledModules.isBody(name.text())), Map.of());
        }
        Unit.Module module = inner != null ? inner.module() : files.find(name);
        // A module without parameters is the same everywhere, and so is a configuration's replacement in it.
        Instantiation instantiation = inner != null || files.hasParameters(module) ? wanted : root;
        Exports exports = instantiation.exports.get(module);
        if (exports == null) {
            exports = elaborate(module, new Scope(inner == null ? null : inner.scope(), instantiation));
            instantiation.exports.put(module, exports);
        }
        return exports;
    }

    private Exports elaborate(Unit.Module module, Scope scope) {
        Exports exports = new Exports(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Name name : module.extended()) {
            Exports base = exports(name, scope, scope.instantiation);
            base.names.forEach(exports.names::putIfAbsent);
            exports.modules.putAll(base.modules);
            exports.names.forEach(scope::put);
        }
        exports.modules.put(scope, module);
        Set<String> recursive = new HashSet<>();
        for (Unit unit : module.units()) {
            if (unit instanceof Unit.Definition definition) {
                homes.put(definition, module.name().text());
            }
            boolean local = unit instanceof Unit.Definition definition
                    ? definition.isLocal() && !recursive.contains(definition.id())
                    : unit instanceof Unit.Instance instance && instance.isLocal();
            Map<String, Binding> added = define(unit, scope, recursive);
            exports.names.putAll(local ? Map.of() : added);
        }
        return exports;
    }

    /** Adds what a unit defines to the scope, and returns it. */
    Map<String, Binding> define(Unit unit, Scope scope, Set<String> recursive) {
        Map<String, Binding> added = new LinkedHashMap<>();
        if (unit instanceof Unit.Definition text) {
            added.put(text.id(), new Binding.Definition(text, scope, recursive.contains(text.id()), null));
        } else if (unit instanceof Unit.Instance instance && instance.name() == null) {
            added.putAll(instantiate(instance, scope));
            added.keySet().removeAll(resolution.notImported(instance));
        } else if (unit instanceof Unit.Instance instance) {
            Name name = Objects.requireNonNull(instance.name());
            String key = resolution.isOverruled(name) ? Resolution.secondKey(name.text()) : name.text();
            if (key.equals(name.text()) || scope.find(key) == null) {
                added.put(key, new Binding.Instance(instance, scope));
            }
        } else if (unit instanceof Unit.Fact fact && fact.name() != null && !resolution.isOverruled(fact.name())) {
            Unit.Definition text = new Unit.Definition(fact.name(), List.of(), fact.claim(), false, false, unit.span());
            added.put(text.id(), new Binding.Definition(text, scope, false, null));
        } else if (unit instanceof Unit.Module inner) {
            added.put(Resolution.moduleKey(inner.name()), new Binding.Inner(inner, scope));
        } else if (unit instanceof Unit.Declaration declaration) {
            for (Name name : declaration.names()) {
                if (declaration.kind() == Unit.Kind.RECURSIVE) {
                    recursive.add(name.text());
                    scope.put(name.text(), new Binding.Declared(Unit.Kind.RECURSIVE, name));
                } else {
                    Binding binding = declare(declaration.kind(), name, scope.instantiation);
                    added.putAll(resolution.isOverruled(name) ? Map.of() : Map.of(name.text(), binding));
                }
            }
        }
        added.forEach(scope::put);
        return added;
    }

    private Binding declare(Unit.Kind kind, Name name, Instantiation instantiation) {
        Binding earlier = instantiation.declared.get(name.text());
        boolean isAlike = earlier != null && (!(earlier instanceof Binding.Declared first) || first.kind() == kind);
        if (earlier != null && isAlike && earlier.signature().size() == name.arity()) {
            return earlier;
        }
        Binding binding = parameter(kind, name, instantiation);
        instantiation.declared.putIfAbsent(name.text(), binding);
        return binding;
    }

    private Binding parameter(Unit.Kind kind, Name name, Instantiation instantiation) {
        Unit.Instance text = instantiation.text;
        Scope outer = instantiation.outer;
        if (text == null || outer == null) {
            Binding.Declared declared = new Binding.Declared(kind, name);
            if (kind == Unit.Kind.VARIABLE) {
                variables.add(declared);
            }
            return declared;
        }
        Ast value = text.with().stream()
                .filter(each -> each.name().text().equals(name.text()))
                .map(Unit.Substitution::value)
                .findFirst()
                .orElse(Ast.call(name.text(), text.module().span()));
        // An operator is substituted by a definition that passes its arguments on.
        List<Name> parameters = Name.placeholders(Collections.nCopies(name.arity(), 0), name.span());
        Ast body = name.arity() > 0 && value instanceof Ast.Reference operator
                ? resolution.applied(operator, parameters)
                : value;
        Unit.Definition definition = value instanceof Ast.Lambda lambda
                ? Unit.Definition.of(name.text(), lambda.parameters(), lambda.body(), value.span())
                : Unit.Definition.of(name.text(), parameters, body, value.span());
        return new Binding.Definition(definition, outer, false, kind == Unit.Kind.VARIABLE ? instantiation : null);
    }
}
