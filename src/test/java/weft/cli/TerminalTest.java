package weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import weft.testing.Tools;

/** The REPL behind a real pseudo-terminal, which util-linux's {@code script} provides. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TerminalTest {
    @TempDir
    Path folder;

    /** Types some keys, and returns what appears up to and including a text. */
    private static String type(Process process, String keys, String until) throws IOException {
        process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        StringBuilder seen = new StringBuilder();
        while (seen.indexOf(until) < 0) {
            int next = process.getInputStream().read();
            assertThat(next).as("waiting for %s after %s", until, seen).isNotNegative();
            seen.append((char) next);
        }
        return seen.toString();
    }

    @Test
    void hasCompletionHistoryAndColourAndSurvivesCtrlC() throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux")
                && Tools.find("script").isPresent());
        Files.writeString(
                folder.resolve("M.tla"),
                "---- MODULE M ---- EXTENDS Naturals VARIABLE x Init == x = 0 Increment == x' = x + 1 Next == Increment ====");
        String weft = Tools.weft("-Djdk.console=java.base").stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        // A build that runs in the background ignores Ctrl-C, and its children would inherit that.
        ProcessBuilder builder = new ProcessBuilder(
                "script",
                "-qec",
                "stty rows 24 cols 80; exec env --default-signal=INT " + weft + " step M.tla",
                "/dev/null");
        builder.environment()
                .putAll(Map.of(
                        "TERM", "xterm", "XDG_STATE_HOME", folder.toString(), "NO_COLOR", "", "SHELL", "/bin/sh"));
        Process process = builder.directory(folder.toFile()).start();
        try {
            assertThat(type(process, "", "0> ")).contains("\u001b[36m    x = 0");
            assertThat(type(process, "Inc\t\r", "1> ")).contains("state 1, after Increment");
            assertThat(type(process, "\u001bOA\r", "2> ")).contains("state 2, after Increment");
            type(process, "find x < 0\r", "Ctrl-C stops");
            assertThat(type(process, "\u0003", "2> ")).contains("interrupted");
            assertThat(type(process, "eval x + 40\r", "42")).doesNotContain("error");
            type(process, "", "2> ");
            type(process, "\u0004", "");
            assertThat(process.waitFor()).isZero();
            assertThat(Files.readString(folder.resolve("weft/history"))).contains("eval x + 40");
        } finally {
            process.destroyForcibly();
        }
    }
}
