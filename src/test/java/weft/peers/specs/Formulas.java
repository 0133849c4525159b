package weft.peers.specs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.testing.Choices;

/**
 * Random formulas of TLA+ that can be evaluated from left to right, and have a value. Numbers stay within 0..3, and no formula
 * tells the elements of the set P apart.
 */
final class Formulas {
    /** What all formulas may use. */
    static final String LIBRARY = """
            Moves(e) == e' # e
            Keep(e) == UNCHANGED e
            Can(A) == ENABLED A
            Either(A, B) == A \\/ B
            ForSome(Op(_)) == \\E n \\in 1..2 : Op(n)
            RECURSIVE UpTo(_, _)
            UpTo(m, n) == IF n = 0 THEN m = 0 ELSE m = n \\/ UpTo(m, n - 1)
            """;

    enum Shape {
        NUMBER,
        SET,
        FUNCTION
    }

    record Term(String text, Shape type) {
        Term primed() {
            return new Term(text + "'", type);
        }
    }

    /**
     * What a formula may read.
     *
     * @param now terms of the current state
     * @param ahead terms of the step
     * @param assigned the variables that have their next value
     * @param members names for elements of P
     */
    record Scope(List<Term> now, List<Term> ahead, List<Term> assigned, List<String> members, boolean isInitial) {
        static Scope of(List<Term> variables) {
            return new Scope(variables, List.of(), List.of(), List.of(), false);
        }

        static Scope initial() {
            return new Scope(List.of(), List.of(), List.of(), List.of(), true);
        }

        Scope after(List<Term> variables) {
            return isInitial
                    ? new Scope(both(now, variables), ahead, assigned, members, true)
                    : new Scope(
                            now,
                            both(ahead, variables.stream().map(Term::primed).toList()),
                            both(assigned, variables),
                            members,
                            false);
        }

        Scope with(String number) {
            return new Scope(both(now, List.of(new Term(number, Shape.NUMBER))), ahead, assigned, members, isInitial);
        }

        Scope withAhead(String number) {
            return new Scope(now, both(ahead, List.of(new Term(number, Shape.NUMBER))), assigned, members, isInitial);
        }

        Scope withMember(String name) {
            return new Scope(now, ahead, assigned, both(members, List.of(name)), isInitial);
        }

        Scope unprimed() {
            return new Scope(now, List.of(), List.of(), members, isInitial);
        }

        List<String> terms(Shape type) {
            return both(now, ahead).stream()
                    .filter(term -> term.type == type)
                    .map(Term::text)
                    .toList();
        }
    }

    /** In an order in which they can be written. */
    final List<String> definitions = new ArrayList<>();

    /** Actions of instances, which assign the first two variables. */
    final List<String> instanceActions = new ArrayList<>();

    final List<String> instancePredicates = new ArrayList<>();

    private final Choices choices;
    private final List<Term> variables;
    private final String suffix;
    private int names;

    /** Where an instance maps a variable to an expression, TLC finds it under ENABLED only if the action is written there. */
    boolean mayNameEnabled = true;

    /** All names that are made end in the suffix. */
    Formulas(Choices choices, List<Term> variables, String suffix) {
        this.choices = choices;
        this.variables = variables;
        this.suffix = suffix;
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    String fresh(String stem) {
        return stem + names++ + suffix;
    }

    String define(String stem, List<String> parameters, String body) {
        String name = fresh(stem);
        definitions.add(call(name, parameters) + " == " + body);
        return name;
    }

    private static String call(String name, List<String> arguments) {
        return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
    }

    static String tuple(List<Term> terms) {
        return terms.stream().map(Term::text).collect(Collectors.joining(", ", "<<", ">>"));
    }

    private String part(Supplier<String> maker) {
        return "(" + choices.part(maker) + ")";
    }

    String number(Scope scope, int depth) {
        return part(() -> {
            List<String> known = scope.terms(Shape.NUMBER);
            List<String> functions = scope.terms(Shape.FUNCTION);
            return switch (choices.below(depth <= 0 ? 4 : 11)) {
                case 0 -> "" + choices.below(4);
                case 4, 5 -> "(" + number(scope, depth - 1) + " + " + number(scope, depth - 1) + ") % 4";
                case 6 ->
                    "IF " + predicate(scope, depth - 1) + " THEN " + number(scope, depth - 1) + " ELSE "
                            + number(scope, depth - 1);
                case 7 -> "Cardinality(" + set(scope, depth - 1) + ")";
                case 8 ->
                    functions.isEmpty() || scope.members.isEmpty()
                            ? "1"
                            : choices.of(functions) + "[" + choices.of(scope.members) + "]";
                case 9 -> scope.assigned.isEmpty() ? "2" : number(Scope.of(scope.assigned), 0) + "'";
                case 10 -> known.isEmpty() ? "3" : "(" + choices.of(known) + " + 1) % 4";
                default -> known.isEmpty() ? "1" : choices.of(known);
            };
        });
    }

    private String set(Scope scope, int depth) {
        return part(() -> {
            List<String> known = scope.terms(Shape.SET);
            String name = fresh("p");
            return switch (choices.below(depth <= 0 ? 5 : 8)) {
                case 0 -> "{}";
                case 1 -> scope.members.isEmpty() ? "P" : "{" + choices.of(scope.members) + "}";
                case 5, 6 -> set(scope, depth - 1) + choices.of(List.of(" \\cup ", " \\ ")) + set(scope, depth - 1);
                case 7 -> "{" + name + " \\in P : " + predicate(scope.withMember(name), depth - 1) + "}";
                default -> known.isEmpty() ? "P" : choices.of(known);
            };
        });
    }

    private String function(Scope scope) {
        return part(() -> {
            List<String> known = scope.terms(Shape.FUNCTION);
            String name = fresh("p");
            return known.isEmpty() || scope.members.isEmpty() || choices.below(4) == 0
                    ? "[" + name + " \\in P |-> " + number(scope.withMember(name), 1) + " % 2]"
                    : "[" + choices.of(known) + " EXCEPT ![" + choices.of(scope.members) + "] = (@ + "
                            + number(scope, 1) + ") % 2]";
        });
    }

    String predicate(Scope scope, int depth) {
        return part(() -> {
            String name = fresh("p");
            return switch (choices.below(depth <= 0 ? 5 : 16)) {
                case 0 -> choices.oneIn(4) ? "FALSE" : "TRUE";
                case 5 -> "~" + predicate(scope, depth - 1);
                case 6, 7 ->
                    predicate(scope, depth - 1)
                            + choices.of(List.of(" \\/ ", " /\\ ", " => ", " <=> "))
                            + predicate(scope, depth - 1);
                case 8 ->
                    choices.of(List.of("\\A ", "\\E ")) + name + " \\in " + set(scope, 0) + " : "
                            + predicate(scope.withMember(name), depth - 1);
                case 9 ->
                    scope.members.isEmpty()
                            ? set(scope, 0) + " \\subseteq " + set(scope, 0)
                            : choices.of(scope.members) + " \\in " + set(scope, 0);
                case 10 ->
                    scope.isInitial
                            ? "TRUE"
                            : choices.of(List.of("ENABLED ", mayNameEnabled ? "Can" : "ENABLED "))
                                    + action(someVariables(), scope.unprimed(), depth - 1);
                case 11 ->
                    scope.assigned.isEmpty()
                            ? "TRUE"
                            : choices.of(List.of("Moves", "Keep", "UNCHANGED ")) + "("
                                    + number(Scope.of(scope.assigned), 0) + " % 2)";
                case 12 -> scope.isInitial || instancePredicates.isEmpty() ? "TRUE" : choices.of(instancePredicates);
                case 13 -> "UpTo(" + number(scope, 0) + ", " + number(scope, 0) + ")";
                case 14 ->
                    scope.assigned.size() < variables.size() || !scope.assigned.containsAll(variables)
                            ? "TRUE"
                            : predicate(Scope.of(variables), depth - 1) + "'";
                default ->
                    number(scope, depth - 1)
                            + choices.of(List.of(" # ", " <= ", " < ", " = "))
                            + number(scope, depth - 1);
            };
        });
    }

    List<Term> someVariables() {
        List<Term> some = variables.stream().filter(each -> choices.oneIn(2)).toList();
        return some.isEmpty() ? variables.subList(0, 1) : some;
    }

    /** A formula that gives these variables their values, in each way through it. */
    String action(List<Term> open, Scope scope, int depth) {
        if (open.isEmpty()) {
            return "TRUE";
        }
        return part(() -> {
            Supplier<String> inner = () -> action(open, scope, depth - 1);
            String name = fresh("n");
            return switch (depth <= 0 ? 0 : choices.below(scope.isInitial ? 14 : 24)) {
                case 1, 2 -> inner.get() + " \\/ " + inner.get();
                case 3 -> predicate(scope, depth - 1) + " /\\ " + inner.get();
                case 4 -> inner.get() + " /\\ " + predicate(scope.after(open), depth - 1);
                case 5 -> "\\E " + name + " \\in " + numbers(scope) + " : " + action(open, scope.with(name), depth - 1);
                case 6 -> "\\E " + name + " \\in P : " + action(open, scope.withMember(name), depth - 1);
                case 7 -> "IF " + predicate(scope, 1) + " THEN " + inner.get() + " ELSE " + inner.get();
                case 8 ->
                    "CASE " + predicate(scope, 1) + " -> " + inner.get() + " [] " + predicate(scope, 0) + " -> "
                            + inner.get() + " [] OTHER -> " + inner.get();
                case 9 ->
                    "LET " + name + " == " + number(scope, 1) + " IN " + action(open, scope.withAhead(name), depth - 1);
                case 10 ->
                    "LET " + name + " == " + predicate(scope, 1) + " IN (" + name + " => " + inner.get() + ") /\\ (~"
                            + name + " => " + inner.get() + ")";
                case 11 ->
                    "\\A " + name + " \\in {" + choices.below(4) + ", " + choices.below(4) + "} : "
                            + action(open, scope.with(name), depth - 1);
                case 12 -> defined(open, scope, depth);
                case 13 ->
                    choices.oneIn(2)
                            ? "Either(" + inner.get() + ", " + inner.get() + ")"
                            : "ForSome(LAMBDA " + name + " : " + action(open, scope.with(name), depth - 1) + ")";
                case 14 -> "[" + inner.get() + "]_" + tuple(open);
                case 15 -> "<<" + inner.get() + ">>_" + tuple(open);
                case 16 -> inner.get() + " /\\ " + action(open.subList(0, 1), scope.after(open), depth - 1);
                case 17 -> late(open, scope, depth);
                case 18, 19 ->
                    instanceActions.isEmpty() || !open.containsAll(variables.subList(0, 2))
                            ? defined(open, scope, depth)
                            : choices.of(instanceActions) + " /\\ "
                                    + action(
                                            open.stream()
                                                    .filter(each ->
                                                            variables.indexOf(each) >= 2 || !variables.contains(each))
                                                    .toList(),
                                            scope.after(variables.subList(0, 2)),
                                            depth - 1);
                case 20, 21, 22 -> local(open, scope, depth);
                default -> inParts(open, scope, depth);
            };
        });
    }

    private String numbers(Scope scope) {
        return choices.oneIn(2)
                ? number(scope, 0) + ".." + (2 + choices.below(2))
                : "{" + number(scope, 1) + ", " + number(scope, 0) + "}";
    }

    private String inParts(List<Term> open, Scope scope, int depth) {
        if (open.size() == 1) {
            return assignment(open.get(0), scope);
        }
        int start = choices.below(open.size());
        List<Term> turned = both(open.subList(start, open.size()), open.subList(0, start));
        List<Term> first = turned.subList(0, 1 + choices.below(open.size() - 1));
        String head = !scope.isInitial && choices.oneIn(4)
                ? choices.of(List.of("UNCHANGED ", "Keep")) + "(" + tuple(first) + ")"
                : action(first, scope, depth - 1);
        return head + " /\\ " + action(turned.subList(first.size(), open.size()), scope.after(first), depth - 1);
    }

    private String assignment(Term variable, Scope scope) {
        String target = (scope.isInitial ? variable : variable.primed()).text;
        int form = choices.below(6);
        if (form == 5 && !scope.isInitial) {
            return "UNCHANGED " + variable.text;
        }
        return switch (variable.type) {
            case NUMBER -> target + (form == 4 ? " \\in " + numbers(scope) : " = " + number(scope, 2));
            case SET -> target + (form == 4 ? " \\subseteq " : " = ") + set(scope, 1);
            case FUNCTION -> target + " = " + function(scope);
        };
    }

    /** A definition that takes a variable by name, and two values. */
    private String defined(List<Term> open, Scope scope, int depth) {
        Term parameter = new Term(fresh("v"), open.get(0).type);
        String number = fresh("m");
        String other = fresh("m");
        List<String> members = scope.members.stream().map(each -> fresh("p")).toList();
        Scope inside = new Scope(
                        scope.now.stream().filter(variables::contains).toList(),
                        List.of(),
                        List.of(),
                        members,
                        scope.isInitial)
                .after(scope.assigned.stream().filter(variables::contains).toList())
                .with(number)
                .withAhead(other);
        List<Term> rest = open.subList(1, open.size());
        if (!variables.containsAll(rest)) {
            return inParts(open, scope, depth);
        }
        String name = define(
                "Act",
                both(List.of(parameter.text, number, other), members),
                action(both(List.of(parameter), rest), inside, depth - 1));
        return call(
                name, both(List.of(open.get(0).text, number(scope.unprimed(), 1), number(scope, 1)), scope.members));
    }

    /** A LET whose definition is used more than once, and in more than one pair of states. */
    private String local(List<Term> open, Scope scope, int depth) {
        String name = fresh("L");
        String number = fresh("n");
        Supplier<String> inner = () -> action(open, scope, depth - 1);

        int form = choices.below(5);
        return switch (form == 2 && !mayNameEnabled ? 3 : form) {
            case 0 -> "LET %1$s == %2$s IN UNCHANGED %1$s".formatted(name, tuple(open));
            case 1 ->
                "LET %1$s == %2$s IN %3$s /\\ %1$s <= %1$s'".formatted(name, number(Scope.of(open), 1), inner.get());
            case 2 ->
                "LET %1$s == %2$s IN IF ENABLED %1$s THEN %1$s ELSE %3$s"
                        .formatted(name, action(open, scope.unprimed(), depth - 1), inner.get());
            case 3 ->
                "LET %1$s(%2$s) == %3$s IN %1$s(%4$s) \\/ %1$s(%5$s)"
                        .formatted(
                                name,
                                number,
                                action(open, scope.withAhead(number), depth - 1),
                                number(scope, 1),
                                number(scope, 0));
            default ->
                "LET RECURSIVE %1$s(_) %1$s(%2$s) == %2$s > 0 /\\ (%1$s(%2$s - 1) \\/ %3$s) IN %1$s(%4$s)"
                        .formatted(name, number, action(open, scope.withAhead(number), 0), number(scope, 0));
        };
    }

    /** A LET that comes before the assignments that it reads. */
    private String late(List<Term> open, Scope scope, int depth) {
        String name = fresh("n");
        List<Term> first = open.subList(0, 1);
        Scope later = scope.after(first);
        return "LET " + name + " == " + number(later, 1) + " IN " + action(first, scope, depth - 1) + " /\\ "
                + action(open.subList(1, open.size()), later.withAhead(name), depth - 1) + " /\\ " + name + " # "
                + number(later, 0);
    }
}
