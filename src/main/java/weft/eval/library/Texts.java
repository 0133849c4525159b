package weft.eval.library;

import java.math.BigInteger;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.core.Builtin;
import weft.eval.machine.Code;
import weft.eval.machine.Machine;
import weft.source.Words;
import weft.term.JsonValues;
import weft.term.ValueText;

/** The nodes that turn values into text, and back. */
final class Texts {
    /** A node whose text can be had without making a value of it, which would be kept for good. */
    private static final class Computed extends Code {
        private final BiFunction<Machine, Integer, String> text;

        Computed(BiFunction<Machine, Integer, String> text) {
            this.text = text;
        }

        @Override
        public int evaluate(Machine machine, int frame) {
            return machine.values.string(text.apply(machine, frame));
        }
    }

    private Texts() {}

    /** The string that a node gives. */
    static String of(Code node, Machine machine, int frame) {
        return node instanceof Computed computed
                ? computed.text.apply(machine, frame)
                : node.text(machine, node.evaluate(machine, frame));
    }

    /** The strings of the sequence that a node gives. */
    static List<String> allOf(Code node, Machine machine, int frame) {
        return elements(node, machine, frame)
                .mapToObj(each -> node.text(machine, each))
                .toList();
    }

    private static IntStream elements(Code node, Machine machine, int frame) {
        return IntStream.of(machine.store.arguments(node.asSequence(machine, node.listed(machine, frame))));
    }

    static Code toJson(Builtin form, Code operand) {
        return new Computed((machine, frame) -> {
            JsonValues json = new JsonValues(machine.values);
            if (form == Builtin.TO_JSON_OBJECT) {
                return json.writeObject(operand.asFunction(machine, operand.listed(machine, frame)));
            } else if (form == Builtin.TO_JSON_LINES) {
                return elements(operand, machine, frame)
                        .mapToObj(each -> json.write(each) + "\n")
                        .collect(Collectors.joining());
            }
            int value = operand.listed(machine, frame);
            if (form == Builtin.TO_JSON_ARRAY && !machine.values.isSet(value) && !machine.values.isFunction(value)) {
                throw operand.mistyped(machine, value, "a set, a sequence or a record");
            }
            return json.write(value);
        });
    }

    static Code format(Code template, Code fields, boolean areStrings) {
        return new Computed((machine, frame) -> {
            String text = of(template, machine, frame);
            List<String> shown = areStrings
                    ? allOf(fields, machine, frame)
                    : elements(fields, machine, frame)
                            .mapToObj(each -> ValueText.of(machine.values, each))
                            .toList();
            try {
                return String.format(Locale.ROOT, text, shown.toArray());
            } catch (IllegalFormatException e) {
                throw template.problem("cannot fill the template " + text.strip() + " with "
                                + Words.count(shown.size(), "field"))
                        .note("%s stands for the next field, %2$s for the second, and %% for a per cent sign")
                        .refusal();
            }
        });
    }

    static Code toInteger(Code operand) {
        return Code.of((machine, frame) -> {
            int value = operand.evaluate(machine, frame);
            String text = operand.text(machine, value);
            if (!text.matches("[-+]?[0-9]{1,1000}")) {
                throw operand.mistyped(machine, value, "the digits of an integer, 1,000 at most");
            }
            return machine.values.integer(new BigInteger(text));
        });
    }
}
