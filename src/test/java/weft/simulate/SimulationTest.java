package weft.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.ActionCount;
import weft.Answer;
import weft.Failure;
import weft.Monitor;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;
import weft.testing.Specs;
import weft.testing.Transcript;

class SimulationTest {
    private static final Options FEW = Options.defaults().seed(1).runs(200).workers(2);

    /** No two runs share their later states. */
    private static final String DICE = """
            VARIABLE rolls
            Init == rolls = <<>>
            Next == \\E d \\in 1..6 : rolls' = Append(rolls, d)
            Rare == Len(rolls) >= 40 => \\E i \\in 0..4 : rolls[Len(rolls) - i] # 6
            """;

    /** Too wide to search, and only the steps of Up matter. */
    private static final String NOISY = """
            VARIABLES x, noise
            Init == x = 0 /\\ noise = [i \\in 1..20 |-> 0]
            Up == x' = x + 1 /\\ UNCHANGED noise
            Noise(i, v) == noise' = [noise EXCEPT ![i] = v] /\\ UNCHANGED x
            Next == Up \\/ \\E i \\in 1..20, v \\in 1..20 : Noise(i, v)
            """;

    private static final String RING = """
            VARIABLE x
            Init == x = 0
            Turn == x < 3 /\\ x' = (x + 1) % 3
            Leave == x = 1 /\\ x' = 3
            Next == Turn \\/ Leave
            Spec == Init /\\ [][Next]_x
            Weak == Spec /\\ WF_x(Turn) /\\ WF_x(Leave)
            Strong == Spec /\\ WF_x(Turn) /\\ SF_x(Leave)
            """;

    @TempDir
    Path folder;

    private static Answer simulate(String body, Options options) {
        return Specs.withModule(body, file -> Weft.simulate(file, options));
    }

    private static Answer configured(String body, String configuration, Options options) {
        return Models.withFile(
                ".cfg", "INIT Init NEXT Next " + configuration, file -> simulate(body, options.config(file)));
    }

    private static List<?> shown(Answer answer) {
        List<String> trace =
                answer.trace().stream().map(step -> step + " " + step.state()).toList();
        return List.of(answer.verdict(), answer.runs(), answer.steps(), answer.depth(), answer.loop(), trace);
    }

    @Test
    void findingNothingIsIncomplete() {
        Answer answer = simulate(DICE, FEW.depth(30).invariant("Rare"));
        assertThat(shown(answer).subList(0, 4))
                .isEqualTo(List.of(
                        Verdict.INCOMPLETE, OptionalLong.of(200), OptionalLong.of(200 * 29), OptionalLong.of(30)));
        assertThat(answer.checked()).containsExactly("deadlock", "invariant Rare");
        assertThat(answer.diagnostics()).isEmpty();
    }

    @Test
    void onlyTheSeedDecidesTheAnswer() {
        Options options = FEW.runs(100_000).invariant("Rare");
        Answer alone = simulate(DICE, options.workers(1));
        assertThat(alone.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(alone.runs().orElseThrow()).isGreaterThan(10);
        assertThat(alone.trace()).hasSize(41);
        assertThat(shown(simulate(DICE, options.workers(5).memory(1).plain(true))))
                .isEqualTo(shown(alone));
    }

    @Test
    void aChosenSeedRepeatsTheRuns() {
        Options options = Options.defaults().runs(50).deadlock(false);
        Answer first = simulate(RING, options);
        assertThat(simulate(RING, options.seed(1)).steps())
                .isNotEqualTo(simulate(RING, options.seed(2)).steps());
        assertThat(shown(simulate(RING, options.seed(first.seed().orElseThrow()))))
                .isEqualTo(shown(first));
    }

    @Test
    void stepsThatDoNotMatterAreDropped() {
        assertThat(Specs.labels(simulate(NOISY, FEW.invariant("x < 12"))))
                .hasSize(12)
                .containsOnly("Up");
    }

    @Test
    void anActionWithManyStepsCrowdsOutNoOther() {
        String process =
                "act up; noise: Nat; proc P(n: Nat) = (n < 30) -> (up . P(n + 1) + sum v: Nat . (v < 200) -> noise(v) . P(n)); init P(0);";
        Answer answer = Models.withFile(".mcrl2", process, file -> Weft.simulate(file, FEW.runs(1)));
        assertThat(answer.verdict()).isEqualTo(Verdict.DEADLOCK);
        assertThat(Specs.labels(answer)).hasSize(30).containsOnly("up");
    }

    @Test
    void neitherInitialStatesNorStepsAreListedInFull() {
        String huge = """
                VARIABLES a, b, c
                Init == a \\in 1..10000 /\\ b \\in 1..10000 /\\ c \\in 1..10000
                Next == a' \\in 1..10000 /\\ b' \\in 1..10000 /\\ c' \\in 1..10000
                """;
        assertThat(simulate(huge, FEW).steps()).hasValue(200 * 99);
    }

    @Test
    void largeSetsAreDrawnFrom() {
        String large = """
                VARIABLES f, n
                Init == f \\in [1..20 -> 1..9] /\\ n = 0
                Next == \\E k \\in 1..(5000000 + n), s \\in SUBSET (1..40) : n' = k /\\ f' = [f EXCEPT ![1] = Cardinality(s)]
                """;
        assertThat(simulate(large, FEW.invariant("n < 4900000 \\/ f[1] < 24")).trace())
                .hasSize(2);
        String needle = "VARIABLE x Init == x = 0 Next == \\E k \\in 1..20000 : k = x + 1 /\\ x' = k";
        assertThat(simulate(needle, FEW.runs(2).depth(5)).steps()).hasValue(8);
    }

    @Test
    void aFreshCopyOfAProcessMakesTheSameRuns() {
        String growing = """
                act put: Nat; done;
                proc P(l: List(Nat)) = (#l < 60 || head(l) + l.1 + l.2 > 0) -> sum v: Nat . (v < 20) -> put(v) . P(v |> l);
                init P([1, 2]);
                """;
        Models.withFile(
                ".mcrl2",
                growing,
                file -> assertThat(
                                shown(Weft.simulate(file, FEW.runs(60).depth(70).memory(1))))
                        .isEqualTo(
                                shown(Weft.simulate(file, FEW.runs(60).depth(70).workers(1)))));
    }

    @Test
    void eachListedInitialStateIsChecked() {
        Answer answer = simulate(
                "VARIABLE x Init == x \\in 1..5000 Next == x' = 1", FEW.runs(1).invariant("x # 4321"));
        assertThat(answer.trace())
                .singleElement()
                .satisfies(step -> assertThat(step.state()).containsEntry("x", "4321"));
    }

    @Test
    void aConstraintEndsARunWithoutADeadlock() {
        String counter = "VARIABLE x Init == x = 0 Next == x' \\in {x + 1, x + 10}";
        Options bounded = FEW.constraint("x < 5");
        Answer answer = simulate(counter, bounded);
        assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(answer.steps()).hasValue(200 * 4);
        assertThat(simulate(counter, bounded.invariant("x # 12")).trace()).hasSize(4);
    }

    @Test
    void eachKindOfFaultHasItsRun() {
        assertThat(Specs.labels(simulate(RING, FEW))).containsExactly("Turn", "Leave");
        Answer step = simulate(NOISY, FEW.property("[][x' < 3]_x"));
        assertThat(step.verdict()).isEqualTo(Verdict.ACTION_PROPERTY);
        assertThat(Specs.labels(step)).containsExactly("Up", "Up", "Up");
        Answer assertion = simulate(NOISY.replace("Up == ", "Up == Assert(x < 2, noise) /\\ "), FEW);
        assertThat(assertion.verdict()).isEqualTo(Verdict.ASSERTION);
        assertThat(Specs.labels(assertion)).containsExactly("Up", "Up", "Up");
        Answer error = simulate(NOISY, FEW.invariant("6 \\div (2 - x) > 0"));
        assertThat(error.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Specs.labels(error)).containsExactly("Up", "Up");
        assertThat(simulate("ASSUME 1 > 2 " + RING, FEW).verdict()).isEqualTo(Verdict.ASSUMPTION);
    }

    @Test
    void onlyAFairLoopBreaksATemporalProperty() {
        Options leaves = FEW.deadlock(false).property("<>(x = 3)");
        assertThat(simulate(RING, leaves.spec("Strong")).verdict()).isEqualTo(Verdict.INCOMPLETE);
        Answer weak = simulate(RING, leaves.spec("Weak"));
        assertThat(Specs.labels(weak)).containsExactly("Turn", "Turn", "Turn");
        assertThat(weak.loop()).hasValue(0);
        Answer unfair = simulate(RING, leaves);
        assertThat(unfair.verdict()).isEqualTo(Verdict.LIVENESS);
        assertThat(unfair.trace()).hasSize(1);
    }

    @Test
    void aRunThatIsCutOffIsNoBehaviour() {
        String counter = "VARIABLE x Spec == x = 0 /\\ [][x' = x + 1]_x /\\ WF_x(x' = x + 1)";
        assertThat(simulate(counter, FEW.runs(2).property("<>(x = 1000)")).verdict())
                .isEqualTo(Verdict.INCOMPLETE);
    }

    @Test
    void continuingFindsEachClaimOnce() {
        Options options = FEW.continuing(true)
                .invariant("x < 1")
                .invariant("x < 2")
                .invariant("x < 9")
                .property("<>(x = 3)");
        Answer answer = simulate(RING, options.spec("Weak"));
        assertThat(answer.runs()).hasValue(200);
        assertThat(answer.failing().stream()
                        .map(each -> each.name() + " " + each.answer().trace().size()))
                .containsExactlyInAnyOrder("x < 1 2", "x < 2 3", "<>(x = 3) 4", "deadlock 3");
    }

    @Test
    void coverageCountsTheStepsOfTheSameRuns() {
        Path model = Path.of("examples/philosophers.mcrl");
        Options options = FEW.deadlock(false).runs(20);
        Answer counted = Weft.simulate(model, options.coverage(true));
        assertThat(shown(counted)).isEqualTo(shown(Weft.simulate(model, options)));
        assertThat(counted.coverage()).isNotEmpty().allMatch(count -> count.taken() > 0);
        Answer dice = simulate(DICE, FEW.coverage(true).memory(1));
        assertThat(dice.coverage().stream().map(ActionCount::taken)).containsExactly(200L, 200L * 99);
    }

    @ParameterizedTest
    @CsvSource({"> 0, INCOMPLETE", "< 0, ASSUMPTION", "> {}, ERROR"})
    void thePostconditionFollowsRunsThatOnlyTheTimeEnds(String condition, Verdict verdict) {
        String module = DICE + "Post == TLCGet(\"stats\").traces " + condition + "\n";
        Answer answer = Stream.iterate(Duration.ofMillis(50), limit -> limit.multipliedBy(2))
                .map(limit -> configured(
                        module, "POSTCONDITION Post", Options.defaults().timeLimit(limit)))
                .filter(each -> each.runs().orElse(0) > 0)
                .findFirst()
                .orElseThrow();
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(verdict);
        assertThat(answer.checked().contains("postcondition Post")).isEqualTo(verdict != Verdict.ERROR);
    }

    @Test
    void registersLastFromRunToRunAndReachThePostcondition() {
        String counting = DICE + """
                ASSUME TLCSet(1, [states |-> 0, last |-> <<>>]) /\\ TLCGet("config").mode = "simulate"
                Count == TLCSet(1, [states |-> TLCGet(1).states + 1, last |-> rolls])
                Level == TLCGet("level") = Len(rolls) + 1
                Sum == TLCGet(1).states = 1 + 50 * 99 /\\ Len(TLCGet(1).last) = 99 /\\ TLCGet("stats").traces = 50
                """;
        String sections = "INVARIANTS Count Level POSTCONDITION Sum";
        Answer answer = configured(counting, sections, FEW.runs(50).memory(1));
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.INCOMPLETE);
        assertThat(answer.checked()).contains("postcondition Sum");
        assertThat(configured(counting, sections, FEW.runs(5)).verdict()).isEqualTo(Verdict.ASSUMPTION);
    }

    @Test
    void aModelMayEndTheSimulation() {
        Answer answer =
                simulate(DICE, FEW.invariant("TLCSet(\"exit\", TLCGet(\"stats\").traces = 3 /\\ Len(rolls) = 5)"));
        assertThat(List.of(answer.runs(), answer.steps()))
                .containsExactly(OptionalLong.of(3), OptionalLong.of(2 * 99 + 5));
    }

    @Test
    void onlyTheStepsThatAreTakenDoWhatTheyDefer() {
        String deferring = """
                INSTANCE TLCExt
                VARIABLE x
                Init == x = 0
                Next == \\E d \\in 1..9 : (d > 1 => TLCDefer(PrintT(<<d, x'>>))) /\\ x' = d /\\ d < 3
                """;
        List<String> printed = new ArrayList<>();
        Monitor reader = new Monitor() {
            @Override
            public void printed(String value) {
                printed.add(value);
            }
        };
        simulate(deferring, FEW.runs(1).monitor(reader));
        assertThat(printed).hasSizeBetween(20, 80).containsOnly("<<2, 2>>");
    }

    @Test
    void aRunDrawsAnewInTheSameStateAndKnowsItsPast() {
        String drawing =
                "INSTANCE TLCExt VARIABLE x Init == x = 0 Next == x' = IF RandomElement(1..20) = 1 THEN x + 1 ELSE x";
        Options options = FEW.invariant("x < 3").invariant("Len(Trace) = TLCGet(\"level\")");
        Answer answer = simulate(drawing, options);
        assertThat(answer.failing()).map(Failure::name).containsExactly("x < 3");
        assertThat(answer.trace()).hasSize(4);
        assertThat(shown(simulate(drawing, options.workers(1)))).isEqualTo(shown(answer));
    }

    @Test
    void whatNoRunHasWitnessedIsNotChecked() {
        Answer answer = configured(RING + "Near == x = 2 Far == x = 7", "_POSSIBLE Near Far", FEW.deadlock(false));
        assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(answer.checked()).singleElement().asString().endsWith("Near");
        assertThat(answer.toString()).contains("Far is unchecked");
    }

    @Test
    void aSavedRunOpensInStep() {
        Path model = Path.of("examples/Bridge.tla");
        Options options = FEW.runs(10_000).trace(folder.resolve("run.itf.json"));
        Answer found = Weft.simulate(model, options);
        assertThat(found.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(Specs.labels(new Transcript().run(model, options))).isEqualTo(Specs.labels(found));
    }

    @Test
    void protocolsAndGraphsAreSimulatedToo() {
        String ivy = """
                #lang ivy1.7
                type node
                relation on(N:node)
                after init { on(N) := false }
                export action set(n:node) = { on(n) := true }
                invariant on(X) & on(Y) -> X = Y
                """;
        assertThat(Models.withFile(".ivy", ivy, file -> Weft.simulate(file, FEW))
                        .trace())
                .hasSize(3);
        String graph = "des (0,4,3)\n(0,\"a\",0)\n(0,\"b\",1)\n(1,\"c\",0)\n(1,tau,2)\n";
        Answer answer = Models.withFile(".aut", graph, file -> Weft.simulate(file, FEW));
        assertThat(Specs.labels(answer)).containsExactly("b", "tau");
    }

    @Test
    void whatRunsCannotDoIsRefused() {
        assertThat(Models.error(simulate(RING, FEW.formula("[true*] <true> true"))))
                .contains("a modal formula");
        assertThat(Models.error(simulate(RING, FEW.checkpoint(folder)))).contains("--checkpoint");
        assertThat(Models.error(simulate(RING, FEW.spark("local[1]")))).contains("--spark");
    }

    @Test
    void anInterruptKeepsTheCountsAndTheSeed() {
        Thread caller = Thread.currentThread();
        Monitor interrupting = new Monitor() {
            @Override
            public void simulating(long runs, long steps) {
                if (runs >= 5) {
                    caller.interrupt();
                }
            }
        };
        Answer answer = Weft.simulate(
                Path.of("examples/lock.ivy"), FEW.runs(Long.MAX_VALUE).monitor(interrupting));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(answer.runs().orElseThrow()).isGreaterThanOrEqualTo(5);
        assertThat(answer.seed()).hasValue(1);
    }
}
