package weft.next.command;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.eval.command.PlannedCommand;
import weft.eval.machine.Machine;
import weft.next.ExplainedStep;
import weft.source.Problem;
import weft.source.Refusal;
import weft.term.TermStore;

/** The ways in which a command has succeeded on one machine: for each, an action and then a state. */
final class Ways {
    private final CommandSystem system;
    private final int[] registers;
    private final int width;
    int[] found = new int[256];
    int end;

    Ways(CommandSystem system, Machine machine) {
        this.system = system;
        this.registers = machine.registers();
        this.width = system.variables.size();
    }

    /** Adds the way that the command has come to, whose state is in the registers from one on. */
    void collect(int action, int from) {
        for (int i = 0; i < width; i++) {
            if (registers[from + i] == TermStore.NONE) {
                throw unassigned(action, system.variables.get(i), from == 0);
            }
        }
        add(action, registers, from);
    }

    void add(int action, int[] states, int from) {
        if (end + width >= found.length) {
            found = Arrays.copyOf(found, 2 * (end + width));
        }
        found[end] = action;
        System.arraycopy(states, from, found, end + 1, width);
        end += 1 + width;
    }

    private Refusal unassigned(int action, String variable, boolean isInitial) {
        if (isInitial) {
            return new Refusal(system.dynamics.initialSpan(), "the initial condition gives " + variable + " no value");
        }
        PlannedCommand.Action defined =
                (PlannedCommand.Action) system.program.store().symbol(action);
        String text = "the action " + system.display.actionText(action) + " gives " + variable + "' no value";
        Problem problem = Problem.error(defined.source().span(), text);
        String keyword = system.dynamics.conventions().unchanged();
        String advice = "if it is to stay as it is, add: " + keyword + " " + variable;
        return (keyword == null ? problem : problem.note(advice)).refusal();
    }

    /** Makes that the only way, and gives its state. */
    int[] only(int action, int from) {
        end = 0;
        collect(action, from);
        return Arrays.copyOfRange(found, 1, 1 + width);
    }

    ExplainedStep stepAt(int at) {
        return system.display.explain(found[at], found[at], stateAt(at));
    }

    IntArrayList stateAt(int at) {
        return IntArrayList.newListWith(Arrays.copyOfRange(found, at + 1, at + 1 + width));
    }

    Optional<ExplainedStep> unfinishedStart() {
        IntArrayList state = IntArrayList.newListWith(Arrays.copyOf(registers, width));
        return state.contains(TermStore.NONE) ? Optional.empty() : Optional.of(ExplainedStep.start(state));
    }

    /** The step as far as it had come, with what it had not assigned yet left as it was. */
    ExplainedStep unfinishedStep(int[] state, int action) {
        IntArrayList target = new IntArrayList();
        for (int i = 0; i < width; i++) {
            target.add(registers[width + i] != TermStore.NONE ? registers[width + i] : state[i]);
        }
        return system.display.explain(action, action, target);
    }
}
