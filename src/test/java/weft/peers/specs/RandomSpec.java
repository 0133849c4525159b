package weft.peers.specs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.peers.specs.Formulas.Scope;
import weft.peers.specs.Formulas.Shape;
import weft.peers.specs.Formulas.Term;
import weft.testing.Choices;

/**
 * A random specification with at most 256 states, an instance of a module, constraints and claims. Its names end in its number,
 * so that many fit in one module.
 */
final class RandomSpec {
    static final List<String> TEMPORAL = List.of("LiveA", "LiveB", "LiveC", "LiveD", "LiveE", "LiveF");

    private static final List<Term> VARIABLES = List.of(
            new Term("x", Shape.NUMBER),
            new Term("y", Shape.NUMBER),
            new Term("s", Shape.SET),
            new Term("f", Shape.FUNCTION));
    private static final List<Term> INNER_VARIABLES = List.of(new Term("a", Shape.NUMBER), new Term("b", Shape.NUMBER));
    private static final Scope STATE = Scope.of(VARIABLES);
    private static final Scope STEP = STATE.after(VARIABLES);

    final Choices choices;

    /** Defines Init, Next, Spec, Bound, StepBound, Inv, Step, Steps, Safe and the temporal properties, each followed by the suffix. */
    final String definitions;

    final String suffix;

    private final Formulas formulas;
    private final List<String> actions = new ArrayList<>();

    RandomSpec(Choices choices, int number) {
        this.choices = choices;
        this.suffix = "_" + number;
        this.formulas = new Formulas(choices, VARIABLES, suffix);
        String inner = choices.part(this::instances);
        define("Init", () -> formulas.action(VARIABLES, Scope.initial(), 1 + choices.below(2)));
        define("Next", this::next);
        define("Bound", () -> choices.oneIn(3) ? seldomFalse(STATE) : "x = x");
        define("StepBound", () -> choices.oneIn(3) ? seldomFalse(STEP) : "x' = x'");
        define("Inv", () -> seldomFalse(STATE));
        define("Step", () -> choices.oneIn(3) ? "J" + suffix + "!Move \\/ " + seldomFalse(STEP) : seldomFalse(STEP));
        define("Steps", () -> "[][Step" + suffix + "]_vars");
        define("Spec", () -> "Init" + suffix + " /\\ [][Next" + suffix + "]_vars" + fairness());
        define("Safe", this::safety);
        TEMPORAL.forEach(name -> define(name, () -> temporal(STATE, 2)));
        definitions = inner + String.join("\n", formulas.definitions) + "\n";
    }

    /** Writes a module with the variables, and its configuration. */
    static Path write(Path folder, String definitions, String configuration) {
        try {
            Files.writeString(folder.resolve("Case.cfg"), "CONSTANT P = {p, q}\n" + configuration + "\n");
            return Files.writeString(
                    folder.resolve("Case.tla"),
                    "---- MODULE Case ----\nEXTENDS Naturals, FiniteSets, TLC\nCONSTANT P\nSwaps == Permutations(P)\n"
                            + Formulas.LIBRARY + "VARIABLES x, y, s, f\nvars == <<x, y, s, f>>\n" + definitions
                            + "====\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The specification under its constraints. In the sections, # stands for the suffix. */
    String configuration(String sections) {
        return ("SPECIFICATION Spec# CONSTRAINT Bound# ACTION_CONSTRAINT StepBound# " + sections).replace("#", suffix);
    }

    private void define(String name, Supplier<String> body) {
        String text = choices.part(body);
        formulas.definitions.add(name + suffix + " == " + text);
    }

    /** I renames the variables, and so can be an action. J maps them, as in a refinement. */
    private String instances() {
        Formulas inner = new Formulas(choices, INNER_VARIABLES, "i" + suffix);
        inner.mayNameEnabled = false;
        Scope scope = Scope.of(INNER_VARIABLES).with("K");
        String move = inner.action(INNER_VARIABLES, scope, 2);
        String holds = inner.predicate(scope, 2);
        String renaming = choices.of(List.of("a <- x, b <- y", "a <- y, b <- x"));
        String mapping = "a <- " + formulas.number(STATE, 0) + ", b <- " + choices.of(List.of("y", "(x + y) % 4"));
        formulas.instanceActions.add("I#(%d)!Move".replace("#", suffix).formatted(choices.below(4)));
        formulas.instancePredicates.addAll(Stream.of("I#(1)!Holds", "I#(2)!Able", "J#!Holds", "J#!Able")
                .map(each -> each.replace("#", suffix))
                .toList());
        return String.join(
                "\n",
                "---- MODULE Inner" + suffix + " ----",
                "CONSTANT K VARIABLES a, b",
                String.join("\n", inner.definitions),
                "Move == " + move,
                "Holds == " + holds,
                "Able == ENABLED <<Move>>_<<a, b>>",
                "Fair == WF_<<a, b>>(Move)",
                "====",
                "I" + suffix + "(k) == INSTANCE Inner" + suffix + " WITH K <- k, " + renaming,
                "J" + suffix + " == INSTANCE Inner" + suffix + " WITH K <- 1, " + mapping + "\n");
    }

    private String next() {
        for (int count = 2 + choices.below(3); actions.size() < count; ) {
            String member = formulas.fresh("p");
            actions.add(formulas.define("A", List.of(member), formulas.action(VARIABLES, STATE.withMember(member), 3)));
        }
        return actions.stream()
                .map(name -> name + "(self)")
                .collect(Collectors.joining(" \\/ ", "\\E self \\in P : ", ""));
    }

    private String seldomFalse(Scope scope) {
        return "x + y # " + choices.below(7) + " \\/ " + formulas.predicate(scope, 2);
    }

    private String fairness() {
        StringBuilder text = new StringBuilder(choices.below(4) > 0 ? " /\\ WF_vars(Next" + suffix + ")" : "");
        for (int i = choices.below(3); i > 0; i--) {
            text.append(" /\\ ").append(choices.part(this::fair));
        }
        return text.toString();
    }

    private String fair() {
        String kind = choices.of(List.of("WF_", "SF_")) + Formulas.tuple(formulas.someVariables());
        String action = choices.of(actions);
        return choices.oneIn(2)
                ? "(\\A self \\in P : " + kind + "(" + action + "(self)))"
                : kind + "(\\E self \\in P : " + action + "(self))";
    }

    /** A property that needs no cycle to break it. */
    private String safety() {
        String member = formulas.fresh("p");
        return "\\A " + member + " \\in P : "
                + switch (choices.below(3)) {
                    case 0 -> "[](" + seldomFalse(STATE.withMember(member)) + ")";
                    case 1 ->
                        "[][" + seldomFalse(STEP.withMember(member)) + "]_" + Formulas.tuple(formulas.someVariables());
                    default -> "(" + seldomFalse(STATE.withMember(member)) + ") /\\ [][x' < 4]_x";
                };
    }

    private String temporal(Scope scope, int depth) {
        return choices.part(() -> {
            Supplier<String> state = () -> "(x " + choices.of(List.of("#", "=", "<")) + " " + choices.below(4)
                    + choices.of(List.of(" \\/ ", " /\\ ")) + formulas.predicate(scope, 1) + ")";
            String member = formulas.fresh("p");
            return "("
                    + switch (choices.below(depth == 0 ? 10 : 15)) {
                        case 0 -> "<>" + state.get();
                        case 1 -> "[]<>" + state.get();
                        case 2 -> "<>[]" + state.get();
                        case 3, 4 -> state.get() + " ~> " + state.get();
                        case 5 ->
                            "[](" + state.get() + choices.of(List.of(" => []", " => <>[]", " => []<>")) + state.get()
                                    + ")";
                        case 6 -> "[]<><<" + formulas.predicate(scope.after(VARIABLES), 1) + ">>_vars";
                        case 7 -> "<>[][" + formulas.predicate(scope.after(VARIABLES), 1) + "]_vars";
                        case 8 -> choices.oneIn(3) ? "J" + suffix + "!Fair" : fair();
                        case 9 -> "<>(" + state.get() + " /\\ <>" + state.get() + ")";
                        case 10 -> "~" + temporal(scope, depth - 1);
                        case 11 ->
                            choices.of(List.of("\\A ", "\\E ")) + member + " \\in P : "
                                    + temporal(scope.withMember(member), depth - 1);
                        case 12 -> "IF " + state.get() + " THEN " + temporal(scope, 0) + " ELSE " + temporal(scope, 0);
                        default ->
                            temporal(scope, depth - 1)
                                    + choices.of(List.of(" \\/ ", " /\\ ", " => "))
                                    + temporal(scope, depth - 1);
                    }
                    + ")";
        });
    }
}
