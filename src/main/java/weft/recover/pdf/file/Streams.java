package weft.recover.pdf.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.file.Budget.Limit;

/** Decodes streams, whole or not at all. */
public final class Streams {
    private static final Set<String> OTHER_FILTERS =
            Set.of("ASCII85Decode", "ASCIIHexDecode", "LZWDecode", "RunLengthDecode");
    private static final int MOST_LOST_BYTES = 4;

    private final Budget budget;
    private final byte[] buffer = new byte[8192];

    /** How many more bytes may be inflated in search of lost ones. */
    private long patience = 200_000_000;

    public Streams(Budget budget) {
        this.budget = budget;
    }

    /** What a stream holds, even if version control has converted its line ends. */
    public byte[] restored(COSStream stream) throws IOException {
        return decoded(stream, true);
    }

    byte[] decoded(COSStream stream, boolean mayRestore) throws IOException {
        byte[] data;
        try (InputStream raw = stream.createRawInputStream()) {
            data = raw.readAllBytes();
        }
        budget.spend(Limit.CONTENT, data.length);
        int length = stream.getInt(COSName.LENGTH);
        List<COSBase> filters = PdfObjects.oneOrMany(stream.getFilters());
        if (data.length != length && !filters.contains(COSName.FLATE_DECODE) && !lacksOnlyReturns(data, length)) {
            throw new Damage("a stream is not as long as it says");
        }
        for (COSBase parameters : PdfObjects.oneOrMany(stream.getDictionaryObject(COSName.DECODE_PARMS))) {
            if (parameters instanceof COSDictionary given && given.getInt(COSName.PREDICTOR) > 1 && mayRestore) {
                throw new Damage("a stream is encoded as only pictures are");
            }
        }
        for (int i = 0; i < filters.size() && data.length > 0; i++) {
            ByteArrayOutputStream out = new Bounded();
            if (filters.get(i) instanceof COSName filter && OTHER_FILTERS.contains(filter.getName()) && mayRestore) {
                FilterFactory.INSTANCE.getFilter(filter).decode(new ByteArrayInputStream(data), out, stream, i);
            } else if (!COSName.FLATE_DECODE.equals(filters.get(i))) {
                throw new Damage("a stream has an unknown encoding");
            } else if (!inflate(data, out).isWhole()) {
                byte[] original = mayRestore && i == 0 ? withLineEndsRestored(data, length) : null;
                if (original == null) {
                    throw new Damage("a part of it does not decompress");
                }
                out.reset();
                inflate(original, out);
            }
            data = out.toByteArray();
        }
        budget.check(Limit.STREAM, data.length);
        return data;
    }

    /** Whether each line of a stream without a checksum has lost one byte. The last line end may not be a part of it. */
    private static boolean lacksOnlyReturns(byte[] data, int length) {
        long whole = data.length
                + IntStream.range(0, data.length).filter(i -> data[i] == '\n').count();
        return length == whole || length == whole - 2;
    }

    private final class Bounded extends ByteArrayOutputStream {
        @Override
        public synchronized void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int from, int length) {
            budget.check(Limit.STREAM, count + (long) length);
            budget.spend(Limit.CONTENT, length);
            super.write(bytes, from, length);
        }
    }

    /** @param isWhole whether the data came to their end, with the right checksum */
    private record Inflation(boolean isWhole, long read) {}

    /** Without an output it is a trial, which takes patience. */
    private Inflation inflate(byte[] data, @Nullable ByteArrayOutputStream out) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(data);
            for (int count = inflater.inflate(buffer); count > 0; count = inflater.inflate(buffer)) {
                if (out != null) {
                    out.write(buffer, 0, count);
                } else if ((patience -= count) < 0) {
                    break;
                }
            }
            return new Inflation(inflater.finished(), inflater.getBytesRead());
        } catch (DataFormatException e) {
            return new Inflation(false, inflater.getBytesRead());
        } finally {
            inflater.end();
        }
    }

    /** The data as they were if each CR LF has become LF, or each LF has become CR LF. The length and the checksum prove it. */
    private byte @Nullable [] withLineEndsRestored(byte[] data, int length) {
        byte[] bare = new String(data, ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1);
        // The line end before "endstream" may have been taken for data.
        for (int lost = Math.max(0, length - bare.length);
                lost <= Math.min(length - bare.length + 1, MOST_LOST_BYTES);
                lost++) {
            byte[] original = withReturns(bare, 0, lost, length);
            if (original != null) {
                return original;
            }
        }
        return null;
    }

    private byte @Nullable [] withReturns(byte[] data, int from, int lost, int length) {
        patience -= data.length + buffer.length;
        Inflation trial = inflate(data, null);
        if (lost == 0) {
            // Some programs count that line end in the length.
            return trial.isWhole() && trial.read() <= length && trial.read() >= length - 2 ? data : null;
        }
        // A byte was lost before the place where inflation failed.
        for (int at = from; at < data.length && at <= trial.read() && patience > 0; at++) {
            if (data[at] == '\n') {
                byte[] longer = Arrays.copyOf(data, data.length + 1);
                System.arraycopy(data, at, longer, at + 1, data.length - at);
                longer[at] = '\r';
                byte[] original = withReturns(longer, at + 2, lost - 1, length);
                if (original != null) {
                    return original;
                }
            }
        }
        return null;
    }
}
