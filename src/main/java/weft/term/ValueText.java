package weft.term;

import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes built-in values in the notation of TLA+. */
public final class ValueText {
    private static final int BRIEF = 200;
    private static final Pattern FIELD = Pattern.compile("(?![WS]F_.)\\w*[a-zA-Z]\\w*");

    private final Values values;
    private final int limit;
    private final StringBuilder text = new StringBuilder();

    private ValueText(Values values, int limit) {
        this.values = values;
        this.limit = limit;
    }

    public static String of(Values values, int value) {
        ValueText writer = new ValueText(values, Integer.MAX_VALUE);
        writer.write(value);
        return writer.text.toString();
    }

    /** The start of a value, short enough for a message. */
    public static String brief(Values values, int value) {
        ValueText writer = new ValueText(values, BRIEF);
        writer.write(value);
        return writer.text.length() > BRIEF ? writer.text.substring(0, BRIEF) + "..." : writer.text.toString();
    }

    /** Whether a function is best written as a record. */
    public static boolean isRecord(Values values, int function) {
        return !values.isTuple(function)
                && IntStream.of(values.store.arguments(values.domain(function)))
                        .allMatch(key -> values.kind(key) == Values.Kind.STRING
                                && FIELD.matcher(values.text(key)).matches());
    }

    private void write(int value) {
        TermStore store = values.store;
        switch (values.kind(value)) {
            case INTEGER -> text.append(values.number(value));
            case STRING -> quote(values.text(value));
            case BOOLEAN, MODEL_VALUE -> text.append(values.text(value));
            case SET -> list("{", store.arity(value), ", ", "}", i -> write(store.argument(value, i)));
            case FUNCTION -> function(value);
            case TERM -> text.append(limit == BRIEF ? TermText.brief(store, value) : TermText.of(store, value));
        }
    }

    private void function(int function) {
        int size = values.size(function);
        if (values.isTuple(function)) {
            list("<<", size, ", ", ">>", i -> write(values.valueAt(function, i)));
        } else if (isRecord(values, function)) {
            list("[", size, ", ", "]", i -> {
                text.append(values.text(values.keyAt(function, i))).append(" |-> ");
                write(values.valueAt(function, i));
            });
        } else {
            list("(", size, " @@ ", ")", i -> {
                write(values.keyAt(function, i));
                text.append(" :> ");
                write(values.valueAt(function, i));
            });
        }
    }

    private void list(String open, int count, String separator, String close, IntConsumer item) {
        text.append(open);
        for (int i = 0; i < count && text.length() <= limit; i++) {
            text.append(i == 0 ? "" : separator);
            item.accept(i);
        }
        text.append(close);
    }

    private void quote(String string) {
        String escaped = string.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\t", "\\t");
        text.append('"')
                .append(escaped.replace("\r", "\\r").replace("\f", "\\f"))
                .append('"');
    }
}
