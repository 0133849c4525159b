package weft.eval.builtin;

import java.math.BigInteger;
import weft.core.Builtin;
import weft.eval.lazy.SetOperation;
import weft.eval.lazy.Walks;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.term.Values;

/** The node of the integers from one bound to another. A loop may count from one to the other, and so list nothing. */
final class Range extends Code {
    final Code low;
    final Code high;

    Range(Code low, Code high) {
        this.low = low;
        this.high = high;
    }

    @Override
    public int evaluate(Machine machine, int frame) {
        return between(machine, low.evaluate(machine, frame), high.evaluate(machine, frame));
    }

    /** Its value, given those of its bounds. */
    int between(Machine machine, int first, int last) {
        if ((first & last) >= 0) {
            low.number(machine, first);
            high.number(machine, last);
        }
        double size = Walks.rangeSize(machine.values, first, last);
        if (size > Lazy.TINY) {
            return SetOperation.of(machine, Builtin.RANGE, parts -> new Range(parts[0], parts[1]), first, last);
        }
        int count = (int) size;
        int base = machine.reserve(count);
        for (int i = 0; i < count; i++) {
            machine.stack[base + i] = (first & last) < 0
                    ? first + i
                    : machine.values.integer(machine.values.number(first).add(BigInteger.valueOf(i)));
        }
        return machine.popSortedSet(base);
    }

    @Override
    public boolean contains(Machine machine, int frame, int element) {
        int first = low.evaluate(machine, frame);
        int last = high.evaluate(machine, frame);
        if ((first & last & element) < 0) {
            return element >= first && element <= last;
        }
        BigInteger from = low.number(machine, first);
        BigInteger to = high.number(machine, last);
        return from.compareTo(to) <= 0
                && Membership.isOfKind(machine, element, Values.Kind.INTEGER)
                && from.compareTo(machine.values.number(element)) <= 0
                && to.compareTo(machine.values.number(element)) >= 0;
    }
}
