package weft.eval.command;

import java.math.BigInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import weft.eval.lazy.Population;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.source.Words;

/** Tries the elements of a set that may be lazy, until one passes. */
final class LazyChoice {
    /** When so many elements that were made one by one have failed, it is quicker to list a set, if that is small. */
    private static final int MOST_UNLISTED = 64;

    private LazyChoice() {}

    static boolean anyElement(Machine machine, int set, Code use, Instruction.Listeners listeners, IntPredicate test) {
        IntFunction<IntSupplier> orders = listeners.orders();
        if (orders == null) {
            return Lazy.anyElement(machine, set, use, test);
        }
        Population all = Population.of(machine, set, use);
        if (all.size().bitLength() >= Integer.SIZE) {
            IntUnaryOperator drawn = index -> all.element().applyAsInt(machine.draws.below(all.size()));
            if (any(machine, Integer.MAX_VALUE, orders.apply(Integer.MAX_VALUE), drawn, test)) {
                return true;
            }
            throw use.fail(
                    "none of " + Words.number(Integer.MAX_VALUE) + " elements that were drawn from this set will do");
        }
        int size = all.size().intValue();
        IntSupplier again = orders.apply(size);
        int unlisted = size > Lazy.SMALL ? size : Math.min(size, MOST_UNLISTED);
        IntUnaryOperator made = index -> all.element().applyAsInt(BigInteger.valueOf(index));
        if (any(machine, unlisted, orders.apply(size), made, test)) {
            return true;
        }
        if (unlisted == size) {
            return false;
        }
        int listed = Lazy.normalised(machine, Lazy.outermost(machine, set, use), use);
        return any(machine, size, again, index -> machine.store.argument(listed, index), test);
    }

    private static boolean any(
            Machine machine, int count, IntSupplier order, IntUnaryOperator element, IntPredicate test) {
        for (int i = 0; i < count; i++) {
            machine.tick();
            if (test.test(element.applyAsInt(order.getAsInt()))) {
                return true;
            }
        }
        return false;
    }
}
