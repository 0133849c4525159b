package weft.peers.specs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.testing.Peers;
import weft.testing.TlcCase;

/** Holds the statuses and the lines that scripts look for, as they are stored for {@code weft tlc}, to TLC's own. */
class TlcCasesTest {
    private static final Pattern HEADLINE = Pattern.compile(
            "(?m)^(Error: (Assumption|Deadlock|Temporal|Action property|Property|Invariant \\w+ is).*|Model checking completed.*|State \\d+: <.*)$");

    /** Weft differs on purpose after these, or refuses them. */
    private static final Pattern DIFFERS = Pattern.compile("-continue|-dfid|-recover|-userFile DIR/Dial|-X|-D|--");

    @TempDir
    Path folder;

    static List<TlcCase> cases() throws IOException {
        return TlcCase.all().stream()
                .filter(each -> !DIFFERS.matcher(each.arguments()).find())
                .toList();
    }

    private static List<String> headlines(String output) {
        return HEADLINE.matcher(output).results().map(MatchResult::group).toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void endsAsTlcDoes(TlcCase given) throws IOException {
        Peers.require("tlc");
        List<String> words = new ArrayList<>(given.prepare(folder));
        words.add("-noTE");

        Peers.Result result = Peers.run(folder, "tlc", words.toArray(String[]::new));

        assertThat(given.expected()).contains("exit " + result.status() + "\n");
        // Which of several runs is shown is each tool's own choice, but for a shortest one.
        if (!given.arguments().matches(".*(-inv|-tool|-generate).*")
                && !result.output().contains("Temporal property")) {
            assertThat(headlines(given.expected())).isEqualTo(headlines(result.output()));
        }
    }
}
