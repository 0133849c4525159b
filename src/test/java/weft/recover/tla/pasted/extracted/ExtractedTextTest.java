package weft.recover.tla.pasted.extracted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.recover.tla.pasted.PastedText;
import weft.source.Refusal;
import weft.source.Source;
import weft.testing.SyntaxTrees;

class ExtractedTextTest {
    private static final String START = """
            module M
            extends Naturals
            constant N
            variables x , hi lo The two counters
            """;

    private static Source restored(String text) {
        return PastedText.restore(new Source("text", text), "M", (stem, ending) -> Optional.empty())
                .clean();
    }

    private static void assertReads(String text, String code) {
        String module = "---- MODULE M ----\nEXTENDS Naturals\nCONSTANT N\nVARIABLES x, hi_lo\nU == hi_lo = 0\n" + code
                + "\n====";
        assertThat(SyntaxTrees.differences(new Source("source", module), restored(START + "U ∆= hi lo = 0\n" + text)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            A ∆= x 0 = x + 1 ∧ hi lo0 6= 0          ~ A == x' = x + 1 /\\ hi_lo' # 0
            A ∆= {hi , j i : i , j ∈ 1 . . N }      ~ A == {<<i, j>> : i, j \\in 1..N}
            A ∆= [r ∈ Nat 7→ hi]                    ~ A == [r \\in Nat |-> <<>>]
            A ∆= 2[x 0 = 1]hx , hi loi ∧ WFx (U )   ~ A == [][x' = 1]_<<x, hi_lo>> /\\ WF_x(U)
            A ∆= 23U                                ~ A == []<>U
            A ∆= x < 2N the most that fit           ~ A == x < 2^N
            A ∆= case x = 2 → 3 2 other → 2         ~ A == CASE x = 2 -> 3 [] OTHER -> 2
            A ∆= ∀ other ∈ Nat : other ∈/ {x }      ~ A == \\A other \\in Nat : other \\notin {x}
            Inv 1(P ( )) ∆= let a ∆= x in P (a)     ~ Inv1(P(_)) == LET a == x IN P(a)
            """)
    void declarationsSayWhatACharacterIs(String text, String code) {
        assertReads(text, code);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "  ∆\nA = x 0 = 1\n",
                "A = x 0 = 1\n  ∆\n",
                "A\n∆\n= x0\n= 1\n",
                "A ∆\n= x ′ = 1\n",
                "A\n∆= x0 = 1\n",
                "    = x 0 = 1\n    ∆\nA\n",
                "  ∆\nA =\n       0\n    x = 1\n"
            })
    void theTriangleMayStandAnywhereNearItsLine(String text) {
        assertReads(text, "A == x' = 1");
    }

    @Test
    void aCommentMayRepeatTheNameThatItFollows() {
        assertReads("variable y y[i ] is the load of i\nA ∆= y = 1", "VARIABLE y\nA == y = 1");
    }

    @Test
    void aBulletAfterManyLettersMayHaveDrifted() {
        assertReads("A ∆= {i ∈ Nat : ∧ i < N\n                      ∧ i > x }", "A == {i \\in Nat : i < N /\\ i > x}");
    }

    @Test
    void assignmentsMakeNoOperatorOfABullet() {
        assertThatThrownBy(() -> restored(START + "U ∆= hi lo = 0\nA ∆= ∨ x 0 = 1\n∨ ∃ i ∈ N : x 0 = i\n∨ U"))
                .hasMessageContaining("can be read in two ways");
    }

    @Test
    void aStatementIsNoComment() {
        String algorithm = "U ∆= hi lo = 0\n--algorithm A {\n{ a : skip ;\n%s\n}\n}";
        assertThat(restored(START + algorithm.formatted("goto Done")).text()).contains("\ngoto Done");
        assertThatThrownBy(() -> restored(START + algorithm.formatted("await tpyo")))
                .hasMessageContaining("damaged code");
    }

    @Test
    void aLineAsWideAsThePageIsRefused() {
        assertThatThrownBy(() -> restored(START + "A ∆= (hi lo = 0)" + " ∨ (x = N )".repeat(10)))
                .hasMessageContaining("run off the page");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[R except !.a 1 = 2]", "R.u", "[a 1 7→ 0]", "[b : {0}, u : {0}]"})
    void aFieldThatAnotherModuleSpellsWithAnUnderscoreIsRefused(String formula) {
        Source other = new Source("Other.tla", "---- MODULE Other ----\nR == [a_1 |-> 0, u_ |-> 0]\n====");
        Source text = new Source("text", "module M\nextends Other\nA ∆= " + formula);
        assertThatThrownBy(() -> PastedText.restore(text, "M", (stem, ending) -> Optional.of(other)))
                .hasMessageContaining("which another module has");
    }

    @Test
    void columnsNestTheLists() {
        assertReads("""
                  ∆
                A = ∧ ∨ x = 1
                       x is small here
                      ∨ ∧ x = 2
                        ∧ N = 2
                    ∧ N = 3
                 ⇒ U
                """, "A == (((x = 1) \\/ (x = 2 /\\ N = 2)) /\\ N = 3) => U");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            ∧ tpyo = 1|∧ x = 2           ~ cannot tell whether this is a comment
            ∧ x = 1|2|2                  ~ cannot tell whether this is a comment
            ∧ x v N                      ~ cannot tell whether this is a comment
            ∧ x < 231                    ~ 231 may be the power 2^31
            ∧ x < 2N ∧ x < 34            ~ 34 may be the power 3^4
            ∧ x = “not in use yet”       ~ may be an underscore
            ∧ x = 1|We comment out:|∧ U  ~ may be commented out
            ∧ x = 1|     ∧ U|         ∧ U ~ do not line up
            ∧ x = 1    ∧ U               ~ may start with a formula
            ∧ x = 1 + N is too large     ~ may start with a formula
            2[U ] x                      ~ may be a comment
            U|∧ U|B ∆= ∧ ∀ i ∈ N : U|∧ U ~ can be read in two ways
            {x , N|B ∆= U                ~ does not end
            ∧ x = 1 ⇒ U|∧ x = 2          ~ can be read in two ways
            ∧ let x ∆= 1 in x = 1        ~ x
            U|A ∆= U                     ~ cannot tell whether this is a comment
            [a1 7→ 1, a 1 7→ 2]          ~ given twice
            """)
    void whatIsInDoubtIsRefused(String body, String message) {
        assertThatThrownBy(() -> restored(START + "U ∆= hi lo = 0\nA ∆= " + body.replace('|', '\n')))
                .isInstanceOfSatisfying(Refusal.class, refusal -> {
                    assertThat(refusal.problems().get(0).message()).contains(message);
                    assertThat(refusal.problems().get(0).notes()).anyMatch(note -> note.contains("PDF"));
                });
    }
}
