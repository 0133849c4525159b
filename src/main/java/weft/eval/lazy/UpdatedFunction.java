package weft.eval.lazy;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import weft.eval.machine.Code;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.term.Symbol;
import weft.term.TermStore;

/** A lazy function with one entry replaced: a term of that function, a key of its domain, and the new value. */
public final class UpdatedFunction extends Lazy.OfFunction {
    private UpdatedFunction(TermStore store) {
        super(store, "update");
    }

    public static int of(Machine machine, int function, int key, int value) {
        Symbol head = machine.program.symbol(UpdatedFunction.class, () -> new UpdatedFunction(machine.store));
        return machine.store.term(head, function, key, value);
    }

    private Lazy.OfFunction headOf(int function) {
        return (Lazy.OfFunction) store.symbol(function);
    }

    @Override
    public int domain(Machine machine, int term) {
        int old = store.argument(term, 0);
        return headOf(old).domain(machine, old);
    }

    @Override
    public int valueAt(Machine machine, int term, int key, Code use) {
        int old = store.argument(term, 0);
        return use.areEqual(machine, key, store.argument(term, 1))
                ? store.argument(term, 2)
                : headOf(old).valueAt(machine, old, key, use);
    }

    @Override
    protected int list(Machine machine, int term, Code use) {
        int old = outermost(machine, store.argument(term, 0), use);
        int place = machine.values.placeOf(old, store.argument(term, 1));
        if (place < 0) {
            throw use.undecided("cannot tell which entry of " + machine.brief(old) + " has been changed");
        }
        int[] parts = store.arguments(old);
        parts[place] = store.argument(term, 2);
        return store.term(store.symbol(old), parts);
    }

    @Override
    protected String text(int term, IntFunction<String> write) {
        return "[%s EXCEPT ![%s] = %s]"
                .formatted(IntStream.of(store.arguments(term)).mapToObj(write).toArray());
    }
}
