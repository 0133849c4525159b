package weft.lang.tla.lower;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.core.Expr;
import weft.core.Variable;
import weft.lang.tla.library.StandardModules;
import weft.lang.tla.lower.Elaboration.Instantiation;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Unit;
import weft.source.Span;

/** What a name means. */
sealed interface Binding {
    /** For each argument that it takes, how many arguments that one takes. */
    default List<Integer> signature() {
        return List.of();
    }

    /** Whether it is the same in every instance, as an operator of a module without parameters is. */
    default boolean isShared() {
        Scope home = this instanceof Definition own ? own.scope : this instanceof Instance own ? own.scope : null;
        return home == null || home.instantiation.isRoot();
    }

    /** Standard operators by their signatures. A configuration cannot replace the internal ones, of the bundled modules. */
    static Map<String, Binding> primitives(Map<String, List<Integer>> operators, boolean isInternal) {
        Map<String, Binding> bindings = new LinkedHashMap<>();
        // Models bound the paths of a graph by replacing Seq.
        operators.forEach((name, signature) ->
                bindings.put(name, new Primitive(name, signature, isInternal && !name.equals("Seq"))));
        return bindings;
    }

    static Map<String, Binding> standard(String module) {
        return primitives(StandardModules.operators(module), false);
    }

    /** A constant or variable of the model, or an operator between its RECURSIVE and its definition. */
    record Declared(Unit.Kind kind, Name name) implements Binding {
        @Override
        public List<Integer> signature() {
            return Collections.nCopies(name.arity(), 0);
        }
    }

    /** An operator of the language or of a standard module; or native code, named as in {@code Module!Operator}. */
    record Primitive(String name, List<Integer> signature, boolean isInternal) implements Binding {}

    /** A bound variable, or a value that a configuration gives. */
    record Value(Expr value) implements Binding {}

    /** A parameter of a definition that is being lowered to a function. */
    record Parameter(Variable variable, Variant owner) implements Binding {}

    /** A module within a module. */
    record Inner(Unit.Module module, Scope scope) implements Binding {}

    /** Each is its own, as the same text means something else in each instance. */
    final class Definition implements Binding {
        final Unit.Definition text;
        final Scope scope;
        final boolean isRecursive;

        /** The instance that this gives a variable's value to, if that is what it does. */
        final @Nullable Instantiation variableOf;

        Definition(Unit.Definition text, Scope scope, boolean isRecursive, @Nullable Instantiation variableOf) {
            this.text = text;
            this.scope = scope;
            this.isRecursive = isRecursive || text.isFunction();
            this.variableOf = variableOf;
        }

        static Definition of(String name, List<Name> parameters, Ast body, Scope scope) {
            return new Definition(Unit.Definition.of(name, parameters, body, body.span()), scope, false, null);
        }

        /** Whether it may use its own values, so that each must be found on its own. */
        boolean isFunction() {
            return isRecursive
                    && text.parameters().isEmpty()
                    && Ast.keyword(text.body()).equals(Ast.FUNCTION);
        }

        Span place() {
            return text.name().span();
        }

        @Override
        public List<Integer> signature() {
            return Name.signature(text.parameters());
        }
    }

    /** An expression that stands for a name: an argument, or a LET. It gets a variable for each pair of banks. */
    final class Deferred implements Binding {
        final Ast node;
        final Scope scope;
        final BankPair home;
        final Map<BankPair, Expr> uses = new LinkedHashMap<>();
        final Map<Variable, Expr> values = new LinkedHashMap<>();

        Deferred(Ast node, Scope scope, BankPair home) {
            this.node = node;
            this.scope = scope;
            this.home = home;
        }
    }

    /** A named instance. */
    record Instance(Unit.Instance text, Scope scope) implements Binding {

        @Override
        public List<Integer> signature() {
            return Name.signature(text.parameters());
        }
    }
}
