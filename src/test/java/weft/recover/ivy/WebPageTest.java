package weft.recover.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import weft.Answer;
import weft.Failure;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;

class WebPageTest {
    private static final String PAGE = """
            A lamp with a switch

            The lamp is never on while the fuse is out.

            individual on : bool
            individual fused : bool
            after init { on := false; fused := false }
            ¶
            Either action may be called at any time, and the claim on -> fused
            is checked after each.
            ¶
            action fit = { fused := true }
            action press = { require fused; on := ~on }
            export fit
            export press
            invariant on -> fused
            """;

    private static Answer prove(String text) {
        return Models.withFile(".txt", text, file -> Weft.prove(file, Options.defaults()));
    }

    @Test
    void proseBecomesCommentsAndLinesKeepTheirNumbers() {
        Answer answer = prove(PAGE);
        assertThat(answer.verdict()).isEqualTo(Verdict.OK);
        Answer tidied = Models.withFile(".txt", PAGE, file -> Weft.tidy(file, Options.defaults()));
        assertThat(tidied.diagnostics().get(0).message()).endsWith("takes lines 1, 3 and 8-11 for prose");
        assertThat(prove(PAGE.replace("require fused; ", "")).failing())
                .singleElement()
                .extracting(Failure::line)
                .isEqualTo(16);
    }

    @Test
    void aMistypedDeclarationIsNotTakenForProse() {
        assertThat(Models.error(prove(PAGE.replace("export press", "exprot press"))))
                .contains("exprot");
    }

    @Test
    void aVersionBelowTheTitleCounts() {
        assertThat(Models.error(prove(PAGE.replace("individual on", "#lang ivy1.2\nindividual on"))))
                .contains("ivy1.2");
    }

    @Test
    void proseAloneIsNoModel() {
        assertThat(Models.error(prove("A lamp with a switch\n\nIt is never on while the fuse is out.\n")))
                .endsWith("only comments or prose");
    }
}
