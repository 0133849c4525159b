package weft.recover.pdf.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfparser.COSParser;
import org.apache.pdfbox.pdfparser.PDFObjectStreamParser;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.file.Budget.Limit;
import weft.source.Refusal;

/** PDFBox's parser, made strict: an object that is asked for and cannot be read is an {@code UncheckedIOException}. */
public final class ObjectParser extends COSParser {
    /** Held, because a logger that is collected forgets its level. */
    private static final List<Logger> LOGGERS =
            List.of(Logger.getLogger("org.apache.pdfbox"), Logger.getLogger("org.apache.fontbox"));

    private static final Pattern OBJECT = Pattern.compile("\\s{0,9}(\\d{1,9})\\s{1,9}(\\d{1,5})\\s{1,9}obj");
    private static final Pattern PART = Pattern.compile("(?<!\\d)(\\d{1,9}) (\\d{1,5}) obj|trailer|endstream");
    private static final Pattern STREAM_END = Pattern.compile("\\s{0,4}endstream");

    private final String name;
    private final String text;
    private final Budget budget;
    private final Streams streams;
    private final Set<Long> unpacked = new HashSet<>();
    private int depth;

    static {
        LOGGERS.forEach(logger -> logger.setLevel(Level.OFF));
    }

    public ObjectParser(String name, byte[] bytes, Budget budget) throws IOException {
        super(new RandomAccessReadBuffer(bytes), "", null, null);
        this.name = name;
        this.text = new String(bytes, ISO_8859_1);
        this.budget = budget;
        this.streams = new Streams(budget);
        setLenient(false);
    }

    public Streams streams() {
        return streams;
    }

    /** The root of all objects. */
    public COSDictionary catalog() throws IOException {
        int end = text.lastIndexOf("%%EOF");
        if (end < 0 || text.indexOf(" obj", end) >= 0) {
            throw new Damage("its end is missing");
        }
        if (!readsIndex()) {
            rebuildIndex();
        }
        return PdfObjects.dictionary(document.getTrailer(), COSName.ROOT);
    }

    /** The program that wrote the file; empty if it does not say, or that is lost. */
    public String producer() {
        try {
            return PdfObjects.dictionary(document.getTrailer(), COSName.INFO).getString(COSName.PRODUCER, "");
        } catch (UncheckedIOException e) {
            return "";
        }
    }

    /** Whether the file's own index of its objects is right. */
    private boolean readsIndex() {
        try {
            retrieveTrailer();
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
        Matcher object = OBJECT.matcher(text);
        for (Map.Entry<COSObjectKey, Long> entry : document.getXrefTable().entrySet()) {
            long offset = entry.getValue();
            if (offset > 0
                    && !(offset < text.length()
                            && object.region((int) offset, text.length()).lookingAt()
                            && Long.parseLong(object.group(1)) == entry.getKey().getNumber())) {
                return false;
            }
        }
        checkAccess();
        return true;
    }

    /** Finds the objects by reading the file from its start. Of two versions of an object, the later counts. */
    private void rebuildIndex() throws IOException {
        document = new COSDocument(this);
        document.setTrailer(new COSDictionary());
        Map<COSObjectKey, Long> index = document.getXrefTable();
        Map<Long, COSObjectKey> packs = new TreeMap<>();
        Matcher part = PART.matcher(text);
        for (int at = 0; at < text.length() && part.find(at); at = Math.max(part.end(), (int) source.getPosition())) {
            source.seek(part.end());
            if (part.group().equals("endstream")) {
                throw new Damage("a stream has lost its start");
            }
            skipSpaces();
            COSDictionary head =
                    text.startsWith("<<", (int) source.getPosition()) ? parseCOSDictionary(true) : new COSDictionary();
            if (part.group(1) == null || COSName.XREF.equals(head.getItem(COSName.TYPE))) {
                document.getTrailer().addAll(head);
            }
            if (part.group(1) != null) {
                COSObjectKey key = new COSObjectKey(Long.parseLong(part.group(1)), Integer.parseInt(part.group(2)));
                index.put(key, (long) part.start());
                budget.check(Limit.OBJECTS, index.size());
                if (COSName.OBJ_STM.equals(head.getItem(COSName.TYPE))) {
                    packs.put((long) part.start(), key);
                }
                skipSpaces();
                if (text.startsWith("stream", (int) source.getPosition())) {
                    skipStream(head.getItem(COSName.LENGTH));
                }
            }
        }
        checkAccess();
        Map<COSObjectKey, Long> plain = new HashMap<>(index);
        for (Map.Entry<Long, COSObjectKey> pack : packs.entrySet()) {
            long number = pack.getValue().getNumber();
            for (long member : new PDFObjectStreamParser(unpack(number), document)
                    .readObjectNumbers()
                    .keySet()) {
                COSObjectKey key = new COSObjectKey(member, 0);
                if (plain.getOrDefault(key, 0L) < pack.getKey()) {
                    index.put(key, -number);
                }
            }
        }
    }

    /** A file that opens without a password is read, as a viewer would show it, unless it forbids copying its text. */
    private void checkAccess() {
        if (!document.getTrailer().containsKey(COSName.ENCRYPT)) {
            return;
        }
        String obstacle;
        try {
            super.prepareDecryption();
            if (getAccessPermission().canExtractContent()) {
                return;
            }
            obstacle = "forbids copying its text";
        } catch (IOException | LinkageError e) {
            // PDFBox lacks the classes for certificates.
            obstacle = "needs a password or a key";
        }
        throw new Refusal(name + " is an encrypted PDF that " + obstacle)
                .note("give weft a copy that is not encrypted");
    }

    /** PDFBox calls it before the index is known to be right. It is left to {@link #checkAccess}. */
    @Override
    protected void prepareDecryption() {}

    @Override
    public COSBase dereferenceCOSObject(COSObject reference) {
        budget.check(Limit.NESTING, ++depth);
        try {
            COSBase object = super.dereferenceCOSObject(reference);
            if (object == null || !document.getXrefTable().containsKey(reference.getKey())) {
                throw new Damage("object " + reference.getKey().getNumber() + " is missing");
            }
            return object;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            depth--;
        }
    }

    @Override
    protected @Nullable COSBase parseObjectStreamObject(long pack, COSObjectKey key) throws IOException {
        unpack(pack);
        return super.parseObjectStreamObject(pack, key);
    }

    /** Decodes a stream of objects in its place, so that PDFBox need not. */
    private COSStream unpack(long number) throws IOException {
        if (!(document.getObjectFromPool(getObjectKey(number, 0)).getObject() instanceof COSStream pack)) {
            throw new Damage("object " + number + " is missing");
        }
        if (unpacked.add(number)) {
            byte[] data = streams.restored(pack);
            pack.setInt(COSName.N, Math.min(pack.getInt(COSName.N), data.length));
            replace(pack, data);
        }
        return pack;
    }

    /** Unlike PDFBox's, the stream keeps the length that it claims, by which lost bytes are counted. */
    @Override
    protected COSStream parseCOSStream(COSDictionary head) throws IOException {
        COSBase length = head.getDictionaryObject(COSName.LENGTH);
        skipSpaces();
        int[] ends = skipStream(length);
        COSStream stream = document.createCOSStream(head, ends[0], ends[1] - ends[0]);
        if (document.getTrailer() == null) {
            checkIndex(stream);
        }
        return stream;
    }

    /** PDFBox would decode a stream of the index without limits. */
    private void checkIndex(COSStream stream) throws IOException {
        byte[] data = streams.decoded(stream, false);
        COSBase parameters = stream.getDictionaryObject(COSName.DECODE_PARMS);
        if (parameters == null) {
            replace(stream, data);
        } else if (!(parameters instanceof COSDictionary given
                && given.getValues().stream()
                        .allMatch(value -> value instanceof COSInteger number && number.longValue() < 100))) {
            throw new Damage("its index has an unknown encoding");
        }
        int entry = 0;
        for (COSBase field : PdfObjects.oneOrMany(stream.getCOSArray(COSName.W))) {
            entry += (int) PdfObjects.number(field);
        }
        if (entry <= 0) {
            throw new Damage("its index has empty entries");
        }
        budget.spend(Limit.OBJECTS, data.length / entry);
    }

    private static void replace(COSStream stream, byte[] decoded) throws IOException {
        stream.removeItem(COSName.FILTER);
        try (OutputStream out = stream.createRawOutputStream()) {
            out.write(decoded);
        }
    }

    /** Moves from {@code stream} past {@code endstream}, and returns where the data start and end. */
    private int[] skipStream(@Nullable COSBase length) throws IOException {
        int start = (int) source.getPosition() + "stream".length();
        start += text.startsWith(" ", start) ? 1 : 0;
        start += text.startsWith("\r", start) ? 1 : 0;
        start += text.startsWith("\n", start) ? 1 : 0;
        long end = length instanceof COSInteger claimed ? start + claimed.longValue() : -1;
        if (end < start
                || end > text.length()
                || !STREAM_END.matcher(text).region((int) end, text.length()).lookingAt()) {
            end = text.indexOf("endstream", start);
        }
        if (end < 0) {
            throw new Damage("a stream has no end");
        }
        source.seek(text.indexOf("endstream", (int) end) + "endstream".length());
        return new int[] {start, (int) end};
    }
}
