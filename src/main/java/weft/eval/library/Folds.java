package weft.eval.library;

import weft.eval.machine.Code;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;

/** The nodes that bind two variables, which are in a local and the next. */
final class Folds {
    private Folds() {}

    static Code fold(int local, Code source, Code base, Code body) {
        return Code.of((machine, frame) -> {
            int set = Membership.countable(machine, frame, source);
            int result = base.evaluate(machine, frame);
            for (int i = 0, size = machine.store.arity(set); i < size; i++) {
                bind(machine, frame + local, machine.store.argument(set, i), result);
                result = body.evaluate(machine, frame);
            }
            return result;
        });
    }

    /** Insertion sort, since the result for a relation that is no order depends on the method. */
    static Code sort(int local, Code source, Code precedes) {
        return Code.of((machine, frame) -> {
            int[] elements = machine.store.arguments(source.sequence(machine, frame));
            for (int i = 1; i < elements.length; i++) {
                int element = elements[i];
                int gap = i;
                for (; gap > 0; gap--) {
                    bind(machine, frame + local, element, elements[gap - 1]);
                    if (!precedes.test(machine, frame)) {
                        break;
                    }
                    elements[gap] = elements[gap - 1];
                }
                elements[gap] = element;
            }
            return machine.values.tuple(elements);
        });
    }

    private static void bind(Machine machine, int place, int first, int second) {
        machine.tick();
        machine.stack[place] = first;
        machine.stack[place + 1] = second;
    }
}
