package weft.peers.specs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Choices;
import weft.testing.Peers;

/** Holds weft to TLC, and to itself without its shortcuts, on seeded random specifications. */
class RandomSpecsTest {
    private static final int IN_ONE_RUN = 50;
    private static final Options OPTIONS = Options.defaults().workers(1);

    /** In the order of {@link Tlc#checkAll}. */
    private static final List<String> CHECKS = List.of(
            "", "CHECK_DEADLOCK FALSE INVARIANT Inv#", "CHECK_DEADLOCK FALSE PROPERTY Steps#", "CHECK_DEADLOCK FALSE");

    private static final String PROPERTY = "CHECK_DEADLOCK FALSE PROPERTY ";

    private record Difference(RandomSpec spec, String sections, String weft, String tlc) {
        @Override
        public String toString() {
            return "seed " + spec.choices.seed + "\n" + spec.definitions + spec.configuration(sections) + "\nweft: "
                    + weft + "\nTLC: " + tlc;
        }
    }

    @TempDir
    Path folder;

    /** How often each verdict was compared, to see that the cases are not all alike. */
    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void shortcutsChangeNoAnswer() {
        Peers.seeds(3).forEach(seed -> {
            RandomSpec spec = new RandomSpec(new Choices(seed), 0);
            for (String sections : List.of(CHECKS.get(1), "SYMMETRY Swaps " + CHECKS.get(2), PROPERTY + "LiveA#")) {
                Path model = write(spec, sections);
                Answer plain = Weft.check(model, OPTIONS.plain(true));
                assertThat(Summary.of(plain)).as("seed %d", seed).doesNotStartWith("ERROR");
                assertThat(Weft.check(model, OPTIONS).toString())
                        .as("seed %d", seed)
                        .isEqualTo(plain.toString());
            }
        });
    }

    @Test
    void safetyIsAsInTlc() {
        Peers.require("tlc");
        List<Choices> all = Peers.seeds(5).mapToObj(Choices::new).toList();
        for (int from = 0; from < all.size(); from += IN_ONE_RUN) {
            String symmetry = from / IN_ONE_RUN % 3 == 1 ? " SYMMETRY Swaps" : "";
            requireNone(all.subList(from, Math.min(all.size(), from + IN_ONE_RUN)), cases -> inOneRun(cases, symmetry));
        }
        System.out.println(tally);
    }

    @Test
    void propertiesAreAsInTlc() {
        Peers.require("tlc");
        Peers.seeds(1)
                .forEach(seed -> requireNone(
                        List.of(new Choices(seed)),
                        cases -> cases.stream()
                                .flatMap(each -> alone(new RandomSpec(each, 0)).stream())
                                .findFirst()));
        System.out.println(tally);
    }

    /** The search gives the first difference among some cases. One is shrunk before it is shown. */
    private static void requireNone(List<Choices> cases, Function<List<Choices>, Optional<Difference>> search) {
        Difference smallest = null;
        for (Optional<Difference> found = search.apply(cases); found.isPresent(); ) {
            smallest = found.get();
            List<Choices> simpler = smallest.spec.choices.simpler();
            found = search.apply(
                    simpler.subList(0, Math.min(simpler.size(), Integer.getInteger("weft.shrink", IN_ONE_RUN))));
        }
        assertThat(smallest).isNull();
    }

    private Optional<Difference> inOneRun(List<Choices> cases, String symmetry) {
        List<RandomSpec> specs = IntStream.range(0, cases.size())
                .mapToObj(i -> new RandomSpec(cases.get(i), i))
                .toList();
        List<List<String>> expected = specs.isEmpty() ? List.of() : Tlc.checkAll(folder, specs, symmetry);
        for (int i = 0; i < specs.size(); i++) {
            for (int check = 0; check < expected.get(i).size(); check++) {
                Optional<Difference> found = compare(
                        specs.get(i),
                        CHECKS.get(check) + symmetry,
                        expected.get(i).get(check));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Difference> alone(RandomSpec spec) {
        String sections = PROPERTY + properties(spec);
        String expected = Tlc.check(write(spec, sections));
        // TLC refuses a property that no behaviour can break, and takes an argument of ENABLED for an action.
        boolean isRefused = expected.contains("tautology") || expected.contains("is an action-level formula");
        return isRefused ? Optional.empty() : compare(spec, sections, expected);
    }

    /** TLC stops at one violation, but a single run can confirm all the properties that weft finds true. */
    private String properties(RandomSpec spec) {
        return switch ((int) (spec.choices.seed % 5)) {
            case 0 -> "Safe#";
            case 1, 2 -> "LiveA#";
            default ->
                RandomSpec.TEMPORAL.stream()
                        .map(name -> name + "#")
                        .filter(name -> Weft.check(write(spec, PROPERTY + name), OPTIONS)
                                        .verdict()
                                == Verdict.OK)
                        .collect(Collectors.joining(" "));
        };
    }

    private Optional<Difference> compare(RandomSpec spec, String sections, String expected) {
        String found = Summary.of(Weft.check(write(spec, sections), OPTIONS));
        tally.merge(found.matches("OK \\d .*") ? "OK, under 10 states" : found.replaceAll(" .*", ""), 1, Integer::sum);
        return found.equals(expected) ? Optional.empty() : Optional.of(new Difference(spec, sections, found, expected));
    }

    private Path write(RandomSpec spec, String sections) {
        return RandomSpec.write(folder, spec.definitions, spec.configuration(sections));
    }
}
