package weft.next.command.cells;

import java.util.function.ObjIntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.eval.machine.Machine;
import weft.next.StepBuffer;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.TermStore;

/** The steps of a machine, from a {@link TransitionCache} of one thread. They are held to no constraint or claim here. */
public final class CachedSteps {
    /** A step does not lead to a state that fits the layout. */
    static final class Misfit extends RuntimeException {
        Misfit() {
            super(null, null, false, false);
        }
    }

    final Machine machine;
    final CellCoder coder;
    private final CellLayout layout;
    private final TransitionCache cache;
    private final StepBuffer found = new StepBuffer();
    private final int[] target;

    public CachedSteps(CellSystem system) {
        this.machine = new Machine(system.source.program());
        this.coder = new CellCoder(system);
        this.layout = system.layout;
        this.cache = new TransitionCache(system.source.next(), machine, system, coder, this::write);
        this.target = new int[layout.variables.length];
    }

    /** Adds the steps from a coded state that fits. It may throw a {@link Misfit}. */
    void add(int[] code, StepBuffer into) {
        cache.addWays(code, into);
    }

    /**
     * Tells of the target and the label of each step from a whole state. False, with nothing told, if the state or a target is a
     * misfit, or there is a fault: then the command itself must be run.
     */
    public boolean list(int[] state, ObjIntConsumer<int[]> listener) {
        int[] code = coder.encodeIfFitting(state);
        if (code == null) {
            return false;
        }
        found.clear();
        try {
            add(code, found);
        } catch (Misfit | Refusal | Violation e) {
            return false;
        }
        for (int step = 0; step < found.end(); step = found.next(step)) {
            System.arraycopy(state, 0, target, 0, target.length);
            int[] coded = found.target(step, code);
            // The changes of a variable come together.
            for (int i = 0, last = -1; i < found.changes(step); i++) {
                int variable = layout.variableOf[found.slot(step, i)];
                if (variable != last) {
                    target[variable] = coder.join(layout.variables[variable], coded);
                    last = variable;
                }
            }
            listener.accept(target, found.label(step));
        }
        return true;
    }

    /** Writes down the step that is in the machine's registers. */
    private void write(int label, IntArrayList into) {
        CellLayout.Cell[] variables = layout.variables;
        int[] registers = machine.registers();
        int start = into.size();
        into.add(label);
        into.add(0);
        for (int i = 0; i < variables.length; i++) {
            int value = registers[variables.length + i];
            if (value != registers[i]
                    && (value == TermStore.NONE || !coder.addChanges(variables[i], registers[i], value, into))) {
                throw new Misfit();
            }
        }
        into.set(start + 1, (into.size() - start) / 2 - 1);
    }
}
