package weft.lang.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;
import weft.testing.Programs;

/** The differences between the versions, and the shorthands. */
class VersionsTest {
    private static final String FALSE_CLAIM = "# not: ";

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/weft/ivy-versions"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            1.5 @ 1.6 @ action f = { var p : bool } @ 'var' as a statement in ivy1.5
            1.6 @ 1.7 @ invariant true @ 'invariant' for 'conjecture'
            1.6 @ 1.7 @ private { relation p } @ a private section
            1.6 @ 1.7 @ relation p axiom p = true @ a formula as an argument
            1.6 @ 1.7 @ type t axiom 0:t = 0 @ a type after anything but
            1.7 @ 1.6 @ relation p axiom [a] p axiom [a] p @ the label a
            1.7 @ 1.6 @ relation apply @ the keyword 'apply'
            1.7 @ 1.8 @ relation requires @ the keyword 'requires'
            """)
    void parseRefusesInOneVersionWhatAnotherHas(String lacking, String having, String text, String message) {
        assertThat(Models.error(parse(lacking, text))).contains("ivy_check refuses", message);
        assertThat(parse(having, text).diagnostics()).isEmpty();
    }

    @Test
    void anUnprovableClaimIsNotPassedOverInSilence() {
        assertThat(parse("1.8", "# unprovable\nunprovable property false").diagnostics())
                .extracting(each -> each.line().orElseThrow() + ": " + each.message())
                .containsExactly("3: this claim is neither checked nor assumed");
    }

    private static Answer parse(String version, String text) {
        return Models.withFile(
                ".ivy", "#lang ivy" + version + "\n" + text, file -> Weft.parse(file, Options.defaults()));
    }

    @ParameterizedTest
    @MethodSource("models")
    void provesTheModelButNoneOfItsFalseClaims(Path file) throws IOException {
        String model = Files.readString(file);
        Answer answer = Programs.prove(model);
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
        assertThat(model.lines().filter(line -> line.startsWith(FALSE_CLAIM)))
                .isNotEmpty()
                .allSatisfy(line -> assertThat(Programs.prove(model + line.substring(FALSE_CLAIM.length()))
                                .verdict())
                        .isEqualTo(Verdict.NOT_INDUCTIVE));
    }
}
