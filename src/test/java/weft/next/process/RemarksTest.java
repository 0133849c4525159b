package weft.next.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;

/** What is said of a process besides the verdict of a search. */
class RemarksTest {
    @Test
    void onlyAnActionThatCouldBeSeenIsMissed() {
        Answer answer = Models.check(Models.DATA + """
                act go unused quiet old new  go, s, r, c, t, u, v: D
                comm s | r = c  t | u = v
                proc P = (go + s(d0) + t(d0)) . P + ((go(d0) + quiet + old) . P <| F |> delta)
                     Q = (r(d0) + u(d1)) . Q
                init hide({quiet}, rename({old -> new}, encap({s, r, t, u}, P || Q)))
                """);
        assertThat(answer.checked()).containsExactly("deadlock");
        assertThat(answer.diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly(
                        "the action new never happened",
                        "the action go(D) never happened",
                        "the action v never happened");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            proc P = a . Q  Q = a + R . a  R = tau || Q  init P            ; ERROR ; Q calls itself
            proc P = P + a  init a                                         ; OK    ; P calls itself
            proc P = a ||_ P  Q(k: Nat) = Q(pred(k)) <| lt(0, k) |> P      ; OK    ; no init section
            map w: -> Nat  rew w = w  act b: Nat  proc P(k: Nat) = b(k)  init P(w) ; ERROR ; w
            """)
    void parseFindsWhatNoDataCanMend(String processes, Verdict verdict, String said) {
        Answer answer = Models.withFile(
                Models.DATA + "act a " + processes,
                file -> Weft.parse(file, Options.defaults().maxRewrites(1000)));
        assertThat(answer.verdict()).isEqualTo(verdict);
        assertThat(answer.diagnostics()).singleElement().asString().contains(said);
    }
}
