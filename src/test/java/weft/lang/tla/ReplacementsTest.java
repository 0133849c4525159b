package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Options;
import weft.Weft;
import weft.testing.Specs;

/** Which uses of a definition a configuration's replacement reaches. */
class ReplacementsTest {
    private static final String MODULES = """
            ---- MODULE Model ----
            EXTENDS Counter, Sequences, Sizes
            Same == INSTANCE Counter
            Wide == INSTANCE Counter WITH Stride <- 5
            Tenfold == 10 * Stride
            Small(v) == v < 3 /\\ Same!Put(v)
            Early == n < 9 /\\ Same!Step
            Abstract == Same!Spec
            Nine(s) == 9
            ====
            ---- MODULE Counter ----
            EXTENDS Naturals
            CONSTANT Stride
            VARIABLE n
            Limit == 0
            Shown == Limit
            Put(v) == n' = v
            Step == Put(n + Stride)
            Spec == n = 0 /\\ [][Step]_n /\\ WF_n(Step)
            ====
            \\*---- MODULE Sizes ----
            \\*====
            ---- MODULE Sizes ----
            LOCAL INSTANCE Sequences
            Size == Len(<<>>)
            ====
            """;

    @TempDir
    Path folder;

    private Path model(String settings) throws IOException {
        Files.writeString(folder.resolve("Model.cfg"), "CONSTANT Stride = 1 " + settings);
        return Files.writeString(folder.resolve("Model.tla"), MODULES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Limit <- Tenfold | <<Limit, Shown, Same!Limit, Same!Shown, Wide!Shown>> | <<10, 10, 0, 10, 50>>
            Limit <- [Counter] Tenfold | <<Shown, Wide!Limit, Wide!Shown>> | <<10, 10, 50>>
            Wide!Limit <- Tenfold | <<Limit, Wide!Limit, Wide!Shown>> | <<0, 10, 0>>
            Limit = none | Wide!Shown | none
            Len <- Nine | <<Len(<<>>), Size>> | <<9, 0>>
            Len <- [Sizes] Nine | <<Len(<<>>), Size>> | <<9, 9>>
            """)
    void values(String settings, String expression, String value) throws IOException {
        Answer answer = Weft.eval(model(settings), expression, Options.defaults());
        assertThat(answer.value()).as("%s", answer).contains(value);
    }

    @Test
    void anActionMayWrapItsOriginalThroughAnInstance() throws IOException {
        Path model = model("Put <- Small Step <- Early SPECIFICATION Spec PROPERTY Abstract CHECK_DEADLOCK FALSE");
        assertThat(Specs.summary(Weft.check(model, Options.defaults()))).isEqualTo("OK 3");
    }
}
