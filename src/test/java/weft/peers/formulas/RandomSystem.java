package weft.peers.formulas;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.testing.Choices;
import weft.testing.PlainLts.Edge;

/**
 * A small transition system, which weft gets as a µCRL model or as a file of labels, and mCRL2 as a model of its own.
 *
 * @param isFile whether it has mCRL2's numbers and multi-actions, where otherwise it has constructors and rules
 */
record RandomSystem(boolean isFile, int states, List<Edge> edges) {
    private static final String DECLARATIONS = """
            sort Bool func T, F: -> Bool
            sort D func d0, d1, d2: -> D
            sort N func z: -> N  s: N -> N
            sort P func pair: D # Bool -> P
            map turn: D -> D  plus: N # N -> N  lt: N # N -> Bool  first: P -> D
            var i, j: N  e: D  t: Bool
            rew turn(d0) = d1  turn(d1) = d0  turn(d2) = d0  first(pair(e, t)) = e
                plus(z, j) = j  plus(s(i), j) = s(plus(i, j))
                lt(i, z) = F  lt(z, s(j)) = T  lt(s(i), s(j)) = lt(i, j)
            act a b  a: D  c: N  f: Bool  g: D # N  h: P
            """;

    private static final String TWINS = """
            sort D = struct d0 | d1 | d2;  N = struct z | s(N);  P = struct pair(first: D, Bool);
            map turn: D -> D;  plus: N # N -> N;  lt: N # N -> Bool;
            var i, j: N;
            eqn turn(d0) = d1;  turn(d1) = d0;  turn(d2) = d0;
                plus(z, j) = j;  plus(s(i), j) = s(plus(i, j));
                lt(i, z) = false;  lt(z, s(j)) = true;  lt(s(i), s(j)) = lt(i, j);
            act a, b;  a: D;  c: N;  f: Bool;  g: D # N;  h: P;
            """;

    private static final String OF_FILE = "act a, b;  c: Int;  f: Bool;  g: Bool # Int;\n";

    static RandomSystem of(Choices choices, boolean isFile) {
        int states = 1 + choices.below(4);
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < 4 * states; i++) {
            int from = i % states;
            choices.part(() ->
                    choices.below(4) > 0 && edges.add(new Edge(from, label(choices, isFile), choices.below(states))));
        }
        return new RandomSystem(isFile, states, edges);
    }

    private static String label(Choices choices, boolean isFile) {
        if (choices.oneIn(10)) {
            return "tau";
        }
        return IntStream.rangeClosed(0, isFile && choices.oneIn(3) ? 1 + choices.below(4) / 3 : 0)
                .mapToObj(part -> action(choices, isFile))
                .collect(Collectors.joining("|"));
    }

    private static String action(Choices choices, boolean isFile) {
        String truth = choices.of(List.of("false", "true"));
        String datum = "d" + choices.below(3);
        int count = choices.below(3);
        if (isFile) {
            String number = "c(" + (choices.oneIn(6) ? -1 : count) + ")";
            return choices.of(List.of("a", "b", number, number, "f(" + truth + ")", "g(" + truth + ", " + count + ")"));
        }
        String number = "s(".repeat(count) + "z" + ")".repeat(count);
        return choices.of(List.of(
                "a",
                "b",
                "a(" + datum + ")",
                "a(" + datum + ")",
                "c(" + number + ")",
                "c(" + number + ")",
                "f(" + truth + ")",
                "g(" + datum + ", " + number + ")",
                "h(pair(" + datum + ", " + truth + "))"));
    }

    String ending() {
        return isFile ? ".aut" : ".mcrl";
    }

    /** A file declares its actions by a step that is never reached. */
    String forWeft() {
        if (!isFile) {
            return DECLARATIONS + processes("").replace("true", "T").replace("false", "F");
        }
        List<Edge> all = new ArrayList<>(edges);
        all.add(new Edge(states, "a|b|c(0)|f(true)|g(true, 0)", states));
        return aldebaran(states + 1, all);
    }

    static String aldebaran(int states, List<Edge> edges) {
        return edges.stream()
                .map(edge -> "(" + edge.from() + ",\"" + edge.label() + "\"," + edge.to() + ")\n")
                .collect(Collectors.joining("", "des (0," + edges.size() + "," + states + ")\n", ""));
    }

    String forPeer() {
        return (isFile ? OF_FILE : TWINS) + RandomFormula.standIns(isFile) + processes(";");
    }

    private String processes(String terminator) {
        StringBuilder text = new StringBuilder();
        for (int state = 0; state < states; state++) {
            int from = state;
            text.append("proc S" + state + " = delta");
            edges.stream()
                    .filter(edge -> edge.from() == from)
                    .forEach(edge -> text.append(" + " + edge.label() + " . S" + edge.to()));
            text.append(terminator).append('\n');
        }
        return text + "init S0" + terminator + "\n";
    }
}
