package weft.lang.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;

/** What a user of prove --infer gets. */
class InferTest {
    private static final String MODEL = """
            #lang ivy1.7
            type guest
            isolate desk = {
                var hooked : bool
                relation has(G:guest)
                after init { hooked := true; has(G) := false }
                action take(g:guest) = { require hooked; hooked := false; has(g) := true }
                action back(g:guest) = { require has(g); has(g) := false; hooked := true }
                invariant has(G) & has(H) -> G = H
            }
            export desk.take
            export desk.back
            """;

    private static Answer prove(String model, boolean infers) {
        return Models.withFile(
                ".ivy", model, file -> Weft.prove(file, Options.defaults().infer(infers)));
    }

    @Test
    void aPlainProofSuggestsTheSearch() {
        Answer answer = prove(MODEL, false);
        assertThat(answer.verdict()).isEqualTo(Verdict.NOT_INDUCTIVE);
        assertThat(answer.diagnostics()).singleElement().asString().contains("--infer");
    }

    @Test
    void theLemmasCanBeAddedToTheModel() {
        Answer answer = prove(MODEL, true);
        assertThat(answer.verdict()).isEqualTo(Verdict.OK);
        assertThat(answer.lemmas()).hasSize(1);
        assertThat(prove(MODEL + answer.lemmas().get(0), false).verdict()).isEqualTo(Verdict.OK);
    }

    @Test
    void aRealBugIsShownAsARun() {
        Answer answer = prove(MODEL.replace("hooked := false; ", ""), true);
        assertThat(answer.verdict()).isEqualTo(Verdict.NOT_INDUCTIVE);
        assertThat(answer.trace()).hasSize(3);
        assertThat(answer.lemmas()).isEmpty();
    }
}
