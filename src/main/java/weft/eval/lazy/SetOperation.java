package weft.eval.lazy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.core.Builtin;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.term.Symbol;
import weft.term.TermStore;
import weft.term.ValueText;
import weft.term.Values;

/** A lazy set that is a built-in operator applied to values. The operator's own node decides membership. */
public final class SetOperation extends Lazy.OfSet {
    private record Key(Builtin operator, int keys) {}

    /** An operand of the term that stands in the place of the frame. */
    private static final class Operand extends Code {
        private final int index;

        Operand(int index) {
            this.index = index;
        }

        @Override
        public int evaluate(Machine machine, int term) {
            return machine.store.argument(term, index);
        }
    }

    private final Values values;
    final Builtin operator;

    /** The domain of the elements of a product. */
    final int keys;

    private final Code node;

    /** How many elements the walks of each set have made. */
    private final Map<Integer, Long> walked = new ConcurrentHashMap<>();

    private SetOperation(Values values, Builtin operator, int keys, Code node) {
        super(values.store, operator + (keys == TermStore.NONE ? "" : ValueText.of(values, keys)));
        this.values = values;
        this.operator = operator;
        this.keys = keys;
        this.node = node;
    }

    /** The lazy result of an operator, for which the linker makes a node from those of the operands. */
    public static int of(Machine machine, Builtin operator, Function<Code[], Code> linker, int... operands) {
        return of(machine, operator, TermStore.NONE, linker, operands);
    }

    /** Likewise, for the records or tuples with these keys. */
    public static int of(Machine machine, Builtin operator, int keys, Function<Code[], Code> linker, int[] operands) {
        Symbol head = machine.program.symbol(new Key(operator, keys), () -> {
            Code[] parts =
                    IntStream.range(0, operands.length).mapToObj(Operand::new).toArray(Code[]::new);
            return new SetOperation(machine.values, operator, keys, linker.apply(parts));
        });
        return machine.store.term(head, operands);
    }

    private int operand(int term, int index) {
        return store.argument(term, index);
    }

    @Override
    protected boolean contains(Machine machine, int term, int element) {
        return node.contains(machine, term, element);
    }

    /** Whether its size follows from those of its operands. */
    private boolean isCounted() {
        return operator != Builtin.UNION && operator != Builtin.INTERSECTION && operator != Builtin.DIFFERENCE;
    }

    @Override
    public double bound(Machine machine, int term) {
        return size(term, set -> boundOf(machine, set));
    }

    @Override
    public double size(Machine machine, int term, Code use) {
        if (!isCounted() || !Double.isFinite(bound(machine, term))) {
            return super.size(machine, term, use);
        }
        return size(term, set -> sizeOf(machine, set, use));
    }

    private double size(int term, IntToDoubleFunction sizeOf) {
        if (operator == Builtin.RANGE) {
            return Walks.rangeSize(values, operand(term, 0), operand(term, 1));
        }
        double[] sizes = IntStream.range(0, operator == Builtin.SUBSETS_OF_SIZE ? 1 : store.arity(term))
                .mapToDouble(i -> sizeOf.applyAsDouble(operand(term, i)))
                .toArray();
        double size =
                switch (operator) {
                    case SUBSETS -> Math.pow(2, sizes[0]);
                    case SUBSETS_OF_SIZE -> Walks.binomial(sizes[0], Values.small(operand(term, 1)));
                    // A single infinite function gets a bound that keeps it from being listed.
                    case FUNCTIONS ->
                        (sizes[1] == 1 && !Double.isFinite(sizes[0])) ? Double.MAX_VALUE : Math.pow(sizes[1], sizes[0]);
                    case PRODUCT -> Arrays.stream(sizes).reduce(1, (a, b) -> a == 0 || b == 0 ? 0 : a * b);
                    case UNION -> sizes[0] + sizes[1];
                    case INTERSECTION ->
                        Arrays.stream(sizes).filter(Double::isFinite).min().orElse(Double.NaN);
                    case DIFFERENCE -> (Double.isFinite(sizes[0]) || Double.isFinite(sizes[1])) ? sizes[0] : Double.NaN;
                    default -> Double.POSITIVE_INFINITY;
                };
        boolean isFinite = sizes.length > 0
                && operator != Builtin.SEQUENCES
                && Arrays.stream(sizes).allMatch(Double::isFinite);
        return isFinite ? Math.min(size, Double.MAX_VALUE) : size;
    }

    @Override
    protected int list(Machine machine, int term, Code use) {
        double bound = bound(machine, term);
        if (isCounted() && Double.isFinite(bound) && bound > LARGEST) {
            requireListable(use, machine.brief(term) + ", a set", size(machine, term, use));
        }
        return super.list(machine, term, use);
    }

    /** A walk may stop early, so the set is listed only when walks have cost as much as that will. */
    @Override
    protected boolean search(Machine machine, int term, Code use, IntPredicate test) {
        if (operator == Builtin.RANGE || machine.program.isPlain()) {
            return walk(machine, term, use, test);
        } else if (!isCounted() || isListed(term) || walked.getOrDefault(term, 0L) >= bound(machine, term)) {
            return super.search(machine, term, use, test);
        }
        long[] count = {0};
        boolean isFound = walk(machine, term, use, element -> {
            count[0]++;
            return test.test(element);
        });
        walked.merge(term, count[0], Long::sum);
        return isFound;
    }

    @Override
    protected boolean walk(Machine machine, int term, Code use, IntPredicate test) {
        int[] operands = store.arguments(term);
        return switch (operator) {
            case RANGE -> Walks.range(machine, operands[0], operands[1], test);
            case SUBSETS -> Walks.subsets(machine, outermost(machine, operands[0], use), 0, Integer.MAX_VALUE, test);
            case SUBSETS_OF_SIZE -> {
                int set = Membership.countable(machine, use, outermost(machine, operands[0], use));
                yield Walks.subsets(machine, set, Values.small(operands[1]), Values.small(operands[1]), test);
            }
            case FUNCTIONS -> {
                int domain = outermost(machine, operands[0], use);
                int[] sets = new int[store.arity(domain)];
                Arrays.fill(sets, operands[1]);
                yield Walks.product(machine, domain, sets, use, test);
            }
            case PRODUCT -> Walks.product(machine, keys, operands, use, test);
            case UNION -> {
                int smaller = smaller(machine, operands);
                yield Walks.union(
                        machine, operands[1 - smaller], outermost(machine, operands[smaller], use), use, test);
            }
            case INTERSECTION, DIFFERENCE -> {
                boolean keeps = operator == Builtin.INTERSECTION;
                int source = keeps ? smaller(machine, operands) : 0;
                yield Lazy.anyElement(
                        machine,
                        operands[source],
                        use,
                        element -> use.isIn(machine, element, operands[1 - source]) == keeps && test.test(element));
            }
            default ->
                throw use.problem(machine.brief(term) + " is an infinite set, and cannot be enumerated")
                        .note("membership in it can be tested; to run through it, replace it by a finite set")
                        .refusal();
        };
    }

    /** The place of the smaller of two sets. */
    private static int smaller(Machine machine, int[] sets) {
        return Double.compare(boundOf(machine, sets[0]), boundOf(machine, sets[1])) <= 0 ? 0 : 1;
    }

    @Override
    protected boolean isIncluded(Machine machine, int term, int set, Code use) {
        Builtin outer = Lazy.of(machine, set) instanceof SetOperation other ? other.operator : Builtin.SET;
        if (operator == Builtin.SUBSETS && outer == Builtin.SUBSETS) {
            return Membership.isIncluded(machine, operand(term, 0), operand(set, 0), use);
        }
        boolean isInterval = outer == Builtin.RANGE || outer == Builtin.NATURALS || outer == Builtin.INTEGERS;
        return (operator == Builtin.RANGE && isInterval)
                ? Membership.isIncluded(machine, values.set(operand(term, 0), operand(term, 1)), set, use)
                : super.isIncluded(machine, term, set, use);
    }

    @Override
    protected boolean isEqual(Machine machine, int term, int set, Code use) {
        if (Lazy.of(machine, set) instanceof SetOperation other
                && isInjective(machine, term)
                && other.isInjective(machine, set)) {
            if (other.equals(this)) {
                return Membership.haveEqualParts(machine, term, set, use);
            } else if (operator == Builtin.PRODUCT && other.operator == Builtin.PRODUCT) {
                return Membership.areEqual(machine, keys, other.keys, use);
            } else if (EnumSet.of(operator, other.operator).equals(EnumSet.of(Builtin.NATURALS, Builtin.INTEGERS))) {
                return Membership.fails(machine, false);
            }
        }
        return super.isEqual(machine, term, set, use);
    }

    /** Whether the set is known to have elements, and to tell what its operands are. */
    private boolean isInjective(Machine machine, int term) {
        if (operator != Builtin.FUNCTIONS && operator != Builtin.PRODUCT) {
            return isCounted() && operator != Builtin.SUBSETS_OF_SIZE;
        }
        return IntStream.of(store.arguments(term)).allMatch(set -> hasElements(machine, set));
    }

    private boolean hasElements(Machine machine, int set) {
        return values.isSet(set)
                ? store.arity(set) > 0
                : Double.isInfinite(boundOf(machine, set))
                        || (Lazy.of(machine, set) instanceof SetOperation head && head.isInjective(machine, set));
    }

    @Override
    protected String text(int term, IntFunction<String> write) {
        List<String> parts = IntStream.of(store.arguments(term)).mapToObj(write).toList();
        return switch (operator) {
            case NATURALS -> "Nat";
            case INTEGERS -> "Int";
            case STRINGS -> "STRING";
            case RANGE -> String.join("..", parts);
            case SEQUENCES -> "Seq(" + parts.get(0) + ")";
            case SUBSETS ->
                parts.get(0).matches("[-0-9.]+") ? "SUBSET (" + parts.get(0) + ")" : "SUBSET " + parts.get(0);
            case SUBSETS_OF_SIZE -> "kSubset(" + parts.get(1) + ", " + parts.get(0) + ")";
            case FUNCTIONS -> "[" + String.join(" -> ", parts) + "]";
            case PRODUCT ->
                operand(keys, 0) < 0
                        ? "(" + String.join(" \\X ", parts) + ")"
                        : IntStream.range(0, parts.size())
                                .mapToObj(i -> values.text(operand(keys, i)) + ": " + parts.get(i))
                                .collect(Collectors.joining(", ", "[", "]"));
            case UNION -> String.join(" \\cup ", parts);
            case INTERSECTION -> String.join(" \\cap ", parts);
            case DIFFERENCE -> String.join(" \\ ", parts);
            default -> "ANY";
        };
    }
}
