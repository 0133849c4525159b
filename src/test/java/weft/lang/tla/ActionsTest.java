package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.testing.Specs.check;
import static weft.testing.Specs.summary;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionsTest {
    private static final String HELPERS = """
            VARIABLES x, y
            RECURSIVE Give(_, _, _), Either(_, _), Late(_, _), Avoid(_, _), Twice(_, _), Steps(_), Able(_)
            Give(v, e, n) == IF n = 0 THEN v = e ELSE Give(v, e, n - 1)
            Either(A, n) == IF n = 0 THEN A ELSE Either(A, n - 1) \\/ Either(x' = n, n - 1)
            Late(e, n) == IF n = 0 THEN x' \\in 0..9 /\\ e = 7 ELSE Late(e + 1, n - 1)
            Avoid(A, n) == IF n = 0 THEN A ELSE Avoid(A /\\ x' # n, n - 1)
            Twice(A, n) == IF n = 0 THEN A ELSE Twice(A /\\ A, n - 1)
            Steps(n) == IF n = 0 THEN UNCHANGED <<x, y>> ELSE (x < 6 /\\ x' = x + 1 /\\ y' = y) \\cdot Steps(n - 1)
            Able(n) == IF n = 0 THEN x = 0 /\\ x' = 1 ELSE ENABLED Able(n - 1)
            Become == [i \\in 1..2 |-> x' = i]
            Init == Give(x, 0, 2) /\\ [i \\in Nat |-> y = i][0]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', quoteCharacter = '`', textBlock = """
            Give(x', (x + 1) % 3, 500) ⟶ OK 3
            \\E i \\in {5, 6} : Either(x' = i, 2) ⟶ OK 5
            Late(x', 2) /\\ x' = 5 ⟶ OK 2
            Avoid(x' \\in 0..5, 3) ⟶ OK 3
            Twice(x' = 1, 3) ⟶ OK 2
            Twice(x' = 1, 40) ⟶ x' is used here before it has a value
            Become[1] \\/ Become[2] ⟶ OK 3
            Steps(3) ⟶ DEADLOCK 3
            Able(2) /\\ x' = 5 ⟶ DEADLOCK 2
            Able(200) /\\ x' = 5 ⟶ so deep a recursion of Able, which calls itself under ENABLED
            Become[3] ⟶ ERROR
            (x' = 1) \\cdot (x' = x + y + 1) ⟶ OK 2
            x' = 1 /\\ ENABLED <<x' = 7 /\\ y' = y>>_<<x, y>> ⟶ OK 2
            x' = 1 /\\ ENABLED <<x' = 7>>_<<x, y>> ⟶ y' is used here before it has a value
            """)
    void assignments(String action, String expected) {
        assertThat(summary(check(HELPERS + "Next == y' = y /\\ (" + action + ")", "INIT Init NEXT Next")))
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', textBlock = """
            x \\in 0..2000000000 ⟶ x' = x ⟶ INVARIANT
            x \\in 0..9 /\\ 1 \\div (5 - x) >= 0 ⟶ x' = x ⟶ INVARIANT
            x \\in 0..9 /\\ 1 \\div (2 - x) >= 0 ⟶ x' = x ⟶ ERROR
            x = 0 ⟶ x' \\in {3, 4} ⟶ INVARIANT
            x = 0 ⟶ x' = 4 \\/ x' = 3 ⟶ ACTION_PROPERTY
            x = 4 ⟶ x' = 3 ⟶ INVARIANT
            """)
    void theFirstFaultInTheOrderOfEvaluationIsReported(String init, String next, String expected) {
        String body = """
                VARIABLE x
                Init == %s
                Next == %s
                NotThree == x # 3
                ShunsFour == [][4 \\notin {x, x'}]_x
                """.formatted(init, next);
        assertThat(summary(check(body, "INIT Init NEXT Next INVARIANT NotThree PROPERTY ShunsFour")))
                .startsWith(expected);
    }

    @Test
    void fairnessThatLeavesItsSubscriptOpenIsAnErrorOnlyIfAPropertyNeedsIt() {
        String body = """
                VARIABLES x, y
                Fair == x = 0 /\\ y = 0 /\\ [][x' = 1 /\\ y' = y]_<<x, y>> /\\ WF_<<x, y>>(x' = 1)
                Spec == Fair /\\ (x = 0 -+-> x = 1)
                Moves == <>(x = 1)
                """;
        assertThat(summary(check(body, "SPECIFICATION Spec"))).isEqualTo("OK 2");
        assertThat(summary(check(body, "SPECIFICATION Fair PROPERTY Moves"))).contains("y' is used here before");
    }
}
