package weft.recover.tla.pasted.nesting;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import weft.recover.tla.pasted.row.Token;

/** Which variables a token gives values, by what the units so far say. */
public final class AssignedVariables {
    private final Set<String> variables = new HashSet<>();

    /** The variables that each definition gives values. */
    private final Map<String, Set<String>> assigned = new HashMap<>();

    /** The variables that UNCHANGED covers when it is applied to a variable or a definition. */
    private final Map<String, Set<String>> mentioned = new HashMap<>();

    public void declare(String variable) {
        variables.add(variable);
        mentioned.put(variable, Set.of(variable));
    }

    public void define(List<Token> definition, Set<String> itsAssigned) {
        String name = definition.get(0).text;
        assigned.put(name, itsAssigned);
        mentioned.put(name, mentionedIn(definition));
    }

    private Set<String> mentionedIn(List<Token> tokens) {
        return tokens.stream()
                .flatMap(token -> mentioned.getOrDefault(token.text, Set.of()).stream())
                .collect(Collectors.toSet());
    }

    Set<String> at(List<Token> tokens, int index) {
        if (tokens.get(index).is("UNCHANGED")) {
            int end = index + 1;
            for (int depth = 0; end < tokens.size() && (end == index + 1 || depth > 0); end++) {
                depth += tokens.get(end).nesting();
            }
            return mentionedIn(tokens.subList(index + 1, end));
        } else if (isPrimed(tokens, index)) {
            return Set.of(tokens.get(index).text);
        }
        return Token.at(tokens, index - 1).equals("ENABLED")
                ? Set.of()
                : assigned.getOrDefault(tokens.get(index).text, Set.of());
    }

    /** Whether it surely gives those values, and does not merely test them. */
    boolean isEquation(List<Token> tokens, int index) {
        return tokens.get(index).is("UNCHANGED")
                || (isPrimed(tokens, index)
                        && Token.isBullet(Token.at(tokens, index - 1))
                        && Token.at(tokens, index + 2).matches("=|\\\\in"));
    }

    private boolean isPrimed(List<Token> tokens, int index) {
        return Token.at(tokens, index + 1).equals("'") && variables.contains(tokens.get(index).text);
    }
}
