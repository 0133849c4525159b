package weft.logic.finite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Options;
import weft.Step;
import weft.Verdict;
import weft.testing.Models;
import weft.testing.Programs;

class InstancesTest {
    private static final Options OPTIONS = Options.defaults();
    private static final String ORDER = """
            type t
            axiom X:t < Y & Y < Z -> X < Z
            axiom ~(X:t < X)
            axiom X:t < Y | X = Y | Y < X
            export action idle
            """;

    @Test
    void everyInterpretationOfTheAxiomsIsInitialAndPruningFindsThem() {
        // There are 2^49 relations on seven elements, and 7! of them are total orders.
        assertThat(Programs.check(ORDER, OPTIONS.size("t", 7)).states()).hasValue(5040);
    }

    @Test
    void assumptionsOfAnInitialiserPruneToo() {
        String program = "type t relation r(X:t,Y:t) var b : bool after init { b := true; assume r(X,Y) <-> X = Y }";
        assertThat(Programs.check(program, OPTIONS.size("t", 9)).states()).hasValue(1);
    }

    @Test
    void theAnswerStatesTheDefaultSizes() {
        Answer answer = Programs.check(
                "type a type n interpret n -> nat var x : a var y : n invariant y < 9 | y >= 9", OPTIONS);
        assertThat(answer.sizes()).containsExactly(Map.entry("a", 2), Map.entry("n", 11));
    }

    @Test
    void axiomsWithoutAModelAreAnErrorForEveryJob() {
        String program = "type t individual a : t individual b : t axiom a ~= b";
        Options one = OPTIONS.size("t", 1);
        for (Answer answer : List.of(
                Programs.check(program, one), Programs.lts(program, one), Programs.eval(program, "true", one))) {
            assertThat(Models.error(answer)).contains("no interpretation with t=1 satisfies the axioms");
        }
    }

    @Test
    void theLimitOnStatesAlsoBoundsTheInitialOnes() {
        Answer answer = Programs.check(
                "type t relation r(X:t,Y:t) invariant r(X,Y) | ~r(X,Y)",
                OPTIONS.size("t", 8).maxStates(100));
        assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
    }

    @Test
    void aCallThatBreaksItsRequirementIsNoStepEvenAfterAssignments() {
        String program = """
                var on : bool
                after init { on := false }
                export action put(b:bool) = { on := b; require ~on }
                """;
        Answer answer = Programs.lts(program, OPTIONS);
        assertThat(answer.states()).hasValue(1);
        assertThat(answer.transitions()).hasValue(1);
    }

    @Test
    void aDeadlockCountsOnlyOnRequest() {
        String program = "var on : bool after init { on := true } export action off = { require on; on := false }";
        assertThat(Programs.check(program, OPTIONS).verdict()).isEqualTo(Verdict.OK);
        assertThat(Programs.check(program, OPTIONS.deadlock(true)).verdict()).isEqualTo(Verdict.DEADLOCK);
    }

    @Test
    void aTraceIsShortestAndInTheModelsOwnWords() {
        String program = """
                type t
                relation link(X:t,Y:t)
                after init { link(X,Y) := false }
                export action join(a:t,b:t) = { require a ~= b; link(a,b) := true }
                invariant ~(link(X,Y) & link(Y,X))
                """;
        List<Step> trace = Programs.check(program, OPTIONS.size("t", 3)).trace();
        assertThat(trace).map(Step::toString).containsExactly("initial state", "join(0, 1)", "join(1, 0)");
        assertThat(trace.get(2).changes()).containsExactly(Map.entry("link(1, 0)", "true"));
        assertThat(trace.get(2).state()).containsExactly(Map.entry("link", "{(0, 1), (1, 0)}"));
    }

    @Test
    void anExportGoesOnPastABrokenAssertion() {
        String program = "var on : bool after init { on := false } export action flip = { assert ~on; on := ~on }";
        assertThat(Programs.check(program, OPTIONS).verdict()).isEqualTo(Verdict.ASSERTION);
        assertThat(Programs.lts(program, OPTIONS).transitions()).hasValue(2);
    }

    @Test
    void aViolationUnderAResizedTypeSaysSo() {
        String program =
                "type n interpret n -> nat var x : n after init { x := 0 } export action up = { ensure x < x + 1; x := x + 1 }";
        Answer answer = Programs.check(program, OPTIONS.size("n", 2));
        assertThat(answer.verdict()).isEqualTo(Verdict.ASSERTION);
        assertThat(answer.toString()).contains("n is nat, but was resized to 2");
        assertThat(Programs.prove(program).verdict()).isEqualTo(Verdict.OK);
    }

    @Test
    void aLoopThatNeedNotEndStillGivesItsResults() {
        String program = "var on : bool after init { on := false } export action spin = { while ~on { on := * } }";
        assertThat(Programs.lts(program, OPTIONS).states()).hasValue(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            X:t < Y -> ~(Y < X); true
            (3:n) + 2; 1
            (1:n) - 2; 0
            false -> false -> false; false
            (1:n) if true else 2 if false else 3; 3
            """)
    void evaluatesWhatAllInitialStatesAgreeOn(String expression, String value) {
        String program = ORDER + "type n interpret n -> nat var k : n";
        assertThat(Programs.eval(program, expression, OPTIONS.size("n", 4)).value())
                .hasValue(value);
    }

    @Test
    void refusesToEvaluateWhatTheyDisagreeOn() {
        assertThat(Models.error(Programs.eval(ORDER, "(0:t) < 1", OPTIONS))).contains("depends on the initial state");
    }
}
