package weft.eval.builtin;

import weft.eval.machine.Code;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;

/** The nodes of propositional logic, equality and choice. */
final class Connectives {
    private Connectives() {}

    /** A conjunction stops at the first false part, and a disjunction at the first true one. */
    static Code junction(Code[] parts, boolean stopsAt) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                for (Code part : parts) {
                    if (part.test(machine, frame) == stopsAt) {
                        return stopsAt;
                    }
                }
                return !stopsAt;
            }
        };
    }

    static Code not(Code operand) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                return !operand.test(machine, frame);
            }
        };
    }

    static Code conditional(Code condition, Code then, Code otherwise) {
        return new Code() {
            private Code branch(Machine machine, int frame) {
                return condition.test(machine, frame) ? then : otherwise;
            }

            @Override
            public int evaluate(Machine machine, int frame) {
                return branch(machine, frame).evaluate(machine, frame);
            }

            @Override
            public boolean contains(Machine machine, int frame, int element) {
                return branch(machine, frame).contains(machine, frame, element);
            }

            @Override
            public int applyTo(Machine machine, int frame, int key, Code use) {
                return branch(machine, frame).applyTo(machine, frame, key, use);
            }
        };
    }

    static Code equal(Code left, Code right) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                int a = Leaves.valueOf(left, machine, frame);
                int b = Leaves.valueOf(right, machine, frame);
                if ((a & b) < 0 || (a == b ? !machine.store.holdsLazy(a) : machine.disequality.differ(a, b))) {
                    return a == b;
                }
                return areEqual(machine, a, b);
            }
        };
    }

    static Code same(Code left, Code right) {
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                int a = Leaves.valueOf(left, machine, frame);
                int b = Leaves.valueOf(right, machine, frame);
                return (machine.store.holdsLazy(a) || machine.store.holdsLazy(b)) ? areEqual(machine, a, b) : a == b;
            }
        };
    }
}
