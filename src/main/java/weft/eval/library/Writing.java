package weft.eval.library;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.eval.machine.Code;
import weft.eval.machine.Machine;
import weft.io.IoErrors;
import weft.io.Outputs;
import weft.io.TextFiles;
import weft.term.BinaryValues;
import weft.term.TermStore;
import weft.term.ValueText;
import weft.term.Values;

/** The nodes that write files and run commands. */
final class Writing {
    private Writing() {}

    static Code text(Code[] parts, boolean tellsFault) {
        return Code.of((machine, frame) -> {
            String name = Texts.of(parts[0], machine, frame);
            List<String> options = Texts.allOf(parts[1], machine, frame);
            String charset = Texts.of(parts[2], machine, frame);
            int given = tellsFault ? parts[3].listed(machine, frame) : TermStore.NONE;
            if (tellsFault && !machine.values.isString(given)) {
                return machine.values.string("cannot write " + name + ": " + machine.brief(given) + " is no string");
            }
            String text = tellsFault ? machine.values.text(given) : Texts.of(parts[3], machine, frame);
            String fault = write(machine, name, options, () -> TextFiles.encode(text, TextFiles.charset(charset)));
            return tellsFault ? machine.values.string(fault) : done(machine, parts[0], fault);
        });
    }

    static Code binary(Code file, Code operand, Code compresses) {
        return Code.of((machine, frame) -> {
            String name = Texts.of(file, machine, frame);
            int value = operand.listed(machine, frame);
            boolean isZipped = compresses.test(machine, frame);
            return done(
                    machine,
                    file,
                    write(machine, name, List.of(), () -> BinaryValues.write(machine.values, value, isZipped)));
        });
    }

    @FunctionalInterface
    private interface Content {
        byte[] bytes() throws IOException;
    }

    /** Why it failed, or "". */
    private static String write(Machine machine, String name, List<String> options, Content content) {
        try {
            machine.program.outputs.write(name, options, content.bytes());
            return "";
        } catch (IOException e) {
            return "cannot write " + name + ": " + IoErrors.reason(e);
        }
    }

    private static int done(Machine machine, Code file, String fault) {
        if (!fault.isEmpty()) {
            throw file.fail(fault);
        }
        return machine.values.truth;
    }

    static Code run(Code command, Code variables) {
        return Code.of((machine, frame) -> {
            Values values = machine.values;
            List<String> words = Texts.allOf(command, machine, frame);
            int record = variables.asFunction(machine, variables.listed(machine, frame));
            Map<String, String> settings = new HashMap<>();
            for (int i = 0; i < values.size(record); i++) {
                int value = values.valueAt(record, i);
                String text = values.isString(value) ? values.text(value) : ValueText.of(values, value);
                settings.put(variables.text(machine, values.keyAt(record, i)), text);
            }
            try {
                Outputs.Exit exit = machine.program.outputs.run(words, settings);
                return values.tuple(
                        values.integer(exit.status()), values.string(exit.output()), values.string(exit.errors()));
            } catch (IOException e) {
                throw command.fail("cannot run this command: " + e.getMessage());
            }
        });
    }
}
