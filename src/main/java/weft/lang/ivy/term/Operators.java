package weft.lang.ivy.term;

import static weft.lang.Tokens.span;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import weft.lang.ivy.outline.IvyParser.BitFieldContext;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.outline.Scope;
import weft.lang.ivy.outline.Version;
import weft.lang.ivy.term.PendingTerm.TypeVariable;
import weft.logic.BitField;
import weft.logic.FunctionSymbol;
import weft.logic.Type;
import weft.source.Span;

/** Reads the operators that belong to no one type: the infix ones, and those on bits and arrays. */
public record Operators(Version version, VariantTypes variants) {
    private static final Set<String> INFIX = Set.of("=", "<", "<=", ">", ">=", "+", "-", "*", "/", "*>");
    private static final Map<String, Integer> ARITIES =
            Map.of("bvand", 2, "bvor", 2, "bvnot", 1, "cast", 1, "arrsel", 2, "arrupd", 3, "arrcst", 1);

    /** How many of the written arguments an operator takes, or nothing if the word is none. */
    public static OptionalInt arity(String word, int written) {
        if (word.equals("concat")) {
            return OptionalInt.of(Math.max(1, written));
        }
        int arity = INFIX.contains(word) ? 2 : BitField.named(word).isPresent() ? 1 : ARITIES.getOrDefault(word, 0);
        return arity == 0 ? OptionalInt.empty() : OptionalInt.of(arity);
    }

    public PendingTerm apply(String word, List<PendingTerm> arguments, Span span) {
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

    public PendingTerm infix(PendingTerm left, String operator, PendingTerm right, Span span) {
        if (operator.equals("*>")) {
            return variants.holds(left, right, span);
        }
        if (version.isBefore(Version.V1_6) && List.of("<=", ">", ">=").contains(operator)) {
            List<PendingTerm> both = List.of(left, right.as(left.type()));
            return PendingTerm.overloaded(
                    FunctionSymbol.Kind.OPERATOR, operator, both, new TypeVariable(Type.BOOL), span);
        }
        return left.infix(operator, right, span);
    }

    /** Reads {@code x<<high:low>>}. */
    public PendingTerm bitField(BitFieldContext tree, PendingTerm operand, Scope scope) {
        String name = "bfe[" + end(tree.low, scope) + "][" + end(tree.high, scope) + "]";
        if (BitField.named(name).isEmpty()) {
            throw Parsing.error(tree, "the ends of a bit field must be numerals below 10000");
        }
        return apply(name, List.of(operand), span(tree));
    }

    private static String end(Token token, Scope scope) {
        return String.valueOf(scope.find(List.of(token.getText())).number());
    }
}
