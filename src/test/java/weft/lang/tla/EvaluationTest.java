package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.testing.Models;
import weft.testing.Specs;

class EvaluationTest {
    @ParameterizedTest
    @CsvFileSource(
            resources = {"/weft/lang/tla/expressions.txt", "/weft/lang/tla/lazy.txt"},
            delimiter = '⟶',
            quoteCharacter = '`')
    void values(String expression, String value) {
        Answer answer = Specs.eval("", expression);

        assertThat(answer.value()).as("%s", answer).contains(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', quoteCharacter = '`', textBlock = """
            <<1>>[2] ⟶ 2 is not in the domain of <<1>>
            {n \\in Nat : n < 2} ⟶ Nat is an infinite set
            CHOOSE n \\in {1} : n > 1 ⟶ CHOOSE found no element of {1}
            1 + TRUE ⟶ expected an integer, but this is TRUE
            1 = "a" ⟶ compare
            1 \\div 0 ⟶ cannot divide 1 by 0
            2^100000 ⟶ overflow
            SUBSET (1..40) ⟶ cannot enumerate SUBSET
            Cardinality(SUBSET (1..31)) ⟶ overflow
            Nat = {} ⟶ cannot compare Nat with {}
            Nat \\subseteq Int ⟶ Nat is an infinite set
            IsFiniteSet({n \\in Nat : n < 3}) ⟶ cannot tell whether
            <<[n \\in Nat |-> n]>>[1][-1] ⟶ -1 is not in the domain
            LET f == [n \\in 0..2 |-> 6 \\div n] IN f = f ⟶ cannot divide 6 by 0
            LET F(a) == [n \\in Nat |-> a] IN <<F(Head(<<>>))>>[1][1] ⟶ the empty sequence has no Head
            TRUE /\\ FALSE \\/ TRUE ⟶ parenthes
            RandomElement({}) ⟶ no element to draw
            1.5 ⟶ does not support
            <<1>> = <<"a">> ⟶ cannot compare <<1>> with <<"a">>
            {1} # {"a"} ⟶ cannot compare
            {1, "a"} = {1} ⟶ cannot compare
            [k |-> 1] = <<1>> ⟶ cannot compare
            "a" \\notin Nat ⟶ cannot tell whether "a" is in this set
            \\E n \\in {3} : n \\in {1, "a"} ⟶ cannot tell whether 3
            "a" \\in STRING \\ (1..2) ⟶ cannot tell
            <<1, "a">> \\in Seq(Nat) ⟶ cannot tell
            [k |-> 1] \\in Seq(Nat) ⟶ cannot tell
            1 \\in SUBSET Nat ⟶ cannot tell
            "a" \\in DOMAIN <<1>> ⟶ cannot tell
            <<7, "a">> \\in {<<n, n>> : n \\in 1..99} ⟶ cannot tell
            <<0, 5>> \\in {<<n, 0>> : n \\in 0..99} \\cup {<<"a", 5>>} ⟶ cannot tell
            {1} \\ {"a"} ⟶ cannot tell
            {1} \\subseteq STRING ⟶ cannot tell whether {1} is a subset
            <<1>> @@ [k |-> 1] ⟶ cannot tell whether "k" is in the domain of <<1>>
            Cardinality({1, "a"}) ⟶ cannot tell how many elements
            \\E <<a, b>> \\in {<<1, 2, 3>>} : a < b ⟶ expected a set of tuples of length 2, but this has <<1, 2, 3>>
            {0 : <<a, b>> \\in {"ab"}} ⟶ expected a set of tuples
            TLCSet("other", TRUE) ⟶ TLCSet takes a natural number
            """)
    void refusals(String expression, String message) {
        assertThat(Models.error(Specs.eval("", expression))).contains(message);
    }

    @Test
    void columnsGroupJunctionLists() {
        String body = """
                A == /\\ \\/ TRUE
                        \\/ FALSE
                     /\\ FALSE
                B == \\/ /\\ FALSE
                        /\\ \\E n \\in {} : FALSE
                     \\/ TRUE
                """;

        assertThat(Specs.eval(body, "<<A, B>>").value()).contains("<<FALSE, TRUE>>");
    }

    @Test
    void instancesSubstituteAndProofsAreSkipped() {
        String body = """
                ---- MODULE Scale ----
                CONSTANTS Factor, Op(_, _)
                Of(n) == Op(n, Factor)
                ====
                By(k) == INSTANCE Scale WITH Factor <- k + 1, Op <- *
                THEOREM Six == By(2)!Of(2) = 6
                  <1>1. ASSUME NEW n \\in Nat PROVE n = n
                    OBVIOUS
                  <1> QED BY <1>1 DEF By
                """;

        assertThat(Specs.eval(body, "By(2)!Of(2)").value()).contains("6");
    }
}
