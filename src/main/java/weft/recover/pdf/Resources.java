package weft.recover.pdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;
import weft.recover.pdf.file.Damage;
import weft.recover.pdf.file.FontDictionary;
import weft.recover.pdf.file.PdfObjects;
import weft.recover.pdf.file.Streams;

/** What the pages of a file share. */
final class Resources {
    private final Streams streams;

    /** One can do without a font's program, so the search for its lost bytes must not use up the patience for pages. */
    private final Streams fontStreams;

    private final Budget budget;
    private final IdentityHashMap<COSDictionary, FontDictionary> typefaces = new IdentityHashMap<>();
    private final IdentityHashMap<COSStream, byte[]> contents = new IdentityHashMap<>();
    private final Set<COSBase> hiddenLayers = Collections.newSetFromMap(new IdentityHashMap<>());

    Resources(COSDictionary catalog, Streams streams, Budget budget) {
        this.streams = streams;
        this.fontStreams = new Streams(budget);
        this.budget = budget;
        COSDictionary layers = PdfObjects.dictionary(PdfObjects.dictionary(catalog, COSName.OCPROPERTIES), COSName.D);
        hiddenLayers.addAll(PdfObjects.oneOrMany(layers.getCOSArray(COSName.OFF)));
    }

    FontDictionary typeface(COSDictionary font) throws IOException {
        FontDictionary typeface = typefaces.get(font);
        if (typeface == null) {
            typeface = new FontDictionary(font, fontStreams, budget);
            typefaces.put(font, typeface);
        }
        return typeface;
    }

    /** The instructions of a page or a form, which may be in several streams. */
    byte[] content(List<COSBase> parts) throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (COSBase part : parts) {
            if (!(part instanceof COSStream stream)) {
                throw new Damage("a part of it is missing");
            }
            byte[] content = contents.get(stream);
            if (content == null) {
                content = streams.restored(stream);
                contents.put(stream, content);
            } else {
                // Even an empty form takes time to start.
                budget.spend(Limit.CONTENT, content.length + 100);
            }
            budget.check(Limit.STREAM, whole.size() + (long) content.length);
            whole.writeBytes(content);
            whole.write('\n');
        }
        return whole.toByteArray();
    }

    boolean isHidden(COSDictionary layer) {
        return hiddenLayers.contains(layer)
                || PdfObjects.oneOrMany(layer.getDictionaryObject(COSName.OCGS)).stream()
                        .anyMatch(hiddenLayers::contains);
    }
}
