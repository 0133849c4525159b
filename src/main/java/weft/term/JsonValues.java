package weft.term;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes built-in values as JSON. Sets and sequences are arrays, other functions are objects, and model values are strings. */
public final class JsonValues {
    private final Values values;

    public JsonValues(Values values) {
        this.values = values;
    }

    public String write(int value) {
        return switch (values.kind(value)) {
            case INTEGER -> values.number(value).toString();
            case BOOLEAN -> String.valueOf(value == values.truth);
            case STRING, MODEL_VALUE -> quoted(values.text(value));
            case TERM -> quoted(TermText.of(values.store, value));
            case SET -> array(value);
            case FUNCTION -> values.isTuple(value) ? array(value) : writeObject(value);
        };
    }

    /** The keys of a sequence count from 0. */
    public String writeObject(int function) {
        return list("{", values.size(function), "}", i -> {
            int key = values.isTuple(function) ? values.integer(i) : values.keyAt(function, i);
            String name = values.kind(key) == Values.Kind.STRING ? values.text(key) : ValueText.of(values, key);
            return quoted(name) + ":" + write(values.valueAt(function, i));
        });
    }

    private String array(int term) {
        return list("[", values.store.arity(term), "]", i -> write(values.store.argument(term, i)));
    }

    private static String list(String open, int size, String close, IntFunction<String> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(",", open, close));
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(c -> {
            int known = "\"\\\b\f\n\r\t".indexOf(c);
            if (known >= 0) {
                quoted.append('\\').append("\"\\bfnrt".charAt(known));
            } else if (c < ' ' || c == 0x2028 || c == 0x2029) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.append((char) c);
            }
        });
        return quoted.append('"').toString();
    }
}
