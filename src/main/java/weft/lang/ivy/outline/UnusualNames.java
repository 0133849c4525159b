package weft.lang.ivy.outline;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import weft.lang.Tokens;

/** In Ivy any name may have subscripts or quotes. This makes single tokens of such names where the grammar has plain ones. */
final class UnusualNames {
    private static final Set<String> DECLARING =
            Set.of("action", "alias", "class", "isolate", "object", "type", "variant");

    private UnusualNames() {}

    static List<Token> join(List<Token> tokens) {
        Set<String> members = quotedMembers(tokens);
        List<Token> joined = new ArrayList<>();
        int next = 0;
        while (next < tokens.size()) {
            Token first = tokens.get(next);
            boolean isDeclared = first.getType() == IvyLexer.NAME && next > 0 && declares(tokens.get(next - 1));
            int end = isDeclared || first.getType() == IvyLexer.VARIABLE ? afterSubscripts(tokens, next + 1) : next + 1;
            if (end > next + 1 || members.contains(first.getText())) {
                int type = first.getType() == IvyLexer.STRING ? IvyLexer.NAME : first.getType();
                joined.add(Tokens.part(
                        first,
                        type,
                        first.getStartIndex(),
                        span(tokens.get(end - 1)).end()));
            } else {
                joined.add(first);
            }
            next = end;
        }
        return joined;
    }

    private static boolean declares(Token token) {
        return token.getType() != IvyLexer.NAME && DECLARING.contains(token.getText());
    }

    /** Only subscripts that are closed, and have no blanks in or before them, count. */
    private static int afterSubscripts(List<Token> tokens, int start) {
        int end = start;
        int depth = 0;
        for (int i = start;
                i < tokens.size()
                        && tokens.get(i).getStartIndex() == tokens.get(i - 1).getStopIndex() + 1;
                i++) {
            String text = tokens.get(i).getText();
            if (depth == 0 && !text.equals("[")) {
                break;
            }
            depth += text.equals("[") ? 1 : text.equals("]") ? -1 : 0;
            end = depth == 0 ? i + 1 : end;
        }
        return end;
    }

    /** The strings in lists such as {@code {"red", "green"}}, which only an enumeration can be. */
    private static Set<String> quotedMembers(List<Token> tokens) {
        Set<String> members = new HashSet<>();
        boolean isInList = false;
        for (int i = 1; i < tokens.size(); i++) {
            String before = tokens.get(i - 1).getText();
            int type = tokens.get(i).getType();
            isInList = (isInList || before.equals("{"))
                    && (type == IvyLexer.STRING
                            || type == IvyLexer.NAME
                            || tokens.get(i).getText().equals(","));
            if (isInList && type == IvyLexer.STRING) {
                members.add(tokens.get(i).getText());
            }
        }
        return members;
    }
}
