package weft.peers.ivy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random Ivy 1.6 program over truth values. What varies is where each thing is stated, and which isolates there are. */
final class RandomEarlyProgram {
    private final RandomCode dice;
    private final List<Text> top = new ArrayList<>();
    private final List<String> shown = new ArrayList<>(List.of("c0", "c1"));
    private final List<String> actions = new ArrayList<>();
    private final List<String> objects = new ArrayList<>();
    private final boolean hasIsolates;

    private RandomEarlyProgram(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        dice = new RandomCode(random, List.of(), List.of(), List.of(), List.of());
        hasIsolates = dice.chance(75);
    }

    static Text of(long seed) {
        RandomEarlyProgram program = new RandomEarlyProgram(seed);
        List.of("type t", "var c0 : bool", "var c1 : bool").forEach(line -> program.top.add(Text.line(line)));
        program.top.add(Text.line("axiom " + program.label() + "c0"));
        IntStream.range(0, 3).forEach(i -> program.component("o" + i));
        program.top.add(Text.line("conjecture " + program.label() + program.formula(program.shown)));
        return new Text("#lang ivy1.6", program.top, "");
    }

    private String label() {
        return dice.chance(30) ? "[tagged] " : "";
    }

    private String literal(List<String> names) {
        return (dice.chance(25) ? "~" : "") + dice.any(names);
    }

    private String formula(List<String> names) {
        return literal(names) + (dice.chance(50) ? " | " + literal(names) : "");
    }

    private List<Text> statements(List<String> readable, String writable, List<String> callable) {
        List<Text> all = new ArrayList<>();
        for (int left = 1 + dice.random().nextInt(3); left > 0; left--) {
            String statement = !callable.isEmpty() && dice.chance(35)
                    ? "call " + dice.any(callable)
                    : dice.chance(50)
                            ? writable + " := " + (dice.chance(50) ? "true" : formula(readable))
                            : dice.any(List.of("assert ", "assert ", "assume ")) + formula(readable);
            all.add(Text.line(statement + ";"));
        }
        return all;
    }

    private List<Text> state(String name, List<String> readable) {
        List<Text> parts = new ArrayList<>();
        parts.add(Text.line(dice.chance(50) ? "init " + name : "after init { " + name + " := true }"));
        parts.add(Text.line("conjecture " + name + (dice.chance(50) ? " | " + literal(readable) : "")));
        if (dice.chance(30)) {
            parts.add(Text.line(dice.any(List.of("axiom ", "property ")) + dice.any(List.of("c0", "c1"))));
        }
        return parts;
    }

    private void component(String name) {
        String ghost = name + ".g";
        String secret = name + ".h";
        shown.add(ghost);
        List<String> known = RandomCode.plus(shown, List.of(secret, secret));
        List<Text> specification = state(ghost, shown);
        List<Text> implementation = state(secret, known);
        for (String kind : List.of("before", "after")) {
            if (dice.chance(60)) {
                specification.add(Text.block(kind + " a0", statements(shown, ghost, List.of())));
            }
        }
        implementation.add(Text.block("implement a0", statements(known, secret, actions)));
        String hidden = dice.any(List.of("impl", "impl", "inner"));
        List<Text> body = new ArrayList<>(List.of(
                Text.line("var g : bool"),
                Text.line("var h : bool"),
                Text.line("action a0"),
                Text.block("object spec =", specification),
                Text.block("object " + hidden + " =", implementation)));
        boolean isPrivate = hidden.equals("inner") && dice.chance(50);
        if (isPrivate) {
            body.add(Text.line("private inner"));
        }
        top.add(Text.block("object " + name + " =", body));
        if (dice.chance(75)) {
            top.add(Text.line("export " + name + ".a0"));
        }
        if (hasIsolates) {
            top.add(Text.line((dice.chance(10) ? "trusted " : "") + "isolate iso_" + name + " = " + name
                    + (isPrivate ? ", " + name + ".inner" : "")
                    + (objects.isEmpty() ? "" : " with " + String.join(", ", objects))));
        }
        actions.add(name + ".a0");
        objects.add(name);
    }
}
