package weft.recover.pdf.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import weft.recover.pdf.file.Budget.Limit;

/** Reads what a font says that its codes stand for. FontBox's reader of such maps has no limit on a range. */
final class UnicodeMap {
    private final Map<Integer, String> texts = new HashMap<>();

    private UnicodeMap() {}

    /** Empty if the font has none, or has lost it. */
    static Map<Integer, String> of(COSDictionary font, Streams streams, Budget budget) {
        UnicodeMap map = new UnicodeMap();
        try {
            if (font.getDictionaryObject(COSName.TO_UNICODE) instanceof COSStream stream) {
                Instructions.read(streams.restored(stream), (operator, operands) -> {
                    int step =
                            switch (operator.getName()) {
                                case "endbfchar" -> 2;
                                case "endbfrange" -> 3;
                                default -> Integer.MAX_VALUE;
                            };
                    for (int i = 0; operands.size() - i >= step; i += step) {
                        int first = code(operands.get(i));
                        int last = code(operands.get(i + step - 2));
                        budget.spend(Limit.MAPPINGS, Math.max(0, last - first + 1));
                        map.add(first, last, operands.get(i + step - 1));
                    }
                });
            }
            return map.texts;
        } catch (IOException | UncheckedIOException e) {
            return Map.of();
        }
    }

    private void add(int first, int last, COSBase target) throws IOException {
        if (target instanceof COSArray each) {
            for (int i = 0; i < each.size() && first + i <= last; i++) {
                texts.put(first + i, text(each.get(i)));
            }
            return;
        }
        char[] text = text(target).toCharArray();
        for (int code = first; code <= last && text.length > 0; code++, text[text.length - 1]++) {
            // Zero is what some programs write for want of a meaning.
            if (text[0] != 0) {
                texts.put(code, new String(text));
            }
        }
    }

    private static int code(COSBase object) throws IOException {
        return new BigInteger(1, bytes(object, 2)).intValue();
    }

    private static String text(COSBase object) throws IOException {
        byte[] bytes = bytes(object, 64);
        return bytes.length == 1 ? Character.toString(bytes[0] & 0xff) : new String(bytes, UTF_16BE);
    }

    private static byte[] bytes(COSBase object, int most) throws IOException {
        if (object instanceof COSString string && string.getBytes().length <= most) {
            return string.getBytes();
        }
        throw new Damage("a font's map is malformed");
    }
}
