package weft.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weft.core.Standard.AND;
import static weft.core.Standard.AT_MOST;
import static weft.core.Standard.EQUAL;
import static weft.core.Standard.IF;
import static weft.core.Standard.LESS;
import static weft.core.Standard.MINUS;
import static weft.core.Standard.NOT;
import static weft.core.Standard.OR;
import static weft.core.Standard.PLUS;
import static weft.core.Standard.QUOTIENT;
import static weft.core.Standard.TIMES;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.junit.jupiter.api.Test;
import weft.core.Builtin;
import weft.core.Data;
import weft.core.Expr;
import weft.core.Function;
import weft.core.Rule;
import weft.core.Sort;
import weft.core.Standard;
import weft.core.Variable;
import weft.core.process.Action;
import weft.core.process.ProcessExpr;
import weft.core.process.ProcessSpec;
import weft.eval.machine.Limits;
import weft.eval.machine.Machine;
import weft.eval.machine.PlannedExpr;
import weft.eval.narrow.Goal;
import weft.eval.narrow.Unknown;
import weft.explore.Search;
import weft.next.process.ProcessSystem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.term.Values;

/** Constructor terms and built-in values in one expression. The models are written in the core itself. */
class DataLanguageTest {
    private static final Span HERE = new Span(new Source("model", "x"), 0, 1);
    private static final Sort NAT = new Sort.Integers(BigInteger.ZERO);
    private static final Sort LIST = new Sort.Structured("List");

    private static final Function NIL = new Function("nil", List.of(), LIST, true, HERE);
    private static final Function CONS = new Function("cons", List.of(Sort.INT, LIST), LIST, true, HERE);
    private static final Function TAIL = new Function("tail", List.of(LIST), LIST, false, HERE);
    private static final Function LENGTH = new Function("length", List.of(LIST), Sort.INT, false, HERE);
    private static final Function FIB = new Function("fib", List.of(Sort.INT), Sort.INT, false, HERE);
    private static final Function SIGN = new Function("sign", List.of(Sort.INT), Sort.INT, false, HERE);
    private static final Function FLIP = new Function("flip", List.of(LIST), LIST, false, HERE);

    private static final Variable N = new Variable("n", NAT, HERE);
    private static final Variable I = new Variable("i", Sort.INT, HERE);
    private static final Variable B = new Variable("b", Sort.BOOL, HERE);
    private static final Variable L = new Variable("l", LIST, HERE);

    /** The general rules come first, so that the order of specificity must see to the numbers. */
    private static final Data DATA = data(
            rule(
                    call(FIB, I),
                    op(IF, op(LESS, I, 0), 0, op(PLUS, call(FIB, op(MINUS, I, 1)), call(FIB, op(MINUS, I, 2))))),
            rule(call(FIB, 0), 0),
            rule(call(FIB, 1), 1),
            new Rule(call(SIGN, I), op(LESS, 0, I), expr(1), HERE),
            new Rule(call(SIGN, I), op(LESS, I, 0), expr(-1), HERE),
            rule(call(SIGN, 0), 0),
            rule(call(TAIL, call(CONS, I, L)), L),
            rule(call(LENGTH, NIL), 0),
            rule(call(LENGTH, call(CONS, I, L)), op(PLUS, 1, call(LENGTH, L))),
            rule(call(FLIP, NIL), NIL),
            rule(call(FLIP, call(CONS, 0, L)), call(CONS, 1, call(FLIP, L))),
            rule(call(FLIP, call(CONS, I, L)), call(CONS, 0, call(FLIP, L))));

    private final Program program = new Program(DATA, Limits.DEFAULT);
    private final Machine machine = new Machine(program);

    private static Data data(Rule... rules) {
        return new Data(
                List.of(NIL, CONS, TAIL, LENGTH, FIB, SIGN, FLIP),
                List.of(rules),
                null,
                Map.of(),
                List.of(),
                List.of(),
                Data.Notation.STANDARD);
    }

    private static Rule rule(Expr.Apply left, Object right) {
        return new Rule(left, null, expr(right), HERE);
    }

    private static Expr expr(Object part) {
        if (part instanceof Number number) {
            return new Expr.Numeral(BigInteger.valueOf(number.longValue()), HERE);
        }
        if (part instanceof Variable variable) {
            return new Expr.Use(variable, HERE);
        }
        return part instanceof Function constant ? call(constant) : (Expr) part;
    }

    private static Expr.Apply call(Function function, Object... arguments) {
        return new Expr.Apply(
                function, Stream.of(arguments).map(DataLanguageTest::expr).toList(), HERE);
    }

    private static Expr op(Builtin builtin, Object... parts) {
        return new Expr.Op(builtin, Stream.of(parts).map(DataLanguageTest::expr).toList(), HERE);
    }

    private static Expr op(Standard function, Object... parts) {
        Sort sort = Set.of(PLUS, MINUS, TIMES, QUOTIENT, IF).contains(function) ? Sort.INT : Sort.BOOL;
        return new Expr.Operation(
                function, Stream.of(parts).map(DataLanguageTest::expr).toList(), sort, HERE);
    }

    private String value(Expr expr) {
        return program.show(program.plan(expr).evaluate(machine));
    }

    /** Each is the values of the variables, with blanks between. */
    private List<String> solutions(Expr condition, Variable... variables) {
        int[] unknowns = Stream.of(variables)
                .mapToInt(each -> Unknown.create(program.store(), each))
                .toArray();
        int open = program.plan(condition, List.of(variables)::indexOf, variables.length)
                .evaluateOrPostpone(machine, unknowns);
        return program
                .newNarrower(machine)
                .solve(List.of(new Goal.Holds(open, true, HERE)), IntArrayList.newListWith(unknowns))
                .stream()
                .map(found -> shown(IntStream.of(unknowns)
                        .map(unknown -> found.apply(machine, unknown))
                        .toArray()))
                .toList();
    }

    private String shown(int[] values) {
        return IntStream.of(values).mapToObj(program::show).collect(Collectors.joining(" "));
    }

    @Test
    void aRuleMatchesANumber() {
        assertThat(value(call(FIB, 20))).isEqualTo("6765");
        assertThat(value(op(Builtin.SET, call(SIGN, -7), call(SIGN, 0), call(SIGN, 1L << 40))))
                .isEqualTo("{-1, 0, 1}");
    }

    @Test
    void aRuleThatMatchesAnOperationIsRefused() {
        assertThatThrownBy(() -> new Program(data(rule(call(FIB, op(Builtin.PLUS, I, 1)), 0)), Limits.DEFAULT))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("a rule can match");
    }

    @Test
    void termsAndBuiltInValuesHoldEachOther() {
        Expr lists = op(Builtin.SET, call(CONS, 2, NIL), NIL, call(CONS, 1, NIL), call(TAIL, call(CONS, 0, NIL)));

        assertThat(value(lists)).isEqualTo("{nil, cons(1, nil), cons(2, nil)}");
        assertThat(value(op(Builtin.CARDINALITY, lists))).isEqualTo("3");
        assertThat(value(op(Builtin.MEMBER, call(CONS, 3, NIL), lists))).isEqualTo("false");
        assertThat(value(call(CONS, 1L << 40, NIL))).isEqualTo("cons(1099511627776, nil)");
    }

    @Test
    void aStuckCallIsNotKnownToDifferFromAValue() {
        Expr stuck = call(CONS, 1, call(TAIL, NIL));
        Expr list = call(CONS, 1, NIL);

        assertThat(value(op(Builtin.EQUAL, stuck, call(CONS, 2, NIL)))).isEqualTo("false");
        for (Expr undecided : List.of(
                op(Builtin.EQUAL, stuck, list),
                op(Builtin.MEMBER, stuck, op(Builtin.SET, list)),
                op(Builtin.CARDINALITY, op(Builtin.SET, stuck, list)))) {
            assertThatThrownBy(() -> value(undecided)).isInstanceOf(Refusal.class);
        }
    }

    @Test
    void compiledRulesCarryAndMatchBuiltInValues() {
        Expr list = call(CONS, 0, call(CONS, 1L << 40, call(CONS, 0, NIL)));
        for (Expr call : List.of(call(FLIP, list), call(LENGTH, list))) {
            assertThat(program.show(program.plan(call).evaluate(new Machine(program, 1))))
                    .isEqualTo(call.sort().equals(LIST) ? "cons(1, cons(0, cons(1, nil)))" : "3");
        }
    }

    @Test
    void comparisonsBoundAnInteger() {
        assertThat(solutions(op(LESS, N, 3), N)).containsExactly("0", "1", "2");
        assertThat(solutions(op(AND, op(AND, op(LESS, I, N), op(AT_MOST, 0, I)), op(LESS, op(PLUS, N, 1), 4)), I, N))
                .containsExactlyInAnyOrder("0 1", "0 2", "1 2");
        assertThat(solutions(op(AND, op(LESS, N, 30), op(EQUAL, call(FIB, op(QUOTIENT, N, 3)), 8)), N))
                .containsExactly("18", "19", "20");
    }

    @Test
    void anEquationOrASetFixesAnUnknownWithinItsSort() {
        assertThat(solutions(op(EQUAL, call(CONS, I, L), call(CONS, -4, NIL)), I, L))
                .containsExactly("-4 nil");
        assertThat(solutions(op(Standard.IN_SET, N, op(Standard.SET, -1, 1L << 40, 5)), N))
                .containsExactly("5", "1099511627776");
        assertThat(solutions(op(AND, op(EQUAL, N, I), op(Standard.IN_LIST, I, op(Standard.LIST, -2, -1, 0, 1))), N, I))
                .containsExactly("0 0", "1 1");
    }

    @Test
    void anIntegerWithoutBoundsIsRefused() {
        for (Expr condition : List.of(op(LESS, I, 3), op(AT_MOST, 0, I), op(OR, op(EQUAL, I, 1), op(LESS, 5, I)))) {
            assertThatThrownBy(() -> solutions(condition, I))
                    .hasMessageContaining("the sum over i: Int cannot be bounded");
        }
        assertThatThrownBy(() -> solutions(op(LESS, N, 1 << 29), N))
                .hasMessageContaining("it has more than 1,000,000 values");
    }

    private static Expr number(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 9)) {
            case 0 -> expr(random.nextInt(9) - 3);
            case 1 -> expr(N);
            case 2 -> expr(I);
            case 3, 4, 5 ->
                op(
                        List.of(PLUS, MINUS, TIMES).get(random.nextInt(3)),
                        number(random, depth - 1),
                        number(random, depth - 1));
            case 6 -> call(SIGN, number(random, depth - 1));
            case 7 -> call(LENGTH, call(FLIP, call(CONS, number(random, depth - 1), NIL)));
            default -> op(IF, condition(random, depth - 1), number(random, depth - 1), number(random, depth - 1));
        };
    }

    private static Expr condition(Random random, int depth) {
        Supplier<Expr> number = () -> number(random, random.nextInt(depth + 1));
        Supplier<Expr> part = () -> condition(random, depth - 1);
        Variable bound = new Variable("k" + depth, NAT, HERE);
        return switch (random.nextInt(depth == 0 ? 5 : 11)) {
            case 0 -> expr(B);
            case 1, 2, 3 -> op(List.of(LESS, AT_MOST, EQUAL).get(random.nextInt(3)), number.get(), number.get());
            case 4 -> op(Standard.IN_SET, number.get(), op(Standard.SET, number.get(), number.get()));
            case 5 -> op(NOT, part.get());
            case 6 -> op(AND, part.get(), part.get());
            case 7 -> op(OR, part.get(), part.get());
            case 8 -> op(EQUAL, call(CONS, number.get(), NIL), call(CONS, number.get(), NIL));
            case 9 -> op(EQUAL, part.get(), part.get());
            default ->
                new Expr.Abstraction(
                        Expr.Abstraction.Kind.EXISTS,
                        List.of(bound),
                        op(AND, op(AT_MOST, bound, N), op(EQUAL, bound, number.get())),
                        HERE);
        };
    }

    @Test
    void narrowingFindsWhatTryingEveryValueDoes() {
        Set<Integer> counts = new HashSet<>();
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed);
            Expr condition = op(
                    AND,
                    op(AND, condition(random, 3), op(LESS, N, 4)),
                    op(NOT, op(OR, op(LESS, I, -2), op(LESS, 3, I))));
            PlannedExpr ground = program.plan(condition, List.of(N, I, B)::indexOf, 3);
            List<String> expected = new ArrayList<>();
            for (int row = 0; row < 4 * 6 * 2; row++) {
                int[] values = {Values.ofSmall(row / 12), Values.ofSmall(row / 2 % 6 - 2), program.bool(row % 2 == 0)};
                if (ground.evaluate(machine, values) == program.truth()) {
                    expected.add(shown(values));
                }
            }
            assertThat(solutions(condition, N, I, B)).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(expected);
            counts.add(expected.size());
        }
        assertThat(counts).hasSizeGreaterThan(25);
    }

    @Test
    void aProcessSumsOverIntegersThatAConditionOrAPartnerBounds() {
        List<Action> actions = Stream.of("s", "r", "c")
                .map(name -> new Action(name, List.of(Sort.INT)))
                .toList();
        Action out = new Action("out", List.of(LIST));
        ProcessExpr sender = new ProcessExpr.Sum(
                N,
                new ProcessExpr.Conditional(
                        op(LESS, N, 3), act(actions.get(0), op(MINUS, N, 1)), new ProcessExpr.Deadlock(HERE), HERE),
                HERE);
        ProcessExpr receiver = new ProcessExpr.Sum(
                I,
                new ProcessExpr.Sequence(
                        act(actions.get(1), expr(I)), act(out, call(CONS, op(TIMES, I, I), NIL)), HERE),
                HERE);
        ProcessExpr both = new ProcessExpr.Relabel(
                Set.copyOf(actions.subList(0, 2)),
                Set.of(),
                Map.of(),
                new ProcessExpr.Parallel(ProcessExpr.FirstStep.ANY, sender, receiver, HERE),
                HERE);
        ProcessSpec model = new ProcessSpec(
                DATA,
                Stream.concat(actions.stream(), Stream.of(out)).toList(),
                List.of(new ProcessSpec.Communication(actions.get(0), actions.get(1), actions.get(2))),
                false,
                List.of(),
                both);
        ProcessSystem system = new ProcessSystem(model, program, 1000, false, false);
        List<String> steps = new ArrayList<>();

        Search.run(
                system,
                new Search.Request(
                        1,
                        100,
                        false,
                        (source, label, target) -> steps.add(source + " " + system.label(label) + " " + target)),
                counts -> {});

        assertThat(steps)
                .containsExactly(
                        "0 c(-1) 1",
                        "0 c(0) 2",
                        "0 c(1) 1",
                        "1 out(cons(1, nil)) 3",
                        "2 out(cons(0, nil)) 3",
                        "3 Terminate 4");
    }

    private static ProcessExpr act(Action action, Expr argument) {
        return new ProcessExpr.Act(action, List.of(argument), HERE);
    }
}
