package weft.peers.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Answer;
import weft.Options;
import weft.Weft;
import weft.testing.Peers;

/** Holds weft to TLC on which uses a configuration's replacement reaches, in seeded random stacks of modules. */
class RandomOverridesTest {
    private static final int MODULES = 4;
    private static final Pattern VALUES = Pattern.compile("\"case (\\d+) (<<[\\d, ]*>>)\"");

    @TempDir
    Path folder;

    @Test
    void replacementsReachWhatTheyDoInTlc() throws IOException {
        Peers.require("tlc");
        List<Stack> stacks = Peers.seeds(10).mapToObj(Stack::new).toList();
        Path all = write(stacks);
        String output = Peers.run(
                        folder,
                        "tlc",
                        "-noGenerateSpecTE",
                        "-cleanup",
                        all.getFileName().toString())
                .output();
        Map<String, String> expected = VALUES.matcher(output)
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
        assertThat(expected).as(output).hasSize(stacks.size());
        List<String> differences = new ArrayList<>();
        for (Stack stack : stacks) {
            Options options = Options.defaults().config(folder.resolve("All.cfg"));
            Answer answer = Weft.eval(write(List.of(stack)), stack.probe, options);
            String wanted = expected.get(String.valueOf(stack.seed));
            if (!answer.value().equals(Optional.of(wanted))) {
                differences.add(String.join("", stack.texts.values()) + stack.settings + "\n" + stack.probe + "\nTLC: "
                        + wanted + "\nweft: " + answer.value().orElse(answer.toString()));
            }
        }
        assertThat(differences).isEmpty();
    }

    private Path write(List<Stack> stacks) throws IOException {
        StringBuilder text = new StringBuilder("---- MODULE All ----\nEXTENDS TLC, Sequences");
        StringBuilder settings = new StringBuilder("CONSTANTS");
        stacks.forEach(stack -> text.append(", ").append(stack.name("M", MODULES - 1)));
        for (Stack stack : stacks) {
            for (Map.Entry<String, String> module : stack.texts.entrySet()) {
                Files.writeString(folder.resolve(module.getKey() + ".tla"), module.getValue());
            }
            text.append("\nASSUME PrintT(\"case %d \" \\o ToString(%s))".formatted(stack.seed, stack.probe));
            settings.append(stack.settings);
        }
        Files.writeString(folder.resolve("All.cfg"), settings);
        return Files.writeString(folder.resolve("All.tla"), text + "\n====\n");
    }

    /** What a module passes on: its constants, and for each operator the number of the module that first defines it. */
    private record Exports(Set<String> constants, Map<String, Integer> operators) {}

    /** Each module defines one operator by those that it imports from the earlier ones. */
    private static final class Stack {
        final long seed;
        final Map<String, String> texts = new LinkedHashMap<>();
        final StringBuilder settings = new StringBuilder();
        final String probe;
        private final Random random;
        private final List<Exports> exports = new ArrayList<>();

        Stack(long seed) {
            this.seed = seed;
            random = new Random(new Random(seed).nextLong());
            IntStream.range(0, MODULES).forEach(this::addModule);
            Exports top = exports.get(MODULES - 1);
            top.constants.forEach(each -> settings.append(" " + each + " = " + random.nextInt(9)));
            probe = top.operators.keySet().stream()
                    .map(each -> each + "(1)")
                    .collect(Collectors.joining(", ", "<<", ">>"));
        }

        String name(String kind, int number) {
            return kind + number + "_" + seed;
        }

        private void addModule(int number) {
            Exports own = new Exports(new TreeSet<>(), new TreeMap<>());
            StringBuilder text = new StringBuilder("---- MODULE " + name("M", number) + " ----\nEXTENDS Naturals");
            for (int other = 0; other < number; other++) {
                if (random.nextInt(3) == 0 && isNew(other, own.operators)) {
                    text.append(", ").append(name("M", other));
                    own.constants.addAll(exports.get(other).constants);
                    own.operators.putAll(exports.get(other).operators);
                }
            }
            if (random.nextBoolean()) {
                text.append("\nCONSTANT ").append(name("K", number));
                own.constants.add(name("K", number));
            }
            Map<String, Integer> visible = new TreeMap<>(own.operators);
            for (int other = 0; other < number; other++) {
                int way = random.nextInt(4);
                if (way < 2 && isNew(other, visible)) {
                    text.append(way == 0 ? "\nLOCAL " : "\n").append(instance(other, own));
                    visible.putAll(exports.get(other).operators);
                    own.operators.putAll(way == 0 ? Map.of() : exports.get(other).operators);
                } else if (way == 2) {
                    String label = name("I" + number, other);
                    text.append("\n" + label + " == " + instance(other, own));
                    exports.get(other).operators.forEach((name, home) -> own.operators.put(label + "!" + name, home));
                    visible.putAll(own.operators);
                }
            }
            text.append(definition(name("D", number), own, visible.keySet()));
            own.operators.put(name("D", number), number);
            exports.add(own);
            for (int home = 0; number == MODULES - 1 && home < number; home++) {
                text.append(replacement(home, own));
            }
            texts.put(name("M", number), text + "\n====\n");
        }

        private boolean isNew(int module, Map<String, Integer> visible) {
            return Collections.disjoint(exports.get(module).operators.keySet(), visible.keySet());
        }

        private String instance(int module, Exports user) {
            List<String> with = exports.get(module).constants.stream()
                    .filter(each -> !user.constants.contains(each) || random.nextBoolean())
                    .map(each ->
                            each + " <- " + (user.constants.contains(each) ? each + " + " : "") + random.nextInt(9))
                    .toList();
            return "INSTANCE " + name("M", module) + (with.isEmpty() ? "" : " WITH " + String.join(", ", with));
        }

        private String definition(String name, Exports own, Collection<String> used) {
            Stream<String> terms =
                    Stream.concat(own.constants.stream(), used.stream().map(each -> each + "(a)"));
            String sum = terms.map(each -> " + " + (2 + random.nextInt(97)) + " * " + each)
                    .collect(Collectors.joining());
            return "\n" + name + "(a) == (" + random.nextInt(9973) + sum + ") % 9973";
        }

        /** Replaces one name for the operator of a module, by something that uses only earlier ones. */
        private String replacement(int home, Exports top) {
            int module = random.nextBoolean() ? MODULES - 1 : home + random.nextInt(MODULES - 1 - home);
            List<String> names = of(exports.get(module), other -> other == home);
            if (names.isEmpty() || (module < MODULES - 1 && !top.operators.containsValue(module))) {
                return "";
            }
            String within = module == MODULES - 1 ? "" : "[" + name("M", module) + "] ";
            settings.append(" " + names.get(random.nextInt(names.size())) + " <- " + within + name("R", home));
            return definition(name("R", home), top, of(top, other -> other < home));
        }

        private static List<String> of(Exports module, IntPredicate isHome) {
            return module.operators.keySet().stream()
                    .filter(name -> isHome.test(module.operators.get(name)))
                    .toList();
        }
    }
}
