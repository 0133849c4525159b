package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.Language;
import weft.Options;
import weft.Weft;
import weft.testing.TlcCase;

class TlcCommandTest {
    private static final Pattern OPENING = Pattern.compile("\\Aweft .*\nRunning .*\nParsing .*\nStarting.*\n");

    @TempDir
    Path folder;

    private static Run tlc(List<String> words, String... more) {
        return Run.of(Stream.of(List.of("tlc"), words, List.of(more))
                .flatMap(List::stream)
                .toList());
    }

    /** All that a case prints and writes, without the times and the lines that most share. */
    static String transcript(TlcCase given, Path folder) throws IOException {
        List<String> words = given.prepare(folder);
        List<Path> inputs = files(folder);
        Run run = tlc(words);
        StringBuilder all = new StringBuilder(
                run.err() + OPENING.matcher(run.out()).replaceFirst("") + "exit " + run.status() + "\n");
        for (Path file : files(folder)) {
            all.append(inputs.contains(file) ? "" : "file " + file + "\n" + Files.readString(file));
        }
        return all.toString()
                .replace(folder.toString(), "DIR")
                .replaceAll("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d", "DATE")
                .replaceAll("(?m)^Finished in \\d\\ds at \\(DATE\\)\n", "")
                .replaceAll("in \\d+ms at", "in 0ms at");
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("weft.testing.TlcCase#all")
    void printsAndWrites(TlcCase given) throws IOException {
        assertThat(transcript(given, folder)).isEqualTo(given.expected());
    }

    @Test
    void aSearchThatIsCutShortFailsAndKeepsItsCheckpoint() throws IOException {
        List<String> words = new TlcCase("Dial -metadir DIR/meta", "INIT Init NEXT Endless CHECK_DEADLOCK FALSE", "")
                .prepare(folder);
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("meta")).resolve("own"), "kept");

        Run run = tlc(words, "-checkpoint", "1", "-cleanup", "--time-limit", "0.1");
        Matcher advice = Pattern.compile("add -recover (.*) to the").matcher(run.out());

        assertThat(run.status()).isEqualTo(255);
        assertThat(run.out()).contains("Error: The search is incomplete").doesNotContain("No error");
        assertThat(advice.find()).isTrue();
        assertThat(Path.of(advice.group(1))).isDirectory().hasParent(folder.resolve("meta"));
        assertThat(own).hasContent("kept");
    }

    @Test
    void aSearchThatEndsRemovesItsCheckpoint() throws IOException {
        List<String> words =
                new TlcCase("Dial -metadir DIR/meta -checkpoint 1", "SPECIFICATION Spec", "").prepare(folder);

        assertThat(tlc(words).status()).isZero();
        assertThat(folder.resolve("meta")).isEmptyDirectory();
    }

    @Test
    void itGoesOnFromACheckpoint() throws IOException {
        List<String> words = new TlcCase("Dial -recover DIR/saved", "SPECIFICATION Spec", "").prepare(folder);
        Weft.check(
                folder.resolve("Dial.tla"),
                Options.defaults()
                        .language(Language.TLA)
                        .checkpoint(folder.resolve("saved"))
                        .maxStates(3));

        Run run = tlc(words);

        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("resuming from the checkpoint", "13 states generated, 7 distinct states found");
        assertThat(folder.resolve("saved")).isNotEmptyDirectory();
    }

    @Test
    void aSimulationThatIsStoppedBeforeItsLastRunFails() throws IOException {
        List<String> words = new TlcCase("Dial --time-limit 0.1", "SPECIFICATION Spec", "").prepare(folder);

        assertThat(tlc(words, "-simulate", "num=1000000000000").status()).isEqualTo(255);
    }

    @Test
    void itIsListedAndHasHelp() {
        assertThat(Run.of(List.of("--help")).out()).containsPattern("tlc +Check a TLA\\+ model");
        assertThat(tlc(List.of("-help")).out()).startsWith("Usage: weft tlc");
    }
}
