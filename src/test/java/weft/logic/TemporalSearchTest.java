package weft.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.testing.Programs;

/** Temporal properties on finite instances. */
class TemporalSearchTest {
    private static final String DESK = """
            #lang ivy1.7
            type client
            relation waiting(C:client)
            relation served(C:client)
            var first : bool
            var second : bool
            after init { waiting(C) := false; served(C) := false; first := false; second := false }
            export action ask(c:client) = { waiting(c) := true }
            export action serve(c:client) = { served(c) := true; served(c) := false; waiting(c) := false }
            export action blink = { first := true; first := false; second := true; second := false }
            """;

    private static Answer check(String more) {
        return Programs.check(DESK + more + "\n", Options.defaults());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            OK;       forall C. (globally eventually served(C)) -> globally (waiting(C) -> eventually ~waiting(C))
            LIVENESS; forall C. globally (waiting(C) -> eventually ~waiting(C))
            LIVENESS; (exists C. globally eventually served(C)) -> forall C. globally eventually ~waiting(C)
            OK;       (exists C. globally eventually served(C)) -> exists C. globally eventually ~waiting(C)
            LIVENESS; globally ~first
            LIVENESS; eventually first
            OK;       globally (first -> eventually second)
            LIVENESS; globally (second -> eventually first)
            OK;       globally ~(first & second)
            OK;       globally eventually ~first
            LIVENESS; eventually globally ~first
            OK;       (eventually first) <-> (eventually second)
            LIVENESS; (eventually first) <-> (eventually exists C. served(C))
            OK;       ~first
            LIVENESS; first
            """)
    void seesEachAssignmentInItsOrderAndMayIdle(Verdict expected, String formula) {
        Answer answer = check("temporal property [p] " + formula);
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(expected);
        assertThat(answer.checked()).contains("temporal property p");
        assertThat(answer.states()).hasValue(4);
    }

    @Test
    void assumesTheAxiomsAndShowsALassoOfCalls() {
        String fair = "temporal axiom globally eventually first\n";
        assertThat(check(fair + "temporal property eventually second").verdict())
                .isEqualTo(Verdict.OK);
        Answer answer = check(fair + "temporal property eventually exists C. waiting(C)");
        assertThat(answer.verdict()).isEqualTo(Verdict.LIVENESS);
        assertThat(answer.trace().stream().skip(answer.loop().orElseThrow() + 1L))
                .isNotEmpty()
                .anyMatch(step -> step.label().orElseThrow().equals("blink"));
        assertThat(answer.trace().get(0).state()).containsOnlyKeys("waiting", "served", "first", "second");
    }

    @Test
    void warnsIfNoRunIsFair() {
        Answer answer = check("temporal axiom eventually (first & second)\ntemporal property first");
        assertThat(answer.diagnostics()).anyMatch(each -> each.message().contains("hold vacuously"));
    }

    @Test
    void namesWhatItCannotCheck() {
        String loop = "export action spin = { var go := true; while go { first := ~first; go := * } }\n";
        for (String more : List.of(
                loop + "temporal property [p] globally ~first", "temporal property [p] globally ($l2s_init. first)")) {
            Answer answer = check(more);
            assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
            assertThat(answer.checked()).doesNotContain("temporal property p");
            assertThat(answer.diagnostics()).anyMatch(each -> each.message().contains("is not checked"));
        }
    }
}
