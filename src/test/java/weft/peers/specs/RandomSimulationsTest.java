package weft.peers.specs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Choices;
import weft.testing.Peers;

/** Holds random runs to the full search, on seeded random specifications that are small enough for both. */
class RandomSimulationsTest {
    private static final List<String> CHECKS = List.of(
            "",
            "CHECK_DEADLOCK FALSE INVARIANT Inv#",
            "CHECK_DEADLOCK FALSE PROPERTY Steps#",
            "CHECK_DEADLOCK FALSE PROPERTY LiveA#",
            "CHECK_DEADLOCK FALSE PROPERTY LiveB#");

    @TempDir
    Path folder;

    @Test
    void whatIsFoundIsRealAndAsShortAsItCanBe() {
        Map<String, Integer> tally = new TreeMap<>();
        Peers.seeds(2).forEach(seed -> {
            RandomSpec spec = new RandomSpec(new Choices(seed), 0);
            for (String sections : CHECKS) {
                Path model = RandomSpec.write(folder, spec.definitions, spec.configuration(sections));
                Options options =
                        Options.defaults().workers(1).runs(100).depth(20).seed(seed);
                Answer searched = Weft.check(model, options);
                Answer simulated = Weft.simulate(model, options);
                tally.merge(searched.verdict() + " as " + simulated.verdict(), 1, Integer::sum);
                if (simulated.verdict() == Verdict.INCOMPLETE) {
                    continue;
                }
                assertThat(searched.verdict()).as("seed %d, %s", seed, sections).isNotEqualTo(Verdict.OK);
                if (simulated.verdict() == searched.verdict()
                        && simulated.loop().isEmpty()
                        && !sections.contains("Live")) {
                    assertThat(simulated.trace())
                            .as("seed %d, %s", seed, sections)
                            .hasSameSizeAs(searched.trace());
                }
            }
        });
        System.out.println(tally);
    }
}
