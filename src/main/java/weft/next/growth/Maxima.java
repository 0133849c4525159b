package weft.next.growth;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.core.Standard;
import weft.eval.plan.StandardHead;
import weft.next.growth.Quantity.Kind;
import weft.term.TermStore;
import weft.term.ValueText;
import weft.term.Values;

/** The largest size that each quantity has had in the values so far. */
final class Maxima {
    /** Parts that lie deeper are not told apart. */
    private static final int DEEPEST_PLACE = 6;

    final Map<Quantity, BigInteger> sizes = new LinkedHashMap<>();
    private final Values values;
    private final TermStore store;

    // By value, as values share their parts.
    private final IntIntHashMap nestings = new IntIntHashMap();
    private final IntObjectHashMap<BigInteger> numbers = new IntObjectHashMap<>();

    Maxima(Values values) {
        this.values = values;
        this.store = values.store;
    }

    void add(String variable, int value) {
        add(variable, variable, value, 0);
        if (values.isSet(value) || values.isFunction(value)) {
            note(variable, variable, Kind.NESTING, nesting(value));
        }
    }

    private void add(String variable, String place, int value, int depth) {
        Values.Kind kind = values.kind(value);
        if (kind == Values.Kind.INTEGER) {
            note(variable, place, Kind.NUMBER, largestNumber(value));
        } else if (kind == Values.Kind.STRING) {
            note(variable, place, Kind.LENGTH, values.text(value).length());
        } else if (kind == Values.Kind.TERM) {
            int length = listLength(value);
            note(variable, place, length > 0 ? Kind.LENGTH : Kind.NESTING, length > 0 ? length : nesting(value));
            note(variable, "a number in " + place, Kind.NUMBER, largestNumber(value));
        } else if (depth == DEEPEST_PLACE) {
            note(variable, "a number in " + place, Kind.NUMBER, largestNumber(value));
        } else if (kind == Values.Kind.SET) {
            String element = "an element of " + place;
            IntStream.of(store.arguments(value)).forEach(each -> add(variable, element, each, depth + 1));
        } else if (kind == Values.Kind.FUNCTION) {
            addEntries(variable, place, value, depth + 1);
        }
    }

    private void addEntries(String variable, String place, int function, int depth) {
        boolean isTuple = values.isTuple(function);
        boolean isRecord = !isTuple && ValueText.isRecord(values, function);
        boolean isPhrase = place.contains(" ");
        String entry = isPhrase ? "an entry of " + place : place + "[_]";
        if (isTuple) {
            note(variable, place, Kind.LENGTH, values.size(function));
        }
        for (int i = 0; i < values.size(function); i++) {
            int key = values.keyAt(function, i);
            if (isRecord) {
                entry = isPhrase ? "the field " + values.text(key) + " of " + place : place + "." + values.text(key);
            } else if (!isTuple) {
                add(variable, "a key of " + place, key, depth);
            }
            add(variable, entry, values.valueAt(function, i), depth);
        }
    }

    private void note(String variable, String place, Kind kind, int size) {
        note(variable, place, kind, BigInteger.valueOf(size));
    }

    private void note(String variable, String place, Kind kind, BigInteger size) {
        sizes.merge(new Quantity(variable, place, kind), size, BigInteger::max);
    }

    /** Of a number or a term, which may stand for one. */
    BigInteger magnitude(int value) {
        return values.kind(value) == Values.Kind.INTEGER ? largestNumber(value) : BigInteger.valueOf(nesting(value));
    }

    private int listLength(int list) {
        int length = 0;
        for (int rest = list; rest > 0 && StandardHead.is(store.symbol(rest), Standard.CONS); length++) {
            rest = store.argument(rest, 1);
        }
        return length;
    }

    private int nesting(int value) {
        if (value <= 0 || nestings.containsKey(value)) {
            return nestings.get(value);
        }
        int deepest = 0;
        for (int part : store.arguments(value)) {
            deepest = Math.max(deepest, 1 + nesting(part));
        }
        nestings.put(value, deepest);
        return deepest;
    }

    /** Without its sign. */
    private BigInteger largestNumber(int value) {
        if (values.kind(value) == Values.Kind.INTEGER) {
            return values.number(value).abs();
        }
        if (numbers.containsKey(value)) {
            return numbers.get(value);
        }
        BigInteger largest = BigInteger.ZERO;
        for (int part : store.arguments(value)) {
            largest = largest.max(largestNumber(part));
        }
        numbers.put(value, largest);
        return largest;
    }
}
