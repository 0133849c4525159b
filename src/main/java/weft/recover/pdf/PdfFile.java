package weft.recover.pdf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;
import weft.recover.pdf.file.Damage;
import weft.recover.pdf.file.ObjectParser;
import weft.recover.pdf.file.PdfObjects;
import weft.source.Refusal;

/** Reads a PDF, or refuses it as scanned, encrypted, huge or damaged. */
public final class PdfFile {
    /** TeX's own drivers write every glyph, whereas Ghostscript and browsers drop what is off the paper. */
    private static final Pattern TEX_DRIVER = Pattern.compile("(MiKTeX[- ])?(pdfe?TeX|LuaTeX|x?dvipdfm)");

    private static final int HEADER_WITHIN = 1024;

    private final String name;
    private final Budget budget;
    private final List<Page> pages = new ArrayList<>();
    private final Set<COSBase> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean keepsOverflow;

    /** Where damage is, if it is found now. */
    private String place = "";

    private PdfFile(String name) {
        this.name = name;
        this.budget = new Budget(name);
    }

    /** The lines of all pages in the order of reading, without page numbers, running heads and footnotes. */
    public static List<PrintedLine> lines(String name, byte[] bytes) {
        PdfFile file = new PdfFile(name);
        file.read(bytes);
        file.requireText();
        return Furniture.strip(
                file.pages,
                file.pages.stream().map(page -> Lines.of(page, file.budget)).toList(),
                file.keepsOverflow);
    }

    private void read(byte[] bytes) {
        if (!new String(bytes, 0, Math.min(bytes.length, HEADER_WITHIN), StandardCharsets.ISO_8859_1)
                .contains("%PDF-")) {
            throw bytes.length == 0
                    ? new Refusal(name + " is empty")
                    : new Refusal(name + " is not a PDF").note("if it is a text, give it another ending");
        }
        try {
            ObjectParser parser = new ObjectParser(name, bytes, budget);
            COSDictionary catalog = parser.catalog();
            keepsOverflow = TEX_DRIVER.matcher(parser.producer()).lookingAt();
            Resources shared = new Resources(catalog, parser.streams(), budget);
            readTree(PdfObjects.dictionary(catalog, COSName.PAGES), new COSDictionary(), shared, 0);
        } catch (Refusal | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // PDFBox throws all kinds at malformed objects, and its messages quote the file.
            Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
            throw new Refusal(name + " is a damaged PDF: " + place
                            + (cause instanceof Damage ? cause.getMessage() : "an object is malformed"))
                    .note("a part of the model may be lost, so none is read; get the file again, as a binary file");
        }
    }

    private void readTree(COSDictionary node, COSDictionary inherited, Resources shared, int depth) throws IOException {
        budget.check(Limit.NESTING, depth);
        if (!nodes.add(node)) {
            throw new Damage("its tree of pages has a loop");
        }
        COSDictionary attributes = new COSDictionary();
        for (COSName key : List.of(COSName.RESOURCES, COSName.MEDIA_BOX, COSName.CROP_BOX)) {
            attributes.setItem(key, (node.containsKey(key) ? node : inherited).getItem(key));
        }
        if (COSName.PAGE.equals(node.getCOSName(COSName.TYPE))) {
            readPage(node, attributes, shared);
            return;
        }
        int expected = pages.size() + node.getInt(COSName.COUNT);
        budget.check(Limit.PAGES, expected);
        for (COSBase kid : PdfObjects.oneOrMany(node.getCOSArray(COSName.KIDS))) {
            if (kid instanceof COSDictionary child) {
                readTree(child, attributes, shared, depth + 1);
            }
        }
        if (pages.size() != expected) {
            throw new Damage("a page is missing");
        }
    }

    private void readPage(COSDictionary page, COSDictionary attributes, Resources shared) throws IOException {
        budget.spend(Limit.PAGES, 1);
        place = "on page " + (pages.size() + 1) + ", ";
        double[] box = PdfObjects.numbers(
                attributes, COSName.CROP_BOX, PdfObjects.numbers(attributes, COSName.MEDIA_BOX, 0, 0, 612, 792));
        Canvas canvas = new Canvas(Transform.IDENTITY.around(box[0], box[1], box[2], box[3], 1), budget);
        new Interpreter(
                        shared,
                        budget,
                        canvas,
                        PdfObjects.dictionary(attributes, COSName.RESOURCES),
                        new GraphicsState(),
                        0)
                .run(PdfObjects.oneOrMany(page.getDictionaryObject(COSName.CONTENTS)));
        pages.add(canvas.page(pages.size() + 1, keepsOverflow));
        place = "";
    }

    /** What a scanner has recognised lies hidden behind its pictures, and one wrong character would be another model. */
    private void requireText() {
        int seen = 0;
        int hidden = 0;
        for (Page page : pages) {
            for (Glyph glyph : page.glyphs()) {
                seen += glyph.code() >= 0 && !glyph.isBlank() ? 1 : 0;
                hidden += glyph.name().equals(Canvas.HIDDEN) ? 1 : 0;
            }
        }
        if (seen <= hidden) {
            boolean isEmpty = pages.stream().allMatch(page -> page.glyphs().isEmpty());
            throw new Refusal(name
                            + (isEmpty
                                    ? " is a PDF without text"
                                    : " is a scanned PDF: its pages are pictures"
                                            + (hidden > 0
                                                    ? ", and the hidden text that was recognised in them cannot be trusted"
                                                    : ", not text")))
                    .note("give weft the PDF that the typesetter wrote, or the model as text");
        }
    }
}
