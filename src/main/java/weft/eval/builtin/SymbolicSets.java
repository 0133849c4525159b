package weft.eval.builtin;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import weft.core.Builtin;
import weft.eval.lazy.SetOperation;
import weft.eval.lazy.Walks;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.term.TermStore;
import weft.term.Values;

/** The nodes of sets that are far larger than their descriptions. Membership is tested without listing them, and
 * all but the smallest are lazy values. */
final class SymbolicSets {
    private SymbolicSets() {}

    /** All naturals, integers, strings or values. */
    static Code infinite(Builtin name) {
        Values.Kind kind = name == Builtin.STRINGS ? Values.Kind.STRING : Values.Kind.INTEGER;
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return SetOperation.of(machine, name, none -> this);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                return name == Builtin.EVERYTHING
                        || (Membership.isOfKind(machine, element, kind)
                                && (name != Builtin.NATURALS
                                        || machine.values.compare(element, Values.ofSmall(0)) >= 0));
            }
        };
    }

    static Code sequences(Code elements) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                int set = elements.set(machine, frame, Lazy.TINY);
                return Lazy.boundOf(machine, set) == 0
                        ? machine.values.set(machine.values.tuple())
                        : SetOperation.of(machine, Builtin.SEQUENCES, parts -> sequences(parts[0]), set);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                Values values = machine.values;
                return values.isTuple(element)
                        ? Sets.containsAll(machine, frame, elements, element, 0)
                        : Membership.isOfKind(machine, element, Values.Kind.FUNCTION)
                                && Membership.hasDomain(machine, element, values.indices(values.size(element)), this);
            }
        };
    }

    /** The subsets of one size, or of any if that is null. */
    static Code subsets(Code operand, @Nullable Code size) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                int set = operand.set(machine, frame, Lazy.TINY);
                int wanted = size == null ? 0 : size.index(machine, frame);
                double bound = Lazy.boundOf(machine, set);
                if (wanted < 0) {
                    return machine.values.set();
                } else if (!machine.values.isSet(set)
                        || (size == null ? Math.pow(2, bound) : Walks.binomial(bound, wanted)) > Lazy.TINY) {
                    return size == null
                            ? SetOperation.of(machine, Builtin.SUBSETS, parts -> subsets(parts[0], null), set)
                            : SetOperation.of(
                                    machine,
                                    Builtin.SUBSETS_OF_SIZE,
                                    parts -> subsets(parts[0], parts[1]),
                                    set,
                                    Values.ofSmall(wanted));
                }
                int base = machine.top;
                if (size == null) {
                    Walks.subsets(machine, set, 0, Integer.MAX_VALUE, pushing(machine));
                } else {
                    Walks.subsets(
                            machine, Membership.countable(machine, operand, set), wanted, wanted, pushing(machine));
                }
                return machine.popSortedSet(base);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                if (size == null && Lazy.of(machine, element) instanceof Lazy.OfSet) {
                    return Membership.isIncluded(machine, element, operand.anySet(machine, frame), this);
                }
                return Membership.isOfKind(machine, element, Values.Kind.SET)
                        && (size == null || machine.store.arity(element) == size.index(machine, frame))
                        && Sets.containsAll(machine, frame, operand, element, 0);
            }
        };
    }

    /** A test that takes each element of a walk. */
    private static IntPredicate pushing(Machine machine) {
        return element -> {
            machine.push(element);
            return false;
        };
    }

    static Code functions(Code domain, Code range) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                int keys = domain.set(machine, frame, Lazy.TINY);
                int set = Lazy.boundOf(machine, keys) == 0 ? keys : range.set(machine, frame, Lazy.TINY);
                if (machine.values.isSet(keys)) {
                    int[] sets = new int[machine.store.arity(keys)];
                    Arrays.fill(sets, set);
                    int product = product(machine, this, keys, sets);
                    if (product != TermStore.NONE) {
                        return product;
                    }
                }
                return SetOperation.of(machine, Builtin.FUNCTIONS, parts -> functions(parts[0], parts[1]), keys, set);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                Values values = machine.values;
                return Membership.isOfKind(machine, element, Values.Kind.FUNCTION)
                        && Membership.hasDomain(machine, element, domain.anySet(machine, frame), domain)
                        && Sets.containsAll(machine, frame, range, element, values.isTuple(element) ? 0 : 1);
            }
        };
    }

    /** The records or tuples with a fixed domain, and a set for each key. */
    static Code products(int keys, Code[] sets) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                int[] choices = new int[sets.length];
                Arrays.setAll(choices, i -> sets[i].set(machine, frame, Lazy.TINY));
                int product = product(machine, this, keys, choices);
                return product != TermStore.NONE
                        ? product
                        : SetOperation.of(machine, Builtin.PRODUCT, keys, parts -> products(keys, parts), choices);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                Values values = machine.values;
                boolean fits = (values.isTuple(element) && machine.store.argument(keys, 0) < 0)
                        ? values.size(element) == sets.length
                        : Membership.hasDomain(machine, element, keys, this);
                if (!fits) {
                    return false;
                }
                boolean doubt = false;
                for (int i = 0; i < sets.length; i++) {
                    if (!sets[i].contains(machine, frame, values.valueAt(element, i))) {
                        if (!Membership.takeDoubt(machine)) {
                            return false;
                        }
                        doubt = true;
                    }
                }
                return Membership.unless(machine, doubt);
            }
        };
    }

    /** The listed product, or {@link TermStore#NONE} if it is to be lazy. */
    private static int product(Machine machine, Code node, int keys, int[] sets) {
        double size = 1;
        for (int set : sets) {
            if (Lazy.boundOf(machine, set) == 0) {
                return machine.values.set();
            }
            size *= Lazy.boundOf(machine, set);
        }
        if (!(size <= Lazy.TINY)) {
            return TermStore.NONE;
        }
        int base = machine.top;
        Walks.product(machine, keys, sets, node, pushing(machine));
        return machine.popSortedSet(base);
    }
}
