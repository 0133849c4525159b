package weft.verify.modal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import weft.core.Modal;
import weft.lts.Graph;
import weft.source.Problem;
import weft.verify.modal.Equations.Node;

/** The truth of a formula in every state of a graph, and a run that shows why it fails. */
public final class ModalCheck {
    /**
     * What a model says of its actions.
     *
     * @param sorts for a name, the sorts of the arguments of each of its overloads, if they are known
     */
    public record Actions(Set<String> names, Function<String, List<List<String>>> sorts) {}

    /**
     * A run on which a formula fails.
     *
     * @param path each transition, by its place among those of its source
     * @param loop the number of steps after which the run was in its last state before, if it goes round for ever
     * @param ending what is wrong in the last state, unless that is the step to it
     */
    public record Counterexample(IntList path, OptionalInt loop, Optional<String> ending) {}

    private record Position(int node, int state, int transition) {}

    private final Graph graph;
    private final Equations equations;

    private final BitSet[] truth;
    private @Nullable Graph backward;

    /** The problems with the formula's actions and data go to the reporter first, which may refuse it. */
    public ModalCheck(Modal formula, Graph graph, Actions actions, Consumer<List<Problem>> reporter) {
        this.graph = graph;
        Vocabulary vocabulary = new Vocabulary(formula, graph, actions);
        reporter.accept(vocabulary.problems);
        equations = new Equations(formula, vocabulary);
        truth = new BitSet[equations.nodes.size()];
        for (IntList part : equations.parts) {
            Game game = game(part.get(0));
            part.each(node -> truth[node] = game.truth(node));
        }
    }

    /** The mistakes in a formula that show before any state is explored. */
    public static List<Problem> errors(Modal formula, Actions actions) {
        return new Vocabulary(formula, new Graph.Builder(String::valueOf).build(1), actions)
                .problems.stream().filter(Problem::isError).toList();
    }

    private Game game(int member) {
        return new Game(equations, equations.partOf[member], truth, graph, () -> {
            backward = backward != null ? backward : graph.reversed();
            return backward;
        });
    }

    public boolean holdsIn(int state) {
        return truth[equations.root].get(state);
    }

    /** Follows the refuter's strategy, until the play repeats or it is the prover who would have to find a step. */
    public Counterexample refute(int state) {
        IntArrayList path = new IntArrayList();
        LongIntHashMap seen = new LongIntHashMap();
        Position here = new Position(equations.root, state, -1);
        Game game = game(here.node);
        for (; ; ) {
            int before = seen.getIfAbsent((long) here.node << 32 | here.state, -1);
            Supplier<String> failure = equations.failures.get(here.node);
            if (before >= 0
                    || failure != null
                    || equations.nodes.get(here.node).children().isEmpty()) {
                return new Counterexample(
                        path,
                        before >= 0 && before < path.size() ? OptionalInt.of(before) : OptionalInt.empty(),
                        Optional.ofNullable(failure).map(Supplier::get));
            }
            seen.put((long) here.node << 32 | here.state, path.size());
            game = game.has(here.node) ? game : game(here.node);
            Position next = next(here, game);
            if (next.transition >= 0) {
                path.add(next.transition - graph.start(here.state));
            }
            here = next;
        }
    }

    /** Where every choice is false, the recursive one is followed, or else the last: the conclusion of an implication. */
    private Position next(Position here, Game game) {
        Node node = equations.nodes.get(here.node);
        List<Position> wrong = new ArrayList<>();
        Game.successors(node, here.state, graph, (child, target, transition) -> {
            if (!truth[child].get(target)) {
                wrong.add(new Position(child, target, transition));
            }
        });
        if (!node.isAll()) {
            return wrong.stream()
                    .filter(each -> game.has(each.node))
                    .findFirst()
                    .orElse(wrong.get(wrong.size() - 1));
        }
        return wrong.stream()
                .filter(each -> !game.has(each.node))
                .findFirst()
                .or(() -> wrong.stream()
                        .filter(each -> game.isChosen(here.node, here.state, each.node, each.state))
                        .findFirst())
                .orElseThrow();
    }
}
