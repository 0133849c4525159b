package weft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.testing.Models;
import weft.testing.Specs;

/** How often each action or summand is taken. */
class CoverageTest {
    private static final Options COVERAGE = Options.defaults().coverage(true).deadlock(false);

    private static final String MACHINE = """
            VARIABLE x
            Start == x \\in {0, 1}
            Up(d) == x + d < 4 /\\ x' = x + d
            Reset == x = 3 /\\ x' = 0
            Never == x = 9 /\\ x' = 0
            Next == Up(1) \\/ Up(2) \\/ Reset \\/ Never
            Spec == Start /\\ [][Next]_x /\\ WF_x(Next)
            """;

    private static List<String> rows(Answer answer) {
        return answer.coverage().stream()
                .map(row -> row.name() + ":" + row.line().orElse(0) + " " + row.taken() + " "
                        + row.found().orElseThrow())
                .toList();
    }

    private static Answer check(String ending, String text, Options options) {
        return Models.withFile(ending, text, file -> Weft.check(file, options));
    }

    @Test
    void aMachineHasARowForEachDefinitionThatLabelsSteps() {
        List<String> rows = List.of("Start:3 2 2", "Up:4 5 2", "Reset:5 1 0", "Never:6 0 0");
        assertThat(rows(Specs.check(MACHINE, COVERAGE))).isEqualTo(rows);
        assertThat(rows(Specs.check(MACHINE, COVERAGE.plain(true)))).isEqualTo(rows);
        assertThat(rows(Specs.check(MACHINE, COVERAGE.property("[]<>(x = 0)")))).isEqualTo(rows);
        assertThat(Specs.check(MACHINE, Options.defaults()).coverage()).isEmpty();
    }

    @Test
    void theCountsEndWithTheSearch() {
        assertThat(rows(Specs.check(MACHINE, COVERAGE.invariant("x < 2"))))
                .containsExactly("Start:3 2 2", "Up:4 2 1", "Reset:5 0 0", "Never:6 0 0");
    }

    @Test
    void summandsWithOneActionAreToldApartThoughTheyMakeOneTransition() {
        Answer answer = check(".mcrl2", """
                act a, b;
                proc P(n: Nat) = (n < 2) -> a.P(n + 1)
                  + (n == 0) -> a.P(1)
                  + (n == 2) -> tau.b.P(0)
                  + (n == 5) -> tau.P(0);
                init hide({a}, P(0));
                """, COVERAGE);
        assertThat(rows(answer)).containsExactly("a:2 2 2", "a:3 1 1", "tau:4 1 1", "b:4 1 0", "tau:5 0 0");
        assertThat(answer.transitions()).hasValue(4);
    }

    @Test
    void eachPartyToACommunicationTakesPartInIt() {
        String processes = """
                act s, r, c, stop;
                proc S = s.S + stop.delta;
                     R = r.R;
                     Both = S || R;
                """;
        for (String start : List.of("S || R", "tau.(S || R)")) {
            Answer answer = check(".mcrl2", processes + "init allow({c}, comm({s|r -> c}, " + start + "));", COVERAGE);
            assertThat(rows(answer)).startsWith("s:2 1 0", "stop:2 0 0", "r:3 1 0");
        }
    }

    @Test
    void anAldebaranFileIsCountedByNames() {
        Answer answer = check(".aut", "des (0,3,2)\n(0,\"a(1)|b\",1)\n(1,\"a(2)\",0)\n(1,\"tau\",1)\n", COVERAGE);
        assertThat(rows(answer)).containsExactly("a:0 2 1", "b:0 1 1", "tau:0 1 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"philosophers.mcrl", "buffers.mcrl", "auction.mcrl2", "Bridge.tla", "lock.ivy"})
    void countingChangesNoSystemAndDependsOnNoThreadsOrCheckpoint(String name, @TempDir Path folder) {
        Path model = Path.of("examples", name);
        ByteArrayOutputStream counted = new ByteArrayOutputStream();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        List<String> rows = rows(Weft.lts(model, counted, COVERAGE.workers(1)));
        Weft.lts(model, plain, Options.defaults());
        assertThat(counted.toByteArray()).isEqualTo(plain.toByteArray());
        for (int turn = 0; turn < 2; turn++) {
            assertThat(rows(Weft.lts(model, COVERAGE.workers(3).checkpoint(folder))))
                    .isNotEmpty()
                    .isEqualTo(rows);
        }
    }
}
