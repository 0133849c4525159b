package weft.term;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.utility.primitive.IntQuickSort;
import org.jspecify.annotations.Nullable;

/**
 * The built-in values, as terms with one form each. A small integer is its own handle, which is negative. A set has its
 * elements as arguments, in order. A function on 1..n is a tuple of its values; any other has its domain first.
 */
public final class Values {
    /** In the order in which values of different kinds compare. */
    public enum Kind {
        MODEL_VALUE,
        BOOLEAN,
        INTEGER,
        STRING,
        FUNCTION,
        SET,
        /** A function of the model, applied to values. */
        TERM
    }

    /** The head of a built-in value. Names compare by rank, and then by their text. */
    final class Head extends Symbol {
        final Kind kind;
        final int rank;

        private Head(String name, Kind kind, int rank) {
            super(Values.this.store, name, false);
            this.kind = kind;
            this.rank = rank;
        }

        @Override
        public boolean isPlain() {
            return true;
        }

        Values values() {
            return Values.this;
        }

        @Override
        protected @Nullable String recipe() {
            return kind == Kind.STRING ? '"' + name() : kind == Kind.MODEL_VALUE ? "'" + name() : null;
        }
    }

    private static final int SMALL = 1 << 30;
    private static final int LIMB_BITS = 29;
    private static final int WORTH_BISECTING = 48;

    public final TermStore store;
    public final int truth;
    public final int falsity;
    private final Head set;
    private final Head tuple;
    private final Head function;
    private final Head large;
    private final int setId;
    private final int tupleId;
    private final int functionId;
    private final Map<String, Integer> ranks = new HashMap<>();
    private final Map<String, Integer> strings = new ConcurrentHashMap<>();
    private final Map<String, Integer> modelValues = new ConcurrentHashMap<>();

    /** Whether any model value has a type. */
    boolean hasTypes;

    /** Strings and model values are ordered as their names are in the list; any others come after those. */
    public Values(TermStore store, List<String> names) {
        this.store = store;
        names.forEach(name -> ranks.putIfAbsent(name, ranks.size()));
        set = new Head("set", Kind.SET, 0);
        tuple = new Head("tuple", Kind.FUNCTION, 0);
        function = new Head("function", Kind.FUNCTION, 0);
        large = new Head("integer", Kind.INTEGER, 0);
        setId = set.id();
        tupleId = tuple.id();
        functionId = function.id();
        falsity = store.term(new Head("FALSE", Kind.BOOLEAN, 0));
        truth = store.term(new Head("TRUE", Kind.BOOLEAN, 1));
    }

    public Kind kind(int value) {
        return value < 0 ? Kind.INTEGER : store.symbol(value) instanceof Head head ? head.kind : Kind.TERM;
    }

    public int bool(boolean value) {
        return value ? truth : falsity;
    }

    /** The number that a negative handle stands for. Such handles compare as their numbers do. */
    public static int small(int handle) {
        return handle + SMALL;
    }

    /** The inverse of {@link #small}. */
    public static int ofSmall(int number) {
        return number - SMALL;
    }

    public int integer(long number) {
        return number >= -SMALL && number < SMALL ? ofSmall((int) number) : integer(BigInteger.valueOf(number));
    }

    /** A large integer is a term of small ones, the most significant first. */
    public int integer(BigInteger number) {
        if (number.bitLength() <= 30) {
            return ofSmall(number.intValue());
        }
        int[] limbs = new int[number.bitLength() / LIMB_BITS + 1];
        split(number, limbs, 0, limbs.length);
        return store.term(large, limbs);
    }

    /** By halves, as taking off one limb after another would be quadratic. */
    private static void split(BigInteger number, int[] limbs, int from, int to) {
        if (to - from == 1) {
            limbs[from] = ofSmall(number.intValue());
            return;
        }
        int middle = (from + to) >>> 1;
        BigInteger high = number.shiftRight(LIMB_BITS * (to - middle));
        split(high, limbs, from, middle);
        split(number.subtract(high.shiftLeft(LIMB_BITS * (to - middle))), limbs, middle, to);
    }

    public BigInteger number(int integer) {
        return integer < 0 ? BigInteger.valueOf(small(integer)) : join(integer, 0, store.arity(integer));
    }

    private BigInteger join(int integer, int from, int to) {
        int middle = (from + to) >>> 1;
        return to - from == 1
                ? number(store.argument(integer, from))
                : join(integer, from, middle)
                        .shiftLeft(LIMB_BITS * (to - middle))
                        .add(join(integer, middle, to));
    }

    public int string(String text) {
        return strings.computeIfAbsent(text, key -> name(text, Kind.STRING));
    }

    public int modelValue(String name) {
        return modelValues.computeIfAbsent(name, key -> {
            if (typeOf(name) != 0) {
                hasTypes = true;
            }
            return name(name, Kind.MODEL_VALUE);
        });
    }

    /** The head of a string or a model value, from its recipe. */
    public Symbol headOf(String recipe) {
        return store.symbol(recipe.charAt(0) == '"' ? string(recipe.substring(1)) : modelValue(recipe.substring(1)));
    }

    private int name(String text, Kind kind) {
        return store.term(new Head(text, kind, ranks.getOrDefault(text, Integer.MAX_VALUE)));
    }

    /** The text of a string, or the name of a model value. */
    public String text(int value) {
        return store.symbol(value).name();
    }

    /** The type of a model value, which is the T of a name T_x; or 0. */
    char typeOf(int modelValue) {
        return hasTypes ? typeOf(text(modelValue)) : 0;
    }

    private static char typeOf(String name) {
        return (name.length() > 2 && name.charAt(1) == '_') ? name.charAt(0) : 0;
    }

    public boolean isString(int value) {
        return !isTuple(value) && kind(value) == Kind.STRING;
    }

    public boolean isSet(int value) {
        return value > 0 && store.symbolId(value) == setId;
    }

    public boolean isTuple(int value) {
        return value > 0 && store.symbolId(value) == tupleId;
    }

    public boolean isFunction(int value) {
        return value > 0 && (store.symbolId(value) == tupleId || store.symbolId(value) == functionId);
    }

    public int set(int[] data, int from, int count) {
        int end = from + count;
        int sorted = from + 1;
        while (sorted < end && compare(data[sorted - 1], data[sorted]) < 0) {
            sorted++;
        }
        if (sorted >= end) {
            return sortedSet(data, from, count);
        }
        // The library's sort strays to the left of a range, so it gets an array of its own.
        int[] elements = Arrays.copyOfRange(data, from, end);
        IntQuickSort.sort(elements, 0, count - 1, this::compare);
        int kept = 1;
        for (int i = 1; i < count; i++) {
            if (elements[i] != elements[kept - 1]) {
                elements[kept++] = elements[i];
            }
        }
        return sortedSet(elements, 0, kept);
    }

    public int set(int... elements) {
        return set(elements, 0, elements.length);
    }

    /** The set of elements that are in order and distinct already. */
    public int sortedSet(int[] data, int from, int count) {
        return store.term(set, data, from, count);
    }

    /** The place of an element in a set, or -1. */
    public int indexOf(int aSet, int element) {
        return store.arity(aSet) <= WORTH_BISECTING
                ? store.indexOf(aSet, element)
                : Math.max(-1, search(aSet, element));
    }

    /** The place of an element in a set, or the complement of the place that it would get. */
    public int search(int aSet, int element) {
        int low = 0;
        for (int high = store.arity(aSet) - 1; low <= high; ) {
            int middle = (low + high) >>> 1;
            int order = compare(store.argument(aSet, middle), element);
            if (order == 0) {
                return middle;
            }
            low = order < 0 ? middle + 1 : low;
            high = order > 0 ? middle - 1 : high;
        }
        return ~low;
    }

    public int tuple(int[] data, int from, int count) {
        return store.term(tuple, data, from, count);
    }

    public int tuple(int... elements) {
        return store.term(tuple, elements);
    }

    /** The function whose domain is at {@code from}, followed by its values in the domain's order. */
    public int function(int[] data, int from) {
        int domain = data[from];
        int size = store.arity(domain);
        boolean oneToSize = size == 0
                || (store.argument(domain, 0) == integer(1) && store.argument(domain, size - 1) == integer(size));
        return oneToSize ? tuple(data, from + 1, size) : store.term(function, data, from, size + 1);
    }

    public int function(Map<Integer, Integer> entries) {
        int domain = set(entries.keySet().stream().mapToInt(key -> key).toArray());
        return function(
                IntStream.concat(
                                IntStream.of(domain),
                                IntStream.of(store.arguments(domain))
                                        .map(key -> Objects.requireNonNull(entries.get(key))))
                        .toArray(),
                0);
    }

    /** The size of a function's domain. */
    public int size(int aFunction) {
        return store.arity(aFunction) - firstValue(aFunction);
    }

    public int keyAt(int aFunction, int index) {
        return isTuple(aFunction) ? integer(index + 1L) : store.argument(store.argument(aFunction, 0), index);
    }

    public int valueAt(int aFunction, int index) {
        return store.argument(aFunction, firstValue(aFunction) + index);
    }

    private int firstValue(int aFunction) {
        return store.symbolId(aFunction) == tupleId ? 0 : 1;
    }

    /** Which argument of a function's term is its value at this key; -1 if it has none, or is no function. */
    public int placeOf(int aFunction, int key) {
        int head = aFunction > 0 ? store.symbolId(aFunction) : -1;
        if (head == tupleId) {
            return key < 0 && small(key) >= 1 && small(key) <= store.arity(aFunction) ? small(key) - 1 : -1;
        }
        int index = head == functionId ? indexOf(store.argument(aFunction, 0), key) : -1;
        return index < 0 ? -1 : index + 1;
    }

    public int domain(int aFunction) {
        return isTuple(aFunction) ? indices(store.arity(aFunction)) : store.argument(aFunction, 0);
    }

    /** The set 1..length. */
    public int indices(int length) {
        int[] keys = new int[length];
        Arrays.setAll(keys, i -> integer(i + 1L));
        return sortedSet(keys, 0, keys.length);
    }

    /** A total order. Smaller sets and functions come first; then elements, or keys and then values, decide.
     * Terms go by the order in which their functions are declared. */
    public int compare(int a, int b) {
        if (a == b || (a & b) < 0) {
            return Integer.compare(a, b);
        }
        Kind kind = kind(a);
        if (kind != kind(b)) {
            return kind.compareTo(kind(b));
        }
        return switch (kind) {
            case INTEGER -> number(a).compareTo(number(b));
            case SET -> compareArguments(a, b);
            case TERM ->
                store.symbolId(a) == store.symbolId(b)
                        ? compareArguments(a, b)
                        : compareHeads(store.symbol(a), store.symbol(b));
            case FUNCTION ->
                store.symbolId(a) == store.symbolId(b)
                        ? compareArguments(a, b)
                        : compareArguments(domain(a), domain(b));
            default -> {
                int order = Integer.compare(((Head) store.symbol(a)).rank, ((Head) store.symbol(b)).rank);
                yield order != 0 ? order : text(a).compareTo(text(b));
            }
        };
    }

    /** Lazy symbols are made on demand, so their ids depend on timing. Their names put Nat before Int, as TLC does. */
    private static int compareHeads(Symbol a, Symbol b) {
        int order = (a.isLazy() && b.isLazy()) ? b.name().compareTo(a.name()) : 0;
        return order != 0 ? order : Integer.compare(a.id(), b.id());
    }

    private int compareArguments(int a, int b) {
        int order = Integer.compare(store.arity(a), store.arity(b));
        for (int i = 0; order == 0; i++) {
            order = compare(store.argument(a, i), store.argument(b, i));
        }
        return order;
    }
}
