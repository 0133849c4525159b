package weft.verify.modal;

import java.math.BigInteger;
import java.util.Map;
import weft.core.Modal;
import weft.source.Problem;

/** Decides the parts of a formula that depend on the values of its variables alone, and not on the graph. */
final class Conditions {
    private Conditions() {}

    /** Of a constant or a comparison. */
    static boolean holds(Modal formula, Map<String, String> values) {
        if (formula instanceof Modal.Constant constant) {
            return constant.value();
        }
        Modal.Comparison each = (Modal.Comparison) formula;
        String left = Template.of(each.left(), values.keySet()).filled(values);
        String right = Template.of(each.right(), values.keySet()).filled(values);
        return switch (each.operator()) {
            case "" ->
                required(left, "(?i)t|true|f|false", "true or false", each).matches("(?i)t|true");
            case "==" -> left.equals(right);
            case "!=" -> !left.equals(right);
            default -> {
                int order = new BigInteger(required(left, "-?\\d+", "a numeral", each))
                        .compareTo(new BigInteger(required(right, "-?\\d+", "a numeral", each)));
                yield each.operator().contains(order < 0 ? "<" : order > 0 ? ">" : "=");
            }
        };
    }

    private static String required(String value, String form, String expected, Modal.Comparison place) {
        if (!value.matches(form)) {
            throw Problem.error(place.span(), "expected " + expected + ", but this is " + value)
                    .refusal();
        }
        return value;
    }
}
