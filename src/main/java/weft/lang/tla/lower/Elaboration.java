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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.check.Resolution;
import weft.lang.tla.library.BundledModules;
import weft.lang.tla.library.ModuleFiles;
import weft.lang.tla.library.StandardModules;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Unit;
import weft.source.Refusal;
import weft.source.Span;

/** Works out what the names of modules mean, through EXTENDS, INSTANCE and LOCAL, once the checks have passed. */
final class Elaboration {
    private static final int MOST_NESTED = 50;

    /** One meaning for the constants and variables of some modules: their own, or what an INSTANCE substitutes. */
    static final class Instantiation {
        private final Unit.@Nullable Instance text;
        private final @Nullable Scope outer;
        private final IdentityHashMap<Unit.Module, Exports> exports = new IdentityHashMap<>();

        /** Two modules that declare the same name mean one constant or variable. */
        private final Map<String, Binding> declared = new HashMap<>();

        /** The same, for each declaration. */
        private final Map<Name, Binding> meanings = new HashMap<>();

        /** The model's own module as it reads within this instance, once that is needed. */
        private @Nullable Scope model;

        /** If this is such a reading, the instance that it is for. */
        private @Nullable Instantiation around;

        private Instantiation(Unit.@Nullable Instance text, @Nullable Scope outer) {
            this.text = text;
            this.outer = outer;
        }

        boolean isRoot() {
            return text == null;
        }

        /** This one, and those in which its INSTANCE stands, up to the root. */
        private Stream<Instantiation> outwards() {
            return Stream.iterate(this, Objects::nonNull, each -> each.outer == null ? null : each.outer.instantiation);
        }

        /** What a declaration of the model's own module stands for here. */
        private Binding meaning(Name declared) {
            return outwards()
                    .flatMap(each -> Stream.ofNullable(each.meanings.get(declared)))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** What a module passes on to those that extend it: names, and itself and all that it extends, by their scopes. */
    private record Exports(Scope names, Map<Scope, Unit.Module> modules) {}

    /** What instances make of a definition, the outermost first. Without any, it is the original. */
    record Copy(List<Unit.Instance> instances, String name) {
        Copy inner() {
            return new Copy(instances.subList(1, instances.size()), name);
        }

        boolean isOriginal() {
            return instances.isEmpty();
        }
    }

    /** What a name means, with the signature that it has for a configuration. */
    record Target(Binding binding, Copy copy, List<Integer> signature) {}

    final List<Binding.Declared> variables = new ArrayList<>();
    /** The model's module and those that it extends, but not those that are only instantiated. */
    final Map<Scope, Unit.Module> extended = new LinkedHashMap<>();

    final ModuleFiles files;
    final Resolution resolution;
    private final Instantiation root = new Instantiation(null, null);
    private final IdentityHashMap<Unit.Definition, String> homes = new IdentityHashMap<>();
    private final IdentityHashMap<Binding.Instance, Scope> members = new IdentityHashMap<>();

    Elaboration(ModuleFiles files, Resolution resolution) {
        this.files = files;
        this.resolution = resolution;
    }

    /** All that is visible at the end of the model's own module. */
    Scope open(Unit.Module module) {
        Scope scope = new Scope(null, root);
        extended.putAll(elaborate(module, scope).modules);
        root.model = scope;
        return scope;
    }

    /**
     * A definition of the model's own module, as it reads where a configuration puts it into an instance. If the model extends
     * the instantiated module too, the instance's substitutions apply to it.
     */
    Binding within(Instantiation instance, Binding replacement) {
        Scope own = Objects.requireNonNull(root.model);
        if (instance.isRoot()
                || !(replacement instanceof Binding.Definition definition)
                || !definition.equals(own.find(definition.text.id()))
                || root.meanings.entrySet().stream()
                        .allMatch(each -> each.getValue().equals(instance.meaning(each.getKey())))) {
            return replacement;
        }
        if (instance.model == null) {
            if (instance.outwards().count() > MOST_NESTED) {
                throw new Refusal(
                        definition.place(),
                        "weft does not support this: " + definition.text.id()
                                + " replaces a definition within an instance, and uses itself through that");
            }
            Instantiation reading = new Instantiation(instance.text, instance.outer);
            reading.around = instance;
            instance.model = new Scope(null, reading);
            reading.model = instance.model;
            elaborate(Objects.requireNonNull(extended.get(own)), instance.model);
        }
        return Objects.requireNonNull(instance.model.find(definition.text.id()));
    }

    /** A definition of a bundled module, whatever modules the user has. */
    @Nullable
    Binding bundled(String module, String name, Span use) {
        Name body = new Name(BundledModules.body(module), 0, use);
        return BundledModules.has(body.text())
                ? exports(body, new Scope(null, root), root).names.find(name)
                : null;
    }

    /** The top level of a module that the model uses, in some instance of it. */
    @Nullable
    Scope scopeOf(String name) {
        Unit.Module module = files.known(name);
        if (module == null) {
            return null;
        }
        // Its constants and variables are looked up only when it is lowered, which this instance never is.
        Scope outer = Objects.requireNonNull(root.model);
        Unit.Instance any = new Unit.Instance(null, List.of(), module.name(), List.of(), false, module.span());
        Scope scope = new Scope(null, files.hasParameters(module) ? new Instantiation(any, outer) : root);
        elaborate(module, scope);
        return scope;
    }

    /** The module at whose top level a definition stands, or "". */
    String homeOf(Unit.Definition definition) {
        return homes.getOrDefault(definition, "");
    }

    /** The definitions of a named instance, given its own scope with any arguments. Without those, they are kept. */
    Scope members(Binding.Instance instance, Scope outer) {
        return instance.signature().isEmpty()
                ? members.computeIfAbsent(instance, key -> instantiate(key.text(), outer))
                : instantiate(instance.text(), outer);
    }

    /** The definitions of an instance, whose substitutions are read in the given scope. */
    private Scope instantiate(Unit.Instance text, Scope outer) {
        Instantiation instantiation = new Instantiation(text, outer);
        Scope all = exports(text.module(), outer, instantiation).names;
        Scope definitions = new Scope(null, instantiation);
        all.ownNames().stream()
                .filter(name -> !(all.find(name) instanceof Binding.Inner) && !instantiation.declared.containsKey(name))
                .forEach(name -> definitions.putFrom(all, name, List.of()));
        return definitions;
    }

    private Exports exports(Name name, Scope user, Instantiation wanted) {
        Binding.Inner inner = user.find(Resolution.moduleKey(name)) instanceof Binding.Inner found ? found : null;
        Map<String, List<Integer>> standard = inner == null ? files.standard(name) : null;
        if (standard != null) {
            Scope operators = new Scope(null, root);
            Binding.primitives(standard, BundledModules.isBody(name.text())).forEach(operators::put);
            return new Exports(operators, Map.of());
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
        Exports exports = new Exports(new Scope(null, scope.instantiation), new LinkedHashMap<>());
        for (Name name : module.extended()) {
            Exports base = exports(name, scope, scope.instantiation);
            for (String key : base.names.ownNames()) {
                if (!exports.names.ownNames().contains(key)) {
                    exports.names.putFrom(base.names, key, List.of());
                    scope.putFrom(base.names, key, List.of());
                }
            }
            exports.modules.putAll(base.modules);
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
            Set<String> added = define(unit, scope, recursive);
            if (!local) {
                added.forEach(name -> exports.names.putFrom(scope, name, List.of()));
            }
        }
        return exports;
    }

    /** As in SANY, what a module without parameters defines is passed on itself, unless LOCAL is to hide it. */
    private Set<String> importAll(Unit.Instance instance, Scope scope) {
        Scope members = instantiate(instance, scope);
        Set<String> names = new HashSet<>(members.ownNames());
        names.removeAll(resolution.notImported(instance));
        for (String name : names) {
            boolean isCopied = (instance.isLocal() && !BundledModules.holds(instance.span()))
                    || (substitutes(instance)
                            && !Objects.requireNonNull(members.find(name)).isShared());
            scope.putFrom(members, name, isCopied ? List.of(instance) : List.of());
        }
        return names;
    }

    /** Whether the module of an instance has parameters. One within another module is taken to have some. */
    boolean substitutes(Unit.Instance instance) {
        Unit.Module module = files.known(instance.module().text());
        return module == null ? !StandardModules.isModule(instance.module().text()) : files.hasParameters(module);
    }

    /** Adds what a unit defines to the scope, and returns the names. */
    Set<String> define(Unit unit, Scope scope, Set<String> recursive) {
        Map<String, Binding> added = new LinkedHashMap<>();
        if (unit instanceof Unit.Definition text) {
            added.put(text.id(), new Binding.Definition(text, scope, recursive.contains(text.id()), null));
        } else if (unit instanceof Unit.Instance instance && instance.name() == null) {
            return importAll(instance, scope);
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
                    scope.instantiation.meanings.put(name, binding);
                    added.putAll(resolution.isOverruled(name) ? Map.of() : Map.of(name.text(), binding));
                }
            }
        }
        added.forEach(scope::put);
        return added.keySet();
    }

    /** Null if a reference names neither a declaration, nor a definition, nor one of an instance. */
    @Nullable
    Target target(Ast.Reference name, Scope scope) {
        List<Ast.Reference> links = name.links();
        Binding binding = scope.find(links.get(0).name());
        List<Unit.Instance> instances =
                new ArrayList<>(scope.copiers(links.get(0).name()));
        List<Integer> signature = new ArrayList<>();
        for (Ast.Reference link : links.subList(1, links.size())) {
            if (!(binding instanceof Binding.Instance instance)) {
                return null;
            }
            Scope inner = members(instance, instance.scope());
            instances.add(instance.text());
            instances.addAll(inner.copiers(link.name()));
            signature.addAll(instance.signature());
            binding = inner.find(link.name());
        }
        if (binding == null) {
            return null;
        }
        signature.addAll(binding.signature());
        return new Target(binding, new Copy(instances, name.name()), signature);
    }

    private Binding declare(Unit.Kind kind, Name name, Instantiation instantiation) {
        if (instantiation.around != null) {
            return instantiation.around.meaning(name);
        }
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
        if (value.is(name.text())
                && outer.find(name.text()) instanceof Binding.Declared same
                && same.name().equals(name)) {
            return same;
        }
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
