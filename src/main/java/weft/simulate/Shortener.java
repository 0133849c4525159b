package weft.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.concurrent.DeepStack;
import weft.next.Sampler;
import weft.source.Refusal;
import weft.source.Violation;

/**
 * Looks for a shorter run that goes wrong in the same way. Whatever it tries is replayed on the model before it counts. Its work is
 * bounded in steps and not in time, so the result depends on the run alone.
 */
final class Shortener {
    /** The steps that one attempt may make, beyond those of the run. */
    private static final int BUDGET = 50_000;

    /** The steps from one state that are looked at. */
    private static final int MOST_STEPS = 1_000;

    private static final int MOST_ROUNDS = 3;

    private final Walker walker;
    private Finding best;
    private long left;

    Shortener(Walker walker, Finding finding) {
        this.walker = walker;
        this.best = finding;
    }

    /** The shortest so far, also after an interrupt. */
    Finding best() {
        return best;
    }

    void shorten() {
        search(true, 0);
        if (search(false, BUDGET)) {
            return;
        }
        for (int round = 0, before = Integer.MAX_VALUE; round < MOST_ROUNDS && best.length() < before; round++) {
            before = best.length();
            dropSteps();
            search(true, BUDGET);
        }
    }

    private boolean offer(List<Move> moves) {
        left -= moves.size();
        Finding found = walker.replay(moves);
        boolean isBetter = found != null && best.isDueTo(found.cause()) && found.length() < best.length();
        best = found != null && isBetter ? found : best;
        return isBetter;
    }

    /**
     * Adds the states around the run, or those nearest to the start, to the graph of the run, and tries the shortest way through
     * that. Without a budget it only removes loops. Says whether it has seen all the states that a shorter run could pass.
     */
    private boolean search(boolean isAroundRun, int budget) {
        left = budget;
        RunGraph graph = new RunGraph();
        Map<RunGraph.Node, List<Move>> endings = new HashMap<>();
        Set<RunGraph.Node> seen = new HashSet<>();
        Queue<RunGraph.Node> waiting = new ArrayDeque<>();
        RunGraph.Node last = graph.root;
        boolean isWhole = !isAroundRun;
        if (isAroundRun) {
            for (TakenStep step : best.steps()) {
                last = graph.add(last, step);
            }
            endings.put(last, Stream.ofNullable(best.last()).toList());
            seen.addAll(graph.nodes);
            waiting.addAll(graph.nodes);
        } else {
            waiting.add(graph.root);
        }
        for (; left > 0 && !waiting.isEmpty() && (isAroundRun || endings.isEmpty()); waiting.remove()) {
            RunGraph.Node node = waiting.element();
            List<TakenStep> steps = steps(node, endings);
            isWhole &= steps.size() < MOST_STEPS;
            for (TakenStep step : steps) {
                RunGraph.Node target = graph.add(node, step);
                if (seen.add(target) && passes(target, endings) && (isAroundRun || target.level < best.length())) {
                    waiting.add(target);
                }
            }
        }
        isWhole &= left > 0;
        boolean isShorter = offer(best.loop().isPresent() ? lasso(graph) : graph.shortestTo(endings));
        return isWhole && best.loop().isEmpty() && (isShorter || endings.isEmpty());
    }

    /** Those that come before any fault. If that is the one sought, the state gets its ending. */
    private List<TakenStep> steps(RunGraph.Node node, Map<RunGraph.Node, List<Move>> endings) {
        DeepStack.checkInterrupt();
        long seed = node.number;
        List<TakenStep> steps = new ArrayList<>();
        Sampler.Listener collector = (label, target) -> {
            steps.add(new TakenStep(new Move(seed, steps.size()), label, target));
            return steps.size() == MOST_STEPS;
        };
        boolean isSought = false;
        try {
            if (node.level == 0) {
                walker.sampler.start(seed, collector);
            } else {
                isSought = walker.sampler.steps(node.state, node.level, seed, collector) && best.isDueTo(null);
            }
        } catch (Refusal | Violation fault) {
            isSought = best.isDueTo(fault);
        }
        if (isSought) {
            endings.put(node, List.of(new Move(seed, steps.size())));
        }
        left -= 1 + steps.size();
        return steps;
    }

    private boolean passes(RunGraph.Node node, Map<RunGraph.Node, List<Move>> endings) {
        try {
            walker.sampler.check(node.state, node.level);
            return true;
        } catch (Refusal | Violation fault) {
            if (best.isDueTo(fault)) {
                endings.put(node, List.of());
            }
            return false;
        }
    }

    private List<Move> lasso(RunGraph graph) {
        try {
            Finding found = Objects.requireNonNull(walker.lassos).find(graph);
            return found == null ? List.of() : found.moves();
        } catch (Refusal | Violation elsewhere) {
            return List.of();
        }
    }

    /**
     * Leaves out ever smaller stretches of the run, as in delta debugging (Zeller and Hildebrandt, "Simplifying and isolating
     * failure-inducing input", 2002).
     */
    private void dropSteps() {
        left = 4L * BUDGET;
        for (int size = Integer.highestOneBit(best.steps().size()); size > 0; size /= 2) {
            for (int end = best.steps().size();
                    end > size && left > 0;
                    end = Math.min(end - size, best.steps().size())) {
                tryWithout(end - size, end);
            }
        }
    }

    /** Takes each later step that is still possible. */
    private void tryWithout(int from, int to) {
        List<TakenStep> run = best.steps();
        walker.begin(run.subList(0, from));
        for (int i = to; i < run.size() && !walker.isOver(); i++) {
            follow(run.get(i - 1).target(), run.get(i));
        }
        Move last = best.last();
        if (last != null && !walker.isOver()) {
            long limit = left - MOST_STEPS;
            walker.takeFirst(last.seed(), (label, target) -> --left < limit);
        }
        left -= best.loop().isPresent() ? 1 + walker.steps.size() : 1;
        Finding found = best.loop().isPresent() ? walker.end() : walker.fault();
        if (found != null && best.isDueTo(found.cause()) && found.length() < best.length()) {
            offer(found.moves());
        }
    }

    /** Takes a step with the same label, and if possible one that changes the same slots. The same seed mostly gives that first. */
    private void follow(int[] source, TakenStep step) {
        int[] state = walker.state();
        long limit = left - MOST_STEPS;
        boolean[] hasLabel = {false};
        Sampler.Listener isAlike = (label, target) -> {
            hasLabel[0] |= label == step.label();
            return --left < limit
                    || (label == step.label()
                            && IntStream.range(0, state.length)
                                    .allMatch(i -> (target[i] == state[i]) == (step.target()[i] == source[i])));
        };
        if (!walker.takeFirst(step.move().seed(), isAlike) && hasLabel[0] && !walker.isOver()) {
            walker.takeFirst(step.move().seed(), (label, target) -> label == step.label());
        }
    }
}
