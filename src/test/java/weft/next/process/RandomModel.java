package weft.next.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import weft.next.process.Term.Data;
import weft.next.process.Term.Sort;
import weft.testing.Models;

/** A small model that uses every operator. Its recursion is guarded, but it may have infinitely many states. */
public final class RandomModel {
    private static final int PROCESSES = 3;
    private static final List<String> PLAIN = List.of("a", "b", "c");
    private static final List<String> WITH_DATA = List.of("s", "r", "t", "sr", "st", "rt", "srt");

    /** Every process takes a datum named v and a number named w. */
    final List<Term> bodies = new ArrayList<>();

    final Map<List<String>, String> communications = new HashMap<>();
    final Term initial;
    private final Random random;

    public RandomModel(long seed) {
        random = new Random(seed);
        communications.put(List.of("give", "take"), "pass");
        communications.put(List.of("s", "r"), "sr");
        communications.putAll(pick(List.of(Map.of(), Map.of(List.of("a", "b"), "c"), Map.of(List.of("a", "a"), "a"))));
        // Three parties, with all groupings or with just the two that the toolset demands.
        if (random.nextBoolean()) {
            communications.putAll(
                    Map.of(List.of("sr", "t"), "srt", List.of("r", "t"), "rt", List.of("s", "rt"), "srt"));
            if (random.nextBoolean()) {
                communications.putAll(Map.of(List.of("s", "t"), "st", List.of("r", "st"), "srt"));
            }
        }
        for (int i = 0; i < PROCESSES; i++) {
            bodies.add(process(3, List.of(Data.call(Sort.DATUM, "v"), Data.call(Sort.NAT, "w")), i + 1));
        }
        // A take may receive any natural, so it must never reach the top on its own.
        initial = new Term.Relabel("encap", Map.of("take", "delta"), network(1 + random.nextInt(3)));
    }

    private Term network(int components) {
        if (components == 1) {
            return random.nextBoolean() ? call(0, List.of()) : process(3, List.of(), 0);
        }
        int left = 1 + random.nextInt(components - 1);
        Term both = new Term.Binary(network(left), "||", network(components - left));
        return random.nextBoolean() ? both : relabel(both);
    }

    /** Only the processes from {@code callable} on may be called before an action. */
    private Term process(int depth, List<Data> scope, int callable) {
        if (depth == 0) {
            return callable < PROCESSES && random.nextInt(3) == 0 ? call(callable, scope) : action(scope);
        }
        return switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> new Term.Binary(action(scope), ".", process(depth - 1, scope, 0));
            case 4, 5 -> binary(".", depth, scope, callable);
            case 6, 7 -> binary("+", depth, scope, callable);
            case 8 -> binary(pick(List.of("||", "||_", "|")), depth, scope, callable);
            case 9 ->
                new Term.If(
                        process(depth - 1, scope, callable),
                        data(Sort.BOOL, 2, scope),
                        process(depth - 1, scope, callable));
            case 10 -> new Term.If(process(depth - 1, scope, callable), data(Sort.BOOL, 2, scope), new Term.End(false));
            case 11 -> relabel(process(depth - 1, scope, callable));
            default -> sum(depth, scope, callable);
        };
    }

    private Term binary(String operator, int depth, List<Data> scope, int callable) {
        return new Term.Binary(process(depth - 1, scope, callable), operator, process(depth - 1, scope, callable));
    }

    private Term sum(int depth, List<Data> outer, int callable) {
        Sort type = pick(List.of(Sort.BOOL, Sort.DATUM, Sort.DATUM, Sort.NAT, Sort.NAT));
        Data variable = Data.call(type, pick(List.of("v", "w", "u")));
        List<Data> scope = new ArrayList<>(outer);
        scope.removeIf(other -> other.name().equals(variable.name()));
        scope.add(variable);
        Term body;
        if (type != Sort.NAT) {
            body = process(depth - 1, scope, callable);
        } else if (random.nextBoolean()) {
            body = new Term.Binary(new Term.Act("take", List.of(variable)), ".", process(depth - 1, scope, 0));
        } else {
            Data bound = Data.call(Sort.BOOL, pick(List.of("lt", "eq")), variable, Data.of(type, random.nextInt(4)));
            Data other = data(Sort.BOOL, 1, scope);
            Data guard = Data.call(
                    Sort.BOOL, "and", random.nextBoolean() ? new Data[] {bound, other} : new Data[] {other, bound});
            body = new Term.If(process(depth - 1, scope, callable), guard, new Term.End(false));
        }
        return new Term.Sum(variable.name(), type, body);
    }

    private Term relabel(Term body) {
        List<String> names = random.nextInt(3) == 0 ? PLAIN : WITH_DATA.subList(0, 4);
        String operator = pick(List.of("encap", "encap", "hide", "rename"));
        Map<String, String> images = new HashMap<>();
        for (int i = 0; i < 2; i++) {
            images.put(
                    pick(names), operator.equals("rename") ? pick(names) : operator.equals("hide") ? "tau" : "delta");
        }
        return new Term.Relabel(operator, images, body);
    }

    private Term call(int lowest, List<Data> scope) {
        int process = lowest + random.nextInt(PROCESSES - lowest);
        return new Term.Call(process, List.of(data(Sort.DATUM, 1, scope), data(Sort.NAT, 1, scope)));
    }

    private Term action(List<Data> scope) {
        return switch (random.nextInt(8)) {
            case 0 -> new Term.Act("tau", List.of());
            case 1, 2 -> new Term.Act(pick(PLAIN), List.of());
            case 3 -> new Term.Act("give", List.of(data(Sort.NAT, 2, scope)));
            default -> new Term.Act(pick(WITH_DATA.subList(0, 3)), List.of(data(Sort.DATUM, 2, scope)));
        };
    }

    private Data data(Sort type, int depth, List<Data> scope) {
        if (depth == 0 || (type != Sort.BOOL && random.nextInt(3) > 0)) {
            List<Data> variables =
                    scope.stream().filter(each -> each.type() == type).toList();
            return variables.isEmpty() || random.nextInt(4) == 0 ? Data.of(type, random.nextInt(2)) : pick(variables);
        }
        if (type == Sort.DATUM) {
            return Data.call(type, "turn", data(type, depth - 1, scope));
        }
        if (type == Sort.NAT) {
            return random.nextBoolean()
                    ? Data.call(type, "pred", data(type, depth - 1, scope))
                    : Data.call(
                            type, "if", data(Sort.BOOL, depth - 1, scope), data(type, 0, scope), data(type, 0, scope));
        }
        String name = pick(List.of("and", "or", "not", "eq", "eq", "lt"));
        Sort operand = name.equals("lt") ? Sort.NAT : name.equals("eq") ? pick(List.of(Sort.DATUM, Sort.NAT)) : type;
        return name.equals("not")
                ? Data.call(type, name, data(type, depth - 1, scope))
                : Data.call(type, name, data(operand, depth - 1, scope), data(operand, depth - 1, scope));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(Models.DATA);
        text.append("act ").append(String.join(" ", PLAIN)).append(' ').append(String.join(",", WITH_DATA));
        text.append(":D give,take,pass:Nat\ncomm ");
        text.append(communications.entrySet().stream()
                .map(each -> String.join("|", each.getKey()) + "=" + each.getValue())
                .sorted()
                .collect(Collectors.joining(" ")));
        for (int i = 0; i < PROCESSES; i++) {
            text.append("\nproc P").append(i).append("(v:D,w:Nat) = ").append(bodies.get(i));
        }
        return text.append("\ninit ").append(initial).append('\n').toString();
    }
}
