package weft.next.growth;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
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

    /** The visits that it must take to find a shape. */
    private static final int WORTH_KEEPING = 256;

    /** A number counts without its sign. */
    private record Shape(int nesting, BigInteger largestNumber) {}

    final Map<Quantity, BigInteger> sizes = new LinkedHashMap<>();
    private final Values values;
    private final TermStore store;

    /** Values share their parts. Few are kept, as the heap may have run out. */
    private final IntObjectHashMap<Shape> shapes = new IntObjectHashMap<>();

    private long visits;

    Maxima(Values values) {
        this.values = values;
        this.store = values.store;
    }

    void add(String variable, int value) {
        add(variable, variable, value, 0);
        if (values.isSet(value) || values.isFunction(value)) {
            note(variable, variable, Kind.NESTING, shape(value).nesting);
        }
    }

    private void add(String variable, String place, int value, int depth) {
        Values.Kind kind = values.kind(value);
        if (kind == Values.Kind.INTEGER) {
            note(variable, place, Kind.NUMBER, shape(value).largestNumber);
        } else if (kind == Values.Kind.STRING) {
            note(variable, place, Kind.LENGTH, values.text(value).length());
        } else if (kind == Values.Kind.TERM) {
            int length = listLength(value);
            note(variable, place, length > 0 ? Kind.LENGTH : Kind.NESTING, length > 0 ? length : shape(value).nesting);
            note(variable, "a number in " + place, Kind.NUMBER, shape(value).largestNumber);
        } else if (depth == DEEPEST_PLACE) {
            note(variable, "a number in " + place, Kind.NUMBER, shape(value).largestNumber);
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
        return values.kind(value) == Values.Kind.INTEGER
                ? shape(value).largestNumber
                : BigInteger.valueOf(shape(value).nesting);
    }

    private int listLength(int list) {
        int length = 0;
        for (int rest = list; rest > 0 && StandardHead.is(store.symbol(rest), Standard.CONS); length++) {
            rest = store.argument(rest, 1);
        }
        return length;
    }

    private Shape shape(int value) {
        if (values.kind(value) == Values.Kind.INTEGER) {
            return new Shape(0, values.number(value).abs());
        }
        Shape known = shapes.get(value);
        if (known != null) {
            return known;
        }
        long before = visits++;
        int nesting = 0;
        BigInteger largest = BigInteger.ZERO;
        for (int i = 0; i < store.arity(value); i++) {
            Shape part = shape(store.argument(value, i));
            nesting = Math.max(nesting, 1 + part.nesting);
            largest = largest.max(part.largestNumber);
        }
        Shape shape = new Shape(nesting, largest);
        if (visits - before >= WORTH_KEEPING) {
            shapes.put(value, shape);
            visits = before;
        }
        return shape;
    }
}
