package weft.eval.builtin;

import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;

/** A node that runs through a set. */
abstract class Loop extends Code {
    final int local;
    final Code source;
    final Code body;

    Loop(int local, Code source, Code body) {
        this.local = local;
        this.source = source;
        this.body = body;
    }

    /** Binds the variable to an element, and returns that. */
    final int bind(Machine machine, int frame, int set, int index) {
        machine.tick();
        int element = machine.store.argument(set, index);
        machine.stack[frame + local] = element;
        return element;
    }

    /** Whether the body has this truth value for an element. The variable stays bound to the first such. */
    final boolean find(Machine machine, int frame, boolean wanted) {
        if (!(source instanceof Range range)) {
            return find(machine, frame, elements(machine, frame), wanted);
        }
        int first = Leaves.valueOf(range.low, machine, frame);
        int last = Leaves.valueOf(range.high, machine, frame);
        if ((first & last) >= 0) {
            return find(machine, frame, range.between(machine, first, last), wanted);
        }
        // The handles of small integers are in their order.
        for (int element = first; element <= last; element++) {
            machine.tick();
            machine.stack[frame + local] = element;
            if (body.test(machine, frame) == wanted) {
                return true;
            }
        }
        return false;
    }

    /** The set that {@link #find} goes through. */
    int elements(Machine machine, int frame) {
        return source.anySet(machine, frame);
    }

    private boolean find(Machine machine, int frame, int set, boolean wanted) {
        if (Lazy.of(machine, set) != null) {
            return Lazy.anyElement(machine, set, source, element -> {
                machine.stack[frame + local] = element;
                return body.test(machine, frame) == wanted;
            });
        }
        for (int i = 0, size = machine.store.arity(set); i < size; i++) {
            bind(machine, frame, set, i);
            if (body.test(machine, frame) == wanted) {
                return true;
            }
        }
        return false;
    }

    final void pushBodies(Machine machine, int frame, int set) {
        for (int i = 0, size = machine.store.arity(set); i < size; i++) {
            bind(machine, frame, set, i);
            machine.push(body.evaluate(machine, frame));
        }
    }
}
