package weft.eval.lazy;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.core.Binder;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Lazy;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.eval.machine.OperationCache;
import weft.eval.machine.ReadSet;
import weft.eval.plan.Plan;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.Symbol;
import weft.term.TermStore;

/**
 * Makes the lazy values of one filter or function constructor. Each is a closure: a term of the set that the variable ranges
 * over, and of the locals and registers that the body reads.
 */
public final class Comprehension {
    /** Stands for a register that is empty, or for a thunk that fails. The body may never read it. */
    private static final class Missing extends Symbol {
        private final @Nullable RuntimeException fault;

        Missing(TermStore store, @Nullable RuntimeException fault) {
            super(store, "missing", false);
            this.fault = fault;
        }

        @Override
        protected String recipe() {
            return name();
        }
    }

    private record Key(Comprehension maker, boolean hidesViolation) {}

    private final Plan.Comprehension plan;
    private final Code body;
    private final int frameSize;

    /** Makes a thunk for a captured value, which stands in the place of the frame. */
    private final Leaves.Delay thunk;

    /** Keeps the closures of a body with effects apart, so that nothing is remembered from one to the next. */
    private final AtomicInteger serial = new AtomicInteger();

    public Comprehension(Environment program, Plan.Comprehension plan, Code body, int frameSize) {
        this.plan = plan;
        this.body = body;
        this.frameSize = frameSize;
        this.thunk = new Leaves.Delay(program, Code.of((machine, value) -> {
            if (machine.store.symbol(value) instanceof Missing missing) {
                throw Objects.requireNonNull(missing.fault);
            }
            return value;
        }));
    }

    /** The lazy value over a set, with the variables that the frame has at present. See {@link Lazy#checked} for the flag. */
    public int over(Machine machine, int frame, int set, boolean hidesViolation) {
        int base = machine.top;
        machine.push(set);
        for (int i = 0; i < plan.locals().size(); i++) {
            int place = plan.locals().get(i);
            machine.push(place < 0 ? forced(machine, machine.stack[frame + ~place]) : machine.stack[frame + place]);
        }
        for (int i = 0; i < plan.registers().size(); i++) {
            int register = plan.registers().get(i);
            if (machine.reads != null) {
                machine.reads.readVariable(machine.program.variableOf(register));
            }
            int value = machine.registers[register];
            machine.push(value == TermStore.NONE ? missing(machine, null) : value);
        }
        if (plan.hasEffects()) {
            machine.push(machine.values.integer(serial.incrementAndGet()));
        }
        Symbol head = machine.program.symbol(new Key(this, hidesViolation), () -> head(machine.store, hidesViolation));
        return machine.popTerm(head, base);
    }

    /** Names put closures in order. The number of a site, unlike that of a symbol, does not depend on timing. */
    private Symbol head(TermStore store, boolean hidesViolation) {
        return plan.binder() == Binder.FILTER
                ? new Filter(store, "filter " + thunk.site, hidesViolation)
                : new Mapping(store, "function " + thunk.site, hidesViolation);
    }

    private int forced(Machine machine, int delayed) {
        int top = machine.top;
        int depth = machine.depth();
        long fuel = machine.fuel;
        try {
            return machine.force(delayed);
        } catch (Refusal | Violation fault) {
            machine.recover(top, depth, fuel);
            return missing(machine, fault);
        }
    }

    private int missing(Machine machine, @Nullable RuntimeException fault) {
        List<Object> key = List.of(this, fault == null ? "" : String.valueOf(fault.getMessage()));
        return machine.store.term(machine.program.symbol(key, () -> new Missing(machine.store, fault)));
    }

    /** The body's value for an element, in a frame and with registers that are as the closure found them. */
    private int evaluate(Machine machine, int closure, int element) {
        IntList registers = plan.registers();
        int frame = machine.reserve(frameSize + registers.size());
        int at = 1;
        for (int i = 0; i < plan.locals().size(); i++) {
            int place = plan.locals().get(i);
            int value = machine.store.argument(closure, at++);
            machine.set(frame + (place < 0 ? ~place : place), place < 0 ? restored(machine, value) : value);
        }
        machine.set(frame + plan.local(), element);
        for (int i = 0; i < registers.size(); i++) {
            int value = machine.store.argument(closure, at++);
            machine.set(frame + frameSize + i, machine.registers[registers.get(i)]);
            machine.registers[registers.get(i)] = isMissing(machine, value) ? TermStore.NONE : value;
        }
        ReadSet reads = machine.reads;
        machine.reads = null;
        try {
            machine.tick();
            return body.evaluate(machine, frame);
        } finally {
            for (int i = 0; i < registers.size(); i++) {
                machine.registers[registers.get(i)] = machine.stack[frame + frameSize + i];
            }
            machine.reads = reads;
            machine.top = frame;
        }
    }

    private int restored(Machine machine, int value) {
        int delayed = thunk.evaluate(machine, value);
        if (!isMissing(machine, value)) {
            // Memos go only by the thunks that have been evaluated.
            machine.force(delayed);
        }
        return delayed;
    }

    private static boolean isMissing(Machine machine, int value) {
        return machine.store.symbol(value) instanceof Missing;
    }

    private final class Filter extends Lazy.OfSet {
        Filter(TermStore store, String name, boolean hidesViolation) {
            super(store, name);
            this.hidesViolation = hidesViolation;
        }

        @Override
        public double bound(Machine machine, int term) {
            double bound = boundOf(machine, store.argument(term, 0));
            return Double.isFinite(bound) ? bound : Double.NaN;
        }

        private boolean passes(Machine machine, int term, int element) {
            return body.asTruth(machine, evaluate(machine, term, element));
        }

        @Override
        protected boolean contains(Machine machine, int term, int element) {
            return Membership.isIn(machine, element, store.argument(term, 0), body) && passes(machine, term, element);
        }

        @Override
        protected boolean walk(Machine machine, int term, Code use, IntPredicate test) {
            return Lazy.anyElement(
                    machine,
                    store.argument(term, 0),
                    use,
                    element -> passes(machine, term, element) && test.test(element));
        }

        @Override
        protected String text(int term, IntFunction<String> write) {
            return "{_ \\in " + write.apply(store.argument(term, 0)) + " : ...}";
        }
    }

    private final class Mapping extends Lazy.OfFunction {
        Mapping(TermStore store, String name, boolean hidesViolation) {
            super(store, name);
            this.hidesViolation = hidesViolation;
        }

        @Override
        public int domain(Machine machine, int term) {
            return store.argument(term, 0);
        }

        @Override
        public int valueAt(Machine machine, int term, int key, Code use) {
            int known = machine.operations.find(OperationCache.VALUE_AT, term, key);
            if (known != TermStore.NONE) {
                return known;
            }
            int value = evaluate(machine, term, key);
            return plan.hasEffects() ? value : machine.operations.keep(OperationCache.VALUE_AT, term, key, value);
        }

        @Override
        protected String text(int term, IntFunction<String> write) {
            return "[_ \\in " + write.apply(store.argument(term, 0)) + " |-> ...]";
        }
    }
}
