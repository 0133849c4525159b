package weft.lang.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.testing.Programs;

/** What a proof sees, assumes and shows before Ivy 1.7. */
class EarlyIsolatesTest {
    private static final String HEADER = "#lang ivy1.6\n";
    private static final Options QUICK = Options.defaults().maxStates(1);

    /** The lines that end in {@code # fails} are those that ivy_check fails. */
    @ParameterizedTest
    @ValueSource(strings = {"""
            var p : bool var q : bool var r : bool
            init p init q
            after init { q := false; r := p }
            conjecture p & r
            conjecture q # fails
            """, """
            var p : bool var q : bool var r : bool
            axiom p = q
            init ~p & ~r
            action half = { p := true; r := true }
            conjecture ~r
            action both = { p := true; q := true }
            conjecture ~q # fails
            export half export both
            """, """
            object a = { var p : bool action f action g
                object spec = { before f { assert p } after g { assert p } }
                object impl = { implement f { assert p } implement g { p := true } } }
            action h = { call a.g; call a.f }
            action k = {
                assert a.p # fails
            }
            export h export k
            """, """
            var p : bool
            action f = {
                assert p # fails
            }
            """, """
            object a = { var p : bool init p
                conjecture p # fails
            }
            object b = { action f = { a.p := false } }
            export b.f
            isolate iso = b with a
            """, """
            var p : bool var q : bool var r : bool
            axiom p
            axiom [named_q] q
            relation same = r
            type t interpret t -> int var n : t
            object a = {
                property p & (same <-> r)
                property q # fails
                property n < n + 1 # fails
            }
            object b = { property q & n < n + 1 }
            isolate iso_a = a
            isolate iso_b = b with named_q, t
            """, """
            var p : bool var q : bool
            object a = { object secret = { axiom p } private secret object open = { axiom q } }
            object b = {
                property q
                property p # fails
            }
            object c = { property p }
            isolate iso_b = b with a
            isolate iso_c = c with a.secret
            """, """
            var p : bool
            object a = {
                object b = { object spec = { property p } object impl = { axiom p } isolate iso = this }
                property p
            }
            isolate iso = a
            """, """
            var p : bool
            action f(x:bool) = { assert p = x }
            action set(y:bool) = { p := y }
            action clear(y:bool) = { p := false }
            mixin set before f
            mixin clear before f
            mixord clear -> set
            action seen(z:bool) = {
                assert p # fails
            }
            mixin seen after f
            export f
            """, """
            var p : bool
            object a = { action f = {} }
            object spec = { action guard = {
                assert p # fails
            } mixin guard before a.f delegate guard -> a }
            export a.f
            isolate iso = a with spec
            """, """
            var p : bool
            axiom p
            action f = { p := *; assert p }
            export f
            """})
    void failsWhatIvyCheckFails(String text) {
        Programs.assertFailsAsMarked(HEADER + text, QUICK);
    }

    @Test
    void aConjectureThatNoIsolateSeesIsNamed() {
        Answer answer = Programs.prove(HEADER + """
                object a = { var p : bool conjecture [lost] p }
                object b = { conjecture true }
                isolate iso = b
                """);
        assertThat(answer.verdict()).isEqualTo(Verdict.OK);
        assertThat(answer.under()).containsExactly("no check of a.lost");
        assertThat(answer.toString()).contains("no isolate checks this");
    }

    @Test
    void aSearchKeepsToTheInitialConditionsAndTheAxioms() {
        Answer answer = Programs.check(HEADER + """
                var p : bool var q : bool
                axiom p -> q
                init ~p & ~q
                action raise_p = { p := true } action raise_q = { q := true }
                export raise_p export raise_q
                """, Options.defaults());
        assertThat(answer.verdict()).isEqualTo(Verdict.OK);
        assertThat(answer.states()).hasValue(3);
    }
}
