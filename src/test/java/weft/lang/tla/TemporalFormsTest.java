package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Failure;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;
import weft.testing.Specs;

/** The forms that a temporal formula may take, and which violation is reported when. */
class TemporalFormsTest {
    private static final String CYCLE = """
            VARIABLE x
            Next == x' = (x + 1) % 3
            Safe == x = 0 /\\ [][Next]_x
            Fair == Safe /\\ WF_x(Next)
            Count == x = 0 /\\ [][x < 5 /\\ x' = x + 1]_x
            f == <<1, 2>>
            RECURSIVE Each(_), Endless(_)
            Each(n) == IF n = 0 THEN TRUE ELSE <>(x = n) /\\ Each(n - 1)
            Endless(n) == <>(x = n) /\\ Endless(n + 1)
            """;

    /** Idling at 0 is fair, and the states never end. */
    private static final String ENDLESS = """
            VARIABLES n, on
            Next == (n' = n + 1 /\\ on' = on) \\/ (on' = ~on /\\ n' = n)
            Spec == n = 0 /\\ on = FALSE /\\ [][Next]_<<n, on>> /\\ WF_<<n, on>>(Next)
            """;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Fair ; \\A i \\in 0..2 : i \\in DOMAIN f => <>(x = f[i]) ; OK
            Safe /\\ \\A i \\in 0..1 : IF i = 0 THEN TRUE ELSE WF_x(f[i] + x > 0 /\\ Next) ; []<>(x = 2) ; OK
            Fair ; <>(x = 1 /\\ f[0] = 1) \\/ <>(f[0] = 1) ; ERROR
            Fair ; CASE f[1] = 2 -> <>(x = 7) [] f[1] = 1 -> <>(x = 2) ; OK
            Fair ; Each(2) ; OK
            Fair ; Each(3) ; LIVENESS
            Fair ; Endless(0) ; ERROR
            Fair ; []<><<6 % (x' - x + 3) >= 0 /\\ 6 \\div ((x' - x + 3) % 3) > 0>>_x ; OK
            Fair ; <>TRUE ; OK
            Fair ; <>[](TLCGet("level") = 3) ; LIVENESS
            x \\in 0..2 /\\ [][TLCGet("level") < 2 /\\ Next]_x /\\ WF_x(Next) ; <>(x = 7) ; LIVENESS
            Fair ; <>FALSE ; LIVENESS
            Fair ; \\E k \\in {} : <>(x = k) ; LIVENESS
            Count ; <>(x = 7) ; DEADLOCK
            Count ; [](x = 1 => [](x = 1)) ; LIVENESS
            Count ; x = 0 => [](x < 5) ; DEADLOCK
            Count ; ~<>(x = 2) /\\ [](x < 3) ; INVARIANT
            Count ; ~<>(x = 2) /\\ [](x < 4) ; LIVENESS
            Count /\\ WF_x(x' = x + 1) ; ~<>(x = 2) /\\ [](x < 4) ; INVARIANT
            """)
    void theVerdictIs(String specification, String property, Verdict verdict) {
        Answer answer = Specs.check(
                CYCLE + "Spec == " + specification, Options.defaults().property(property));
        assertThat(answer.verdict()).as(answer.toString()).isEqualTo(verdict);
    }

    @Test
    void anEarlyLassoEndsAnEndlessSearchAtTheSameStateForAnyWorkers() {
        Options options = Options.defaults().property("<>(n > 0)");
        assertThat(Specs.summary(Specs.check(ENDLESS, options.workers(3))))
                .startsWith("LIVENESS")
                .isEqualTo(Specs.summary(Specs.check(ENDLESS, options.workers(1))));
    }

    @Test
    void anInvariantThatBreaksBeforeTheFirstLookComesFirst() {
        Answer answer =
                Specs.check(ENDLESS, Options.defaults().property("<>(n > 0)").invariant("n < 300"));
        assertThat(answer.verdict()).isEqualTo(Verdict.INVARIANT);
    }

    @Test
    void goingOnReportsEachBrokenPropertyOnce() {
        Options options = Options.defaults().continuing(true).invariant("x < 2");
        for (String property : List.of("<>(x = 1) /\\ <>(x = 2)", "<>(x = 0)", "[](x = 1 => [](x = 1))")) {
            options = options.property(property);
        }
        assertThat(Specs.check(CYCLE + "Spec == Safe", options).failing())
                .map(Failure::name)
                .containsExactly("x < 2", "[](x = 1 => [](x = 1))", "<>(x = 1) /\\ <>(x = 2)");
    }

    @Test
    void anEarlyCounterexampleToAFormulaEndsAnEndlessSearch() {
        Options options = Options.defaults().formula("[true*] mu X. [true]X");
        assertThat(Specs.check(ENDLESS, options).verdict()).isEqualTo(Verdict.FORMULA);
        String process = "act up, idle; proc P(n: Nat) = up.P(n + 1) + idle.P(n); init P(0);";
        assertThat(Models.<Answer>withFile(".mcrl2", process, file -> Weft.check(file, options))
                        .verdict())
                .isEqualTo(Verdict.FORMULA);
    }
}
