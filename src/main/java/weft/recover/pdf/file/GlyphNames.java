package weft.recover.pdf.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.fontbox.cff.CFFParser;
import org.apache.fontbox.cff.CFFType1Font;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.encoding.Encoding;
import org.apache.pdfbox.pdmodel.font.encoding.StandardEncoding;
import org.apache.pdfbox.pdmodel.font.encoding.SymbolEncoding;
import org.jspecify.annotations.Nullable;

/** The names of the glyphs of a font with codes of one byte. Its program is opened only for a name that nothing else gives. */
final class GlyphNames {
    private static final Pattern ENTRY = Pattern.compile("dup {1,9}(\\d{1,3}) {0,9}/([\\w.]{1,64}) {1,9}put");
    private static final int NOT_SYMBOLIC = 32;

    private final COSDictionary font;
    private final Streams streams;
    private final Map<Integer, String> differences = new HashMap<>();
    private @Nullable Map<Integer, String> base;

    GlyphNames(COSDictionary font, Streams streams) {
        this.font = font;
        this.streams = streams;
        int code = 0;
        for (COSBase each : PdfObjects.oneOrMany(
                PdfObjects.dictionary(font, COSName.ENCODING).getCOSArray(COSName.DIFFERENCES))) {
            if (each instanceof COSNumber number) {
                code = number.intValue();
            } else if (each instanceof COSName name && code >= 0 && code < 256) {
                differences.put(code++, name.getName());
            }
        }
    }

    /** Empty if the file gives none. */
    String of(int code) {
        String name = differences.get(code);
        if (name == null) {
            base = base == null ? base() : base;
            name = base.getOrDefault(code, "");
        }
        return name.equals(".notdef") ? "" : name;
    }

    private Map<Integer, String> base() {
        COSName name = font.getCOSName(
                COSName.ENCODING, PdfObjects.dictionary(font, COSName.ENCODING).getCOSName(COSName.BASE_ENCODING));
        Encoding named = name == null ? null : Encoding.getInstance(name);
        if (named != null) {
            return named.getCodeToNameMap();
        }
        COSDictionary descriptor = PdfObjects.dictionary(font, COSName.FONT_DESC);
        try {
            if (descriptor.getDictionaryObject(COSName.FONT_FILE) instanceof COSStream program) {
                return ofType1(new String(streams.restored(program), ISO_8859_1));
            }
            if (descriptor.getDictionaryObject(COSName.FONT_FILE3) instanceof COSStream program) {
                return ofCompact(streams.restored(program));
            }
        } catch (IOException | UncheckedIOException e) {
            // The codes remain.
            return Map.of();
        }
        String family = font.getNameAsString(COSName.BASE_FONT, "");
        if (family.equals("Symbol")) {
            return SymbolEncoding.INSTANCE.getCodeToNameMap();
        }
        boolean isLatin = family.matches("(Courier|Helvetica|Times).*")
                || (descriptor.getInt(COSName.FLAGS, 0) & NOT_SYMBOLIC) != 0;
        return isLatin && COSName.TYPE1.equals(font.getCOSName(COSName.SUBTYPE))
                ? StandardEncoding.INSTANCE.getCodeToNameMap()
                : Map.of();
    }

    /** The encoding is in the clear part of the program. */
    private static Map<Integer, String> ofType1(String program) {
        String clear = program.substring(0, Math.max(0, program.indexOf("eexec")));
        if (clear.contains("/Encoding StandardEncoding")) {
            return StandardEncoding.INSTANCE.getCodeToNameMap();
        }
        Map<Integer, String> names = new HashMap<>();
        for (Matcher entry = ENTRY.matcher(clear); entry.find(); ) {
            names.put(Integer.valueOf(entry.group(1)), entry.group(2));
        }
        return names;
    }

    private static Map<Integer, String> ofCompact(byte[] program) throws IOException {
        try {
            return new CFFParser().parse(new RandomAccessReadBuffer(program)).get(0) instanceof CFFType1Font compact
                    ? compact.getEncoding().getCodeToNameMap()
                    : Map.of();
        } catch (RuntimeException e) {
            throw new IOException(e);
        }
    }
}
