package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Failure;
import weft.Options;
import weft.Verdict;
import weft.testing.Specs;

class TlcModulesTest {
    private static final String MODULES = "INSTANCE TLCExt INSTANCE Randomization\n";

    /** Six states on three levels, which thirteen are generated to find. */
    private static final String WALK = MODULES + """
            VARIABLE n
            ASSUME TLCSet(1, 0)
            Init == n = 0
            Up(k) == n + k < 6 /\\ n' = n + k
            Next == (\\E k \\in 1..3 : Up(k))
            Counting == Next /\\ TLCSet(1, TLCGet(1) + 1)
            Repeating == (n < 9 \\/ n < 1) /\\ Next
            Leaving == Next /\\ TLCSet("exit", n = 1)
            Read(key) == TLCGet(key)
            Counted == TLCGet(1) = 12 /\\ TLCGet("all") = <<<<12>>>>
            Counts == <<Read("generated"), Read("dist" \\o "inct"), TLCGet("stats").initial, TLCGet("queue")>> = <<13, 6, 1, 0>>
            Repeated == TLCGet("generated") = 16
            FewSteps == TLCGet(1) < 6
            FewStates == TLCGet("distinct") < 3
            Shortest == Len(Trace) = 1 + (n + 2) \\div 3 /\\ Trace[1].n = 0 /\\ Trace[Len(Trace)].n = n
            Extends == Trace' = Append(Trace, [n |-> n'])
            Odd == n % 2 = 1
            Far == n' = n + 3
            Witnessed == TLCGet("all:named")["s:_possible"][1] = [Odd |-> 7, Far |-> 3]
            Low == n < 4
            Lower == n < 3
            Never == FALSE
            Shown == [length |-> Len(Trace)]
            Explained ==
              /\\ ToTrace(CounterExample) = <<[n |-> 0], [n |-> 1], [n |-> 4]>>
              /\\ {e[2].context.k : e \\in CounterExample.action} = {1, 3}
              /\\ \\A e \\in CounterExample.action : e[2].name = "Up" /\\ e[2].location.beginColumn = 10
            Clean == CounterExample = [state |-> {}, action |-> {}]
            Described == {a.context.k : a \\in TLCGet("spec").actions} = 1..3 /\\ {v.name : v \\in TLCGet("spec").variables} = {"n"}
            """;

    private static final String DRAWING = MODULES + """
            VARIABLES x, y
            Fixed == RandomElement(1..1000000)
            Init == \\E k \\in RandomSubset(40, 1..1000) : x = k /\\ LET r == RandomElement(x..2000) IN y = x + r - r
            Both(value) == x' = value /\\ y' = value
            Next == Both(RandomElement(x..(x + 999)) % 1000)
            Alike == x = y /\\ Fixed = Fixed
            """;

    private static Answer walk(String sections) {
        return Specs.check(WALK, "CHECK_DEADLOCK FALSE INIT Init " + sections);
    }

    private static String warnings(Answer answer) {
        return answer.diagnostics().stream().map(Diagnostic::message).collect(Collectors.joining("\n"));
    }

    @Test
    void operatorsHaveTheirValues() {
        Answer answer = Specs.check(MODULES + """
                Huge == [1..200 -> [a : 1..1000, b : SUBSET (1..90)] \\X BOOLEAN]
                Some(count, S) == RandomSubset(count, S)
                RECURSIVE Fibonacci(_)
                Fibonacci(i) == TLCCache(IF i < 2 THEN i ELSE Fibonacci(i - 1) + Fibonacci(i - 2), i)
                Three == 3
                weight[i \\in 1..9] == RandomElement(1..1000000)
                sum[i \\in 0..9] == IF i = 0 THEN 0 ELSE sum[i - 1] + RandomElement(1..1000000)
                ASSUME weight = [i \\in 1..9 |-> weight[i]] /\\ weight[1] # weight[2] /\\ sum = [i \\in 0..9 |-> sum[i]]
                ASSUME LET drawn == Some(30, Huge) IN Cardinality(drawn) = 30 /\\ drawn \\subseteq Huge
                ASSUME RandomElement(Huge) \\in Huge /\\ RandomElement(7..2000000000) > 6
                ASSUME Cardinality(RandomSubset(40000, SUBSET (1..15))) = 2^15 /\\ RandomSubset(0, {}) = {}
                ASSUME {RandomElement(1..3) : i \\in 1..100} = 1..3
                ASSUME RandomSetOfSubsets(3, 4, 1..4) = {1..4} /\\ RandomSetOfSubsets(3, 0, 1..4) = {{}}
                ASSUME <<TLCGetAndSet(7, +, 2, 10), TLCGetAndSet(7, +, 2, 10), TLCGet(7)>> = <<10, 12, 14>>
                ASSUME TLCGetOrDefault(8, "none") = "none" /\\ TLCSet("s:" \\o "a", 1) /\\ TLCGet("all:named") = "s:a" :> <<1>>
                ASSUME TLCGet("-Dunset") = "-Dunset" /\\ TLCGet("action").name = "UnnamedAction" /\\ TLCGet("distinct") = 0
                ASSUME AssertError("any", <<>>[1]) /\\ ~AssertError("any", 1) /\\ ~AssertError("any", Assert(FALSE, "no"))
                ASSUME AssertEq(1, 1) /\\ ~AssertEq(1, 2) /\\ TLCDefer(FALSE) /\\ TLCModelValue("m") # "m"
                ASSUME TLCFP({2, 1}) = TLCFP(1..2) /\\ TLCFP(<<1, 2>>) # TLCFP(<<2, 1>>) /\\ JavaTime > 0
                ASSUME Fibonacci(80) = 23416728348467685 /\\ \\A name \\in {"Three"} : TLCEvalDefinition(name) = 3
                """, "");
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NEXT Counting POSTCONDITION Counted | OK 6
            NEXT Counting POSTCONDITION Counts | OK 6
            NEXT Next POSTCONDITION Counts Clean Described | OK 6
            NEXT Repeating POSTCONDITION Repeated | OK 6
            NEXT Next CONSTRAINT FewStates | OK 3
            NEXT Next INVARIANT Shortest ACTION_CONSTRAINT Extends | OK 6
            NEXT Next _POSSIBLE Odd Far POSTCONDITION Witnessed | OK 6
            NEXT Leaving | INCOMPLETE 5
            NEXT Leaving POSTCONDITION Never | ASSUMPTION 5
            """)
    void modelsFollowTheirSearch(String sections, String expected) {
        assertThat(Specs.summary(walk(sections))).isEqualTo(expected);
    }

    @Test
    void aReplayRepeatsNoEffect() {
        Answer answer = walk("NEXT Counting INVARIANT FewSteps ALIAS Shown");
        assertThat(answer.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(answer.trace())
                .extracting(step -> step.state().get("length"))
                .containsExactly("1", "2", "3");
        assertThat(warnings(answer)).contains("one worker");
    }

    @Test
    void anOrderedSearchGoesOnAfterViolations() {
        Options options =
                Options.defaults().invariant("Low").invariant("FewSteps").continuing(true);
        Answer answer = Specs.check(WALK + "Spec == Init /\\ [][Counting]_n", options.deadlock(false));
        assertThat(answer.failing()).extracting(Failure::name).containsExactly("Low", "FewSteps");
        assertThat(answer.states()).hasValue(6);
    }

    @Test
    void aPostconditionSeesTheViolationAndLeavesItTheVerdict() {
        Answer explained = walk("NEXT Next INVARIANT Low POSTCONDITION Explained");
        assertThat(explained.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(warnings(explained)).isEmpty();
        Answer misread = walk("NEXT Next INVARIANT Lower POSTCONDITION Explained");
        assertThat(misread.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(warnings(misread)).contains("postcondition Explained is violated");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"<<1, 2, 2, 3>> | OK", "<<1, 2, 4, 5>> | LIVENESS"})
    void anEmptyQueueRejectsALog(String log, Verdict expected) {
        String body = "Log == " + log + """

                VARIABLES line, v
                Next == line <= Len(Log) /\\ line' = line + 1 /\\ v' \\in {v, v + 1} /\\ v' = Log[line]
                Spec == line = 1 /\\ v = 0 /\\ [][Next]_<<line, v>>
                Matched == [](line <= Len(Log) => [](TLCGet("queue") = 1 \\/ line > Len(Log)))
                """;
        assertThat(Specs.check(body, "SPECIFICATION Spec PROPERTY Matched CHECK_DEADLOCK FALSE")
                        .verdict())
                .isEqualTo(expected);
    }

    @Test
    void theSpecificationTellsItsCoverage(@TempDir Path folder) throws IOException {
        String body = """
                VARIABLE x
                Init == x = 0
                Next == x' = (x + 1) % 3
                Covered == {a.coverage : a \\in TLCGet("spec").actions} = {[generated |-> 3, distinct |-> 2]}
                """;
        Path file = Files.writeString(folder.resolve("M.cfg"), "INIT Init NEXT Next POSTCONDITION Covered");
        assertThat(Specs.summary(
                        Specs.check(body, Options.defaults().config(file).coverage(true))))
                .isEqualTo("OK 3");
    }

    @Test
    void aCounterexampleIsWrittenAsAModule(@TempDir Path folder) throws IOException {
        Path written = folder.resolve("Run.tla");
        String body = WALK + "Dump == INSTANCE _TLCTracePlain WITH _TLCTraceFile <- \"" + written
                + "\" Post == Dump!_TLCTrace";
        Path file =
                Files.writeString(folder.resolve("M.cfg"), "INIT Init NEXT Next INVARIANT Lower POSTCONDITION Post");
        Specs.check(body, Options.defaults().config(file).allowIo(true));
        assertThat(written).content().contains("MODULE Run ", "Trace == <<[n |-> 0], [n |-> 3]>>");
    }

    @Test
    void drawsDependOnTheSeedAndTheStateAlone() {
        Options options = Options.defaults().invariant("Alike");
        Answer answer = Specs.check(DRAWING, options.workers(1));
        assertThat(answer.verdict()).isEqualTo(Verdict.OK);
        assertThat(warnings(answer)).contains("only a sample").doesNotContain("one worker");
        String graph = Specs.aut(DRAWING, Options.defaults().workers(1));
        assertThat(Specs.aut(DRAWING, Options.defaults().workers(3).plain(true)))
                .isEqualTo(graph);
        assertThat(Specs.aut(DRAWING, Options.defaults().seed(1))).isNotEqualTo(graph);
    }

    @Test
    void anActionChoosesFromOneSampleInAllStates() {
        String body = MODULES + "VARIABLE x Init == x = 0 Next == \\E k \\in RandomSubset(3, 1..1000) : x' = k";
        assertThat(Specs.summary(Specs.check(body, Options.defaults()))).isEqualTo("OK 4");
    }
}
