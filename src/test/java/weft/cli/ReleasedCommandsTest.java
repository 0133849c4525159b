package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.testing.Release;

/** A script that was written against a release keeps working, and what it stored still opens. */
class ReleasedCommandsTest {
    /** Sentences for people, and one choice of a solver among many. These must be there, but may change. */
    private static final String FREE = ".*/(message|reason|finding|notes/\\d+)|.*/counterexample/.*";

    static Stream<List<String>> answers() throws IOException {
        return Release.rows("answers.txt");
    }

    static Stream<List<String>> traces() throws IOException {
        return Release.rows("traces.txt");
    }

    static Stream<List<String>> checkpoints() throws IOException {
        return Release.rows("checkpoints.txt");
    }

    private static Run json(String line, String... more) {
        List<String> words = new ArrayList<>(Release.words(line));
        words.addAll(List.of(more));
        words.add("--json");
        return Run.of(words);
    }

    /** Each number, string and null, by its path. */
    private static Map<String, String> fields(String json) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token; (token = parser.nextToken()) != null; ) {
                String path = parser.getParsingContext().pathAsPointer().toString();
                if (token.isScalarValue()) {
                    fields.put(path, path.matches(FREE) ? token.name() : token + " " + parser.getText());
                }
            }
        }
        return fields;
    }

    @Test
    void everyFlagIsStillThereAndTakesAValueAsItDid() throws IOException {
        Map<String, String> help = new HashMap<>();
        for (List<String> row : Release.rows("flags.txt").toList()) {
            String ending = !row.get(1).startsWith("--") ? "," : row.get(2).equals("1") ? "=" : " ";
            assertThat(help.computeIfAbsent(
                            row.get(0),
                            command -> Run.of(List.of(command, "--help")).out()))
                    .contains(" " + row.get(1) + ending);
        }
    }

    @ParameterizedTest
    @MethodSource("answers")
    void anAnswerHasTheFieldsAndTheStatusThatItHad(List<String> row) throws IOException {
        Run run = json(row.get(0));
        assertThat(fields(run.out())).containsAllEntriesOf(fields(row.get(2)));
        assertThat(run.status()).hasToString(row.get(1));
    }

    @ParameterizedTest
    @MethodSource("traces")
    void aStoredTraceReplaysToItsEnd(List<String> row) throws IOException {
        Path trace = Release.FOLDER.resolve("traces").resolve(row.get(0) + ".itf.json");
        Map<String, String> answer =
                fields(json("step @" + row.get(1), "--trace", trace.toString()).out());
        assertThat(answer).containsEntry("/verdict", "VALUE_STRING ok").doesNotContainKey("/diagnostics/0/message");
        assertThat(answer.entrySet())
                .filteredOn(field -> field.getKey().matches("/trace/[1-9]\\d*/label"))
                .map(field -> field.getValue().replace("VALUE_STRING ", ""))
                .containsExactly(row.get(2).split(" ; "));
    }

    @ParameterizedTest
    @MethodSource("checkpoints")
    void aStoredCheckpointResumesToTheAnswerOfAFreshRun(List<String> row, @TempDir Path folder) throws IOException {
        Release.copyCheckpoint(row.get(0), folder);
        Run resumed = json(row.get(1), "--checkpoint", folder.toString());
        Map<String, String> fresh = fields(json(row.get(1)).out());
        fresh.keySet().removeIf(path -> path.startsWith("/diagnostics"));
        assertThat(resumed.err()).contains("resuming from the checkpoint").doesNotContain("afresh");
        assertThat(fields(resumed.out())).containsAllEntriesOf(fresh);
    }
}
