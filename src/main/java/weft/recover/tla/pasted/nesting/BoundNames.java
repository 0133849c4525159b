package weft.recover.tla.pasted.nesting;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.recover.tla.pasted.row.Token;

/** Follows the names that a LET or a quantifier binds, through tokens that cannot be parsed yet. */
final class BoundNames {
    private BoundNames() {}

    /** Whether a name that the token at {@code binder} binds is used from an index on, before anything binds it again. */
    static boolean areUsed(List<Token> tokens, int binder, int from) {
        Set<String> names = boundAt(tokens, binder);
        for (int i = from; i < tokens.size() && !names.isEmpty(); i++) {
            names.removeAll(boundAt(tokens, i));
            String word = tokens.get(i).text;
            String before = Token.at(tokens, i - 1);
            String after = Token.at(tokens, i + 1);
            if (after.equals("\\in") && before.matches("[\\[{]")) {
                names.remove(word);
            } else if (names.contains(word) && !before.equals(".") && !after.equals("|->")) {
                return true;
            }
        }
        return false;
    }

    private static Set<String> boundAt(List<Token> tokens, int index) {
        Set<String> names = new HashSet<>();
        boolean isLet = tokens.get(index).is("LET");
        boolean isNaming = true;
        for (int i = index + 1, depth = 0; (isLet || tokens.get(index).isQuantifier()) && i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (isLet ? token.is("IN") : depth == 0 && token.is(":")) {
                break;
            }
            if (isLet
                    ? token.row.tokens.contains(token) && token.row.definesAt(token.row.tokens.indexOf(token))
                    : isNaming && token.isName()) {
                names.add(token.text);
            }
            depth += token.nesting();
            isNaming = token.is("\\in") ? false : isNaming || (depth == 0 && token.is(","));
        }
        return names;
    }
}
