package weft.eval.command;

import java.util.function.Consumer;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Machine;

/** The start of an alternative. Where only guards and choices come before it, it can be run later, on its own. */
final class Fork {
    final Instruction body;

    /** The locals that hold all that was chosen on the way here; null if that is not all that has happened. */
    private final int @Nullable [] chosen;

    Fork(Instruction body, int @Nullable [] chosen) {
        this.body = body;
        this.chosen = chosen;
    }

    boolean take(Machine machine, int frame, Instruction.Listeners listeners) {
        Consumer<PlannedCommand.Part> postponer = listeners.postponer();
        if (postponer == null || chosen == null) {
            return listeners.wayFaults() == null
                    ? body.run(machine, frame, listeners)
                    : machine.tolerating(() -> body.run(machine, frame, listeners), listeners.wayFaults());
        }
        IntArrayList values = new IntArrayList(chosen.length);
        for (int local : chosen) {
            values.add(machine.stack[frame + local]);
        }
        postponer.accept(new PlannedCommand.Part(this, values));
        return false;
    }

    /** Fills the first frame as it was when a part was postponed. */
    void restore(Machine machine, IntList values) {
        for (int i = 0; chosen != null && i < chosen.length; i++) {
            machine.stack[chosen[i]] = values.get(i);
        }
    }
}
