package weft.recover.tla.typeset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.source.Source;
import weft.testing.SyntaxTrees;

/** Real output of the typesetter, which {@code make.sh} makes from the sources beside it. */
class TypesetPapersTest {
    private static final Path FOLDER = Path.of("src/test/resources/weft/recover/pdf");

    @TempDir
    Path scratch;

    private static Source source(Path file) throws IOException {
        return new Source(file.toString(), Files.readString(file));
    }

    private Source tidied(String pdf, String module) throws IOException {
        Path output = scratch.resolve(module + ".tla");
        Answer answer =
                Weft.tidy(FOLDER.resolve(pdf), output, Options.defaults().module(module));
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
        return source(output);
    }

    @ParameterizedTest
    @CsvSource({
        "Lift.pdftex.pdf, Lift",
        "Lift.dvipdfm.pdf, Lift",
        "Lift.dvips.pdf, Lift",
        "Turnstile.pdf, Turnstile",
        "Relay.pdf, Relay",
        "paper.pdf, Tank",
        "paper.pdf, SafeTank"
    })
    void givesTheTreeOfItsSource(String pdf, String module) throws IOException {
        assertThat(SyntaxTrees.differences(source(FOLDER.resolve(module + ".tla")), tidied(pdf, module)))
                .isEmpty();
    }

    @Test
    void keepsTheMarksOfATranslation() throws IOException {
        assertThat(tidied("Relay.pdf", "Relay").text().lines())
                .containsSubsequence("\\* BEGIN TRANSLATION", "\\* END TRANSLATION");
        assertThat(tidied("Turnstile.pdf", "Turnstile").text())
                .contains("\\* BEGIN TRANSLATION\n\\* END TRANSLATION\n");
    }

    @Test
    void aModuleExtendsAnotherOfItsPaper() {
        Options options = Options.defaults().module("SafeTank").spec("Spec");
        Answer safe = Weft.check(FOLDER.resolve("paper.pdf"), options.invariant("No_spill"));
        assertThat(safe.verdict()).as("%s", safe).isEqualTo(Verdict.OK);
        assertThat(safe.states()).hasValue(10);
    }
}
