package weft.eval.machine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.source.Words;
import weft.term.Symbol;
import weft.term.TermStore;
import weft.term.Values;

/**
 * The head of a lazy value: a set or function that is kept as the operation that makes it, because it is infinite, is large or
 * has entries that fail. Other values may hold one. Unlike those it has many forms, so it is listed before it enters a state.
 * In all methods, {@code use} is the node that an error blames.
 */
public abstract class Lazy extends Symbol {
    /** Up to this size, a set is listed when it is made. */
    public static final int TINY = 1 << 14;

    /** Up to this size, a set is listed when another value is made from its elements. */
    public static final int SMALL = 1 << 20;

    /** No larger set is listed. */
    public static final int LARGEST = 20_000_000;

    /** An ordinary form, and the fuel that it took. */
    private record Listing(int term, int work) {}

    protected final TermStore store;

    /** Whether its values are lazy only because an assertion failed while they were listed. */
    protected boolean hidesViolation;

    private final Map<Integer, Listing> listings = new ConcurrentHashMap<>();

    private Lazy(TermStore store, String name) {
        super(store, name, false);
        this.store = store;
    }

    /** No less than the size of the set or domain. Infinite if that is, and NaN if it may be. */
    public abstract double bound(Machine machine, int term);

    /** The set or function in its ordinary form. Its parts may be lazy. */
    protected abstract int list(Machine machine, int term, Code use);

    /** Whether the value has been listed, so that doing it again costs nothing. */
    protected final boolean isListed(int term) {
        return listings.containsKey(term);
    }

    @Override
    public final boolean isLazy() {
        return true;
    }

    @Override
    public final boolean isConstructor() {
        return false;
    }

    @Override
    protected final String recipe() {
        return "lazy " + name();
    }

    /** A lazy set. */
    public abstract static class OfSet extends Lazy {
        protected OfSet(TermStore store, String name) {
            super(store, name);
        }

        /** As {@link Code#contains}. */
        protected abstract boolean contains(Machine machine, int term, int element);

        /** Tries the elements in the order of values, until one passes. */
        protected abstract boolean walk(Machine machine, int term, Code use, IntPredicate test);

        /** As {@link #walk}, but it may list the set first. */
        protected boolean search(Machine machine, int term, Code use, IntPredicate test) {
            return (isListed(term) || bound(machine, term) <= LARGEST)
                    ? Lazy.anyElement(machine, outermost(machine, term, use), use, test)
                    : walk(machine, term, use, test);
        }

        public double size(Machine machine, int term, Code use) {
            return machine.store.arity(Membership.countable(machine, use, outermost(machine, term, use)));
        }

        /** As {@link Membership#isIncluded}. */
        protected boolean isIncluded(Machine machine, int term, int set, Code use) {
            return Membership.holdsElements(machine, set, term, use);
        }

        /** As {@link Membership#areEqual}, for another set. */
        protected boolean isEqual(Machine machine, int term, int set, Code use) {
            return Membership.haveSameElements(machine, term, set, use);
        }

        @Override
        protected int list(Machine machine, int term, Code use) {
            IntArrayList elements = new IntArrayList();
            if (walk(machine, term, use, element -> elements.add(element) && elements.size() > LARGEST)) {
                throw use.fail("cannot enumerate a set of more than " + Words.number(LARGEST) + " elements");
            }
            return machine.values.sortedSet(elements.toArray(), 0, elements.size());
        }
    }

    /** A lazy function. */
    public abstract static class OfFunction extends Lazy {
        protected OfFunction(TermStore store, String name) {
            super(store, name);
        }

        public abstract int domain(Machine machine, int term);

        /** The value at a key of its domain. */
        public abstract int valueAt(Machine machine, int term, int key, Code use);

        @Override
        protected int list(Machine machine, int term, Code use) {
            int keys = outermost(machine, domain(machine, term), use);
            int base = machine.top;
            machine.push(keys);
            for (int i = 0; i < store.arity(keys); i++) {
                machine.push(valueAt(machine, term, store.argument(keys, i), use));
            }
            return machine.popFunction(base);
        }

        @Override
        public final double bound(Machine machine, int term) {
            return boundOf(machine, domain(machine, term));
        }
    }

    /** The head of a value, if that is lazy itself. */
    public static @Nullable Lazy of(Machine machine, int value) {
        return (machine.store.holdsLazy(value) && machine.store.symbol(value) instanceof Lazy head) ? head : null;
    }

    /** The bound of any set. */
    public static double boundOf(Machine machine, int set) {
        Lazy head = of(machine, set);
        return head == null ? machine.store.arity(set) : head.bound(machine, set);
    }

    /** The size of any set. */
    public static double sizeOf(Machine machine, int set, Code use) {
        return of(machine, set) instanceof OfSet head
                ? head.size(machine, set, use)
                : machine.store.arity(Membership.countable(machine, use, set));
    }

    /** Tries the elements of any set in the order of values, until one passes. */
    public static boolean anyElement(Machine machine, int set, Code use, IntPredicate test) {
        if (of(machine, set) instanceof OfSet head) {
            return head.search(machine, set, use, test);
        }
        for (int i = 0, size = machine.store.arity(set); i < size; i++) {
            machine.tick();
            if (test.test(machine.store.argument(set, i))) {
                return true;
            }
        }
        return false;
    }

    /** The same value, in a form of which only parts may be lazy. */
    public static int outermost(Machine machine, int value, Code use) {
        Lazy head = of(machine, value);
        if (head == null) {
            return value;
        }
        Listing known = head.listings.get(value);
        if (known != null) {
            machine.save(known.work);
            return known.term;
        }
        long before = machine.work();
        int term = head.list(machine, value, use);
        if (!machine.program.isPlain()) {
            head.listings.put(value, new Listing(term, (int) Math.min(machine.work() - before, Integer.MAX_VALUE)));
        }
        return term;
    }

    /** The same value, unless an assertion has failed in it or in one of its parts. Only applying or questioning may hide that. */
    public static int checked(Machine machine, int value, Code use) {
        if (machine.store.holdsLazy(value)) {
            for (int part : of(machine, value) == null ? machine.store.arguments(value) : new int[] {value}) {
                Lazy head = of(machine, part);
                if (head != null && head.hidesViolation) {
                    normalised(machine, part, use);
                }
            }
        }
        return value;
    }

    /** The one ordinary form of a value. It is an error if that cannot be built. */
    public static int listed(Machine machine, int value, Code use) {
        return machine.store.holdsLazy(value) ? listed(machine, value, use, true) : value;
    }

    /** Likewise, but what is too large stays lazy. */
    public static int normalised(Machine machine, int value, Code use) {
        return machine.store.holdsLazy(value) ? listed(machine, value, use, false) : value;
    }

    private static int listed(Machine machine, int value, Code use, boolean isRequired) {
        Lazy head = of(machine, value);
        int term = (head != null && (isRequired || head.bound(machine, value) <= LARGEST))
                ? outermost(machine, value, use)
                : value;
        if (!machine.store.holdsLazy(term) || of(machine, term) != null) {
            return term;
        }
        int[] parts = machine.store.arguments(term);
        Arrays.setAll(parts, i -> listed(machine, parts[i], use, isRequired));
        Values values = machine.values;
        if (values.isSet(term)) {
            return values.set(parts);
        } else if (!values.isFunction(term) || values.isTuple(term) || parts[0] == values.domain(term)) {
            return machine.store.term(machine.store.symbol(term), parts);
        }
        // Listing the keys may have changed their order, and shown some to be one.
        Map<Integer, Integer> entries = new HashMap<>();
        for (int i = 0; i < values.size(term); i++) {
            Integer other = entries.put(listed(machine, values.keyAt(term, i), use, isRequired), parts[i + 1]);
            if (other != null && other != parts[i + 1]) {
                throw use.fail("two keys of " + machine.brief(term) + " are equal, but their values differ");
            }
        }
        return values.function(entries);
    }

    public static void requireListable(Code use, double size) {
        requireListable(use, "a set", size);
    }

    protected static void requireListable(Code use, String set, double size) {
        if (size > LARGEST) {
            throw use.fail(
                    "cannot enumerate " + set + " of " + count(size) + " elements; the limit is " + count(LARGEST));
        }
    }

    /** A size, for a message. */
    public static String count(double size) {
        if (size >= Double.MAX_VALUE) {
            return "more than 1e+308";
        }
        return size < 1e15 ? Words.number(Math.round(size)) : String.format(Locale.ROOT, "about %.1e", size);
    }
}
