package weft.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.explore.store.Frontier;
import weft.explore.store.MemoryBudget;
import weft.explore.store.Scratch;
import weft.testing.Specs;

/** A search with little memory must do just what one with plenty does. */
class DiskTest {
    /** Its 45^3 states are many times what the cramped search has room for. */
    private static final String DIALS = """
            VARIABLE dial
            Init == dial = [i \\in 1..3 |-> 0]
            Turn(i, n) == dial' = [dial EXCEPT ![i] = (@ + n) % 45]
            Next == \\E i \\in 1..3, n \\in {1, 8, 19} : Turn(i, n)
            """;

    @TempDir
    Path folder;

    private Options cramped(int workers) {
        return Options.defaults().workers(workers).memory(1 << 19).scratch(folder);
    }

    @AfterEach
    void noScratchFileIsLeft() {
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theExportIsTheSame() {
        String expected = Specs.aut(DIALS, Options.defaults());
        assertThat(expected).startsWith("des (0,820125,91125)");
        for (int workers : List.of(1, 3)) {
            assertThat(Specs.aut(DIALS, cramped(workers)).equals(expected)).isTrue();
        }
    }

    @Test
    void soAreTheCountsAndTheTrace() {
        String far = "dial # <<44, 43, 42>>";
        Answer expected = Specs.check(DIALS, Options.defaults().invariant(far));
        Answer answer = Specs.check(DIALS, cramped(2).invariant(far));
        assertThat(answer.diagnostics()).singleElement().asString().contains("move to disk");
        assertThat(answer.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(answer.states()).isEqualTo(expected.states());
        assertThat(answer.transitions()).isEqualTo(expected.transitions());
        assertThat(Specs.labels(answer)).isEqualTo(Specs.labels(expected));
    }

    @Test
    void aDiskThatCannotBeWrittenLeavesTheSearchIncomplete() {
        Answer answer = Specs.check(DIALS, cramped(2).scratch(folder.resolve("missing")));
        assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(answer.toString()).contains("states cannot be kept in " + folder.resolve("missing"));
    }

    @Test
    void theFrontierKeepsItsOrderThroughTheDisk() {
        Random random = new Random(1);
        try (Frontier frontier =
                new Frontier(new MemoryBudget(1, new Scratch(folder, Scratch.DEFAULT_LIMIT), () -> {}))) {
            long added = 0;
            long taken = 0;
            for (int turn = 0; turn < 300; turn++) {
                for (int count = random.nextInt(9) << 13; count > 0; count--) {
                    frontier.add(added++);
                }
                long[] keys = new long[(int) Math.min(added - taken, random.nextInt(11) << 13)];
                frontier.take(keys, keys.length);
                assertThat(keys)
                        .isEqualTo(LongStream.range(taken, taken + keys.length).toArray());
                taken += keys.length;
            }
        }
    }
}
