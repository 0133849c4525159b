package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Options;
import weft.testing.Models;
import weft.testing.Specs;

/** Lazy values in searches. Their expressions are in {@code lazy.txt}. */
class LazyValuesTest {
    private static final String COUNTER = "VARIABLES x, y\nInit == x = 0 /\\ y = 0\n";

    private static Answer check(String body, String claims) {
        return Specs.check(COUNTER + body, "INIT Init NEXT Next CHECK_DEADLOCK FALSE " + claims);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClosureKeepsTheStateInWhichItWasMade(boolean isPlain) {
        String body = """
                VARIABLES f, y
                Init == f = <<0, 0>> /\\ y = 0
                Held == [at |-> [n \\in Nat |-> n + f[2]], from |-> {n \\in Int : n >= f[1]}]
                Next == \\/ \\E i \\in 1..2 : f[i] < 3 /\\ f' = [f EXCEPT ![i] = @ + 1] /\\ y' = Held'.at[10] - Held.at[0]
                        \\/ 2 \\notin Held.from /\\ y' = Held.at[20] /\\ f' = f
                """;
        // Without Held: y' is 10 + f'[2] - f[2], or 20 + f[2] where f[1] = 3.
        assertThat(Specs.summary(Specs.check(body, Options.defaults().plain(isPlain))))
                .isEqualTo(Specs.summary(Specs.check(
                        body.replace("Held'.at[10] - Held.at[0]", "10 + f'[2] - f[2]")
                                .replace("2 \\notin Held.from /\\ y' = Held.at[20]", "f[1] = 3 /\\ y' = 20 + f[2]"),
                        Options.defaults())))
                .endsWith(" 29");
    }

    /** Asked anew at each level, the first would take 3^40 steps. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            {i \\in 1..99 : i \\in S \\/ i - 1 \\in S \\/ i - 2 \\in S} ; 81 \\in Grown({1}, 40)
            (S \\cup {n}) \\cup (S \\ {1}) ; 99 \\notin Grown({1}, 40)
            S \\ {n} ; 41 \\in Grown(Nat, 40) /\\ 40 \\notin Grown(Nat, 40)
            """)
    void aRecursionBuildsEachSetOnce(String larger, String claim) {
        String body = """
                RECURSIVE Grown(_, _)
                Grown(S, n) == IF n = 0 THEN S ELSE Grown(%s, n - 1)
                Next == FALSE /\\ x' = x /\\ y' = y
                Holds == x = 0 /\\ %s
                """.formatted(larger, claim);
        assertThat(Specs.summary(check(body, "INVARIANT Holds"))).isEqualTo("OK 1");
    }

    @Test
    void aValueHasOneFormInAState() {
        String body =
                "Next == y' = y /\\ (x' = <<1..20000>> \\/ x' = <<{n : n \\in 1..20000}>> \\/ x' \\in {<<1..20000>>})";
        assertThat(Specs.summary(check(body, ""))).isEqualTo("OK 2");
    }

    @Test
    void aStateHoldsNothingInfiniteOrPartial() {
        assertThat(Models.error(check("Next == y' = y /\\ x' \\in {<<Nat>>}", "")))
                .contains("Nat is an infinite set");
        assertThat(Models.error(check("Next == y' = y /\\ x' = [n \\in 0..1 |-> 1 \\div n]", "")))
                .contains("cannot divide 1 by 0");
        assertThat(Specs.summary(check("Next == y' = y /\\ x' = [n \\in 0..1 |-> Assert(n = 0, n)]", "")))
                .startsWith("ASSERTION");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\A n \\in DOMAIN F : n > 0",
                "[entries |-> F, fine |-> TRUE].fine",
                "<<F, TRUE>>[2]",
                "\\E f \\in {F} : f[1]",
                "\\E f \\in {F : n \\in 1..2} : f[1]",
                "1 \\in <<{n \\in 1..3 : F[n]}>>[1]"
            })
    void aFailedAssertionIsNotCarriedAway(String claim) {
        String body = "Next == x' = 1 /\\ y' = y\nF == [n \\in 1..3 |-> Assert(n + x < 4, n)]\nSafe == " + claim;
        assertThat(Specs.summary(check(body, "INVARIANT Safe"))).startsWith("ASSERTION");
    }

    @Test
    void enabledStopsAtTheFirstStepOfAHugeSet() {
        String body = """
                Next == UNCHANGED <<x, y>>
                Safe == ENABLED (x' \\in SUBSET (1..50) /\\ 3 \\in x' /\\ \\E f \\in [1..20 -> 1..20] : f[20] = 2 /\\ y' = f)
                """;
        assertThat(Specs.summary(check(body, "INVARIANT Safe"))).isEqualTo("OK 1");
    }

    @Test
    void anActionTakesInfiniteSets() {
        String body = """
                CONSTANT Types
                Given == [small |-> Nat, large |-> Int]
                Step(S) == x - 1 \\in S /\\ x > -2 /\\ x' = x - 1 /\\ y' = y
                Next == \\E S \\in {Types.small, Types.large} : Step(S)
                """;
        assertThat(Specs.summary(check(body, "CONSTANT Types <- Given"))).isEqualTo("OK 3");
    }

    @Test
    void exceptOutsideTheDomainWarns() {
        Answer answer = check("Next == y' = y /\\ x' = [<<1>> EXCEPT ![2] = 0]", "");
        assertThat(Specs.summary(answer)).isEqualTo("OK 2");
        assertThat(answer.diagnostics().toString()).contains("EXCEPT changes nothing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', textBlock = """
            a # b /\\ a # m /\\ m \\notin {a, b} /\\ a \\notin {b, m} /\\ m \\notin Nat /\\ a \\in {a, c} ⟶ OK 1
            a # c ⟶ cannot compare A_1 with C_1
            <<a>> # <<1>> ⟶ cannot compare
            {a} # {c} ⟶ cannot compare
            a \\notin {b, m, c} ⟶ cannot tell whether A_1
            a \\notin Nat ⟶ cannot tell whether A_1
            """)
    void aTypedModelValueIsComparedOnlyWithItsLike(String claim, String outcome) {
        String body = "CONSTANTS a, b, c, m\nNext == UNCHANGED <<x, y>>\nSafe == " + claim;
        assertThat(Specs.summary(check(body, "CONSTANTS a = A_1 b = A_2 c = C_1 m = m INVARIANT Safe")))
                .contains(outcome);
    }
}
