package weft.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Writes built-in values as the relations and functions of first-order logic. A function whose values are functions is one
 * table with several arguments, and a table of truth values is the set of the arguments at which it is true.
 */
public final class TableText {
    private TableText() {}

    public static String of(Values values, int value) {
        if (!values.isFunction(value)) {
            return value == values.truth || value == values.falsity
                    ? String.valueOf(value == values.truth)
                    : ValueText.of(values, value);
        }
        List<String> items = new ArrayList<>();
        if (isTable(values, value)) {
            forEachEntry(values, List.of(), value, (arguments, entry) -> {
                String key = arguments.size() == 1 ? arguments.get(0) : "(" + String.join(", ", arguments) + ")";
                if (entry != values.falsity) {
                    items.add(entry == values.truth ? key : key + " -> " + of(values, entry));
                }
            });
        } else {
            for (int i = 0; i < values.size(value); i++) {
                items.add(values.text(values.keyAt(value, i)) + ": " + of(values, values.valueAt(value, i)));
            }
        }
        return "{" + String.join(", ", items) + "}";
    }

    private static boolean isTable(Values values, int value) {
        return values.isFunction(value) && values.size(value) > 0 && !ValueText.isRecord(values, value);
    }

    private static void forEachEntry(
            Values values, List<String> arguments, int value, BiConsumer<List<String>, Integer> visitor) {
        if (!isTable(values, value)) {
            visitor.accept(arguments, value);
            return;
        }
        for (int i = 0; i < values.size(value); i++) {
            List<String> more = new ArrayList<>(arguments);
            more.add(of(values, values.keyAt(value, i)));
            forEachEntry(values, more, values.valueAt(value, i), visitor);
        }
    }

    /** Adds the entries in which two tables over the same arguments differ, as in {@code sent(1, 0)}. */
    public static void addChanges(Values values, String name, int before, int after, Map<String, String> changes) {
        Deque<Integer> old = new ArrayDeque<>();
        forEachEntry(values, List.of(), before, (arguments, entry) -> old.add(entry));
        forEachEntry(values, List.of(), after, (arguments, entry) -> {
            if (!entry.equals(old.poll())) {
                changes.put(
                        arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")",
                        of(values, entry));
            }
        });
    }
}
