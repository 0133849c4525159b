package weft.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import weft.testing.Release;

/** A program that was written against a release compiles and links against this one. */
class ReleasedApiTest {
    private static List<String> released() throws IOException {
        return Release.rows("api.txt").map(row -> row.get(1)).toList();
    }

    private static List<String> current() throws IOException, ClassNotFoundException {
        List<String> all = new ArrayList<>();
        for (String type :
                Release.rows("api.txt").map(row -> row.get(0)).distinct().toList()) {
            all.addAll(Signatures.of(Class.forName(type)));
        }
        return all;
    }

    @Test
    void everySignatureIsStillThere() throws IOException, ClassNotFoundException {
        assertThat(current()).containsAll(released());
    }

    @Test
    void noInterfaceAsksForMore() throws IOException, ClassNotFoundException {
        assertThat(current()).filteredOn(line -> line.contains("abstract")).isSubsetOf(released());
    }
}
