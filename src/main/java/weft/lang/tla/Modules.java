package weft.lang.tla;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.Node.Name;
import weft.source.Problem;

/** Works out what the names of modules mean, through EXTENDS, INSTANCE and LOCAL. */
final class Modules {
    /** One meaning for the constants and variables of some modules: their own, or what an INSTANCE substitutes. */
    static final class Instantiation {
        private final Unit.@Nullable Instance text;
        private final @Nullable Scope outer;
        private final Map<String, Map<String, Binding>> exports = new HashMap<>();
        private final Set<String> declared = new HashSet<>();

        private Instantiation(Unit.@Nullable Instance text, @Nullable Scope outer) {
            this.text = text;
            this.outer = outer;
        }

        boolean isRoot() {
            return text == null;
        }
    }

    record Assumption(Unit.Assumption text, Scope scope) {}

    final List<Binding.Declared> variables = new ArrayList<>();
    final List<Assumption> assumptions = new ArrayList<>();
    final ModuleFiles files;
    private final List<Problem> problems;
    private final Instantiation root = new Instantiation(null, null);
    private final Set<Unit.Module> checked = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<String> unfinished = new HashSet<>();
    private final IdentityHashMap<Unit.Definition, String> homes = new IdentityHashMap<>();

    Modules(ModuleFiles files, List<Problem> problems) {
        this.files = files;
        this.problems = problems;
    }

    /** All that is visible at the end of the model's own module. */
    Scope open(Unit.Module module) {
        Scope scope = new Scope(null, root);
        elaborate(module, scope);
        return scope;
    }

    Map<String, Binding> library(Node user) {
        return exports(new Name(ModuleFiles.LIBRARY, 0, user.span()), new Scope(null, root), root);
    }

    /** The module at whose top level a definition stands, or "". */
    String homeOf(Unit.Definition definition) {
        return homes.getOrDefault(definition, "");
    }

    /** The definitions of an instance, whose substitutions are read in the given scope. */
    Map<String, Binding> instantiate(Unit.Instance text, Scope outer) {
        Instantiation instantiation = new Instantiation(text, outer);
        Map<String, Binding> members = new LinkedHashMap<>(exports(text.module(), outer, instantiation));
        members.keySet().removeAll(instantiation.declared);
        for (Unit.Substitution each : text.with()) {
            if (!instantiation.declared.contains(each.name().text())) {
                problems.add(Problem.error(
                        each.name().span(),
                        text.module().text() + " declares no constant or variable named "
                                + each.name().text()));
            }
        }
        return members;
    }

    private Map<String, Binding> exports(Name name, Scope user, Instantiation wanted) {
        Binding.Inner inner = user.find("MODULE " + name.text()) instanceof Binding.Inner found ? found : null;
        Map<String, Binding> standard = inner == null ? files.standard(name) : null;
        if (standard != null) {
            return standard;
        }
        Unit.Module module = inner != null ? inner.module() : files.find(name);
        // A module without parameters means the same everywhere, so a configuration can replace its definitions
        // everywhere.
        Instantiation instantiation = inner != null || hasParameters(module, new HashSet<>()) ? wanted : root;
        Map<String, Binding> exports = instantiation.exports.get(name.text());
        if (exports == null) {
            if (!unfinished.add(name.text())) {
                throw Problem.error(name.span(), "the module " + name.text() + " depends on itself")
                        .refusal();
            }
            exports = elaborate(module, new Scope(inner == null ? null : inner.scope(), instantiation));
            unfinished.remove(name.text());
            instantiation.exports.put(name.text(), exports);
        }
        return exports;
    }

    private boolean hasParameters(Unit.Module module, Set<String> seen) {
        return module.units().stream()
                        .anyMatch(unit -> unit instanceof Unit.Declaration each && each.kind() != Unit.Kind.RECURSIVE)
                || module.extended().stream()
                        .anyMatch(name -> seen.add(name.text())
                                && files.standard(name) == null
                                && hasParameters(files.find(name), seen));
    }

    private Map<String, Binding> elaborate(Unit.Module module, Scope scope) {
        Map<String, Binding> exports = new LinkedHashMap<>();
        module.extended().forEach(name -> exports.putAll(exports(name, scope, scope.instantiation)));
        exports.forEach(scope::put);
        NameCheck check = checked.add(module) ? new NameCheck(this, problems) : null;
        Set<String> recursive = new HashSet<>();
        for (Unit unit : module.units()) {
            if (check != null) {
                check.unit(unit, scope);
            }
            if (unit instanceof Unit.Definition definition) {
                homes.put(definition, module.name().text());
            } else if (unit instanceof Unit.Assumption assumption && scope.instantiation.isRoot()) {
                assumptions.add(new Assumption(assumption, scope));
            }
            boolean local = (unit instanceof Unit.Definition d && d.isLocal())
                    || (unit instanceof Unit.Instance i && i.isLocal());
            Map<String, Binding> added = define(unit, scope, recursive);
            exports.putAll(local ? Map.of() : added);
        }
        if (check != null) {
            check.finish();
        }
        return exports;
    }

    /** Adds what a unit defines to the scope, and returns it. */
    Map<String, Binding> define(Unit unit, Scope scope, Set<String> recursive) {
        Map<String, Binding> added = new LinkedHashMap<>();
        if (unit instanceof Unit.Definition definition) {
            String name = definition.name().text();
            added.put(name, new Binding.Definition(definition, scope, recursive.contains(name), null));
        } else if (unit instanceof Unit.Instance instance) {
            added.putAll(
                    instance.name() == null
                            ? instantiate(instance, scope)
                            : Map.of(instance.name().text(), new Binding.Instance(instance, scope)));
        } else if (unit instanceof Unit.Module inner) {
            added.put("MODULE " + inner.name().text(), new Binding.Inner(inner, scope));
        } else if (unit instanceof Unit.Declaration declaration) {
            for (Name name : declaration.names()) {
                if (declaration.kind() == Unit.Kind.RECURSIVE) {
                    recursive.add(name.text());
                    scope.put(name.text(), new Binding.Declared(Unit.Kind.RECURSIVE, name));
                } else {
                    added.put(name.text(), declare(declaration.kind(), name, scope.instantiation));
                }
            }
        }
        added.forEach(scope::put);
        return added;
    }

    private Binding declare(Unit.Kind kind, Name name, Instantiation instantiation) {
        Binding.Declared declared = new Binding.Declared(kind, name);
        Unit.Instance text = instantiation.text;
        Scope outer = instantiation.outer;
        if (text == null || outer == null) {
            if (kind == Unit.Kind.VARIABLE) {
                variables.add(declared);
            }
            return declared;
        }
        instantiation.declared.add(name.text());
        Node value = text.with().stream()
                .filter(each -> each.name().text().equals(name.text()))
                .map(Unit.Substitution::value)
                .findFirst()
                .orElse(null);
        if (value == null) {
            Binding namesake = outer.find(name.text());
            if (namesake == null || namesake.signature().size() != name.arity()) {
                problems.add(Problem.error(text.module().span(), "this instance gives no value to " + name.text())
                        .note("add WITH " + name.text() + " <- ..., or define " + name.text() + " before it"));
                return declared;
            }
            value = Node.call(name.text(), text.module().span());
        }
        // An operator is substituted by a definition that passes its arguments on.
        List<Name> parameters = new ArrayList<>();
        for (int i = 0; i < name.arity(); i++) {
            parameters.add(new Name("$" + i, 0, name.span()));
        }
        Node body = parameters.isEmpty() ? value : applied(value, parameters);
        Unit.Definition definition = Unit.Definition.of(
                name.text(),
                value instanceof Node.Lambda lambda ? lambda.parameters() : parameters,
                body,
                value.span());
        return new Binding.Definition(definition, outer, false, kind == Unit.Kind.VARIABLE ? instantiation : null);
    }

    private static Node applied(Node operator, List<Name> parameters) {
        List<Node> arguments = parameters.stream()
                .<Node>map(each -> Node.call(each.text(), operator.span()))
                .toList();
        if (operator instanceof Node.Select select) {
            return new Node.Select(select.base(), select.name(), arguments, select.span());
        }
        return operator instanceof Node.Call call
                ? new Node.Call(call.name(), arguments, call.span())
                : operator instanceof Node.Lambda lambda ? lambda.body() : operator;
    }
}
