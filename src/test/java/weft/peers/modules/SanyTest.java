package weft.peers.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Peers;

/** Weft must accept the random modules that SANY accepts, and no others. */
class SanyTest {
    private static final int MODULES_IN_A_RUN = 500;
    private static final int MOST_SHRUNK = 5;

    /** The body of a module, and what each tool says of it. */
    private record Outcome(String body, String sany, Answer weft) {
        boolean isValid() {
            return !sany.contains("*** Errors") && !sany.contains("*** Abort");
        }

        boolean differs() {
            return isValid() != (weft.verdict() == Verdict.OK);
        }

        @Override
        public String toString() {
            return "\n" + body + "\nSANY: "
                    + sany.replaceAll("(?m)^(Parsing file|Semantic proc|Linting| Version).*\n", "")
                            .strip() + "\nweft: " + weft;
        }
    }

    @TempDir
    Path folder;

    @Test
    void agreesOnRandomModules() throws IOException {
        Peers.require("sany");
        List<String> bodies = Peers.seeds(5)
                .mapToObj(seed ->
                        String.join("\n", seed % 3 == 2 ? new RandomLevels(seed).lines : new RandomModule(seed).lines))
                .distinct()
                .toList();
        List<Outcome> outcomes = compare(bodies);
        List<Outcome> differing = outcomes.stream().filter(Outcome::differs).toList();
        List<Outcome> shrunk = new ArrayList<>();
        for (Outcome each : differing.subList(0, Math.min(MOST_SHRUNK, differing.size()))) {
            shrunk.add(shrink(each));
        }
        System.out.printf(
                "%d modules, %d valid, %d differences%n",
                outcomes.size(), outcomes.stream().filter(Outcome::isValid).count(), differing.size());
        assertThat(shrunk).isEmpty();
    }

    private List<Outcome> compare(List<String> bodies) throws IOException {
        List<String> files = new ArrayList<>();
        for (String body : bodies) {
            String name = "M" + files.size();
            files.add(name + ".tla");
            Files.writeString(folder.resolve(name + ".tla"), "---- MODULE " + name + " ----\n" + body + "\n====\n");
        }
        List<Outcome> outcomes = new ArrayList<>();
        // SANY stops at a file with a syntax error, so it is started again on the rest.
        while (outcomes.size() < files.size()) {
            List<String> batch =
                    files.subList(outcomes.size(), Math.min(files.size(), outcomes.size() + MODULES_IN_A_RUN));
            List<String> reports = List.of(Peers.run(folder, "sany", batch.toArray(String[]::new))
                    .output()
                    .split("\\*{6} SANY2", -1));
            assertThat(reports).hasSizeGreaterThan(1);
            for (String report : reports.subList(1, reports.size())) {
                int at = outcomes.size();
                outcomes.add(new Outcome(
                        bodies.get(at), report, Weft.parse(folder.resolve(files.get(at)), Options.defaults())));
            }
        }
        return outcomes;
    }

    private Outcome shrink(Outcome start) throws IOException {
        Outcome smaller = compare(reductions(start.body)).stream()
                .filter(each -> each.differs() && each.isValid() == start.isValid())
                .min(Comparator.comparingInt(each -> each.body.length()))
                .orElse(null);
        return smaller == null ? start : shrink(smaller);
    }

    /** Without one line, without its last lines, or with a number for what is in one pair of parentheses. */
    private static List<String> reductions(String body) {
        List<String> all = new ArrayList<>();
        Deque<Integer> opened = new ArrayDeque<>();
        for (int at = 0, line = 0; at < body.length(); at++) {
            if (body.charAt(at) == '\n') {
                all.add(body.substring(0, line) + body.substring(at + 1));
                all.add(body.substring(0, at));
                line = at + 1;
            } else if (body.charAt(at) == '(') {
                opened.push(at);
            } else if (body.charAt(at) == ')' && !opened.isEmpty()) {
                all.add(body.substring(0, opened.pop()) + "(1)" + body.substring(at + 1));
            }
        }
        return all.stream().filter(each -> each.length() < body.length()).toList();
    }
}
