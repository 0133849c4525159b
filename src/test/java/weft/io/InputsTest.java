package weft.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
    @Test
    void anotherMachineGetsJustWhatWasRead(@TempDir Path folder) throws IOException {
        Map<String, byte[]> files =
                Map.of("text", "é\r\n".getBytes(StandardCharsets.UTF_8), "bytes", new byte[] {-1, 0});
        Inputs here = new Inputs();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path path = Files.write(folder.resolve(file.getKey()), file.getValue());
            here.beforeSealing(() -> here.data(path.toString()));
        }
        here.data("absent");
        here.environment(Set.of("PATH", "NO_SUCH_VARIABLE"));

        Inputs there = new Inputs(here.texts());

        files.forEach((name, bytes) -> assertThat(
                        there.data(folder.resolve(name).toString()).orElseThrow())
                .isEqualTo(bytes));
        assertThat(there.data("absent")).isEmpty();
        assertThat(there.environment(Set.of("PATH", "NO_SUCH_VARIABLE")))
                .isEqualTo(Map.of("PATH", System.getenv("PATH")));
        assertThatThrownBy(() -> there.environment(null)).hasMessageContaining("too late");
    }
}
