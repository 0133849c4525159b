package weft.eval.command;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.term.TermStore;

/**
 * A command, linked to what follows it. Running tries every way through, and undoes its assignments on the way
 * back; a result of true means that the search for ways is over.
 */
abstract class Instruction {
    /**
     * Who is told of a run.
     *
     * @param steps gets the label of each way through, and says whether that is enough
     * @param faults gets the faults with their labels, if the run is to go on after them
     * @param wayFaults gets those that arise in one of several ways, if the run is to go on with the next way
     * @param postponer gets the parts of the command, if they are not to be run
     * @param orders gives the order in which to try so many alternatives, if that is not to be their own
     */
    record Listeners(
            IntPredicate steps,
            @Nullable BiConsumer<Integer, RuntimeException> faults,
            @Nullable Consumer<RuntimeException> wayFaults,
            @Nullable Consumer<PlannedCommand.Part> postponer,
            @Nullable IntFunction<IntSupplier> orders) {
        @Nullable
        IntSupplier order(int size) {
            return orders == null ? null : orders.apply(size);
        }
    }

    abstract boolean run(Machine machine, int frame, Listeners listeners);

    static Instruction test(Code condition, Instruction then, Instruction otherwise) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                return (condition.test(machine, frame) ? then : otherwise).run(machine, frame, listeners);
            }
        };
    }

    static Instruction test(Code condition, Instruction next) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                return condition.test(machine, frame) && next.run(machine, frame, listeners);
            }
        };
    }

    /** Several assignments in a row, which saves a call for each. The overwritten registers are those whose values are no edits. */
    static Instruction assign(int[] registers, Code[] values, int[] overwritten, Instruction next) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                for (int i = 0; machine.reads != null && i < overwritten.length; i++) {
                    overwrite(machine, overwritten[i]);
                }

                long given = 0;
                boolean holds = true;
                for (int i = 0; holds && i < registers.length; i++) {
                    int value = values[i].listed(machine, frame);
                    if (machine.registers[registers[i]] == TermStore.NONE) {
                        machine.registers[registers[i]] = value;
                        given |= 1L << i;
                    }
                    holds = machine.registers[registers[i]] == value;
                }
                boolean over = holds && next.run(machine, frame, listeners);
                for (; given != 0; given &= given - 1) {
                    machine.registers[registers[Long.numberOfTrailingZeros(given)]] = TermStore.NONE;
                }
                return over;
            }
        };
    }

    private static void overwrite(Machine machine, int register) {
        if (machine.reads != null) {
            machine.reads.readVariable(machine.program.variableOf(register));
        }
    }

    static Instruction store(int register, Code value, Instruction next) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                overwrite(machine, register);
                int old = machine.registers[register];
                machine.registers[register] = value.listed(machine, frame);
                boolean over = next.run(machine, frame, listeners);
                machine.registers[register] = old;
                return over;
            }
        };
    }

    static Instruction pick(int register, Code source, Instruction next) {
        Fork way = new Fork(next, null);
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                overwrite(machine, register);
                if (machine.registers[register] != TermStore.NONE) {
                    return source.has(machine, frame, machine.registers[register])
                            && next.run(machine, frame, listeners);
                }
                int set = source.set(machine, frame, Lazy.TINY);
                if (machine.store.holdsLazy(set)) {
                    return LazyChoice.anyElement(machine, set, source, listeners, element -> {
                        machine.registers[register] = Lazy.listed(machine, element, source);
                        boolean over = way.take(machine, frame, listeners);
                        machine.registers[register] = TermStore.NONE;
                        return over;
                    });
                }
                boolean over = false;
                IntSupplier order = listeners.order(machine.store.arity(set));
                for (int i = 0, size = machine.store.arity(set); !over && i < size; i++) {
                    machine.tick();
                    machine.registers[register] = machine.store.argument(set, order == null ? i : order.getAsInt());
                    over = way.take(machine, frame, listeners);
                }
                machine.registers[register] = TermStore.NONE;
                return over;
            }
        };
    }

    static Instruction any(Fork[] ways) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                IntSupplier order = listeners.order(ways.length);
                for (int i = 0; i < ways.length; i++) {
                    if (ways[order == null ? i : order.getAsInt()].take(machine, frame, listeners)) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    static Instruction exists(int local, Code source, Fork body) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                int set = source.set(machine, frame, Lazy.TINY);
                if (Lazy.of(machine, set) != null) {
                    return LazyChoice.anyElement(machine, set, source, listeners, element -> {
                        machine.stack[frame + local] = element;
                        return body.take(machine, frame, listeners);
                    });
                }
                IntSupplier order = listeners.order(machine.store.arity(set));
                for (int i = 0, size = machine.store.arity(set); i < size; i++) {
                    machine.tick();
                    machine.stack[frame + local] = machine.store.argument(set, order == null ? i : order.getAsInt());
                    if (body.take(machine, frame, listeners)) {
                        return true;
                    }
                }
                return false;
            }
        };
    }

    static Instruction let(int local, Code source, Instruction body) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                int top = machine.top;
                machine.set(frame + local, source.evaluate(machine, frame));
                boolean over = body.run(machine, frame, listeners);
                machine.top = top;
                return over;
            }
        };
    }

    /** Runs what follows with some registers empty, and then gives them their values back. */
    static Instruction without(int[] registers, Instruction next) {
        return new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                int base = machine.reserve(registers.length);
                for (int i = 0; i < registers.length; i++) {
                    machine.stack[base + i] = machine.registers[registers[i]];
                    machine.registers[registers[i]] = TermStore.NONE;
                }
                boolean over = next.run(machine, frame, listeners);
                for (int i = 0; i < registers.length; i++) {
                    machine.registers[registers[i]] = machine.stack[base + i];
                }
                machine.top = base;
                return over;
            }
        };
    }

    /**
     * The step from one element of a set to the next, in a loop whose body leads back here. Backtracking returns to earlier
     * elements, so each has its own copy of the frame. Three locals hold the element, the set and the next index.
     */
    static final class Iterate extends Instruction {
        private final int local;
        private final int frameSize;
        private final Instruction next;
        Instruction body = this;

        Iterate(int local, int frameSize, Instruction next) {
            this.local = local;
            this.frameSize = frameSize;
            this.next = next;
        }

        @Override
        boolean run(Machine machine, int frame, Listeners listeners) {
            int set = machine.stack[frame + local + 1];
            int index = machine.stack[frame + local + 2];
            if (index == machine.store.arity(set)) {
                return next.run(machine, frame, listeners);
            }
            int copy = machine.reserve(frameSize);
            System.arraycopy(machine.stack, frame, machine.stack, copy, frameSize);
            machine.stack[copy + local] = machine.store.argument(set, index);
            machine.stack[copy + local + 2] = index + 1;
            boolean over = body.run(machine, copy, listeners);
            machine.top = copy;
            return over;
        }
    }
}
