package weft.lang.tla.lower;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.core.Builtin;
import weft.core.Expr;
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
    private static final Map<String, String> WORDS_FOR_SYMBOLS = Map.of("&", "and", "|", "or", "^^", "xor");

    /** The native operators that weft computes. After each name stands the number of its arguments. */
    private static final Map<String, Builtin> COMPUTED = Map.of(
            "Json!ToJson 1", Builtin.TO_JSON,
            "Json!ToJsonArray 1", Builtin.TO_JSON_ARRAY,
            "Json!ToJsonObject 1", Builtin.TO_JSON_OBJECT,
            "Json!JsonDeserialize 1", Builtin.READ_JSON,
            "Json!ndJsonDeserialize 1", Builtin.READ_JSON_LINES,
            "CSV!CSVRead 3", Builtin.READ_TABLE,
            "CSV!CSVRecords 1", Builtin.COUNT_LINES,
            "IOUtils!atoi 1", Builtin.TO_INTEGER);

    /** Null if the definition is evaluated as it is written. */
    @Nullable
    Binding of(Binding.Definition definition) {
        String home = lowering.elaboration.homeOf(definition.text);
        Function<Binding.Definition, Optional<Binding>> choice = key -> Optional.ofNullable(choose(key, home));
        return home.isEmpty() || BundledModules.isBody(home)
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
        } else if (role == Role.DIVERGENT) {
            warn(definition, "TLC runs Java code for " + full + " that may give another value");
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
        String word = WORDS_FOR_SYMBOLS.getOrDefault(name, name);
        Binding bundled = role == Role.STANDARD ? null : lowering.elaboration.bundled(home, name, definition.place());
        if (bundled != null) {
            return bundled;
        }
        return switch (role) {
            case PLACEHOLDER -> new Binding.Primitive(home + "!" + name, definition.signature(), false);
            case STANDARD -> Binding.standard(home).get(name);
            default -> lowering.elaboration.bundled(BundledModules.LIBRARY, home + "_" + word, definition.place());
        };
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
                ? PublishedDefinitions.has(lowering.elaboration.homeOf(definition.text), definition.text)
                : binding instanceof Binding.Primitive;
    }

    private boolean isConfigured(Binding binding) {
        return lowering.replaced.containsKey(binding)
                || (binding instanceof Binding.Definition definition
                        && lowering.replacedEverywhere.containsKey(definition.text));
    }

    /** Adds a binding, and all that its definition uses. */
    private static void collect(Binding binding, Set<Binding> used) {
        if (used.add(binding) && binding instanceof Binding.Definition definition) {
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

    /** Lowers a use of an operator whose definition only stands for native code. It is computed, or refused by name. */
    static Expr ofNative(String name, Ast use, Function<Ast, Expr> lower) {
        List<Ast> arguments = use.arguments();
        String key = name + " " + arguments.size();
        Builtin builtin = COMPUTED.get(key);
        if (builtin != null) {
            return new Expr.Op(builtin, arguments.stream().map(lower).toList(), use.span());
        }
        // The argument at an index says what is written, read or run.
        BiFunction<String, Integer, Expr> refused = (deed, index) ->
                Lowering.failure(name + " would " + deed, use.span(), lower.apply(arguments.get(index)));
        String write = "write the file {}, but weft writes no files for a model";
        String read = "read the file {}, but weft reads only JSON and CSV";
        String run = "run the command {}, but weft runs no commands";
        return switch (key) {
            case "Json!JsonSerialize 2", "Json!ndJsonSerialize 2" -> refused.apply(write, 0);
            case "IOUtils!IOSerialize 3", "IOUtils!Serialize 3" -> refused.apply(write, 1);
            case "CSV!CSVWrite 3", "CSV!CSVWriteRecord 4" -> refused.apply(write, arguments.size() - 1);
            case "IOUtils!IODeserialize 2", "IOUtils!Deserialize 2" -> refused.apply(read, 0);
            case "IOUtils!IOExec 1", "IOUtils!IOExecTemplate 2" -> refused.apply(run, 0);
            case "IOUtils!IOEnvExec 2", "IOUtils!IOEnvExecTemplate 3" -> refused.apply(run, 1);
            default -> Lowering.unsupported(name + ", whose definition stands for Java code", use.span());
        };
    }
}
