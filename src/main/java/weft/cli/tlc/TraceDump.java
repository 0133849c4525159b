package weft.cli.tlc;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.job.run.ShownRun;
import weft.label.Labels;
import weft.next.ExplainedStep;
import weft.trace.DescribedState;

/** A file for the counterexample, in one of TLC's formats. */
record TraceDump(Format format, Path file) {
    enum Format {
        JSON,
        TLA,
        TLCPLAIN,
        TLCACTION,
        DOT
    }

    String text(ShownRun run) {
        CounterexampleValue example = new CounterexampleValue(run);
        return switch (format) {
            case JSON -> example.json();
            case TLA -> module("LOCAL INSTANCE TLC\n\nCounterExample ==\n    " + example.graph());
            case TLCPLAIN -> module("LOCAL INSTANCE TLC\n\nTrace ==\n    " + example.sequence());
            case TLCACTION ->
                module(actionConstraint(run.steps().subList(1, run.steps().size())));
            case DOT -> dot(run);
        };
    }

    private String module(String body) {
        return TlaText.module(file, body + "\n");
    }

    /** Allows at each level only the action that the run takes there. */
    private static String actionConstraint(List<ExplainedStep> steps) {
        String modules = steps.stream()
                .flatMap(step -> Stream.ofNullable(step.body()))
                .map(body -> body.source().stem())
                .distinct()
                .collect(Collectors.joining(", "));
        String cases = IntStream.range(0, steps.size())
                .mapToObj(i -> "\\/ " + (i + 1) + " = _idx /\\ " + steps.get(i).action() + "\n")
                .collect(Collectors.joining());
        return (steps.isEmpty() ? "" : "EXTENDS " + modules + "\n\n")
                + "_length == " + steps.size() + "\n\n_next(_idx) ==\n" + (steps.isEmpty() ? "FALSE\n" : cases)
                + "\n_actionConstraint ==\n_next(LET T == INSTANCE TLC IN T!TLCGet(\"level\"))";
    }

    private static String dot(ShownRun run) {
        List<DescribedState> states = run.states();
        int nodes = TlaText.listed(run).size();
        StringBuilder text = new StringBuilder("digraph MyGraph {\n");
        for (int i = 0; i < nodes; i++) {
            text.append((i + 1) + " [label="
                    + DotGraph.quoted(TlaText.state(states.get(i).state())) + "];\n");
        }
        for (int i = 1; i < states.size(); i++) {
            int target = 1 + (i < nodes ? i : run.loop().orElseThrow());
            text.append(i + " -> " + target + " [label="
                    + DotGraph.quoted(Labels.name(states.get(i).title())) + "];\n");
        }
        if (TlaText.stutters(run)) {
            text.append(nodes + " -> " + nodes + " [style=dashed];\n");
        }
        return text + "}";
    }
}
