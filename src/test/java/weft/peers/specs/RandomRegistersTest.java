package weft.peers.specs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.Monitor;
import weft.Options;
import weft.Weft;
import weft.testing.Peers;

/** Holds weft to TLC in what it evaluates and in which order, on seeded random models that report each evaluation. */
class RandomRegistersTest {
    private static final int ACTIONS = 6;

    private static final String HEAD = """
            VARIABLES x, y
            ASSUME TLCSet(0, 0)
            Tell(tag) ==
              /\\ TLCSet(0, TLCGet(0) + 1)
              /\\ PrintT(<<tag, TLCGet("level"), TLCGet("distinct"), TLCGet("generated"), TLCGet("queue"), TLCGet("diameter")>>)
            Post == Tell(0) /\\ PrintT(<<TLCGet(0), TLCGet("stats").initial>>)
            """;

    @TempDir
    Path folder;

    private Random random = new Random(0);
    private int tags;

    @Test
    void evaluationsComeAsInTlc() throws IOException {
        Peers.require("tlc");
        for (long seed : Peers.seeds(1).toArray()) {
            random = new Random(seed);
            String text = model();
            Path model = Files.writeString(folder.resolve("M.tla"), text);
            Files.writeString(
                    folder.resolve("M.cfg"),
                    "INIT Init NEXT Next CONSTRAINT Bound ACTION_CONSTRAINT StepBound INVARIANT Inv PROPERTY Steps"
                            + " POSTCONDITION Post CHECK_DEADLOCK FALSE");
            List<String> printed = new ArrayList<>();
            Monitor monitor = new Monitor() {
                @Override
                public void printed(String value) {
                    printed.add(value);
                }
            };
            Weft.check(model, Options.defaults().monitor(monitor));
            String output = Peers.run(folder, "tlc", "-noGenerateSpecTE", "-cleanup", "M.tla")
                    .output();
            assertThat(output).contains("No error has been found");
            assertThat(String.join("\n", printed))
                    .as("seed %d%n%s", seed, text)
                    .isEqualTo(
                            output.lines().filter(line -> line.startsWith("<<")).collect(Collectors.joining("\n")));
        }
    }

    private String model() {
        String next = Stream.generate(() -> way("'")).limit(ACTIONS).collect(Collectors.joining(" \\/ "));
        return "---- MODULE M ----\nEXTENDS Integers, TLC\n" + HEAD
                + "Init == (x = 0 /\\ y = 0) \\/ " + way("")
                + "\nNext == " + next
                + "\nBound == " + tell() + " /\\ (x + y < 5 \\/ " + test(1, "x") + ")"
                + "\nStepBound == " + tell() + " /\\ (x' # y \\/ " + test(1, "y'") + ")"
                + "\nInv == " + test(2, "y") + " \\/ TRUE"
                + "\nSteps == [][" + tell() + "]_x\n====\n";
    }

    /** Assignments to both variables, with tests before, between and after them. */
    private String way(String prime) {
        String before = prime.isEmpty() ? "1" : "x";
        return "("
                + String.join(
                        " /\\ ",
                        test(2, before),
                        assignment("x" + prime, before),
                        test(2, "x" + prime),
                        assignment("y" + prime, "x" + prime),
                        test(2, "y" + prime))
                + ")";
    }

    private String assignment(String variable, String known) {
        String value = "(" + known + " + " + random.nextInt(4) + ") % 4";
        return switch (random.nextInt(4)) {
            case 0 -> variable + " \\in {" + value + ", TLCGet(0) % 3}";
            case 1 -> "(" + variable + " = " + value + " \\/ (" + tell() + " /\\ " + variable + " = 1))";
            default -> variable + " = " + value;
        };
    }

    private String test(int depth, String known) {
        Supplier<String> part = () -> test(depth - 1, known);
        String name = "i" + tags++;
        return switch (depth == 0 ? random.nextInt(3) : random.nextInt(10)) {
            case 0 -> known + " # " + random.nextInt(4);
            case 1, 2 -> tell();
            case 3, 4 -> "(" + part.get() + " \\/ " + part.get() + ")";
            case 5 -> "(" + part.get() + " /\\ " + part.get() + ")";
            case 6 -> "(\\E " + name + " \\in 1..2 : " + test(depth - 1, name) + ")";
            case 7 -> "(\\A " + name + " \\in 1..2 : " + part.get() + ")";
            case 8 -> "(" + part.get() + " => " + part.get() + ")";
            default -> "(IF " + part.get() + " THEN " + part.get() + " ELSE " + part.get() + ")";
        };
    }

    private String tell() {
        return "Tell(" + ++tags + ")";
    }
}
