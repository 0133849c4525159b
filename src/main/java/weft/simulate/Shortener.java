package weft.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.source.Refusal;
import weft.source.Violation;

/**
 * Looks for a shorter run that goes wrong in the same way. Whatever it tries is replayed on the model before it counts. Its work is
 * bounded in steps and not in time, so the result depends on the run alone.
 */
final class Shortener {
    /** The steps that one search may look at. */
    private static final int SEARCH_BUDGET = 50_000;

    /** Likewise for one round of dropping steps. */
    private static final int DROP_BUDGET = 200_000;

    /** The steps from one state that are looked at. */
    private static final int MOST_STEPS = 1_000;

    private static final int MOST_ROUNDS = 3;

    private final Walker walker;
    private FaultyRun best;
    private long left;

    /** The walker seeks only the flaw of that run. */
    Shortener(Walker walker, FaultyRun run) {
        this.walker = walker;
        this.best = run;
    }

    /** The shortest so far, also after an interrupt. */
    FaultyRun best() {
        return best;
    }

    void shorten() {
        if (best.length() <= 1) {
            return;
        }
        searchAroundRun(0);
        searchFromStart();
        for (int round = 0, before = Integer.MAX_VALUE; round < MOST_ROUNDS && best.length() < before; round++) {
            before = best.length();
            dropSteps();
            searchAroundRun(SEARCH_BUDGET);
        }
    }

    private void replay(List<Move> moves) {
        left -= moves.size();
        walker.begin(TakenStep.NONE);
        for (Move move : moves) {
            if (!walker.take(move)) {
                break;
            }
        }
        walker.end();
        if (hasFoundShorter()) {
            best = walker.faults.get(0);
        }
    }

    private boolean hasFoundShorter() {
        return !walker.faults.isEmpty() && walker.faults.get(0).length() < best.length();
    }

    /** If the budget lasts up to the flaw, no run to it is shorter. */
    private void searchFromStart() {
        Surroundings near = new Surroundings();
        near.waiting.add(near.graph.root);
        left = SEARCH_BUDGET;
        while (near.canGrow() && near.endings.isEmpty() && near.waiting.element().first.level < best.length()) {
            near.grow();
        }
        near.tryShortest();
    }

    /** Finds shortcuts, and other states with the flaw. Without a budget it only removes loops. */
    private void searchAroundRun(int budget) {
        Surroundings near = new Surroundings();
        near.endings.put(
                near.graph.addRun(best.last()), Stream.ofNullable(best.fatal()).toList());
        near.waiting.addAll(near.graph.nodes);
        left = budget;
        while (near.canGrow()) {
            near.grow();
        }
        near.tryShortest();
    }

    /** A graph that grows breadth first. */
    private final class Surroundings {
        final RunGraph graph = new RunGraph();
        final Queue<RunGraph.Node> waiting = new ArrayDeque<>();

        /** The states that have the flaw, each with the move that shows it, if it takes one. */
        final Map<RunGraph.Node, List<Move>> endings = new HashMap<>();

        boolean canGrow() {
            return left > 0 && !waiting.isEmpty();
        }

        void grow() {
            RunGraph.Node node = waiting.remove();
            walker.begin(node.first);
            List<TakenStep> steps = someSteps(node.number);
            noteEnding(node);
            left -= 1 + steps.size();
            for (TakenStep step : steps) {
                int known = graph.nodes.size();
                RunGraph.Node target = graph.add(node, step);
                if (target.number == known) {
                    walker.begin(node.first);
                    if (walker.take(step)) {
                        waiting.add(target);
                    }
                    noteEnding(target);
                }
            }
        }

        /** All of them if they are few. Of very many, the first for one seed would differ only in their last choices. */
        private List<TakenStep> someSteps(long seed) {
            List<TakenStep> steps = new ArrayList<>();
            if (walker.find(seed, step -> steps.add(step) && steps.size() == MOST_STEPS) != null) {
                new SplittableRandom(seed).longs(MOST_STEPS).forEach(other -> walker.find(other, steps::add));
            }
            return steps;
        }

        private void noteEnding(RunGraph.Node node) {
            if (!walker.faults.isEmpty()) {
                endings.putIfAbsent(
                        node, Stream.ofNullable(walker.faults.get(0).fatal()).toList());
            }
        }

        void tryShortest() {
            if (best.loop().isEmpty()) {
                replay(graph.shortestTo(endings));
                return;
            }
            try {
                Objects.requireNonNull(walker.lassos).find(graph).forEach(lasso -> replay(lasso.moves()));
            } catch (Refusal | Violation elsewhere) {
                // A property has no value in some state beside the run, which says nothing of the run.
            }
        }
    }

    /**
     * Leaves out ever smaller stretches of the run, as in delta debugging (Zeller and Hildebrandt, "Simplifying and isolating
     * failure-inducing input", 2002).
     */
    private void dropSteps() {
        left = DROP_BUDGET;
        for (int size = Integer.highestOneBit(best.last().level); size > 0; size /= 2) {
            for (int end = best.last().level; end > size && left > 0; end = Math.min(end - size, best.last().level)) {
                tryWithout(end - size, end);
            }
        }
    }

    /** Takes each later step that is still possible. */
    private void tryWithout(int from, int to) {
        List<TakenStep> run = best.last().run();
        walker.begin(run.get(from - 1));
        for (int i = to; i < run.size() && left > 0 && !walker.isOver(); i++) {
            Stream.ofNullable(findLike(run.get(i))).forEach(walker::take);
        }
        if (best.fatal() != null && !walker.isOver()) {
            find(best.fatal().seed(), step -> false);
        }
        left--;
        if (best.loop().isPresent()) {
            left -= walker.level();
            walker.end();
        }
        if (hasFoundShorter()) {
            replay(walker.faults.get(0).moves());
        }
    }

    /** A step with the same label, and if possible one that changes the same slots. The same seed mostly gives that first. */
    private @Nullable TakenStep findLike(TakenStep model) {
        List<TakenStep> namesakes = new ArrayList<>();
        TakenStep alike = find(
                model.move.seed(),
                step -> step.label == model.label && namesakes.add(step) && changesSameSlots(step, model));
        return alike != null || namesakes.isEmpty() || walker.isOver() ? alike : namesakes.get(0);
    }

    private static boolean changesSameSlots(TakenStep one, TakenStep other) {
        return IntStream.range(0, one.target.length)
                .allMatch(i ->
                        (one.target[i] == one.previous.target[i]) == (other.target[i] == other.previous.target[i]));
    }

    private @Nullable TakenStep find(long seed, Predicate<TakenStep> isWanted) {
        TakenStep found =
                walker.find(seed, step -> --left < 0 || step.move.place() == MOST_STEPS || isWanted.test(step));
        return found == null || found.move.place() == MOST_STEPS ? null : found;
    }
}
