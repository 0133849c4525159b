package weft.peers.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A random module whose names and arities are right, but whose levels are left to chance. Its definitions are tiny and use
 * one another, so that what decides is how limits pass through parameters, operators and instances.
 */
final class RandomLevels {
    private static final List<String> FORMS = List.of(
            "(#)'",
            "(#)'",
            "{#}",
            "<<#, #>>",
            "(ENABLED (#))",
            "([](#))",
            "(# /\\ #)",
            "(IF # THEN 1 ELSE #)",
            "(~#)",
            "(\\E BOUND \\in # : #)",
            "[# EXCEPT !.a = <<@, #>>]",
            "(LET BOUND == # IN #)",
            "[#]_(#)");
    private static final List<String> OPERATORS = List.of("'", "ENABLED", "[]", "~", "SUBSET", "UNCHANGED");

    final List<String> lines = new ArrayList<>();
    private final SplittableRandom random;

    /** How each name is applied, with # for an expression and $ for an operator of one argument. */
    private final List<String> scope = new ArrayList<>(List.of("1"));

    private int names;

    RandomLevels(long seed) {
        random = new SplittableRandom(seed);
        List<String> parameters = List.of();
        List<String> defined = List.of();
        int inners = random.nextInt(3);
        for (int i = 0; i <= inners; i++) {
            boolean isOuter = i == inners;
            lines.add(isOuter ? "VARIABLE v" : "---- MODULE Inner" + i + " ----");
            List<String> own = new ArrayList<>(isOuter ? List.of("v", "(v')") : List.of("c" + i, "F" + i + "(#)"));
            if (!isOuter) {
                lines.add("CONSTANT " + String.join(", ", own).replace('#', '_'));
                if (random.nextInt(4) == 0) {
                    own.add("w" + i);
                    lines.add("VARIABLE w" + i);
                }
            }
            scope.addAll(own);
            if (i > 0) {
                instance("Inner" + (i - 1), parameters, defined);
            }
            for (int j = 1 + random.nextInt(inners == 0 ? 4 : 2); j > 0; j--) {
                lines.add(definition(1 + random.nextInt(2), true));
            }
            lines.add(isOuter ? "" : "====");
            parameters = own;
            defined = List.copyOf(scope.subList(1 + own.size(), scope.size()));
            scope.subList(1, scope.size()).clear();
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void instance(String module, List<String> parameters, List<String> defined) {
        String prefix = any(List.of("", "I" + ++names, "I" + ++names + "(#)", "I" + ++names + "(#)"));
        String parameter = "p" + ++names;
        int size = scope.size();
        scope.addAll(prefix.contains("#") ? List.of(parameter, parameter) : List.of());
        String with = parameters.stream()
                .map(each -> each.replace("(#)", "") + " <- "
                        + (each.contains("#") ? operator(1) : expression(random.nextInt(2))))
                .collect(Collectors.joining(", "));
        scope.subList(size, scope.size()).clear();
        lines.add((prefix.isEmpty() ? "" : prefix.replace("#", parameter) + " == ") + "INSTANCE " + module + " WITH "
                + with + "\n----");
        defined.forEach(each -> scope.add((prefix.isEmpty() ? "" : prefix + "!") + each));
    }

    private String definition(int depth, boolean mayRecur) {
        String name = "D" + ++names;
        String first = "p" + ++names;
        String second = "p" + ++names;
        List<String> parameters = any(List.of(
                List.<String>of(),
                List.of(first),
                List.of(first),
                List.of(first + "(#)", second),
                List.of(first + "(#)")));
        String head = parameters.isEmpty()
                ? name
                : name + "(" + String.join(", ", parameters).replace('#', '_') + ")";
        String pattern = head.replaceAll("p\\d+\\(_\\)", "\\$").replaceAll("p\\d+", "#");
        boolean recurs = mayRecur && !pattern.contains("$") && random.nextInt(8) == 0;
        int size = scope.size();
        scope.addAll(recurs ? List.of(pattern) : List.of());
        scope.addAll(parameters);
        String body = mayRecur && !recurs && random.nextInt(5) == 0
                ? "LET " + definition(1, false) + " IN " + expression(1)
                : expression(depth);
        scope.subList(size, scope.size()).clear();
        scope.add(pattern);
        return (recurs ? "RECURSIVE " + pattern.replace('#', '_') + " " : "") + head + " == " + body;
    }

    /** Names that came later are used more often. */
    private String recent(List<String> choices) {
        return choices.get(Math.max(random.nextInt(choices.size()), random.nextInt(choices.size())));
    }

    private String expression(int depth) {
        String pattern = depth == 0
                ? recent(
                        scope.stream().filter(each -> !each.matches(".*[#$].*")).toList())
                : random.nextInt(3) == 0 ? any(FORMS).replace("BOUND", "b" + ++names) : recent(scope);
        return pattern.chars()
                .mapToObj(c -> c == '#' ? expression(depth - 1) : c == '$' ? operator(depth) : Character.toString(c))
                .collect(Collectors.joining());
    }

    private String operator(int depth) {
        List<String> unary =
                scope.stream().filter(each -> each.matches("[\\w!]+\\(#\\)")).toList();
        if (!unary.isEmpty() && random.nextBoolean()) {
            return recent(unary).replace("(#)", "");
        }
        if (random.nextInt(3) == 0) {
            return any(OPERATORS);
        }
        String name = "x" + ++names;
        scope.add(name);
        String body = expression(depth);
        scope.remove(name);
        return "LAMBDA " + name + " : " + body;
    }
}
