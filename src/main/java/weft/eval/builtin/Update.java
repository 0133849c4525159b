package weft.eval.builtin;

import weft.eval.lazy.UpdatedFunction;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.machine.ReadSet;
import weft.term.TermStore;

/** A function with one entry replaced. The body finds the old entry in a local. */
public final class Update extends Code {
    public enum Role {
        /** The operand is a value like any other. */
        VALUE,
        /** The operand leaves the cursor at its cell, and the body overwrites the entry. */
        EDIT,
        /** Likewise, but the body edits the entry. */
        OUTER_EDIT
    }

    private final int local;
    private final Code operand;
    private final Code key;
    private final Code body;
    private final Role role;
    private boolean hasWarned;

    public Update(int local, Code[] parts, Role role) {
        this.local = local;
        this.operand = parts[0];
        this.key = parts[1];
        this.body = parts[2];
        this.role = role;
    }

    @Override
    public int evaluate(Machine machine, int frame) {
        int function = Leaves.valueOf(operand, machine, frame);
        return machine.reads == null || role == Role.VALUE
                ? update(machine, frame, function, Leaves.valueOf(key, machine, frame))
                : edit(machine, frame, function, machine.reads);
    }

    private int edit(Machine machine, int frame, int function, ReadSet reads) {
        int cell = reads.cursor();
        int argument = key.evaluate(machine, frame);
        reads.moveTo(cell);
        reads.moveToEntry(argument);
        if (role == Role.EDIT) {
            reads.read();
        }
        int edited = update(machine, frame, function, argument);
        reads.moveTo(cell);
        return edited;
    }

    private int update(Machine machine, int frame, int function, int argument) {
        int place = machine.values.placeOf(function, argument);
        if (place < 0) {
            return updateLazily(machine, frame, function, argument);
        }
        int old = machine.store.argument(function, place);
        machine.stack[frame + local] = old;
        int value = Leaves.valueOf(body, machine, frame);
        int known = value == old ? function : machine.operations.find(place, function, value);
        return known != TermStore.NONE
                ? known
                : machine.operations.keep(place, function, value, replaced(machine, function, place, value));
    }

    /** Where the function or the key is lazy, or the key is outside the domain. */
    private int updateLazily(Machine machine, int frame, int function, int argument) {
        int sought = Lazy.normalised(machine, argument, key);
        if (Lazy.of(machine, function) instanceof Lazy.OfFunction head) {
            if (key.isIn(machine, sought, head.domain(machine, function))) {
                machine.set(frame + local, head.valueAt(machine, function, sought, key));
                return UpdatedFunction.of(machine, function, sought, body.evaluate(machine, frame));
            }
        } else if (Functions.hasKey(machine, operand, operand.asFunction(machine, function), sought)) {
            return update(machine, frame, function, sought);
        }
        if (!hasWarned) {
            hasWarned = true;
            machine.program.warn(key.warning("this is not always in the domain, and there EXCEPT changes nothing"));
        }
        return function;
    }

    private static int replaced(Machine machine, int function, int place, int value) {
        int base = machine.top;
        machine.pushArguments(function);
        machine.stack[base + place] = value;
        machine.top = base;
        return machine.store.term(machine.store.symbol(function), machine.stack, base, machine.store.arity(function));
    }
}
