package weft.eval.library;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Lazy;
import weft.eval.machine.Machine;
import weft.eval.machine.Membership;
import weft.source.Refusal;
import weft.term.TermStore;
import weft.term.Values;

/**
 * The node of the record of the variables of the environment. Those whose names occur in the model are read together, and the rest
 * only if they must be: all that is read identifies the model, and most of an environment differs from one shell to the next.
 */
final class EnvironmentVariables extends Code {
    /** The model's names and strings, and the variables that are called so. */
    record Named(Set<String> words, Map<String, String> variables) {}

    private volatile @Nullable Named named;

    @Override
    public int evaluate(Machine machine, int frame) {
        TermStore store = machine.store;
        return store.term(machine.program.symbol(this, () -> new Variables(store, store.term(new Names(store)))));
    }

    Named named(Environment program) {
        Named known = named;
        if (known == null) {
            Set<String> words = Set.copyOf(program.system.data.names());
            known = new Named(words, read(program, words));
            named = known;
        }
        return known;
    }

    private Map<String, String> read(Environment program, @Nullable Set<String> names) {
        try {
            return program.inputs.environment(names);
        } catch (Refusal unplaced) {
            throw fail(unplaced.problems().get(0).message());
        }
    }

    private @Nullable String variable(Environment program, String name) {
        return (named(program).words.contains(name) ? named(program).variables : read(program, null)).get(name);
    }

    /** The names are a lazy set, so that asking for one does not read the others. */
    private final class Names extends Lazy.OfSet {
        Names(TermStore store) {
            super(store, "DOMAIN IOEnv");
        }

        /** Too many to be listed on the way, and few enough where the whole is needed. */
        @Override
        public double bound(Machine machine, int term) {
            return LARGEST;
        }

        @Override
        protected boolean contains(Machine machine, int term, int element) {
            return Membership.isOfKind(machine, element, Values.Kind.STRING)
                    && variable(machine.program, machine.values.text(element)) != null;
        }

        @Override
        protected boolean walk(Machine machine, int term, Code use, IntPredicate test) {
            int[] all = read(machine.program, null).keySet().stream()
                    .mapToInt(machine.values::string)
                    .toArray();
            return Lazy.anyElement(machine, machine.values.set(all), use, test);
        }
    }

    private final class Variables extends Lazy.OfFunction {
        private final int names;

        Variables(TermStore store, int names) {
            super(store, "IOEnv");
            this.names = names;
        }

        @Override
        public int domain(Machine machine, int term) {
            return names;
        }

        @Override
        public int valueAt(Machine machine, int term, int key, Code use) {
            return machine.values.string(Objects.requireNonNull(variable(machine.program, machine.values.text(key))));
        }
    }
}
