package weft.lang.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Programs;

/**
 * Each program in the folder uses a part of weft's library. A claim on a line that ends in {@code # fails} is false, and one
 * that ends in {@code # unknown} is true of the library's code, but does not follow from its specification.
 */
class LibraryTest {
    @TempDir
    Path folder;

    static List<Path> programs() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/weft/ivy-library"))) {
            return files.sorted().toList();
        }
    }

    /** A contradictory specification would prove the false claims, which come after calls of its actions. */
    @ParameterizedTest
    @MethodSource("programs")
    void provesWhatTheSpecificationsSay(Path program) throws IOException {
        List<String> lines = Files.readAllLines(program);
        List<Integer> marked = IntStream.rangeClosed(1, lines.size())
                .filter(line -> lines.get(line - 1).matches(".*# (fails|unknown)"))
                .boxed()
                .toList();

        Answer proof = Weft.prove(program, Options.defaults().maxStates(1));

        assertThat(Programs.failing(proof)).as("%s", proof).isEqualTo(marked);
    }

    /** A search holds the library's code to its specification, too. */
    @ParameterizedTest
    @MethodSource("programs")
    void searchesBreakOnlyTheFalseClaims(Path program) throws IOException {
        Path sound = Files.writeString(
                folder.resolve("sound.ivy"), Files.readString(program).replaceAll(".*# fails", ""));

        Answer search = Weft.check(sound, Options.defaults().maxStates(5000));

        assertThat(search.verdict()).as("%s", search).isEqualTo(Verdict.OK);
        assertThat(Weft.check(program, Options.defaults()).verdict()).isIn(Verdict.ASSERTION, Verdict.INVARIANT);
    }
}
