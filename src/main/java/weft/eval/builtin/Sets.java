package weft.eval.builtin;

import java.util.Arrays;
import java.util.stream.IntStream;
import weft.core.Builtin;
import weft.eval.lazy.SetOperation;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.LazyConstant;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.eval.machine.OperationCache;
import weft.eval.plan.Extent;
import weft.term.TermStore;

/** The nodes that list, test and combine sets. */
final class Sets {
    private Sets() {}

    static Code enumeration(Code[] parts) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return Lazy.checked(machine, machine.popSet(machine.evaluateAll(parts, frame, parts.length)), this);
            }
        };
    }

    static Code member(Code element, Code set) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                return set.has(machine, frame, Leaves.valueOf(element, machine, frame));
            }
        };
    }

    static Code included(Code subset, Code set) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                int elements = subset.set(machine, frame, Lazy.TINY);
                machine.isUndecided = false;
                boolean holds = machine.values.isSet(elements)
                        ? containsAll(machine, frame, set, elements, 0)
                        : Membership.isIncluded(machine, elements, set.anySet(machine, frame), subset);
                if (Membership.takeDoubt(machine)) {
                    throw undecided("cannot tell whether " + machine.brief(elements) + " is a subset");
                }
                return holds;
            }
        };
    }

    /** Whether a set holds the arguments of a term, from one on. */
    static boolean containsAll(Machine machine, int frame, Code set, int term, int from) {
        int count = machine.store.arity(term);
        int listed = count - from > 1 && isBuiltEachTime(set) ? set.anySet(machine, frame) : TermStore.NONE;
        boolean doubt = false;
        for (int i = from; i < count; i++) {
            if (!contains(machine, frame, set, listed, machine.store.argument(term, i))) {
                if (!Membership.takeDoubt(machine)) {
                    return false;
                }
                doubt = true;
            }
        }
        return Membership.unless(machine, doubt);
    }

    /** Asks the set's value if that is given, and else its node. */
    private static boolean contains(Machine machine, int frame, Code set, int listed, int element) {
        return listed != TermStore.NONE
                ? Membership.isIn(machine, element, listed, set)
                : set.contains(machine, frame, element);
    }

    private static boolean isBuiltEachTime(Code set) {
        return set.extent == Extent.LISTED && !(set instanceof LazyConstant);
    }

    static Code union(Code left, Code right) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                int a = left.set(machine, frame, Lazy.SMALL);
                return union(machine, a, right.set(machine, frame, Lazy.SMALL));
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                if (left.contains(machine, frame, element)) {
                    return true;
                }
                boolean doubt = Membership.takeDoubt(machine);
                return right.contains(machine, frame, element)
                        || Membership.fails(machine, doubt || machine.isUndecided);
            }
        };
    }

    static int union(Machine machine, int a, int b) {
        if (Lazy.of(machine, a) != null || Lazy.of(machine, b) != null) {
            return Lazy.boundOf(machine, a) == 0
                    ? b
                    : Lazy.boundOf(machine, b) == 0
                            ? a
                            : SetOperation.of(machine, Builtin.UNION, parts -> union(parts[0], parts[1]), a, b);
        }
        int known = machine.operations.find(OperationCache.UNION, a, b);
        return known != TermStore.NONE
                ? known
                : machine.operations.keep(OperationCache.UNION, a, b, merge(machine, a, b));
    }

    private static int merge(Machine machine, int a, int b) {
        int sizeA = machine.store.arity(a);
        int sizeB = machine.store.arity(b);
        if (sizeA == 1 || sizeB == 1) {
            return sizeB == 1
                    ? with(machine, a, machine.store.argument(b, 0))
                    : with(machine, b, machine.store.argument(a, 0));
        }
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

    private static int with(Machine machine, int set, int element) {
        int place = ~machine.values.search(set, element);
        if (place < 0) {
            return set;
        }
        int base = machine.top;
        machine.pushArguments(set);
        machine.insert(base + place, element);
        return machine.popSortedSet(base);
    }

    /** An intersection or a difference. Only one of its operands is ever listed. */
    static Code restricted(Builtin operator, Code left, Code right) {
        boolean keeps = operator == Builtin.INTERSECTION;
        boolean swaps = keeps && left.extent.compareTo(right.extent) > 0;
        int operation = keeps ? OperationCache.INTERSECTION : OperationCache.DIFFERENCE;
        Code source = swaps ? right : left;
        Code filter = swaps ? left : right;
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                int set = source.set(machine, frame, keeps ? Lazy.TINY : Lazy.SMALL);
                if (!machine.values.isSet(set)) {
                    int other = filter.set(machine, frame, Lazy.TINY);
                    return (keeps && machine.values.isSet(other))
                            ? sift(machine, frame, other, set)
                            : SetOperation.of(
                                    machine, operator, parts -> restricted(operator, parts[0], parts[1]), set, other);
                }
                if (!isBuiltEachTime(filter)) {
                    return sift(machine, frame, set, TermStore.NONE);
                }
                int listed = filter.anySet(machine, frame);
                int known = machine.operations.find(operation, set, listed);
                return known != TermStore.NONE
                        ? known
                        : machine.operations.keep(operation, set, listed, sift(machine, frame, set, listed));
            }

            private int sift(Machine machine, int frame, int set, int listed) {
                int base = machine.top;
                for (int i = 0; i < machine.store.arity(set); i++) {
                    int element = machine.store.argument(set, i);
                    if (filter.decided(machine, element, Sets.contains(machine, frame, filter, listed, element))
                            == keeps) {
                        machine.push(element);
                    }
                }
                return subset(machine, set, base);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                boolean isLeft = left.contains(machine, frame, element);
                if (!isLeft && !Membership.takeDoubt(machine)) {
                    return false;
                }
                boolean isRight = right.contains(machine, frame, element);
                boolean doubt = Membership.takeDoubt(machine);
                return (doubt || isRight == keeps) && Membership.unless(machine, doubt || !isLeft);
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
            int set = Membership.countable(machine, frame, operand);
            int size = machine.store.arity(set);
            Lazy.requireListable(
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

    static Code cardinality(Code operand) {
        return Code.of((machine, frame) -> {
            double size = Lazy.sizeOf(machine, operand.anySet(machine, frame), operand);
            if (size > Integer.MAX_VALUE) {
                throw operand.fail("overflow: cannot count a set of " + Lazy.count(size) + " elements");
            }
            return machine.values.integer(Math.round(size));
        });
    }

    static Code isFinite(Code operand) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                int value = operand.evaluate(machine, frame);
                // TLC takes a function for a set of pairs.
                int set = Membership.isFunction(machine, value) ? value : operand.asAnySet(machine, value);
                double bound = Lazy.boundOf(machine, set);
                if (Double.isNaN(bound)) {
                    throw operand.fail("cannot tell whether " + machine.brief(set) + " is finite");
                }
                return Double.isFinite(bound);
            }
        };
    }
}
