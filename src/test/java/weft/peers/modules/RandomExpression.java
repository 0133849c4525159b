package weft.peers.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random expressions of TLA+ that keep to its rules, but for the one fault that is due. Levels run from 0 to 3. */
final class RandomExpression {
    enum Fault {
        NONE,
        NAME,
        ARITY,
        LEVEL,
        INSTANCE,
        LABEL,
        PROOF,
        PRECEDENCE
    }

    /**
     * A name in scope.
     *
     * @param pattern how it is applied, with # for an expression and $ for an operator of one argument
     * @param limit the highest level that its arguments may have
     */
    record Known(String pattern, int level, int limit, boolean isDefined) {
        String name() {
            return pattern.replaceAll("\\([#$, ]*\\)", "");
        }
    }

    private static final List<String> OF_VALUES = List.of(
            "(# + #)",
            "(# = #)",
            "(# \\in #)",
            "{#, #}",
            "<<#>>",
            "(#)[#]",
            "(#).a",
            "[# -> #]",
            "(SUBSET #)",
            "[a : #]",
            "Len(#)",
            "(-#)",
            "(# \\X # \\X #)",
            "\\cup(#, #)",
            "[# EXCEPT ![#] = @]",
            "(#).IF");
    private static final List<String> OF_FORMULAS = List.of(
            "(# /\\ #)",
            "(# \\/ # \\/ #)",
            "(# => #)",
            "(~#)",
            "(IF # THEN # ELSE #)",
            "[a |-> #, b |-> #]",
            "(CASE # -> # [] OTHER -> #)",
            "(# <=> #)");
    private static final List<String> INFIX = List.of(
            "=>",
            "<=>",
            "~>",
            "/\\",
            "\\/",
            "\\land",
            "=",
            "<",
            "\\in",
            "\\cdot",
            "@@",
            ":>",
            "\\",
            "\\cup",
            "\\cap",
            "..",
            "+",
            "-",
            "%",
            "\\X",
            "\\div",
            "\\o",
            "^",
            "^",
            "+ lbl ::",
            "/\\ lbl ::");
    private static final List<String> PREFIX =
            List.of("~", "-", "-", "[]", "<>", "ENABLED", "UNCHANGED", "SUBSET", "DOMAIN");
    private static final List<String> SELECTORS = List.of(
            "!1", "!1", "!2", "!3", "!<<", "!>>", "!:", "!(1)", "!(v')", "!@", "!l", "!l(1)", "!m", "!1!1", "!1!2",
            "!:!d");

    final Random random;
    final List<Known> scope = new ArrayList<>();
    private final Fault fault;

    /** How many more occasions for the fault are passed over. */
    private int patience;

    private int names;

    /** The names bound since the definition or label began; labels are left out where they may not stand. */
    private List<String> bound = new ArrayList<>();

    private List<String> labels = new ArrayList<>();

    RandomExpression(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        fault = random.nextInt(5) == 0 ? Fault.NONE : Fault.values()[1 + random.nextInt(Fault.values().length - 1)];
        patience =
                random.nextInt(fault == Fault.LEVEL || fault == Fault.NAME ? 24 : fault == Fault.PRECEDENCE ? 10 : 5);
    }

    Fault fault() {
        return fault;
    }

    /** Whether this is the occasion for a fault of the kind. */
    boolean errs(Fault kind) {
        return kind == fault && patience-- == 0;
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    String fresh(String stem) {
        return errs(Fault.NAME)
                ? any(List.of(any(scope).name().replaceAll("[!<].*", "T"), "TRUE", "Len", stem + names))
                : stem + ++names;
    }

    /** With some names in scope for the while. */
    String with(List<Known> added, Supplier<String> text) {
        int size = scope.size();
        scope.addAll(added);
        String made = text.get();
        scope.subList(size, scope.size()).clear();
        return made;
    }

    /** The body of something that has a name, and so may hold labels. */
    String named(Supplier<String> text) {
        return labelling(new ArrayList<>(List.of("l", "m")), text);
    }

    private String labelling(List<String> free, Supplier<String> text) {
        List<String> outerBound = bound;
        List<String> outerLabels = labels;
        bound = new ArrayList<>();
        labels = free;
        String made = text.get();
        bound = outerBound;
        labels = outerLabels;
        return made;
    }

    /** Of at most a level. */
    String expression(int highest, int depth) {
        int level = errs(Fault.LEVEL) ? Math.min(3, highest + 1 + random.nextInt(2)) : highest;
        if (level > highest) {
            return exactly(level, depth);
        }
        if (errs(Fault.PRECEDENCE)) {
            return chain();
        }
        if (errs(Fault.NAME)) {
            return any(List.of("nothing", "@", "x" + names, "D" + (names + 1), "<1>a", "[a |-> 1, a |-> 2]"));
        }
        if (depth <= 0) {
            return use(level, 0);
        }
        return switch (random.nextInt(12)) {
            case 0, 1 -> fill(any(OF_VALUES), Math.min(level, 2), depth);
            case 2 -> formula(level, depth);
            case 3, 4 -> level > 0 ? exactly(1 + random.nextInt(level), depth) : use(0, depth);
            case 5 -> binder(level, depth);
            case 6 -> let(level, depth);
            case 7 -> label(level, depth);
            default -> use(level, depth);
        };
    }

    private String formula(int level, int depth) {
        return level < 3 ? fill(any(OF_FORMULAS), level, depth) : each(any(OF_FORMULAS), () -> temporal(depth - 1));
    }

    /** A temporal formula or a state predicate, but no action. */
    private String temporal(int depth) {
        return errs(Fault.LEVEL)
                ? exactly(2, depth)
                : oneIn(2) && depth >= 0 ? exactly(3, depth) : expression(1, depth);
    }

    String exactly(int level, int depth) {
        Supplier<String> state = () -> expression(1, depth - 1);
        Supplier<String> action = () -> expression(2, depth - 1);
        return switch (level) {
            case 0 -> expression(0, depth);
            case 1 -> each("(ENABLED (#))", action);
            case 2 ->
                each(
                        each(
                                        any(List.of(
                                                "((%)')",
                                                "(UNCHANGED (%))", "[#]_(%)", "<<#>>_<<%>>", "((#) \\cdot (#))")),
                                        action)
                                .replace('%', '#'),
                        state);
            default ->
                oneIn(2)
                        ? each(
                                any(List.of(
                                        "([](#))",
                                        "(<>(#))",
                                        "(# ~> #)",
                                        "(# -+-> #)",
                                        "(\\EE " + fresh("t") + " : #)")),
                                () -> temporal(depth - 1))
                        : any(List.of("([][#]_(%))", "(<><<#>>_(%))", "WF_(%)(#)", "SF_<<%>>(#)"))
                                .replace("%", state.get())
                                .replace("#", action.get());
        };
    }

    private String fill(String pattern, int level, int depth) {
        return each(pattern, () -> expression(level, depth - 1));
    }

    private static String each(String pattern, Supplier<String> part) {
        return pattern.chars()
                .mapToObj(c -> c == '#' ? part.get() : Character.toString(c))
                .collect(Collectors.joining());
    }

    private List<Known> known(Predicate<Known> condition) {
        return scope.stream().filter(condition).toList();
    }

    private String use(int level, int depth) {
        List<Known> fitting =
                known(each -> each.level <= level && (depth > 0 || each.name().equals(each.pattern)));
        if (fitting.isEmpty() || oneIn(8)) {
            return "1";
        }
        Known known =
                oneIn(2) ? any(fitting) : fitting.get(fitting.size() - 1 - random.nextInt(Math.min(3, fitting.size())));
        String pattern = known.pattern;
        if (errs(Fault.ARITY)) {
            pattern = any(List.of(
                    known.name(),
                    known.name() + "(#, #)",
                    known.name() + "($)",
                    pattern.replace('$', '#'),
                    pattern + "[#, #]",
                    pattern.replace("$", "LAMBDA p, q : p"),
                    pattern.replace("$", any(scope).name())));
        }
        if (known.isDefined && errs(Fault.LABEL)) {
            pattern += any(SELECTORS) + (oneIn(3) ? any(SELECTORS) : "");
        }
        int limit = Math.min(level, known.limit);
        return fill(pattern, limit, depth)
                .chars()
                .mapToObj(c -> c == '$' ? operator(level, limit, depth) : Character.toString(c))
                .collect(Collectors.joining());
    }

    /** An operator of one argument. */
    String operator(int level, int given, int depth) {
        if (errs(Fault.LEVEL)) {
            return any(List.of("'", "LAMBDA p : p'", "ENABLED", "[]", "LAMBDA p : {p}", "LAMBDA p : LET q == 1 IN p'"));
        }
        List<Known> unary =
                known(each -> each.level <= level && each.limit >= given && each.pattern.equals(each.name() + "(#)"));
        if (!unary.isEmpty() && oneIn(2)) {
            return any(unary).name();
        }
        String name = fresh("x");
        return oneIn(4)
                ? any(List.of("Len", "~", "DOMAIN", "-."))
                : "LAMBDA " + name + " : " + binding(List.of(name), given, () -> expression(level, depth - 1));
    }

    private String binding(List<String> added, int level, Supplier<String> body) {
        bound.addAll(added);
        String made = with(
                added.stream().map(name -> new Known(name, level, 0, false)).toList(), body);
        bound.subList(bound.size() - added.size(), bound.size()).clear();
        return made;
    }

    private String binder(int level, int depth) {
        String first = fresh("x");
        String second = fresh("x");
        String pattern = any(List.of(
                "(\\A X \\in S : B)",
                "(\\E X, Y \\in S : B)",
                "(\\E <<X, Y>> \\in S : B)",
                "(\\A X : B)",
                "[X \\in S |-> B]",
                "(CHOOSE X \\in S : B)",
                "{X \\in S : B}",
                "{(B) : X \\in S, Y \\in S}"));
        boolean takesFormula = pattern.matches("\\(\\\\.*|\\[.*");
        List<String> added = pattern.contains("Y") ? List.of(first, second) : List.of(first);
        return Pattern.compile("\\b[XYSB]\\b")
                .matcher(pattern)
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "X" -> first;
                            case "Y" -> second;
                            case "S" -> expression(level == 3 ? 1 : level, depth - 1);
                            default ->
                                binding(
                                        added,
                                        0,
                                        () -> expression(takesFormula ? level : Math.min(level, 2), depth - 1));
                        }));
    }

    private String let(int level, int depth) {
        return with(
                List.of(),
                () -> "(LET "
                        + definition(
                                oneIn(3)
                                                && known(each -> each.name().equals("d"))
                                                        .isEmpty()
                                        ? "d"
                                        : fresh("D"),
                                depth - 1)
                        + " IN " + expression(level, depth - 1) + ")");
    }

    /** Defines an operator or a function, which is then in scope. */
    String definition(String name, int depth) {
        int level = random.nextInt(4);
        int limit = random.nextInt(3);
        String first = fresh("p");
        String second = fresh("p");
        Known value = new Known(first, limit, 0, false);
        int shape = random.nextInt(6);
        String pattern =
                name + List.of("", "", "(#)", "(#)", "($, #)", "(#, #)").get(shape);
        List<Known> parameters =
                switch (shape) {
                    case 0, 1 -> List.of();
                    case 2, 3 -> List.of(value);
                    case 4 -> List.of(new Known(second + "(#)", limit, limit, false), value);
                    default -> List.of(new Known(second, limit, 0, false), value);
                };
        String head = parameters.isEmpty()
                ? name
                : parameters.stream()
                        .map(each -> each.pattern.replace('#', '_'))
                        .collect(Collectors.joining(", ", name + "(", ")"));
        String text = shape == 1 && oneIn(3)
                ? name + "[" + first + ", " + second + " \\in " + expression(0, 0) + "] == "
                        + named(() -> binding(List.of(first, second), 0, () -> expression(level, depth)))
                : head + " == " + with(parameters, () -> named(() -> expression(level, depth)));
        scope.add(new Known(pattern, level, limit, true));
        return text;
    }

    private String label(int level, int depth) {
        boolean isWrong = errs(Fault.LABEL);
        if (labels.isEmpty() && !isWrong) {
            return use(level, depth);
        }
        List<String> listed = new ArrayList<>(bound);
        if (isWrong && oneIn(2)) {
            listed.add(any(scope).name());
        } else if (isWrong && !listed.isEmpty()) {
            listed.remove(0);
        }
        String label =
                (isWrong ? "l" : labels.remove(0)) + (listed.isEmpty() ? "" : "(" + String.join(", ", listed) + ")");
        String text = "(" + label + " :: " + named(() -> expression(level, depth - 1)) + ")";
        return isWrong && oneIn(4) ? "[1 EXCEPT !.a = " + text + "]" : text;
    }

    /** Operators in a row, whatever their precedences. */
    private String chain() {
        return IntStream.range(0, 2 + random.nextInt(2))
                .mapToObj(i -> (i == 0 ? "" : any(INFIX) + " ")
                        + (oneIn(3) ? any(PREFIX) + " " : "")
                        + any(List.of("Nat", "1", "Nat", "Nat[1]", "Nat.a", "Nat'")))
                .collect(Collectors.joining(" ", "(", ")"));
    }
}
