package weft.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Diagnostic;

/** Inputs that have crashed a reader or kept it busy, one for each kind. */
class FindingsTest {
    @TempDir
    Path folder;

    private List<String> messages(Target target, String text) throws IOException, InterruptedException {
        return target.feed(text.getBytes(StandardCharsets.UTF_8), folder, Duration.ofMinutes(1)).stream()
                .map(Diagnostic::message)
                .toList();
    }

    @Test
    void aTranslationMayHavePcAloneAsAConjunct() throws IOException, InterruptedException {
        assertThat(messages(Target.PLUSCAL, """
                ---- MODULE Input ----
                (* --algorithm A { { Go: skip } } *)
                \\* BEGIN TRANSLATION
                VARIABLE pc
                Init == pc = "Go"
                Go == pc /\\ pc' = "Done"
                Next == Go
                \\* END TRANSLATION
                ====
                """))
                .anyMatch(message -> message.contains("no longer matches the algorithm"));
    }

    @Test
    void dataThatAreNestedTooDeeplyOrRaggedAreOneError() throws IOException, InterruptedException {
        assertThat(messages(Target.JSON, "[".repeat(100_000)))
                .singleElement()
                .asString()
                .contains("nesting depth");
        assertThat(messages(Target.CSV, "1,2\n" + ",x".repeat(100_000)))
                .singleElement()
                .asString()
                .contains("line 2 of");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            MUCRL | sort Bool func T,F: -> Bool | -    | ...' is not part of the language
            CFG   | CONSTANT N =                | "\\   | this string is never closed
            CFG   | CONSTANT N =                | _    | '_' is not part of the language
            IVY   | var v: bool                 | <<<  | this <<< is never closed
            TLA   | .                           | -    | there is no module here
            """)
    void aLongRunOfWhatNeverBecomesATokenIsOneError(Target target, String start, String repeated, String message)
            throws IOException, InterruptedException {
        assertThat(messages(target, start + " " + repeated.repeat(100_000) + "\n===="))
                .anyMatch(each -> each.endsWith(message));
    }
}
