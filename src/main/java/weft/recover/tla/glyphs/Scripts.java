package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weft.recover.tla.glyphs.SignLexer.Token;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Sign;

/**
 * Puts back the {@code ^} and {@code _} that the typesetter turns into raised and lowered type. A script is one token, or a pair
 * of brackets with all that they hold.
 */
final class Scripts {
    private static final Set<String> OPENING = Set.of("(", "[", "{", "<<");
    private static final Set<String> CLOSING = Set.of(")", "]", "}", ">>");
    private static final Set<String> POSTFIX = Set.of("+", "*", "#");

    private Scripts() {}

    static List<TypesetSymbol> mark(List<Token> tokens, double baseline, boolean isCode) {
        List<TypesetSymbol> symbols = new ArrayList<>();
        int next = 0;
        while (next < tokens.size()) {
            Token token = tokens.get(next);
            TypesetSymbol symbol = token.symbol();
            int end = endOfGroup(tokens, next);
            if (token.first().isOn(baseline) || symbol.is(Kind.OPERATOR, Sign.PRIME) || symbol.kind() == Kind.UNKNOWN) {
                // A subscript that goes on in the next line is not lowered. Nothing else lets these brackets meet.
                boolean goesOn = isCode
                        && end < 0
                        && next > 0
                        && tokens.get(next - 1).first().isOn(baseline)
                        && (symbol.text().equals("<<") || symbol.text().equals("("));
                symbols.add(goesOn && markSubscript(symbols) ? attached(symbol) : symbol);
                next++;
                continue;
            }
            List<Token> script = tokens.subList(next, Math.max(end, next + 1));
            boolean isRaised = token.first().y() < baseline;
            if (isCode && (end < 0 || symbols.isEmpty() || !(isRaised || markSubscript(symbols)) || !isLevel(script))) {
                String message =
                        symbol.text() + " is " + (isRaised ? "raised" : "lowered") + ", but is no script of TLA+";
                symbols.add(new TypesetSymbol(Kind.UNKNOWN, message, symbol.left(), symbol.right()));
            } else if (isRaised && symbol.kind() == Kind.OPERATOR && POSTFIX.contains(symbol.text())) {
                symbols.add(new TypesetSymbol(Kind.OPERATOR, "^" + symbol.text(), symbol.left(), symbol.right()));
            } else {
                if (isRaised || (!isCode && !markSubscript(symbols))) {
                    symbols.add(new TypesetSymbol(Kind.OPERATOR, isRaised ? "^" : "_", symbol.left(), symbol.left()));
                }
                symbols.add(attached(symbol));
                script.stream().skip(1).map(Token::symbol).forEach(symbols::add);
            }
            next += script.size();
        }
        return symbols;
    }

    /** The typesetter nests no scripts but primes. */
    private static boolean isLevel(List<Token> script) {
        double y = script.get(0).first().y();
        return script.stream()
                .allMatch(token -> token.first().isOn(y) || token.first().is(Sign.PRIME));
    }

    /** The index after a token, or after the bracket that closes it; -1 if none does. */
    private static int endOfGroup(List<Token> tokens, int start) {
        int depth = 0;
        for (int i = start; i < tokens.size(); i++) {
            TypesetSymbol symbol = tokens.get(i).symbol();
            if (symbol.kind() == Kind.OPERATOR) {
                String text = symbol.text();
                depth += OPENING.contains(text) ? 1 : CLOSING.contains(text) ? -1 : 0;
            }
            if (depth <= 0) {
                return i + 1;
            }
        }
        return -1;
    }

    /** Gives the last symbol its underscore, if it can have a subscript. */
    private static boolean markSubscript(List<TypesetSymbol> symbols) {
        if (symbols.isEmpty()) {
            return false;
        }
        TypesetSymbol last = symbols.get(symbols.size() - 1);
        if (last.is(Kind.OPERATOR, "]") || last.is(Kind.OPERATOR, ">>")) {
            symbols.set(
                    symbols.size() - 1, new TypesetSymbol(Kind.OPERATOR, last.text() + "_", last.left(), last.right()));
            return true;
        }
        return last.is(Kind.OPERATOR, "WF_") || last.is(Kind.OPERATOR, "SF_");
    }

    private static TypesetSymbol attached(TypesetSymbol symbol) {
        return new TypesetSymbol(symbol.kind(), symbol.text(), symbol.left(), symbol.right(), true, List.of());
    }
}
