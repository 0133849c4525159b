package weft.lang.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.Answer;
import weft.Verdict;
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
