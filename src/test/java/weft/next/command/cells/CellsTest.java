package weft.next.command.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.concurrent.DeepStack;
import weft.core.command.StateMachine;
import weft.eval.Program;
import weft.eval.machine.Limits;
import weft.next.StateCoder;
import weft.next.StateSpace;
import weft.next.StepBuffer;
import weft.next.Stepper;
import weft.next.TransitionSystem;
import weft.next.command.CommandSystem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.testing.Specs;

/** With cells, each state must have the steps that it has without them, in their order, or else fail too. */
class CellsTest {
    private static final int MOST_STATES = 400;
    private static final String FAILS = "fails";

    /** What has come up in the comparisons. */
    private final Map<String, Integer> seen = new TreeMap<>();

    private static CommandSystem system(String text, String claims) {
        StateMachine machine = Specs.machine(text, claims);
        return new CommandSystem(
                new Program(machine.data(), Limits.DEFAULT),
                machine.variables(),
                machine.dynamics(),
                new CommandSystem.Use(true, true, false, null));
    }

    /** The targets are added to the list, in the system's own form. */
    private static String outcome(Stepper stepper, StateCoder coder, int[] state, List<IntList> targets) {
        int[] code = coder.encode(state).clone();
        StringBuilder text = new StringBuilder();
        try {
            stepper.check(code);
        } catch (Refusal | Violation e) {
            text.append(e.getClass().getSimpleName());
        }
        StepBuffer steps = new StepBuffer();
        try {
            stepper.steps(code, steps);
        } catch (Refusal | Violation e) {
            return text + FAILS;
        }
        for (int step = 0; step < steps.end(); step = steps.next(step)) {
            int[] coded = steps.target(step, code).clone();
            int[] target = coder.decode(coded).clone();
            targets.add(IntArrayList.newListWith(target));
            text.append(' ').append(steps.label(step)).append(Arrays.toString(target));
            // Otherwise a search would count the state twice.
            if (!Arrays.equals(coder.encode(target), coded)) {
                text.append(" in another form");
            }
        }
        return text + (steps.isDeadlock() ? "deadlock" : "");
    }

    private void compare(String text, CommandSystem system, StateSpace shortcut) {
        StateSpace none = system.space();
        Stepper plain = none.newStepper();
        Stepper cached = shortcut.newStepper();
        StateCoder coder = shortcut.newCoder();
        StepBuffer initial = new StepBuffer();
        plain.start(initial);
        List<IntList> waiting = new ArrayList<>();
        for (int step = 0; step < initial.end(); step = initial.next(step)) {
            waiting.add(IntArrayList.newListWith(
                    initial.target(step, new int[system.space().width()]).clone()));
        }
        Set<IntList> done = new HashSet<>();
        for (int i = 0; i < waiting.size() && done.size() < MOST_STATES; i++) {
            int[] state = waiting.get(i).toArray();
            if (done.add(waiting.get(i))) {
                String expected = outcome(plain, none.newCoder(), state, waiting);
                assertThat(outcome(cached, coder, state, new ArrayList<>()))
                        .as(() -> text + system.display().describe(state))
                        .isEqualTo(expected);
                if (coder instanceof CellCoder cells) {
                    seen.merge(cells.isMisfit(cells.encode(state)) ? "misfit" : "fit", 1, Integer::sum);
                }
                Stream.of(FAILS, "deadlock", "Violation")
                        .filter(expected::contains)
                        .forEach(kind -> seen.merge(kind, 1, Integer::sum));
            }
        }
    }

    @Test
    void onRandomMachines() {
        List<TransitionCache.Thresholds> thresholds = List.of(
                TransitionCache.Thresholds.USUAL,
                new TransitionCache.Thresholds(0, 4096, 4096),
                new TransitionCache.Thresholds(3, 8, 60));
        DeepStack.call(() -> {
            for (int seed = 0; seed < Integer.getInteger("weft.cases", 150); seed++) {
                String text = new RandomMachine(seed).text();
                CommandSystem system =
                        system(text, seed % 4 == 0 ? "INVARIANT Claim CONSTRAINT Bound" : "INVARIANT Claim");
                CellSystem cells = system.cells().orElse(null);
                if (cells != null) {
                    compare(
                            text,
                            system,
                            cells.with(thresholds.get(seed % thresholds.size())).space());
                }
                if (seed % 3 == 0) {
                    CommandSystem whole = system(text, "INVARIANT Claim VIEW Claim");
                    compare(text, whole, whole.recoded());
                }
            }
            return seen;
        });

        assertThat(seen)
                .hasSize(5)
                .allSatisfy((kind, count) -> assertThat(count).as(kind).isGreaterThan(8));
    }

    @Test
    void hidingKeepsTheCells() {
        String text = "---- MODULE Random ---- VARIABLE f Init == f = <<0, 0>> A == f' = [f EXCEPT ![1] = 1] "
                + "B == f' = [f EXCEPT ![2] = 1] Next == A \\/ B\n====";
        TransitionSystem system = DeepStack.call(() -> system(text, "").hiding("A"::equals));
        StateSpace cells = DeepStack.call(system::recoded);
        Stepper stepper = cells.newStepper();
        StepBuffer steps = new StepBuffer();
        stepper.start(steps);
        int[] initial = steps.target(0, new int[cells.width()]);
        steps.clear();
        stepper.steps(initial, steps);

        assertThat(initial).hasSize(2);
        assertThat(steps.label(0)).isEqualTo(TransitionSystem.HIDDEN);
        assertThat(system.labelling().label(steps.label(steps.next(0)))).isEqualTo("B");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f' = [f EXCEPT ![1] = 1]                          |                         | 2
            f' = [f EXCEPT ![1][2] = 1]                       |                         | 4
            f' = <<f[2], f[1]>>                               |                         | 0
            f' = [f EXCEPT ![1][2] = 1] /\\ PrintT(f)         |                         | 0
            f' = [f EXCEPT ![1][2] = 1] /\\ TLCGet("level") < 3 |                       | 0
            f' = [f EXCEPT ![1][2] = 1]                       | VIEW f                  | 0
            f' = [f EXCEPT ![1][2] = 1]                       | ACTION_CONSTRAINT Next  | 0
            """)
    void aVariableIsSplitAsDeepAsItIsEditedIfTheStateIsAllThatCounts(String next, String claims, int slots) {
        String text =
                "---- MODULE Random ---- EXTENDS Integers, TLC VARIABLE f Init == f = <<<<0, 0>>, <<0, 0>>>> Next == "
                        + next + "\n====";
        assertThat(DeepStack.call(() -> system(text, claims == null ? "" : claims)
                        .cells()
                        .map(cells -> cells.space().width())
                        .orElse(0)))
                .isEqualTo(slots);
    }
}
