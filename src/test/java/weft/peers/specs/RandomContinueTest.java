package weft.peers.specs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Failure;
import weft.Monitor;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.explore.Counts;
import weft.job.run.Inspector;
import weft.testing.Choices;
import weft.testing.Peers;

/** Holds a check that goes on after violations to a check of each claim alone, and its counts to TLC's. */
class RandomContinueTest {
    private static final String NO_DEADLOCK = "CHECK_DEADLOCK FALSE ";
    private static final List<String> CLAIMS = List.of("INVARIANT Inv#", "PROPERTY Steps#");
    private static final Pattern TOTALS = Pattern.compile("(?m)^(\\d+) states generated, (\\d+) distinct states found");

    private static final class Counter implements Monitor, Inspector {
        private String totals = "";

        @Override
        public void counted(Counts now) {
            totals = now.generated() + " " + now.states();
        }
    }

    @TempDir
    Path folder;

    private Path write(RandomSpec spec, String sections) {
        return RandomSpec.write(folder, spec.definitions, spec.configuration(sections));
    }

    private static String shown(Verdict verdict, List<?> trace) {
        return verdict + " " + (verdict == Verdict.LIVENESS ? "" : trace);
    }

    @Test
    void eachClaimHasTheRunThatItHasAlone() {
        Peers.seeds(3).forEach(seed -> {
            RandomSpec spec = new RandomSpec(new Choices(seed), 0);
            List<String> claims = seed % 4 == 3 ? List.of(CLAIMS.get(0), "PROPERTY LiveA#", "PROPERTY LiveB#") : CLAIMS;
            List<String> alone = Stream.concat(Stream.of(""), claims.stream().map(claim -> NO_DEADLOCK + claim))
                    .map(sections -> Weft.check(write(spec, sections), Options.defaults()))
                    .filter(answer -> answer.verdict() != Verdict.OK)
                    .map(answer -> shown(answer.verdict(), answer.trace()))
                    .toList();
            Path model = write(spec, String.join(" ", claims));
            Answer all = Weft.check(model, Options.defaults().continuing(true).plain(seed % 3 == 0));
            assertThat(all.failing().stream().map(Failure::answer).map(each -> shown(each.verdict(), each.trace())))
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(alone);
            assertThat(all.verdict())
                    .as("seed %d", seed)
                    .isEqualTo(Weft.check(model, Options.defaults()).verdict());
        });
    }

    @Test
    void theCountsAreAsInTlc() {
        Peers.require("tlc");
        Peers.seeds(1).forEach(seed -> {
            Path model = write(new RandomSpec(new Choices(seed), 0), NO_DEADLOCK + CLAIMS.get(0));
            Counter counter = new Counter();
            Weft.check(model, Options.defaults().continuing(true).monitor(counter));
            Matcher totals = TOTALS.matcher(Peers.run(model.getParent(), "tlc", "-continue", model.toString())
                    .output());
            assertThat(totals.find()).as("seed %d", seed).isTrue();
            assertThat(counter.totals).as("seed %d", seed).isEqualTo(totals.group(1) + " " + totals.group(2));
        });
    }
}
