package weft.term;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UTFDataFormatException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.source.Words;

/**
 * Built-in values in the binary format of TLC's files, perhaps in gzip. TLC gives a model value as a number that means
 * nothing outside its own run, so this writes the name instead, under a tag that TLC does not read.
 */
public final class BinaryValues {
    private static final int BOOLEAN = 0;
    private static final int INTEGER = 1;
    private static final int STRING = 3;
    private static final int RECORD = 4;
    private static final int SET = 5;
    private static final int TUPLE = 7;
    private static final int FUNCTION = 9;
    private static final int NUMBERED_MODEL_VALUE = 21;
    private static final int INTERVAL = 23;
    private static final int REPEAT = 26;
    private static final int MODEL_VALUE = 100;

    private static final int MOST_NESTED = 10_000;
    private static final int MOST_UNZIPPED = 256 << 20;
    private static final int MOST_IN_RANGES = 20_000_000;

    private final Values values;
    private final DataInputStream in;

    /** The strings, sets and functions so far, in the order in which they began, for a repeat to name. */
    private final IntArrayList earlier = new IntArrayList();

    private int depth;

    /** How many more elements the ranges may have, as each takes only a few bytes. */
    private long leftForRanges;

    private BinaryValues(Values values, byte[] bytes) {
        this.values = values;
        this.in = new DataInputStream(new ByteArrayInputStream(bytes));
        this.leftForRanges = (long) MOST_IN_RANGES + bytes.length;
    }

    public static int read(Values values, byte[] bytes, boolean isZipped) throws IOException {
        try {
            return new BinaryValues(values, isZipped ? unzipped(bytes) : bytes).read();
        } catch (EOFException | UTFDataFormatException e) {
            throw damaged();
        }
    }

    private static byte[] unzipped(byte[] bytes) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] plain = in.readNBytes(MOST_UNZIPPED);
            if (in.read() >= 0) {
                throw new IOException("it is larger than " + (MOST_UNZIPPED >> 20) + " MB when it is unpacked");
            }
            return plain;
        } catch (ZipException e) {
            throw new IOException("it is not compressed with gzip, or is damaged", e);
        }
    }

    private static IOException damaged() {
        return new IOException("it does not hold a serialised value");
    }

    private int read() throws IOException {
        int tag = in.readByte();
        return switch (tag) {
            case BOOLEAN -> values.bool(in.readBoolean());
            case INTEGER -> values.integer(in.readInt());
            case INTERVAL -> values.set(interval());
            case MODEL_VALUE -> values.modelValue(in.readUTF());
            case NUMBERED_MODEL_VALUE ->
                throw new IOException("it holds a model value that only a run of TLC can name");
            case REPEAT -> {
                int index = natural();
                if (index < 0 || index >= earlier.size() || earlier.get(index) == TermStore.NONE) {
                    throw damaged();
                }
                yield earlier.get(index);
            }
            default -> {
                if (++depth > MOST_NESTED) {
                    throw new IOException("its values nest more than " + Words.number(MOST_NESTED) + " deep");
                }
                int place = earlier.size();
                earlier.add(TermStore.NONE);
                int value = readRepeatable(tag);
                earlier.set(place, value);
                depth--;
                yield value;
            }
        };
    }

    /** The sign of a size, and the form of a function with keys, only tell whether the parts are in order. */
    private int readRepeatable(int tag) throws IOException {
        return switch (tag) {
            case STRING -> {
                in.readLong();
                byte[] letters = in.readNBytes(size(in.readInt()));
                yield values.string(new String(letters, StandardCharsets.ISO_8859_1));
            }
            case SET -> values.set(several(size(Math.abs(in.readInt()))));
            case TUPLE -> values.tuple(several(size(natural())));
            case RECORD -> function(size(Math.abs(in.readInt())), null);
            case FUNCTION -> {
                int size = size(natural());
                yield function(size, in.readByte() == 0 ? interval() : null);
            }
            default -> throw damaged();
        };
    }

    /** Each part takes a byte at least. */
    private int size(int claimed) throws IOException {
        if (claimed < 0 || claimed > in.available()) {
            throw damaged();
        }
        return claimed;
    }

    private int[] several(int count) throws IOException {
        IntArrayList all = new IntArrayList();
        while (all.size() < count) {
            all.add(read());
        }
        return all.toArray();
    }

    /** Unless the keys are given, each stands before its value. */
    private int function(int size, int @Nullable [] keys) throws IOException {
        Map<Integer, Integer> entries = new HashMap<>();
        for (int i = 0; i < (keys == null ? size : keys.length); i++) {
            entries.put(keys == null ? read() : keys[i], read());
        }
        if (entries.size() != size) {
            throw damaged();
        }
        return values.function(entries);
    }

    private int[] interval() throws IOException {
        long low = in.readInt();
        long high = in.readInt();
        leftForRanges -= Math.max(0, high - low + 1);
        if (leftForRanges < 0) {
            throw new IOException("with " + low + ".." + high + ", its ranges have too many elements to list");
        }
        return LongStream.rangeClosed(low, high).mapToInt(values::integer).toArray();
    }

    /** Two bytes, or four of the negated number. */
    private int natural() throws IOException {
        int high = in.readShort();
        return high >= 0 ? high : -(high << 16 | in.readUnsignedShort());
    }

    public static byte[] write(Values values, int value, boolean isZipped) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out =
                new DataOutputStream(isZipped ? new BufferedOutputStream(new GZIPOutputStream(bytes)) : bytes)) {
            write(values, value, out);
        }
        return bytes.toByteArray();
    }

    private static void write(Values values, int value, DataOutputStream out) throws IOException {
        Values.Kind kind = values.kind(value);
        if (kind == Values.Kind.BOOLEAN) {
            out.writeByte(BOOLEAN);
            out.writeBoolean(value == values.truth);
        } else if (kind == Values.Kind.INTEGER && values.number(value).bitLength() < Integer.SIZE) {
            out.writeByte(INTEGER);
            out.writeInt(values.number(value).intValue());
        } else if (kind == Values.Kind.MODEL_VALUE) {
            out.writeByte(MODEL_VALUE);
            out.writeUTF(values.text(value));
        } else if (kind == Values.Kind.STRING && values.text(value).chars().allMatch(c -> c <= 0xff)) {
            out.writeByte(STRING);
            out.writeLong(-1);
            out.writeInt(values.text(value).length());
            out.writeBytes(values.text(value));
        } else if (kind == Values.Kind.SET) {
            out.writeByte(SET);
            out.writeInt(-values.store.arity(value));
            for (int element : values.store.arguments(value)) {
                write(values, element, out);
            }
        } else if (kind == Values.Kind.FUNCTION) {
            writeFunction(values, value, out);
        } else {
            throw new IOException("the format has no room for " + ValueText.brief(values, value));
        }
    }

    private static void writeFunction(Values values, int function, DataOutputStream out) throws IOException {
        int size = values.size(function);
        boolean hasKeys = !values.isTuple(function);
        boolean isRecord = ValueText.isRecord(values, function);
        out.writeByte(isRecord ? RECORD : hasKeys ? FUNCTION : TUPLE);
        if (isRecord || size > Short.MAX_VALUE) {
            out.writeInt(-size);
        } else {
            out.writeShort(size);
        }
        if (hasKeys && !isRecord) {
            out.writeByte(2);
        }
        for (int i = 0; i < size; i++) {
            if (hasKeys) {
                write(values, values.keyAt(function, i), out);
            }
            write(values, values.valueAt(function, i), out);
        }
    }
}
