package weft.peers.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.eval.Program;
import weft.eval.machine.Limits;
import weft.eval.machine.Machine;
import weft.io.Inputs;
import weft.lang.pluscal.PlusCal;
import weft.lang.tla.Configuration;
import weft.lang.tla.Tla;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.testing.Peers;

/** Evaluates many expressions in one module, with weft and with TLC. */
final class Evaluators {
    private static final String CONSTANTS = "CONSTANTS m2 = m2 m3 = m3 m1 = m1";
    private static final Limits LIMITS = Limits.DEFAULT.withRewrites(5_000);
    private static final int LONGEST_VALUE = 10_000;
    private static final Pattern PRINTED =
            Pattern.compile("<<\\s*\"case\",\\s*(\\d+),(.*?),\\s*\"end\"\\s*>>", Pattern.DOTALL);

    /** A value, or why there is none. */
    record Outcome(boolean isValue, String text) {
        /** Such an expression could keep TLC busy for hours, and is left out. */
        boolean isCostly() {
            return text.length() > LONGEST_VALUE || text.endsWith(" rewrites") || text.startsWith("cannot enumerate");
        }
    }

    private final Path folder;
    private final String head;
    private final Tla module;

    /** The community modules are used if a folder is given, for any copies of them. Both tools order strings as the fields of Order are. */
    Evaluators(Path folder, Optional<Path> community) {
        this.folder = folder;
        String extended = community.isEmpty() ? "" : """
                , Folds, Functions, FiniteSetsExt, SequencesExt, BagsExt, Bitwise, Combinatorics, Json, IOUtils
                , Quorum, Statistics
                G == INSTANCE Graphs
                U == INSTANCE UndirectedGraphs
                D == INSTANCE DyadicRationals
                V == INSTANCE VectorClocks
                S == INSTANCE SVG
                H == INSTANCE HTML
                Digraph(pairs, n) == [node |-> 0..(n % 3), edge |-> {<<e[1] % 3, e[2] % 3>> : e \\in pairs}]
                Graph(pairs, n) == [Digraph(pairs, n) EXCEPT !.edge = {{e[1], e[2]} : e \\in @}]
                Table(pairs, n) == [i, j \\in 0..2 |-> <<i, j>> \\in Digraph(pairs, 2).edge \\/ i + (n % 4) <= j]
                Dyadic(i, j) == [num |-> i, den |-> 2^(j % 5)]""";
        head = """
                ---- MODULE Cases ----
                EXTENDS Integers, Sequences, FiniteSets, Bags, TLC%s
                CONSTANTS m1, m2, m3
                Order == [kb |-> 1, kc |-> 2, ka |-> 3, p |-> 4, q |-> 5]
                """.formatted(extended);
        Configuration configuration = new Configuration();
        configuration.read(new Source("Cases.cfg", CONSTANTS));
        List<Problem> problems = new ArrayList<>();
        module = new Tla(
                new Source("Cases.tla", head + "===="),
                (stem, ending) -> new Inputs().find(community.stream().toList(), stem, ending),
                source -> PlusCal.read(source, false, problems),
                configuration,
                problems);
    }

    Outcome weft(String expression) {
        Tla.Evaluation evaluation = module.evaluation(new Source("expression", expression));
        try {
            Program program = new Program(evaluation.data(), LIMITS);
            return new Outcome(
                    true, program.show(program.plan(evaluation.expression()).evaluate(new Machine(program))));
        } catch (Refusal refusal) {
            return new Outcome(false, refusal.problems().get(0).message());
        }
    }

    /** What TLC prints for each expression, or nothing where it reports an error. */
    List<Optional<String>> tlc(List<String> expressions) throws IOException {
        List<Optional<String>> values = new ArrayList<>(Collections.nCopies(expressions.size(), Optional.empty()));
        Files.writeString(folder.resolve("Cases.cfg"), CONSTANTS);
        // AssertError goes on after most errors. After any other, TLC is started again behind the culprit.
        for (int from = 0; from < expressions.size(); ) {
            StringBuilder text = new StringBuilder(head + "Ext == INSTANCE TLCExt\n");
            for (int i = from; i < expressions.size(); i++) {
                text.append(
                        "ASSUME PrintT(\"begin %d\") /\\ ~Ext!AssertError(\"\", PrintT(<<\"case\", %d, %s, \"end\">>))\n"
                                .formatted(i, i, expressions.get(i)));
            }
            Files.writeString(folder.resolve("Cases.tla"), text + "====\n");
            String output = Peers.run(folder, "tlc", "-nowarning", "Cases").output();
            for (Matcher found = PRINTED.matcher(output); found.find(); ) {
                values.set(
                        Integer.parseInt(found.group(1)),
                        Optional.of(found.group(2).strip()));
            }
            if (!output.contains("\"begin " + from + "\"")) {
                throw new AssertionError(output);
            }
            while (output.contains("\"begin " + from + "\"")) {
                from++;
            }
        }
        return values;
    }
}
