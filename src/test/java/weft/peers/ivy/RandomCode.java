package weft.peers.ivy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random terms and statements over some names. Quantifiers never alternate, so that ivy_check can decide the result. */
record RandomCode(Random random, List<Name> readable, List<Name> writable, List<Call> callable, List<String> facts) {
    static final List<String> TYPES = List.of("bool", "bool", "bool", "t", "e", "n");

    /** A symbol, with some arguments of the type t. */
    record Name(String text, int arity, String type) {}

    /** The result is empty if there is none. An action of a parameterised object takes a t first. */
    record Call(String name, List<String> inputs, String result) {}

    boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    static <T> List<T> plus(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    RandomCode reading(Name name) {
        return new RandomCode(random, plus(readable, List.of(name, name)), writable, callable, facts);
    }

    RandomCode writing(Name name) {
        return new RandomCode(random, plus(readable, List.of(name)), plus(writable, List.of(name)), callable, facts);
    }

    private static String applied(String name, List<String> arguments) {
        return arguments.isEmpty() ? name : name + "(" + String.join(",", arguments) + ")";
    }

    /** A term whose type can be inferred. */
    private String named(String type) {
        Name name = any(readable.stream()
                .filter(each -> each.type.equals(type) && (each.arity == 0 || !type.equals("t")))
                .toList());
        return applied(
                name.text, Stream.generate(() -> named("t")).limit(name.arity).toList());
    }

    String term(String type) {
        if (type.equals("bool")) {
            return chance(35) ? any(List.of("true", "false")) : "(" + formula(1) + ")";
        }
        if (chance(8)) {
            return "(" + named(type) + " if " + atom() + " else " + named(type) + ")";
        }
        if (type.equals("n") && chance(60)) {
            String numeral = String.valueOf(random.nextInt(5));
            return chance(50) ? numeral : named(type) + any(List.of(" + ", " + ", " - ", " * ")) + numeral;
        }
        return type.equals("e") && chance(60) ? any(List.of("red", "green", "blue")) : named(type);
    }

    private String atom() {
        String type = any(TYPES);
        if (type.equals("bool")) {
            return named(type);
        }
        List<String> operators = type.equals("n") ? List.of("=", "~=", "<", "<=", ">", ">=") : List.of("=", "~=");
        return named(type) + " " + any(operators) + " " + term(type);
    }

    /** Its operators come without parentheses, so that their precedence matters. */
    String formula(int depth) {
        return depth == 0 || chance(45)
                ? (chance(30) ? "~" : "") + atom()
                : formula(depth - 1) + any(List.of(" & ", " | ", " | ", " -> ", " <-> ")) + formula(depth - 1);
    }

    /** Claims are often repeated, so that one follows from another. */
    String claim() {
        if (!facts.isEmpty() && chance(55)) {
            return any(facts);
        }
        return chance(25)
                ? any(List.of("forall", "forall", "exists")) + " Q:t. "
                        + reading(new Name("Q", 0, "t")).formula(1)
                : formula(chance(25) ? 2 : 1);
    }

    /** Gives the symbol a value at all arguments or at some. */
    Text assignment(Name target, boolean isTotal) {
        RandomCode right = this;
        List<String> arguments = new ArrayList<>();
        for (int i = 0; i < target.arity; i++) {
            boolean isPlaceholder = isTotal || chance(30);
            arguments.add(isPlaceholder ? "P" + i : named("t"));
            right = isPlaceholder ? right.reading(new Name("P" + i + ":t", 0, "t")) : right;
        }
        return Text.line(applied(target.text, arguments) + " := " + (chance(8) ? "*" : right.term(target.type)) + ";");
    }

    List<Text> statements(int depth, List<String> keywords) {
        List<Text> all = new ArrayList<>();
        RandomCode code = this;
        for (int left = 1 + random.nextInt(depth + 1); left > 0; left--) {
            if (chance(8)) {
                Name local = new Name("l" + code.readable.size(), 0, any(TYPES));
                all.add(Text.line("var " + local.text + " : " + local.type
                        + (chance(70) ? " := " + code.term(local.type) : "") + ";"));
                code = code.writing(local);
            }
            all.add(code.statement(depth, keywords));
        }
        return all;
    }

    Text statement(int depth, List<String> keywords) {
        if (depth > 0 && chance(20)) {
            return compound(depth - 1, keywords);
        }
        if (!callable.isEmpty() && chance(30)) {
            return call(any(callable));
        }
        return !writable.isEmpty() && chance(50)
                ? assignment(any(writable), false)
                : Text.line(any(keywords) + " " + claim() + ";");
    }

    private Text call(Call callee) {
        String call =
                applied(callee.name, callee.inputs.stream().map(this::term).collect(Collectors.toList()));
        List<Name> targets = writable.stream()
                .filter(each -> each.arity == 0 && each.type.equals(callee.result))
                .toList();
        if (callee.result.isEmpty()) {
            return Text.line("call " + call + ";");
        }
        return Text.line(
                targets.isEmpty()
                        ? "local unused:" + callee.result + " { call unused := " + call + " };"
                        : any(targets).text + " := " + call + ";");
    }

    private Text compound(int depth, List<String> keywords) {
        Name chosen = new Name("s" + readable.size(), 0, "t");
        return switch (random.nextInt(7)) {
            case 0 ->
                Text.block(
                        "while " + formula(0) + (chance(70) ? " invariant " + claim() : "")
                                + (chance(25) ? " decreases " + named("n") : ""),
                        statements(depth, keywords));
            case 1, 2 -> {
                RandomCode inner = reading(chosen);
                yield Text.block(
                        "if some " + chosen.text + ":t. " + inner.formula(1)
                                + (chance(30) ? any(List.of(" minimizing ", " maximizing ")) + inner.named("n") : ""),
                        inner.statements(depth, keywords));
            }
            case 3, 4 -> Text.block("if " + formula(1), statements(depth, keywords));
            default ->
                Text.group(List.of(
                        Text.block("if " + (chance(50) ? "*" : formula(1)), statements(depth, keywords)),
                        Text.block("else", statements(depth, keywords))));
        };
    }
}
