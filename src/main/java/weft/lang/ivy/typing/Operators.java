package weft.lang.ivy.typing;

import weft.lang.ivy.outline.Scope;
import weft.lang.ivy.typing.PendingTerm.TypeVariable;
import org.antlr.v4.runtime.Token;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.outline.IvyParser.PathContext;
import weft.lang.ivy.outline.IvyParser.InterpretContext;
import weft.lang.ivy.outline.IvyParser.InfixContext;
import weft.lang.ivy.outline.IvyParser.BitFieldContext;
import weft.logic.BitField;
import weft.logic.FunctionSymbol;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import weft.lang.ivy.outline.Outline;
import java.util.Set;
import weft.source.Span;
import weft.logic.Term;
import weft.logic.Theory;
import weft.logic.Type;
import weft.lang.ivy.outline.Version;
import weft.source.Words;
import static weft.lang.Tokens.span;

/** Reads the operators that belong to no one type: the infix ones, and those on bits and arrays. */
record Operators(SymbolTable table) {
    private static final Set<String> INFIX = Set.of("=", "<", "<=", ">", ">=", "+", "-", "*", "/", "*>");
    private static final Map<String, Integer> ARITIES =
            Map.of("bvand", 2, "bvor", 2, "bvnot", 1, "cast", 1, "arrsel", 2, "arrupd", 3, "arrcst", 1);

    /** How many of the written arguments an operator takes, or nothing if the word is none. */
    static OptionalInt arity(String word, int written) {
        if (word.equals("concat")) {
            return OptionalInt.of(Math.max(1, written));
        }
        int arity = INFIX.contains(word) ? 2 : BitField.named(word).isPresent() ? 1 : ARITIES.getOrDefault(word, 0);
        return arity == 0 ? OptionalInt.empty() : OptionalInt.of(arity);
    }

    PendingTerm apply(String word, List<PendingTerm> arguments, Span span) {
        PendingTerm first = arguments.get(0);
        if (INFIX.contains(word)) {
            return infix(first, word, arguments.get(1), span);
        }
        boolean isBitwise = word.startsWith("bv");
        if (isBitwise) {
            arguments.forEach(each -> each.as(first.type()));
        }
        TypeVariable type = isBitwise || word.equals("arrupd") ? first.type() : new TypeVariable(null);
        return PendingTerm.overloaded(FunctionSymbol.Kind.OPERATOR, word, arguments, type, span);
    }

    PendingTerm infix(PendingTerm left, String operator, PendingTerm right, Span span) {
        if (operator.equals("*>")) {
            return table.variants.holds(left, right, span);
        }
        if (table.version.isBefore(Version.V1_6) && List.of("<=", ">", ">=").contains(operator)) {
            List<PendingTerm> both = List.of(left, right.as(left.type()));
            return PendingTerm.overloaded(FunctionSymbol.Kind.OPERATOR, operator, both, new TypeVariable(Type.BOOL), span);
        }
        return left.infix(operator, right, span);
    }

    /** Reads {@code x<<high:low>>}. */
    PendingTerm bitField(BitFieldContext tree, ExpressionReader reader) {
        String name = "bfe[" + end(tree.low, reader.scope) + "][" + end(tree.high, reader.scope) + "]";
        if (BitField.named(name).isEmpty()) {
            throw Parsing.error(tree, "the ends of a bit field must be numerals below 10000");
        }
        return apply(name, List.of(reader.read(tree.expr())), span(tree));
    }

    private static String end(Token token, Scope scope) {
        return String.valueOf(scope.find(List.of(token.getText())).number());
    }

    /** A chain of {@code ::} is one concatenation, as its parts have no types. */
    PendingTerm concatenation(InfixContext tree, ExpressionReader reader) {
        return apply("concat", ExpressionReader.chain(tree).stream().map(reader::read).toList(), span(tree));
    }

    /** Reads {@code interpret f -> +}, which defines a symbol to be an operator. An operator is itself already. */
    void interpret(Outline.Item<InterpretContext> item) {
        InterpretContext tree = item.tree();
        String word = tree.getChild(3).getText();
        if (tree.getChild(1).getText().equals(word)) {
            return;
        }
        if (!(tree.getChild(1) instanceof PathContext path)) {
            throw Parsing.error(tree, "interpreting an operator as anything else is not supported");
        }
        FunctionSymbol symbol = item.scope().resolve(path, "type or function", table::declared);
        List<Term.Variable> parameters = Term.Variable.over(symbol.domain());
        if (!arity(word, parameters.size()).equals(OptionalInt.of(parameters.size()))) {
            throw Parsing.error(tree, word + " is no operator with " + Words.count(parameters.size(), "argument"));
        }
        List<PendingTerm> arguments = parameters.stream().map(each -> PendingTerm.of(each, span(path))).toList();
        Term value = apply(word, arguments, span(tree)).as(symbol.range()).term();
        table.add(new SymbolDefinition(symbol, new Theory.Definition(parameters, value), item.node(), table.declaration(symbol)));
    }
}
