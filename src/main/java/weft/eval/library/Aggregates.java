package weft.eval.library;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import weft.eval.machine.Code;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.term.Values;

/** The nodes that sum up a whole set, function or relation. */
final class Aggregates {
    private Aggregates() {}

    static Code valuesOf(Code operand) {
        return Code.of((machine, frame) -> {
            int function = operand.function(machine, frame);
            int base = machine.top;
            machine.pushArguments(function);
            int set = machine.popSet(machine.top - machine.values.size(function));
            machine.top = base;
            return set;
        });
    }

    static Code isBag(Code operand) {
        return Code.of((machine, frame) -> {
            Values values = machine.values;
            int value = operand.evaluate(machine, frame);
            boolean holds = Membership.isFunction(machine, value);
            int bag = holds ? operand.asFunction(machine, value) : value;
            for (int i = 0; holds && i < values.size(bag); i++) {
                int count = values.valueAt(bag, i);
                holds = values.kind(count) == Values.Kind.INTEGER && values.compare(count, Values.ofSmall(0)) > 0;
            }
            return values.bool(holds);
        });
    }

    static Code extreme(Code operand, boolean isGreatest) {
        return Code.of((machine, frame) -> {
            int set = operand.set(machine, frame);
            int size = machine.store.arity(set);
            if (size == 0 || !isInteger(machine, set, 0) || !isInteger(machine, set, size - 1)) {
                throw operand.mistyped(machine, set, "a set of integers that is not empty");
            }
            return machine.store.argument(set, isGreatest ? size - 1 : 0);
        });
    }

    private static boolean isInteger(Machine machine, int set, int index) {
        return machine.values.kind(machine.store.argument(set, index)) == Values.Kind.INTEGER;
    }

    static Code reachable(Code start, Code relation) {
        return Code.of((machine, frame) -> {
            IntArrayList waiting = IntArrayList.newListWith(start.listed(machine, frame));
            int[] arcs = machine.store.arguments(relation.set(machine, frame));
            // The pairs are in order, so those from one node are together.
            IntIntHashMap firstArcs = new IntIntHashMap();
            for (int i = arcs.length - 1; i >= 0; i--) {
                if (!machine.values.isTuple(arcs[i]) || machine.store.arity(arcs[i]) != 2) {
                    throw relation.mistyped(machine, arcs[i], "a pair in each element");
                }
                firstArcs.put(machine.store.argument(arcs[i], 0), i);
            }
            IntHashSet reached = new IntHashSet();
            while (waiting.notEmpty()) {
                int from = waiting.removeAtIndex(waiting.size() - 1);
                int next = firstArcs.getIfAbsent(from, arcs.length);
                for (; next < arcs.length && machine.store.argument(arcs[next], 0) == from; next++) {
                    int to = machine.store.argument(arcs[next], 1);
                    if (reached.add(to)) {
                        waiting.add(to);
                    }
                }
            }
            return machine.values.set(reached.toArray());
        });
    }

    static Code inTwoForms(Code listed, Code description) {
        return new Code() {
            @Override
            public int evaluate(Machine machine, int frame) {
                return listed.evaluate(machine, frame);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                return description.contains(machine, frame, element);
            }
        };
    }
}
