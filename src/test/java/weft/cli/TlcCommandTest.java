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
    void aSearchThatIsCutShortFailsAndCanBeRecovered() throws IOException {
        List<String> words = new TlcCase("Dial -metadir DIR/meta", "INIT Init NEXT Endless CHECK_DEADLOCK FALSE", "")
                .prepare(folder);
        Path own =
                Files.writeString(Files.createDirectory(folder.resolve("meta")).resolve("own"), "kept");

        Run first = tlc(words, "-checkpoint", "1", "-cleanup", "--time-limit", "0.3");
        Matcher advice = Pattern.compile("add -recover (.*)").matcher(first.out());

        assertThat(first.status()).isEqualTo(255);
        assertThat(first.out()).contains("Error: The search is incomplete").doesNotContain("No error");
        assertThat(advice.find()).isTrue();
        Run second = tlc(words, "-recover", advice.group(1), "--time-limit", "0.2");
        assertThat(second.out()).contains("resuming from the checkpoint", "Error: The search is incomplete");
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
    void itIsListedAndHasHelp() {
        assertThat(Run.of(List.of("--help")).out()).containsPattern("tlc +Check a TLA\\+ model");
        assertThat(tlc(List.of("-help")).out()).startsWith("Usage: weft tlc");
    }
}
