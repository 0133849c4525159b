package weft.peers.formulas;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.testing.Choices;

/**
 * A formula with data, made as chains of operators and not as a tree, so that it is the tools that say how far a binder
 * reaches. Some have a variable outside its scope, or under a negation.
 *
 * <p>pbessolve does not end on most quantifiers over an infinite sort. So it gets a finite sort in their place, which has
 * enough values beyond those that labels and terms can reach; the inner of two such quantifiers gets more than the outer.
 */
final class RandomFormula {
    private static final int[] REACH = {7, 16};

    private enum Kind {
        TRUTH,
        DATUM,
        NUMBER,
        PAIR,
        FIXPOINT
    }

    /** Its use is written as {@code «for weft¦for the peer»} where the two differ. */
    private record Name(Kind kind, String use) {}

    private final Choices choices;
    private final boolean isFile;
    private final List<Name> scope = new ArrayList<>();
    private final String text;
    private int names;

    RandomFormula(Choices choices, boolean isFile) {
        this.choices = choices;
        this.isFile = isFile;
        text = state(3);
    }

    String forWeft() {
        return text.replaceAll("«(.*?)¦.*?»", "$1");
    }

    String forPeer() {
        return text.replaceAll("«.*?¦(.*?)»", "$1");
    }

    /** The finite sorts, each with a function to the values that it stands for. */
    static String standIns(boolean isFile) {
        StringBuilder text = new StringBuilder();
        for (int level = 0; level < REACH.length; level++) {
            for (String sort : isFile ? List.of("Pos", "Nat", "Int") : List.of("N")) {
                String name = sort + level;
                int least = sort.equals("Pos") ? 1 : sort.equals("Int") ? -REACH[level] : 0;
                List<String> members = new ArrayList<>();
                text.append("map in" + name + ": " + name + " -> " + (isFile ? "Int" : "N") + "; eqn ");
                for (int n = least; n <= REACH[level]; n++) {
                    members.add("e" + name + "_" + (n - least));
                    text.append("in" + name + "(e" + name + "_" + (n - least) + ") = "
                            + (isFile ? "" + n : "s(".repeat(n) + "z" + ")".repeat(n)) + "; ");
                }
                text.append("sort " + name + " = struct " + String.join(" | ", members) + ";\n");
            }
        }
        return text.toString();
    }

    /** A variable mostly goes out of use with its operand, unless its binder starts the chain and so covers it all. */
    private String chain(Supplier<String> prefix, Supplier<String> atom) {
        int outer = scope.size();
        StringBuilder chain = new StringBuilder();
        for (int i = 0; i < 3; i++) {
            boolean isFirst = i == 0;
            chain.append(choices.part(() -> isFirst || choices.oneIn(3) ? link(isFirst, prefix, atom) : ""));
        }
        scope.subList(outer, scope.size()).clear();
        return chain.toString();
    }

    private String link(boolean isFirst, Supplier<String> prefix, Supplier<String> atom) {
        StringBuilder link =
                new StringBuilder(isFirst ? "" : choices.of(List.of(" && ", " || ", " && ", " || ", " => ")));
        int lasting = scope.size();
        boolean coversAll = isFirst;
        for (int i = 0; i < 3; i++) {
            int before = scope.size();
            String next = choices.part(prefix);
            link.append(next);
            coversAll &= next.isEmpty() || scope.size() > before;
            lasting = coversAll ? scope.size() : lasting;
        }
        link.append(choices.part(atom));
        if (!choices.oneIn(12)) {
            scope.subList(lasting, scope.size()).clear();
        }
        return link.toString();
    }

    private String state(int depth) {
        return chain(
                () -> switch (choices.below(12)) {
                    case 3, 4, 5 -> quantifier();
                    case 6, 7 -> "[" + regular(2) + "]";
                    case 8, 9 -> "<" + regular(2) + ">";
                    case 10 -> choices.of(List.of("mu ", "nu ")) + bind(Kind.FIXPOINT, "X" + names++) + ". ";
                    case 11 -> choices.oneIn(2) ? "!" : "";
                    default -> "";
                },
                () -> switch (choices.below(depth > 1 ? 8 : 6)) {
                    case 0 -> choices.of(List.of("true", "false"));
                    case 1, 2 -> "<" + regular(1) + ">true";
                    case 3 -> "[" + regular(1) + "]false";
                    case 4 -> "val(" + condition(true) + ")";
                    case 5 -> variable(Kind.FIXPOINT, () -> "val(" + comparison() + ")");
                    default -> "(" + state(depth - 1) + ")";
                });
    }

    private String bind(Kind kind, String use) {
        scope.add(new Name(kind, use));
        return use;
    }

    private String quantifier() {
        String word = choices.of(List.of("forall ", "exists "));
        String name = "v" + names++;
        long numbers = scope.stream().filter(each -> each.kind == Kind.NUMBER).count();
        if (numbers < REACH.length && choices.oneIn(2)) {
            String sort = isFile ? choices.of(List.of("Nat", "Nat", "Pos", "Int")) : "N";
            bind(Kind.NUMBER, "«" + name + "¦in" + sort + numbers + "(" + name + ")»");
            return word + name + ": «" + sort + "¦" + sort + numbers + "». ";
        }
        int sort = isFile ? 0 : choices.of(List.of(0, 1, 1, 1, 2));
        bind(List.of(Kind.TRUTH, Kind.DATUM, Kind.PAIR).get(sort), name);
        return word + name + ": " + List.of("Bool", "D", "P").get(sort) + ". ";
    }

    private String variable(Kind kind, Supplier<String> otherwise) {
        List<Name> fitting = scope.stream().filter(each -> each.kind == kind).toList();
        return fitting.isEmpty() || choices.below(5) == 0 ? otherwise.get() : choices.of(fitting).use;
    }

    private String regular(int depth) {
        return choices.part(() -> switch (depth == 0 ? 0 : choices.below(9)) {
            case 3 -> "true* . " + regular(depth - 1);
            case 4 -> regular(depth - 1) + " . " + regular(depth - 1);
            case 5 -> regular(depth - 1) + " + " + regular(depth - 1);
            case 6 -> regular(depth - 1) + choices.of(List.of("*", " +"));
            case 7 -> "(" + regular(depth - 1) + ")" + choices.of(List.of("*", "+", ""));
            default -> choices.oneIn(3) ? actions(1) : multiAction();
        });
    }

    private String actions(int depth) {
        return chain(
                () -> switch (choices.below(8)) {
                    case 6 -> quantifier();
                    case 7 -> "!";
                    default -> "";
                },
                () -> switch (choices.below(depth > 0 ? 8 : 7)) {
                    case 0 -> choices.of(List.of("true", "false", "tau"));
                    case 1 -> "val(" + comparison() + ")";
                    case 7 -> "(" + actions(depth - 1) + ")";
                    default -> multiAction();
                });
    }

    private String multiAction() {
        return IntStream.rangeClosed(0, isFile && choices.oneIn(5) ? 1 : 0)
                .mapToObj(part -> action())
                .collect(Collectors.joining("|"));
    }

    /** Mostly one that has a place for the innermost variable. */
    private String action() {
        Kind kind = scope.isEmpty() || choices.oneIn(3)
                ? choices.of(List.of(Kind.values()))
                : scope.get(scope.size() - 1).kind;
        if (kind != Kind.FIXPOINT && choices.oneIn(6)) {
            return "g(" + (isFile ? truth() : datum()) + ", " + number() + ")";
        }
        return switch (kind) {
            case TRUTH -> "f(" + truth() + ")";
            case DATUM -> isFile ? "a" : "a(" + datum() + ")";
            case NUMBER -> "c(" + number() + ")";
            case PAIR -> isFile ? "b" : "h(" + pair() + ")";
            case FIXPOINT -> choices.of(List.of("a", "b"));
        };
    }

    private String condition(boolean mayNest) {
        return chain(
                () -> choices.oneIn(12) ? quantifier() : "",
                () -> mayNest && choices.oneIn(6) ? "!(" + condition(false) + ")" : comparison());
    }

    private String comparison() {
        String relation = choices.of(List.of(" == ", " != "));
        Kind kind = scope.isEmpty() ? Kind.NUMBER : choices.of(scope).kind;
        return switch (kind) {
            case TRUTH -> truth() + (choices.oneIn(2) ? "" : relation + truth());
            case DATUM -> datum() + relation + datum();
            case PAIR -> pair() + relation + pair();
            default ->
                choices.oneIn(2)
                        ? number() + relation + number()
                        : isFile
                                ? number() + choices.of(List.of(" < ", " <= ", " > ", " >= ")) + number()
                                : "lt(" + number() + ", " + number() + ")";
        };
    }

    private String truth() {
        if (choices.oneIn(8)) {
            return "(" + number() + " == " + number() + ")";
        }
        return (choices.oneIn(6) ? "!" : "") + variable(Kind.TRUTH, () -> choices.of(List.of("false", "true")));
    }

    private String datum() {
        String plain = variable(Kind.DATUM, () -> "d" + choices.below(3));
        return switch (choices.below(8)) {
            case 6 -> "turn(" + plain + ")";
            case 7 -> "first(" + pair() + ")";
            default -> plain;
        };
    }

    private String pair() {
        return variable(
                Kind.PAIR, () -> "pair(" + variable(Kind.DATUM, () -> "d" + choices.below(3)) + ", " + truth() + ")");
    }

    /** At most one away from a variable or a small constant. */
    private String number() {
        String plain = variable(
                Kind.NUMBER, () -> choices.of(isFile ? List.of("0", "1", "2", "-1") : List.of("z", "s(z)", "s(s(z))")));
        List<String> forms = isFile
                ? List.of("%s+1", "%s - 1", "%s-1", "4 div 2 * 2 + %s", "-%s")
                : List.of("s(%s)", "s(%s)", "plus(%s, s(z))", "plus(s(z), %s)");
        return choices.oneIn(4) ? choices.of(forms).replace("%s", plain) : plain;
    }
}
