package weft.eval.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.core.Expr;
import weft.eval.command.PlannedCommand.Action;
import weft.eval.command.PlannedCommand.Arguments;
import weft.eval.command.PlannedCommand.Blocked;
import weft.eval.machine.Code;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.plan.CommandPlan;
import weft.eval.plan.Extent;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.TermStore;

/** Keeps track of the action that a running command is trying, and makes the labels of its steps and its failures. */
final class Labeller {
    /** The local that holds the number of that action. */
    static final int CURRENT = 0;

    /** Checkpoints depend on their order. */
    final List<Action> actions = new ArrayList<>();

    private final TermStore store;
    private final @Nullable Consumer<Blocked> blocked;

    Labeller(TermStore store, @Nullable Consumer<Blocked> blocked) {
        this.store = store;
        this.blocked = blocked;
    }

    /** The end of a way through the command. */
    Instruction reporting(Arguments wanted) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                return listeners.steps().test(label(machine, frame, wanted));
            }
        };
    }

    /** What follows a guard that has failed. */
    Instruction blaming(CommandPlan guard, Code[] operands) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                Map<Expr, Integer> values = new LinkedHashMap<>();
                for (int i = 1; i < operands.length; i++) {
                    Code operand = operands[i];
                    values.put(
                            guard.operands().get(i).source(),
                            machine.tentatively(() -> operand.evaluate(machine, frame)));
                }
                values.values().removeIf(value -> value == TermStore.NONE);
                Objects.requireNonNull(blocked)
                        .accept(new Blocked(
                                label(machine, frame), guard.operands().get(0).source(), values));
                return false;
            }
        };
    }

    Instruction labelled(CommandPlan label, Code[] arguments, Instruction next) {
        int number = actions.size();
        actions.add(new Action(store, label, ((CommandPlan.Label) label.operation()).name(), arguments));
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                int outer = machine.stack[frame + CURRENT];
                machine.stack[frame + CURRENT] = number;
                BiConsumer<Integer, RuntimeException> faults = listeners.faults();
                boolean over = faults == null
                        ? next.run(machine, frame, listeners)
                        : machine.tolerating(
                                () -> next.run(machine, frame, listeners),
                                fault -> faults.accept(label(machine, frame), fault));
                machine.stack[frame + CURRENT] = outer;
                return over;
            }
        };
    }

    int label(Machine machine, int frame) {
        return label(machine, frame, Arguments.IF_QUICK);
    }

    private int label(Machine machine, int frame, Arguments wanted) {
        Action action = actions.get(machine.stack[frame + CURRENT]);
        action.markTaken();
        int base = machine.top;
        for (Code argument : action.arguments) {
            machine.push(
                    (argument instanceof Leaves.Local && !machine.store.holdsLazy(argument.evaluate(machine, frame)))
                            ? argument.evaluate(machine, frame)
                            : wanted == Arguments.EXACT
                                    ? exactly(action, argument, machine, frame)
                                    : ifQuick(action, argument, machine, frame));
        }
        return machine.popTerm(action, base);
    }

    private static int exactly(Action action, Code argument, Machine machine, int frame) {
        String reason = "the label of a step of " + action.name() + " needs the value of this argument";
        try {
            return argument.listed(machine, frame);
        } catch (Refusal refusal) {
            throw new Refusal(List.of(refusal.problems().get(0), argument.problem(reason)));
        } catch (Violation violation) {
            throw argument.problem(reason).note(violation.describe()).refusal();
        }
    }

    private static int ifQuick(Action action, Code argument, Machine machine, int frame) {
        int value = argument.extent == Extent.INFINITE
                ? TermStore.NONE
                : machine.tentatively(() -> argument.listed(machine, frame));
        if (value != TermStore.NONE) {
            return value;
        }
        action.markHole();
        return machine.values.modelValue("_");
    }
}
