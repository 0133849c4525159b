package weft.next.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;
import org.eclipse.collections.api.list.primitive.IntList;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.core.process.ProcessSpec;
import weft.eval.Program;
import weft.eval.machine.Limits;
import weft.explore.Search;
import weft.lang.mucrl.Mucrl;
import weft.next.ExplainedStep;
import weft.next.ExplainingStepper;
import weft.next.StepBuffer;
import weft.source.Source;
import weft.testing.Models;
import weft.testing.PlainLts;

class RandomModelsTest {
    private static final int MOST_STATES = 400;
    private static final long SEEDS = 1L << 47;

    @Property(seed = "1", tries = 800, shrinking = ShrinkingMode.OFF)
    void theFastPathIsStronglyBisimilarToThePlainRules(@ForAll @LongRange(max = SEEDS) long seed) {
        RandomModel model = new RandomModel(seed);
        Optional<PlainLts> expected = new PlainSemantics(model).explore(MOST_STATES);
        Assume.that(expected.isPresent());

        PlainLts actual = Models.lts(model.toString());

        assertThat(actual.isStronglyBisimilarTo(expected.get())).as("%s", model).isTrue();
        for (String label : List.of("sr(", "srt(", "pass(", "Terminate")) {
            Statistics.label(label)
                    .collect(actual.edges().stream()
                            .anyMatch(edge -> edge.label().startsWith(label)))
                    .coverage(share -> share.check(true).count(count -> count >= 3));
        }
    }

    @Property(seed = "2", tries = 200, shrinking = ShrinkingMode.OFF)
    void checkGivesAShortestRunToADeadlock(@ForAll @LongRange(max = SEEDS) long seed) {
        RandomModel model = new RandomModel(seed);
        Optional<PlainLts> plain = new PlainSemantics(model).explore(MOST_STATES);
        Assume.that(plain.isPresent());

        Answer answer = Models.check(model.toString());

        List<Integer> level = List.of(0);
        int length = 1;
        while (length <= plain.get().states() && !hasDeadlock(plain.get(), level)) {
            level = successors(plain.get(), level, Optional.empty());
            length++;
        }
        assertThat(answer.verdict())
                .as("%s", model)
                .isEqualTo(length > plain.get().states() ? Verdict.OK : Verdict.DEADLOCK);
        if (answer.verdict() == Verdict.DEADLOCK) {
            assertThat(answer.trace()).as("%s", model).hasSize(length);
            List<Integer> reached = List.of(0);
            for (int i = 1; i < length; i++) {
                reached = successors(plain.get(), reached, answer.trace().get(i).label());
            }
            assertThat(hasDeadlock(plain.get(), reached)).as("%s", model).isTrue();
        }
    }

    @Property(seed = "3", tries = 150, shrinking = ShrinkingMode.OFF)
    void theCacheChangesNothing(@ForAll @LongRange(max = SEEDS) long seed) {
        RandomModel model = new RandomModel(seed);
        Assume.that(new PlainSemantics(model).explore(MOST_STATES).isPresent());

        assertThat(transitions(model, 0)).isEqualTo(transitions(model, Long.MAX_VALUE));
    }

    /** Steps are explained from all offers, and searched by pairs. */
    @Property(seed = "5", tries = 300, shrinking = ShrinkingMode.OFF)
    void pairsGiveTheStepsOfAllOffersInTheirOrder(@ForAll @LongRange(max = SEEDS) long seed) {
        RandomModel model = new RandomModel(seed);
        Assume.that(new PlainSemantics(model).explore(MOST_STATES).isPresent());
        ExplainingStepper stepper = system(model, Long.MAX_VALUE).newStepper();
        List<IntList> states =
                new ArrayList<>(List.of(stepper.initial().get(0).step().target()));
        for (int i = 0; i < states.size(); i++) {
            int[] state = states.get(i).toArray();
            StepBuffer steps = new StepBuffer();
            stepper.steps(state, steps);
            int step = 0;
            for (ExplainedStep move : stepper.explain(state)) {
                assertThat(steps.label(step)).as("%s", model).isEqualTo(move.label());
                assertThat(steps.target(step, state))
                        .as("%s", model)
                        .isEqualTo(move.target().toArray());
                step = steps.next(step);
                if (!states.contains(move.target())) {
                    states.add(move.target());
                }
            }
            assertThat(step).as("%s", model).isEqualTo(steps.end());
        }
    }

    @Property(seed = "4", tries = 50, shrinking = ShrinkingMode.OFF)
    void theFileIsTheSameForAnyNumberOfWorkers(@ForAll @LongRange(max = SEEDS) long seed) {
        RandomModel model = new RandomModel(seed);
        Assume.that(new PlainSemantics(model).explore(5 * MOST_STATES).isPresent());

        assertThat(Models.aut(model.toString(), Options.defaults().workers(3)))
                .isEqualTo(Models.aut(model.toString(), Options.defaults().workers(1)));
    }

    private static boolean hasDeadlock(PlainLts lts, List<Integer> states) {
        return states.stream().anyMatch(state -> lts.edges().stream().noneMatch(edge -> edge.from() == state));
    }

    /** By any step but Terminate, or by the given one. */
    private static List<Integer> successors(PlainLts lts, List<Integer> states, Optional<String> label) {
        return lts.edges().stream()
                .filter(edge -> states.contains(edge.from()))
                .filter(edge ->
                        label.map(edge.label()::equals).orElse(!edge.label().equals("Terminate")))
                .map(PlainLts.Edge::to)
                .distinct()
                .toList();
    }

    private static ProcessSystem system(RandomModel text, long cacheLimit) {
        ProcessSpec model = Mucrl.read(new Source("random", text.toString())).model();
        return new ProcessSystem(model, new Program(model.data(), Limits.DEFAULT), cacheLimit, false, false);
    }

    private static List<String> transitions(RandomModel text, long cacheLimit) {
        ProcessSystem system = system(text, cacheLimit);
        List<String> lines = new ArrayList<>();
        Search.Listener listener = (from, label, to) ->
                lines.add(from + " " + (label == 0 ? "tau" : system.labelling().label(label)) + " " + to);
        assertThat(Search.run(system, new Search.Request(1, Long.MAX_VALUE, false, listener), counts -> {}))
                .isInstanceOf(Search.Outcome.Exhausted.class);
        return lines;
    }
}
