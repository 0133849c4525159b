package weft.rewrite;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import weft.core.Builtin;
import weft.term.TermStore;
import weft.term.Values;

/** The nodes that list, test and combine sets. */
final class Sets {
    private Sets() {}

    static Code listed(Code[] elements) {
        return Code.of((machine, frame) -> machine.popSet(machine.evaluateAll(elements, frame, elements.length)));
    }

    static Code member(Code element, Code set) {
        return new Code.Predicate() {
            @Override
            boolean test(Machine machine, int frame) {
                return set.contains(machine, frame, Leaves.valueOf(element, machine, frame));
            }
        };
    }

    static Code included(Code subset, Code set) {
        return new Code.Predicate() {
            @Override
            boolean test(Machine machine, int frame) {
                return containsAll(machine, frame, set, subset.set(machine, frame));
            }
        };
    }

    /** Whether a set holds all arguments of a term: the elements of a set or of a tuple. */
    static boolean containsAll(Machine machine, int frame, Code set, int term) {
        return containsAll(machine, frame, set, term, 0);
    }

    static boolean containsAll(Machine machine, int frame, Code set, int term, int from) {
        int count = machine.store.arity(term);
        int listed = count - from > 1 && isBuiltEachTime(set) ? set.set(machine, frame) : 0;
        for (int i = from; i < count; i++) {
            int element = machine.store.argument(term, i);
            if (listed != 0 ? machine.values.indexOf(listed, element) < 0 : !set.contains(machine, frame, element)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isBuiltEachTime(Code set) {
        return set.extent == Code.Extent.LISTED && !(set instanceof Once);
    }

    static Code union(Code left, Code right) {
        return new Code() {
            @Override
            int evaluate(Machine machine, int frame) {
                int a = left.set(machine, frame);
                int b = right.set(machine, frame);
                int known = machine.recent.find(Recent.UNION, a, b);
                return known != TermStore.NONE ? known : machine.recent.keep(Recent.UNION, a, b, merge(machine, a, b));
            }

            @Override
            boolean contains(Machine machine, int frame, int element) {
                return left.contains(machine, frame, element) || right.contains(machine, frame, element);
            }
        };
    }

    private static int merge(Machine machine, int a, int b) {
        int sizeA = machine.store.arity(a);
        int sizeB = machine.store.arity(b);
        int base = machine.reserve(2 * (sizeA + sizeB));
        int[] stack = machine.stack;
        int i = base + sizeA + sizeB;
        int j = i + sizeA;
        machine.store.copyArguments(a, stack, i);
        machine.store.copyArguments(b, stack, j);
        int end = base;
        for (int endA = j, endB = j + sizeB; i < endA || j < endB; ) {
            int order = i == endA ? 1 : j == endB ? -1 : machine.values.compare(stack[i], stack[j]);
            stack[end++] = order <= 0 ? stack[i] : stack[j];
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        machine.top = base;
        return end - base == sizeA ? a : machine.values.sortedSet(stack, base, end - base);
    }

    /** An intersection or a difference. Only one of its operands is ever listed. */
    static Code restricted(Builtin operator, Code left, Code right) {
        boolean keeps = operator == Builtin.INTERSECTION;
        boolean swaps = keeps && left.extent.compareTo(right.extent) > 0;
        int operation = keeps ? Recent.INTERSECTION : Recent.DIFFERENCE;
        Code source = swaps ? right : left;
        Code filter = swaps ? left : right;
        return new Code() {
            @Override
            int evaluate(Machine machine, int frame) {
                int set = source.set(machine, frame);
                if (!isBuiltEachTime(filter)) {
                    return sift(machine, frame, set, TermStore.NONE);
                }
                int listed = filter.set(machine, frame);
                int known = machine.recent.find(operation, set, listed);
                return known != TermStore.NONE
                        ? known
                        : machine.recent.keep(operation, set, listed, sift(machine, frame, set, listed));
            }

            private int sift(Machine machine, int frame, int set, int listed) {
                int base = machine.top;
                for (int i = 0; i < machine.store.arity(set); i++) {
                    int element = machine.store.argument(set, i);
                    boolean inside = listed != 0
                            ? machine.values.indexOf(listed, element) >= 0
                            : filter.contains(machine, frame, element);
                    if (inside == keeps) {
                        machine.push(element);
                    }
                }
                return subset(machine, set, base);
            }

            @Override
            boolean contains(Machine machine, int frame, int element) {
                return left.contains(machine, frame, element) && right.contains(machine, frame, element) == keeps;
            }
        };
    }

    /** Pops the elements of a set that were pushed from {@code base}, in its order. */
    static int subset(Machine machine, int set, int base) {
        int count = machine.top - base;
        machine.top = base;
        return count == machine.store.arity(set) ? set : machine.values.sortedSet(machine.stack, base, count);
    }

    static Code permutations(Code operand) {
        return Code.of((machine, frame) -> {
            int set = operand.set(machine, frame);
            int size = machine.store.arity(set);
            Spaces.requireListable(
                    operand, IntStream.rangeClosed(1, size).asDoubleStream().reduce(1, (a, b) -> a * b));
            int[] row = new int[size + 1];
            row[0] = set;
            machine.store.copyArguments(set, row, 1);
            int base = machine.top;
            permute(machine, row, 1);
            return machine.popSet(base);
        });
    }

    private static void permute(Machine machine, int[] row, int from) {
        if (from == row.length) {
            machine.push(machine.values.function(row, 0));
        }
        for (int i = from; i < row.length; i++) {
            int[] next = Arrays.copyOf(row, row.length);
            next[from] = row[i];
            next[i] = row[from];
            permute(machine, next, from + 1);
        }
    }

    static Code infinite(String name, BiPredicate<Values, Integer> holds) {
        return new Code() {
            @Override
            int evaluate(Machine machine, int frame) {
                throw Spaces.infinite(this, name);
            }

            @Override
            boolean contains(Machine machine, int frame, int element) {
                return holds.test(machine.values, element);
            }
        };
    }
}
