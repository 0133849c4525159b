package weft.eval.library;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.eval.machine.Code;
import weft.eval.machine.LazyConstant;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.io.IoErrors;
import weft.io.TextFiles;
import weft.source.Refusal;
import weft.source.Words;
import weft.term.BinaryValues;
import weft.term.JsonReader;
import weft.term.Values;

/** A node that makes a value of the file that its last operand names. */
final class Reading extends Code {
    /** A file, which may be missing, and the values of all the operands. Bytes are compared by identity. */
    private record Request(String name, Optional<byte[]> content, IntList operands) {
        byte[] bytes() throws IOException {
            return content.orElseThrow(() -> new NoSuchFileException(name));
        }

        String fault(IOException e) {
            return "cannot read " + name + ": " + IoErrors.reason(e);
        }

        /** A table that is not there has no lines. */
        Stream<String> lines() throws IOException {
            return content.isEmpty() ? Stream.of() : TextFiles.lines(bytes());
        }
    }

    @FunctionalInterface
    private interface Decoder {
        int decode(Machine machine, Request request) throws IOException;
    }

    private record Decoded(Request request, int value) {}

    private final Code[] parts;
    private final Code file;
    private final Decoder decoder;
    private final Map<String, Decoded> latest = new ConcurrentHashMap<>();

    private Reading(Code[] parts, Decoder decoder) {
        this.parts = parts;
        this.file = parts[parts.length - 1];
        this.decoder = decoder;
    }

    boolean hasConstantName() {
        return file instanceof Leaves.Constant || file instanceof LazyConstant;
    }

    Optional<byte[]> bytes(Machine machine, int frame) {
        return bytes(machine, Texts.of(file, machine, frame));
    }

    private Optional<byte[]> bytes(Machine machine, String name) {
        try {
            return machine.program.inputs.data(name);
        } catch (Refusal unplaced) {
            throw fail(unplaced.problems().get(0).message());
        }
    }

    @Override
    public int evaluate(Machine machine, int frame) {
        IntArrayList operands = new IntArrayList();
        Stream.of(parts).forEach(part -> operands.add(part.listed(machine, frame)));
        String name = file.text(machine, operands.getLast());
        Request request = new Request(name, bytes(machine, name), operands);
        if (machine.program.isPlain()) {
            return decode(machine, request).value;
        }
        // Threads that ask at once wait for one reading.
        return latest.compute(
                        name, (key, old) -> old != null && old.request.equals(request) ? old : decode(machine, request))
                .value;
    }

    private Decoded decode(Machine machine, Request request) {
        try {
            return new Decoded(request, decoder.decode(machine, request));
        } catch (IOException e) {
            throw fail(request.fault(e));
        }
    }

    static Code json(Code[] parts, boolean byLines) {
        return new Reading(
                parts,
                (machine, request) -> JsonReader.read(
                        machine.values,
                        request.bytes(),
                        byLines,
                        (loss, line) -> machine.program.warn(
                                parts[0].warning("line " + line + " of " + request.name + " has " + loss))));
    }

    static Code binary(Code[] parts) {
        return new Reading(
                parts,
                (machine, request) -> BinaryValues.read(
                        machine.values, request.bytes(), parts[0].asTruth(machine, request.operands.get(0))));
    }

    static Code text(Code[] parts) {
        return new Reading(parts, (machine, request) -> {
            Values values = machine.values;
            try {
                String text = TextFiles.decode(
                        request.bytes(), TextFiles.charset(parts[0].text(machine, request.operands.get(0))));
                return values.tuple(values.integer(0), values.string(text), values.string(""));
            } catch (IOException e) {
                return values.tuple(values.integer(1), values.string(""), values.string(request.fault(e)));
            }
        });
    }

    static Code lineCount(Code[] parts) {
        return new Reading(
                parts,
                (machine, request) -> machine.values.integer(request.lines().count()));
    }

    static Code table(Code[] parts) {
        Code columns = parts[0];
        return new Reading(parts, (machine, request) -> {
            Values values = machine.values;
            int names = columns.asSequence(machine, request.operands.get(0));
            int[] keys = machine.store.arguments(names);
            if (IntStream.of(keys)
                            .mapToObj(key -> columns.text(machine, key))
                            .distinct()
                            .count()
                    < keys.length) {
                throw columns.mistyped(machine, names, "a different name for each column");
            }
            Pattern between = pattern(machine, parts[1], request.operands.get(1));
            IntArrayList rows = new IntArrayList();
            for (String line : request.lines().toList()) {
                String[] fields = between.split(line, -1);
                if (fields.length < keys.length || between.split(line, 0).length > keys.length) {
                    throw parts[2].problem("line " + (rows.size() + 1) + " of " + request.name + " has "
                                    + Words.count(fields.length, "field") + " for "
                                    + Words.count(keys.length, "column"))
                            .note("the line is " + machine.brief(values.string(line)))
                            .note("each match of " + machine.brief(request.operands.get(1))
                                    + " ends a field, also between quotes")
                            .refusal();
                }
                Map<Integer, Integer> row = new HashMap<>();
                IntStream.range(0, keys.length).forEach(at -> row.put(keys[at], values.string(fields[at])));
                rows.add(values.function(row));
            }
            return values.tuple(rows.toArray());
        });
    }

    private static Pattern pattern(Machine machine, Code delimiter, int value) {
        try {
            return Pattern.compile(delimiter.text(machine, value));
        } catch (PatternSyntaxException e) {
            throw delimiter.mistyped(machine, value, "a regular expression");
        }
    }
}
