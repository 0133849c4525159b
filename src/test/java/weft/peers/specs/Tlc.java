package weft.peers.specs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.testing.Peers;

/** What TLC says of specifications, in the words of {@link Summary}. */
final class Tlc {
    private static final Pattern EVENT = Pattern.compile("<<(\\d+), \"(\\w+)\", (\\d+)>>");
    private static final Pattern STATES = Pattern.compile("(?m)^\\d+ states generated, (\\d+) distinct");
    private static final Pattern DEPTH = Pattern.compile("state graph search is (\\d+)");

    private Tlc() {}

    /** A whole run for one check. */
    static String check(Path model) {
        String output = run(model).output();
        long trace = Math.max(
                1, Pattern.compile("(?m)^State \\d+:").matcher(output).results().count());
        if (output.contains("No error has been found")) {
            return Summary.ok(number(STATES, output), number(DEPTH, output));
        }
        for (Map.Entry<String, String> each : List.of(
                Map.entry("Error: Temporal propert", "LIVENESS"),
                Map.entry("Error: Deadlock", "DEADLOCK " + trace),
                Map.entry("Error: Invariant", "INVARIANT " + trace),
                Map.entry("Error: Action property", "ACTION_PROPERTY " + trace),
                Map.entry("Error: Property", "ACTION_PROPERTY " + trace))) {
            if (output.contains(each.getKey())) {
                return each.getValue();
            }
        }
        return "ERROR " + output.substring(Math.max(0, output.indexOf("Error")));
    }

    private static long number(Pattern pattern, String output) {
        return Long.parseLong(
                pattern.matcher(output).results().findFirst().orElseThrow().group(1));
    }

    private static Peers.Result run(Path model) {
        return Peers.run(
                model.getParent(),
                "tlc",
                "-noGenerateSpecTE",
                "-cleanup",
                model.getFileName().toString());
    }

    /**
     * For each specification, the outcomes of checking deadlock, Inv and Steps, and if all those fail, nothing. They all run as one, in which a variable
     * says whose a state is. Nothing stops the search: each state that is explored, and each violation, prints its level.
     */
    static List<List<String>> checkAll(Path folder, List<RandomSpec> specs, String sections) {
        Function<String, String> each = template -> IntStream.range(0, specs.size())
                .mapToObj(i -> "which = " + i + " -> " + template.replace("#", specs.get(i).suffix))
                .collect(Collectors.joining("\n    [] ", "CASE ", "\n"));
        String text = specs.stream().map(spec -> spec.definitions).collect(Collectors.joining())
                + "VARIABLE which\nTell(event) == PrintT(<<which, event, TLCGet(\"level\")>>)\n"
                + "AllInit == which \\in 0.." + (specs.size() - 1) + " /\\ " + each.apply("Init#")
                + "OwnNext == " + each.apply("Next#")
                + "AllNext == (OwnNext /\\ which' = which) \\/ (Tell(\"state\") /\\ ~ENABLED OwnNext /\\ Tell(\"deadlock\") /\\ FALSE)\n"
                + "AllBound == " + each.apply("Bound#")
                + "AllStepBound == " + each.apply("StepBound#")
                + "AllInv == " + each.apply("Inv# \\/ Tell(\"invariant\")")
                + "AllStep == " + each.apply("Step# \\/ UNCHANGED vars \\/ Tell(\"step\")")
                + "AllSteps == [][AllStep]_vars\n";
        String output = run(RandomSpec.write(
                        folder,
                        text,
                        "INIT AllInit NEXT AllNext CONSTRAINT AllBound ACTION_CONSTRAINT AllStepBound INVARIANT AllInv"
                                + " PROPERTY AllSteps CHECK_DEADLOCK FALSE " + sections))
                .output();
        if (!output.contains("No error has been found")) {
            throw new AssertionError(EVENT.matcher(output).replaceAll("").replaceAll("\n+", "\n"));
        }
        Map<String, List<Long>> levels = EVENT.matcher(output)
                .results()
                .collect(Collectors.groupingBy(
                        event -> event.group(1) + event.group(2),
                        Collectors.mapping(event -> Long.parseLong(event.group(3)), Collectors.toList())));
        List<List<String>> outcomes = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            List<Long> states = levels.getOrDefault(i + "state", List.of());
            String ok = Summary.ok(states.size(), states.isEmpty() ? 0 : states.get(states.size() - 1));
            List<String> own = new ArrayList<>(List.of(
                    first(levels.get(i + "deadlock"), "DEADLOCK ", 0, ok),
                    first(levels.get(i + "invariant"), "INVARIANT ", 0, ok),
                    first(levels.get(i + "step"), "ACTION_PROPERTY ", 1, ok)));
            if (!own.contains(ok)) {
                own.add(ok);
            }
            outcomes.add(own);
        }
        return outcomes;
    }

    private static String first(List<Long> levels, String verdict, int further, String otherwise) {
        return levels == null ? otherwise : verdict + (levels.get(0) + further);
    }
}
