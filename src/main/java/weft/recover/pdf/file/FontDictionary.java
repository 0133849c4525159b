package weft.recover.pdf.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.fontbox.afm.FontMetrics;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.file.Budget.Limit;
import weft.recover.pdf.file.ComputerModern.Measures;

/** What a font's dictionary says of its glyphs. Lengths are fractions of the size at which the font is set. */
public final class FontDictionary {
    private static final Pattern AFFIXES = Pattern.compile("^([A-Z]{6}\\+)+|-Identity-H$");
    private static final Pattern TYPEWRITER = Pattern.compile(
            "(?i)mono(?!type)|courier|consol|menlo|monaco|typewriter|cursor|nimbusmon|^(cm|ec|sf|tx|t1x)(sl|i|b)?tt");

    /** How the drawing of a glyph starts: with its advance and the corners of its ink. */
    private static final Pattern INK =
            Pattern.compile("\\s*+\\S++\\s++\\S++" + "\\s++(-?\\d{1,9}(?:\\.\\d{1,9})?)".repeat(4) + "\\s++d1");

    private static final int FIXED_PITCH = 1;
    private static final int LETTERS_THAT_SHOW_PITCH = 4;

    /** What a code stands for. The name and the text are empty if the file gives none. */
    public record Entry(String name, String text, double width) {}

    private final Map<Integer, Double> widths = new HashMap<>();
    private final Map<Integer, Entry> entries = new HashMap<>();
    private final Map<Integer, String> texts;
    private final @Nullable GlyphNames names;
    private final double usualWidth;
    private final boolean isMonospaced;
    private String name;
    private double em = 1;

    public FontDictionary(COSDictionary font, Streams streams, Budget budget) throws IOException {
        budget.spend(Limit.FONTS, 1);
        List<COSBase> descendants = PdfObjects.oneOrMany(font.getDictionaryObject(COSName.DESCENDANT_FONTS));
        COSDictionary metrics =
                !descendants.isEmpty() && descendants.get(0) instanceof COSDictionary first ? first : font;
        COSDictionary descriptor = PdfObjects.dictionary(metrics, COSName.FONT_DESC);
        name = AFFIXES.matcher(
                        metrics.getNameAsString(COSName.BASE_FONT, descriptor.getNameAsString(COSName.FONT_NAME, "")))
                .replaceAll("");
        String type = font.getNameAsString(COSName.SUBTYPE, "");
        if (type.equals("Type0")) {
            names = null;
            // Other encodings are those of East Asian scripts, whose glyphs stay unknown.
            texts = COSName.IDENTITY_H.equals(font.getCOSName(COSName.ENCODING))
                    ? UnicodeMap.of(font, streams, budget)
                    : Map.of();
            usualWidth = metrics.getFloat(COSName.DW, 1000) / 1000;
            readRanges(PdfObjects.oneOrMany(metrics.getCOSArray(COSName.W)), budget);
        } else {
            names = new GlyphNames(font, streams);
            texts = UnicodeMap.of(font, streams, budget);
            usualWidth = descriptor.getFloat(COSName.MISSING_WIDTH, 0) / 1000;
            readWidths(font, names);
            if (type.equals("Type3")) {
                identify(font, names, streams);
            }
        }
        // Ghostscript flags each subset of a Type 1 font whose few glyphs are equally wide.
        boolean isFlagged = (descriptor.getInt(COSName.FLAGS, 0) & FIXED_PITCH) != 0 && !type.equals("Type1");
        isMonospaced = TYPEWRITER.matcher(name).find() || hasOneWidth(isFlagged ? 0 : LETTERS_THAT_SHOW_PITCH);
    }

    private void readWidths(COSDictionary font, GlyphNames glyphs) throws IOException {
        List<COSBase> given = PdfObjects.oneOrMany(font.getCOSArray(COSName.WIDTHS));
        double unit = unit(font);
        int first = font.getInt(COSName.FIRST_CHAR, 0);
        for (int i = 0; i < Math.min(256, given.size()); i++) {
            widths.put(first + i, PdfObjects.number(given.get(i)) * unit);
        }
        if (given.isEmpty()) {
            FontMetrics standard = Standard14Fonts.getAFM(name);
            if (standard == null) {
                throw new Damage("a font has no widths");
            }
            for (int code = 0; code < 256; code++) {
                widths.put(code, standard.getCharacterWidth(glyphs.of(code)) * unit);
            }
        }
    }

    /** Each range is a first code and an array of widths, or a first code, a last one and their width. */
    private void readRanges(List<COSBase> ranges, Budget budget) throws IOException {
        for (int i = 0; i + 1 < ranges.size(); i += ranges.get(i + 1) instanceof COSArray ? 2 : 3) {
            long first = (long) PdfObjects.number(ranges.get(i));
            COSArray each = ranges.get(i + 1) instanceof COSArray array ? array : null;
            long count = each != null ? each.size() : (long) PdfObjects.number(ranges.get(i + 1)) - first + 1;
            budget.spend(Limit.MAPPINGS, Math.max(1, count));
            for (int k = 0; k < count; k++) {
                widths.put(
                        (int) first + k,
                        PdfObjects.number(each != null ? each.getObject(k) : ranges.get(i + 2)) / 1000);
            }
        }
    }

    /** A font of bitmaps has no name, and may be set at the size of a pixel. Unless it is TeX's, its em is about two mean widths. */
    private void identify(COSDictionary font, GlyphNames glyphs, Streams streams) throws IOException {
        double pixel = Math.abs(unit(font));
        double mean = widths.values().stream()
                .mapToDouble(Math::abs)
                .filter(width -> width > 0)
                .average()
                .orElse(1);
        boolean hasSize = mean > 0.1 && mean < 2;
        em = hasSize ? 1 : 2 * mean;
        COSDictionary drawings = PdfObjects.dictionary(font, COSName.CHAR_PROCS);
        List<Measures> measures = new ArrayList<>();
        for (int code = 0; code < 256 && name.isEmpty(); code++) {
            if (drawings.getDictionaryObject(glyphs.of(code)) instanceof COSStream drawing) {
                Matcher ink = INK.matcher(new String(streams.restored(drawing), ISO_8859_1));
                if (!ink.lookingAt()) {
                    return;
                }
                measures.add(new Measures(code, Math.abs(width(code)) / pixel, span(ink, 1, 3), span(ink, 2, 4)));
            }
        }
        ComputerModern.match(measures, hasSize ? OptionalDouble.of(1 / pixel) : OptionalDouble.empty())
                .ifPresent(match -> {
                    name = match.name();
                    em = match.em() * pixel;
                    // Its codes are TeX's, whereas names and texts may be a driver's guesses.
                    measures.forEach(glyph -> entries.put(glyph.code(), new Entry("", "", width(glyph.code()))));
                });
    }

    private static double span(Matcher numbers, int from, int to) {
        return Math.abs(Double.parseDouble(numbers.group(to)) - Double.parseDouble(numbers.group(from)));
    }

    private static double unit(COSDictionary font) throws IOException {
        return PdfObjects.numbers(font, COSName.FONT_MATRIX, 0.001, 0, 0, 0.001, 0, 0)[0];
    }

    /** Digits are equally wide in any font, so it takes some letters. */
    private boolean hasOneWidth(int leastLetters) {
        List<Integer> codes = new ArrayList<>(names == null ? texts.keySet() : widths.keySet());
        codes.removeIf(code -> width(code) == 0);
        return !codes.isEmpty()
                && codes.stream().allMatch(code -> Math.abs(width(code) / width(codes.get(0)) - 1) < 0.005)
                && codes.stream()
                                .filter(code -> entry(code).text().matches("[A-Za-z]"))
                                .count()
                        >= leastLetters;
    }

    private double width(int code) {
        return widths.getOrDefault(code, usualWidth);
    }

    public Entry entry(int code) {
        return entries.computeIfAbsent(code, key -> {
            String glyph = names == null ? "" : names.of(code);
            String text = texts.get(code);
            if (text == null && !glyph.isEmpty()) {
                text = GlyphList.getAdobeGlyphList().toUnicode(glyph);
            }
            return new Entry(glyph, Objects.requireNonNullElse(text, ""), width(code));
        });
    }

    public int bytesPerCode() {
        return names == null ? 2 : 1;
    }

    public String name() {
        return name;
    }

    public boolean isMonospaced() {
        return isMonospaced;
    }

    /** Its true size. */
    public double em() {
        return em;
    }
}
