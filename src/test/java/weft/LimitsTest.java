package weft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.testing.Models;

class LimitsTest {
    private static final String MUCRL = "sort Bool N\nfunc T,F: -> Bool z: -> N s: N -> N\nact a b: N\ninit %s";
    private static final String TLA = "---- MODULE M ----\nVARIABLE x\nInit == x = 0\nNext == x' = %s\n====";
    private static final String PLUSCAL = "---- MODULE M ----\n(* --algorithm M {\nvariable x = 0;\n{ %s } } *)\n====";
    private static final String IVY = "#lang ivy1.7\nvar v: bool\n\n%s";

    /** A model whose fourth line repeats something on either side of a core. */
    private record Shape(String ending, String frame, String before, String core, String after) {
        Answer check(int times) {
            String text = frame.replace("%s", before.repeat(times) + core + after.repeat(times));
            return Models.withFile(
                    ending, text, file -> Weft.check(file, Options.defaults().deadlock(false)));
        }
    }

    static Stream<Shape> nests() {
        return Stream.of(
                new Shape(".mcrl", MUCRL, "(", "a", ")"),
                new Shape(".mcrl", MUCRL.replace("%s", "b(%s)"), "s(", "z", ")"),
                new Shape(".tla", TLA, "(", "1", ")"),
                new Shape(".tla", TLA, "IF x = 7 THEN 1 ELSE ", "1", ""),
                new Shape(".tla", PLUSCAL, "{", "x := 1", "}"),
                new Shape(".ivy", IVY.replace("%s", "invariant %s"), "(", "v | ~v", ")"),
                new Shape(".ivy", IVY.replace("%s", "after init %s"), "{", "v := true", "}"));
    }

    static Stream<Shape> chains() {
        return Stream.of(
                new Shape(".mcrl", MUCRL, "a . ", "a", ""),
                new Shape(".tla", TLA, "", "1", " /\\ x # 2"),
                new Shape(".ivy", IVY.replace("%s", "invariant %s"), "v | ", "~v", ""));
    }

    @ParameterizedTest
    @MethodSource("nests")
    void nestingPastTheLimitIsRefusedWithItsLine(Shape shape) {
        Answer answer = shape.check(10_001);

        assertThat(Models.error(answer)).contains("nested more than 10,000 levels deep");
        assertThat(answer.diagnostics().get(0).line()).hasValue(4);
    }

    @ParameterizedTest
    @MethodSource("nests")
    void nestingBelowTheLimitWorks(Shape shape) {
        assertThat(shape.check(3_000).verdict()).isEqualTo(Verdict.OK);
    }

    @ParameterizedTest
    @MethodSource("chains")
    void aFlatChainIsNotNesting(Shape shape) {
        assertThat(shape.check(12_000).verdict()).isEqualTo(Verdict.OK);
    }

    @Test
    void aHugeNumberIsRefused() {
        assertThat(Models.error(new Shape(".tla", TLA, "7", "", "").check(10_001)))
                .contains("more than 10,000 digits");
    }

    @Test
    void aHugeLineOfATypesetDocumentIsRefused() {
        Answer answer =
                new Shape(".txt", "VARIABLE x\n\nInit ≜ x = 0\nNext ≜ %s", "", "x′ = 0", " ∧ TRUE").check(2_000);

        assertThat(Models.error(answer)).contains("longer than 10,000 characters");
        assertThat(answer.diagnostics().get(0).line()).hasValue(4);
    }

    @Test
    void aHugeFileIsRefused() {
        assertThat(Models.error(Models.check(" ".repeat((32 << 20) + 1)))).contains("larger than 32 MB");
    }
}
