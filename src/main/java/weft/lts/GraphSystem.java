package weft.lts;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.next.Labels;
import weft.next.Move;
import weft.next.Stepper;
import weft.next.Steps;
import weft.next.TransitionSystem;

/** The transition system of a graph that has been read. A state is one more than its number, as no slot may be zero. */
public final class GraphSystem implements TransitionSystem {
    private final AutReader.Content content;
    private final Graph graph;
    private final BitSet finished = new BitSet();

    public GraphSystem(AutReader.Content content) {
        this.content = content;
        this.graph = content.graph();
        int terminate = graph.labelTexts.indexOf(Labels.TERMINATE);
        BitSet otherwise = new BitSet();
        if (terminate >= 0) {
            graph.forEach((source, label, target) -> (label == terminate ? finished : otherwise).set(target));
            finished.andNot(otherwise);
            finished.clear(graph.initial());
        }
    }

    @Override
    public int width() {
        return 1;
    }

    @Override
    public String label(int label) {
        return graph.label(label);
    }

    @Override
    public boolean hasSpelledLabels() {
        return true;
    }

    @Override
    public Set<String> actions() {
        return graph.labelTexts.stream().map(Labels::name).collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public Map<String, String> describe(int[] state, int[] following) {
        return Map.of("state", String.valueOf(content.numbers().applyAsInt(state[0] - 1)));
    }

    @Override
    public Stepper newStepper() {
        return new Stepper() {
            @Override
            public void start(Steps into) {
                into.start(HIDDEN, 1);
                into.change(0, graph.initial() + 1);
            }

            @Override
            public void steps(int[] state, Steps into) {
                for (int t = graph.start(state[0] - 1); t < graph.start(state[0]); t++) {
                    into.start(graph.labelOf(t), 1);
                    into.change(0, graph.targetOf(t) + 1);
                }
                into.setDeadlock(into.end() == 0 && !finished.get(state[0] - 1));
            }

            @Override
            public List<Move> explain(int[] state) {
                return IntStream.range(graph.start(state[0] - 1), graph.start(state[0]))
                        .mapToObj(t -> new Move(
                                graph.labelOf(t),
                                label(graph.labelOf(t)),
                                null,
                                List.of(),
                                IntArrayList.newListWith(graph.targetOf(t) + 1)))
                        .toList();
            }
        };
    }
}
