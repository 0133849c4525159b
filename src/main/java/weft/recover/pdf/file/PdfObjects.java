package weft.recover.pdf.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSNumber;
import org.jspecify.annotations.Nullable;

/** Takes values out of PDFBox's objects. */
public final class PdfObjects {
    private PdfObjects() {}

    /** The elements of an array, or else the object alone, if there is one. */
    public static List<COSBase> oneOrMany(@Nullable COSBase object) {
        if (!(object instanceof COSArray array)) {
            return object == null ? List.of() : List.of(object);
        }
        List<COSBase> elements = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            elements.add(Objects.requireNonNullElse(array.getObject(i), COSNull.NULL));
        }
        return elements;
    }

    public static double number(@Nullable COSBase object) throws IOException {
        if (object instanceof COSNumber number && Math.abs(number.floatValue()) < 1e12) {
            return number.floatValue();
        }
        throw new Damage("a number is missing");
    }

    public static double[] numbers(List<COSBase> objects, int count) throws IOException {
        if (objects.size() != count) {
            throw new Damage("an instruction or an array is malformed");
        }
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = number(objects.get(i));
        }
        return numbers;
    }

    /** The array under a key, or the given numbers if there is none. */
    public static double[] numbers(COSDictionary owner, COSName key, double... otherwise) throws IOException {
        COSArray array = owner.getCOSArray(key);
        return array == null ? otherwise : numbers(oneOrMany(array), otherwise.length);
    }

    /** Empty if there is none. */
    public static COSDictionary dictionary(COSDictionary owner, COSName key) {
        return Objects.requireNonNullElseGet(owner.getCOSDictionary(key), COSDictionary::new);
    }
}
