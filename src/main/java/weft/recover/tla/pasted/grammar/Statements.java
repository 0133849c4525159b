package weft.recover.tla.pasted.grammar;

import org.jspecify.annotations.Nullable;

/** The part of {@link Syntax} that is PlusCal's, in both its forms. */
final class Statements {
    private Statements() {}

    /** Null unless the sign starts, parts or ends statements here. */
    static @Nullable Syntax after(Syntax syntax, String sign) {
        Syntax outer = syntax.tight();
        if (syntax.last().matches("if|while|with|process") && sign.equals("(") && hasBraces(syntax)) {
            return syntax;
        } else if (outer.top() == Syntax.Open.CONDITION) {
            return syntax.endsOperand() || syntax.last().matches("[;,]") ? inCondition(outer, sign) : null;
        }
        boolean isBetween = outer.top() == Syntax.Open.BLOCK || outer.top() == Syntax.Open.ALGORITHM;
        return isBetween && (syntax.endsOperand() || syntax.isAt(Syntax.Place.STATEMENT)) ? between(outer, sign) : null;
    }

    private static boolean hasBraces(Syntax syntax) {
        return syntax.open().contains(Syntax.Open.BLOCK);
    }

    private static @Nullable Syntax inCondition(Syntax syntax, String sign) {
        if (sign.equals(";")) {
            return syntax.at(Syntax.Place.OPERAND);
        }
        return sign.matches(hasBraces(syntax) ? "\\)" : "then|do")
                ? syntax.pop().at(Syntax.Place.STATEMENT)
                : null;
    }

    private static @Nullable Syntax between(Syntax syntax, String sign) {
        Syntax statement = syntax.at(Syntax.Place.STATEMENT);
        Syntax operand = syntax.at(Syntax.Place.OPERAND);
        return switch (sign) {
            case ";", ":", "skip", "return", "else", "either", "or", "begin", "define", "fair" -> statement;
            case "+", "-" -> syntax.last().matches("fair|:") ? statement : null;
            case "await", "when", "print", "assert", "variable", "variables", "goto", "call", "macro", "procedure" ->
                operand;
            case "if", "elsif", "while", "with" -> operand.push(Syntax.Open.CONDITION);
            case "process" -> hasBraces(syntax) ? operand.push(Syntax.Open.CONDITION) : operand;
            case "{" -> statement.push(Syntax.Open.BLOCK);
            case "}" -> !hasBraces(syntax) ? null : hasBraces(syntax.pop()) ? statement.pop() : syntax.closed();
            case "end algorithm" -> syntax.closed();
            default -> sign.startsWith("end ") ? statement : null;
        };
    }
}
