package weft.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.Labelling;
import weft.next.StateDisplay;
import weft.next.StateSpace;
import weft.next.StepBuffer;
import weft.next.TransitionSystem;
import weft.source.Problem;

class SearchTest {
    /** Counters from 1 to a top, each of which can go up by one. Every step is reported twice. */
    private record Counters(int width, int top, int failingSum) implements TransitionSystem, ExplainingStepper {
        int[] initialState() {
            return IntArrayList.newWithNValues(width, 1).toArray();
        }

        @Override
        public void start(StepBuffer into) {
            into.start(HIDDEN, width);
            for (int slot = 0; slot < width; slot++) {
                into.change(slot, 1);
            }
        }

        @Override
        public ExplainingStepper newStepper() {
            return this;
        }

        @Override
        public StateSpace space() {
            return new StateSpace(width, 0, false, this::newStepper);
        }

        @Override
        public Labelling labelling() {
            return label -> "up" + label;
        }

        @Override
        public StateDisplay display() {
            return (state, following, level) -> Map.of();
        }

        @Override
        public void steps(int[] state, StepBuffer into) {
            if (state[0] > 2 && IntArrayList.newListWith(state).sum() == failingSum) {
                throw Problem.error("failed").refusal();
            }
            for (int i = 0; i < 2 * width; i++) {
                if (state[i % width] < top) {
                    into.start(1 + i % width, 1);
                    into.change(i % width, state[i % width] + 1);
                }
            }
            into.setDeadlock(into.end() == 0);
        }

        @Override
        public List<ExplainedStep> explain(int[] state) {
            StepBuffer steps = new StepBuffer();
            steps(state, steps);
            List<ExplainedStep> moves = new ArrayList<>();
            for (int step = 0; step < steps.end(); step = steps.next(step)) {
                moves.add(new ExplainedStep(
                        steps.label(step), "", null, List.of(), IntArrayList.newListWith(steps.target(step, state))));
            }
            return moves;
        }
    }

    private record Result(Search.Outcome outcome, Counts counts, IntList transitions) {}

    private static Result search(Counters system, int workers, long maxStates, boolean numbered) {
        IntArrayList transitions = new IntArrayList();
        Search.Listener listener = (from, label, to) -> transitions.addAll(from, label, to);
        AtomicReference<Counts> counts = new AtomicReference<>();
        Search.Outcome outcome = Search.run(
                system, new Search.Request(workers, maxStates, true, numbered ? listener : null), counts::set);
        return new Result(outcome, counts.get(), transitions);
    }

    @Example
    void millionsOfStatesAreCountedExactly() {
        Result result = search(new Counters(4, 40, 0), 2, Long.MAX_VALUE, false);

        long states = 40L * 40 * 40 * 40;
        long transitions = 4 * states / 40 * 39;
        assertThat(result.counts)
                .isEqualTo(new Counts(states, transitions, 1, states - 1, 4 * 39 + 1, 1, 1 + 2 * transitions));
        assertThat(((Search.Outcome.Deadlock) result.outcome).run()).hasSize(4 * 39 + 1);
    }

    @Property(seed = "1", tries = 25)
    void anyNumberOfWorkersActsAsOne(
            @ForAll @IntRange(min = 2, max = 7) int workers, @ForAll @IntRange(min = 1, max = 70_000) int maxStates) {
        Counters system = new Counters(10, 3, 0);

        Result result = search(system, workers, maxStates, true);

        assertThat(result.equals(search(system, 1, maxStates, true))).isTrue();
        assertThat(result.counts.states()).isEqualTo(Math.min(maxStates, 59_049));
    }

    @Example
    void transitionsAreNumberedAsByAPlainSearch() {
        Counters system = new Counters(9, 3, 0);
        List<IntList> states = new ArrayList<>(List.of(IntArrayList.newListWith(system.initialState())));
        Map<IntList, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
        IntArrayList expected = new IntArrayList();
        for (int from = 0; from < states.size(); from++) {
            for (ExplainedStep move : system.explain(states.get(from).toArray()).stream()
                    .distinct()
                    .toList()) {
                if (numbers.putIfAbsent(move.target(), states.size()) == null) {
                    states.add(move.target());
                }
                expected.addAll(from, move.label(), numbers.get(move.target()));
            }
        }

        assertThat(search(system, 3, Long.MAX_VALUE, true).transitions.equals(expected))
                .isTrue();
    }

    @Example
    void aLimitThatIsJustEnoughIsNotReached() {
        assertThat(search(new Counters(2, 3, 0), 1, 9, false).outcome).isInstanceOf(Search.Outcome.Deadlock.class);
        assertThat(search(new Counters(2, 3, 0), 1, 8, false).outcome).isInstanceOf(Search.Outcome.StateLimit.class);
    }

    @Property(seed = "2", tries = 5)
    void theFirstFailureComesWithItsRun(@ForAll @IntRange(min = 1, max = 5) int workers) {
        Result result = search(new Counters(6, 5, 18), workers, Long.MAX_VALUE, false);

        List<ExplainedStep> run = ((Search.Outcome.Failure) result.outcome).run();
        assertThat(run).hasSize(13);
        assertThat(run.get(12).target().toArray()).containsExactly(5, 5, 5, 1, 1, 1);
    }
}
