package weft.cli.tlc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import weft.explore.Search;
import weft.job.run.Inspector;
import weft.job.run.JobRunner;
import weft.job.run.Result;
import weft.label.Labels;
import weft.next.AttemptedStep;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.TransitionSystem;

/** The graph of a search for Graphviz, a line for each node and each edge as TLC has them. A node is named by its number. */
final class DotGraph implements Search.Listener {
    /** The first of the scheme's twelve is not used. */
    private static final int COLOURS = 11;

    private final TransitionSystem system;
    private final Set<StateDump.Style> styles;
    private final OutputFile file;
    private final Map<String, Integer> colours = new LinkedHashMap<>();

    /** For each level, the number after that of its last state. */
    private final IntArrayList levelEnds = new IntArrayList();

    /** Kept only to find the steps that a constraint cuts off. */
    private final List<int[]> kept = new ArrayList<>();

    private final IntHashSet targets = new IntHashSet();
    private int states;
    private int reached;
    private int lastSource = -1;

    DotGraph(TransitionSystem system, Set<StateDump.Style> styles, OutputFile file) {
        this.system = system;
        this.styles = styles;
        this.file = file;
        file.line("strict digraph DiskGraph {\nnode [shape=box,style=rounded]");
        if (styles.contains(StateDump.Style.COLORIZE)) {
            file.line("edge [colorscheme=\"paired12\"]");
        }
        file.line("nodesep=0.35;\nsubgraph cluster_graph {\ncolor=\"white\";");
    }

    static String quoted(String text) {
        return '"' + text.strip().replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    @Override
    public boolean wantsStates() {
        return true;
    }

    @Override
    public void initialStates(int count) {
        reached = count;
        levelEnds.add(count);
    }

    @Override
    public void state(int[] state) {
        node(state, levelEnds.isEmpty() || states < levelEnds.get(0) ? ",style = filled]" : tooltip(state) + "];");
        if (styles.contains(StateDump.Style.CONSTRAINED)) {
            kept.add(state.clone());
        }
    }

    private void node(int[] state, String rest) {
        file.line(states++ + " [label=" + quoted(TlaText.state(system.display().describe(state))) + rest);
    }

    private String tooltip(int[] state) {
        return ",tooltip=" + quoted(TlaText.state(system.display().variables(state)));
    }

    @Override
    public void transition(int source, int label, int target) {
        if (source >= levelEnds.getLast()) {
            levelEnds.add(reached);
        }
        reached = Math.max(reached, target + 1);
        if (source != lastSource) {
            lastSource = source;
            targets.clear();
        }
        if (system.labelling().isStuttering(label)) {
            if (styles.contains(StateDump.Style.STUTTERING)) {
                file.line(source + " -> " + target + " [style=\"dashed\",color=\"lightgray\"];");
            }
        } else if (targets.add(target) || !styles.contains(StateDump.Style.STRICT)) {
            edge(source, system.labelling().label(label), target);
        }
    }

    private void edge(int source, String action, int target) {
        String colour = styles.contains(StateDump.Style.COLORIZE)
                ? "\"" + colours.computeIfAbsent(Labels.name(action), name -> 2 + colours.size() % COLOURS) + "\""
                : "\"black\"";
        String label = quoted(styles.contains(StateDump.Style.ACTIONLABELS) ? TlaText.action(action) : "");
        file.line(source + " -> " + target + " [label=" + label + ",color=" + colour + ",fontcolor=" + colour + "];");
    }

    void end() {
        levelEnds.add(states);
        // It ends at a fault of the model, of which the search has told.
        JobRunner.run(log -> cutOffSteps(), Inspector.NONE, null);
        for (int level = 0, from = 0; level < levelEnds.size(); from = levelEnds.get(level++)) {
            if (from < levelEnds.get(level)) {
                file.line(IntStream.range(from, levelEnds.get(level))
                        .mapToObj(state -> state + ";")
                        .collect(Collectors.joining("", "{rank = same; ", "}")));
            }
        }
        file.line("}");
        if (colours.size() > 1) {
            file.line("subgraph cluster_legend {graph[style=bold];label = \"Next State Actions\" style=\"solid\"");
            file.line("node [labeljust=\"l\",colorscheme=\"paired12\",style=filled,shape=record]");
            colours.forEach((name, colour) ->
                    file.line(quoted(name) + " [label=" + quoted(name) + ",fillcolor=" + colour + "]"));
            file.line("}");
        }
        file.line("}");
    }

    /** A search does not tell of these, so its states are expanded once more, when that can no longer change its result. */
    private Result cutOffSteps() {
        ExplainingStepper stepper = system.newStepper();
        Map<IntList, Integer> numbers = new HashMap<>();
        IntStream.range(0, kept.size()).forEach(state -> numbers.put(IntArrayList.newListWith(kept.get(state)), state));
        for (int source = 0, level = 0; source < kept.size(); source++) {
            level += source < levelEnds.get(level) ? 0 : 1;
            stepper.atLevel(level + 1L);
            List<ExplainedStep> cutOff = new ArrayList<>(stepper.attempts(kept.get(source)).stream()
                    .map(AttemptedStep::step)
                    .toList());
            stepper.explain(kept.get(source))
                    .forEach(within -> cutOff.removeIf(step -> step.target().equals(within.target())
                            && step.action().equals(within.action())));
            for (ExplainedStep step : cutOff) {
                if (numbers.putIfAbsent(step.target(), states) == null) {
                    int[] target = step.target().toArray();
                    node(target, tooltip(target) + ",style = filled, fillcolor=lightyellow];");
                }
                edge(source, step.action(), Objects.requireNonNull(numbers.get(step.target())));
            }
        }
        return new Result.Ok();
    }
}
