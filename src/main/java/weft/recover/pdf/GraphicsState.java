package weft.recover.pdf;

import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSNumber;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.file.FontDictionary;

/** What the operator {@code q} saves, as far as it bears on text and rules. */
final class GraphicsState {
    /** A colour, of which only the brightness matters. */
    record Ink(String space, double shade, double opacity) {
        static final Ink BLACK = new Ink("DeviceGray", 0, 1);
        private static final Set<String> DIRECT =
                Set.of("DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased");

        /** On white paper. */
        double brightness() {
            return 1 - opacity * (1 - shade);
        }

        Ink in(String other) {
            return new Ink(other, 0, opacity);
        }

        Ink withOpacity(double other) {
            return new Ink(space, shade, other);
        }

        /** A pattern, or a colour that takes a table or a function, counts as grey. */
        Ink of(List<COSBase> operands) {
            double[] parts = operands.stream()
                    .mapToDouble(each -> each instanceof COSNumber part ? part.floatValue() : 0)
                    .toArray();
            double other =
                    switch (DIRECT.contains(space) ? parts.length : 0) {
                        case 1 -> parts[0];
                        case 3 -> luminance(parts);
                        case 4 -> (1 - luminance(parts)) * (1 - parts[3]);
                        default -> space.equals("Separation") && parts.length == 1 ? 1 - parts[0] : 0.5;
                    };
            return new Ink(space, other, opacity);
        }

        private static double luminance(double[] parts) {
            return 0.3 * parts[0] + 0.59 * parts[1] + 0.11 * parts[2];
        }
    }

    Transform transform = Transform.IDENTITY;

    /** A rectangle around the clipping path. */
    Rectangle clip = new Rectangle(-1e9, -1e9, 1e9, 1e9, 0);

    Ink fill = Ink.BLACK;
    Ink stroke = Ink.BLACK;
    double pen = 1;

    @Nullable
    FontDictionary typeface;

    double size;
    double characterSpacing;
    double wordSpacing;
    double stretch = 1;
    double leading;
    double rise;
    int renderingMode;

    GraphicsState copy() {
        GraphicsState copy = new GraphicsState();
        copy.transform = transform;
        copy.clip = clip;
        copy.fill = fill;
        copy.stroke = stroke;
        copy.pen = pen;
        copy.typeface = typeface;
        copy.size = size;
        copy.characterSpacing = characterSpacing;
        copy.wordSpacing = wordSpacing;
        copy.stretch = stretch;
        copy.leading = leading;
        copy.rise = rise;
        copy.renderingMode = renderingMode;
        return copy;
    }
}
