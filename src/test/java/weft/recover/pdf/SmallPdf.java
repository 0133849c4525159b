package weft.recover.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a PDF for a test. The fonts /T and /C are Times and Courier, and objects are numbered in the order of adding, from 3. */
final class SmallPdf {
    private final List<String> objects = new ArrayList<>(List.of("<</Type/Catalog/Pages 2 0 R>>", ""));
    private final List<Integer> pages = new ArrayList<>();
    private String fonts = "/T<</Subtype/Type1/BaseFont/Times-Roman>>/C<</Subtype/Type1/BaseFont/Courier>>";
    private String forms = "";

    static SmallPdf of(String... pages) {
        SmallPdf pdf = new SmallPdf();
        for (String content : pages) {
            pdf.page(pdf.stream("", content));
        }
        return pdf;
    }

    /** The baseline counts from the top. */
    static String text(String font, double size, double x, double baseline, String text) {
        return "BT /" + font + " " + size + " Tf " + x + " " + (792 - baseline) + " Td (" + text + ") Tj ET\n";
    }

    /** Lines of Courier, twelve points apart. */
    static String code(double x, double baseline, String... lines) {
        StringBuilder content = new StringBuilder();
        for (int i = 0; i < lines.length; i++) {
            content.append(text("C", 10, x, baseline + 12 * i, lines[i]));
        }
        return content.toString();
    }

    static String deflated(String data, int level) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(level);
        try (OutputStream out = new DeflaterOutputStream(bytes, deflater)) {
            out.write(data.getBytes(ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return bytes.toString(ISO_8859_1);
    }

    static List<PrintedLine> read(String file) {
        return PdfFile.lines("a.pdf", file.getBytes(ISO_8859_1));
    }

    /** What cannot be read is spelt as its name, in brackets. */
    static List<String> spelt(List<PrintedLine> lines) {
        return lines.stream()
                .map(line -> line.glyphs().stream()
                        .map(glyph -> glyph.code() < 0 ? "[" + glyph.name() + "]" : glyph.text())
                        .collect(Collectors.joining()))
                .toList();
    }

    int object(String text) {
        objects.add(text);
        return objects.size();
    }

    int stream(String entries, String data) {
        return object("<<" + entries + "/Length " + data.length() + ">>\nstream\n" + data + "\nendstream");
    }

    SmallPdf page(int content) {
        pages.add(object("<</Type/Page/Parent 2 0 R/Contents " + content + " 0 R>>"));
        return this;
    }

    SmallPdf font(String name, String entries) {
        fonts += "/" + name + "<<" + entries + ">>";
        return this;
    }

    SmallPdf form(String name, String entries, String content) {
        forms += "/" + name + " " + stream("/Subtype/Form" + entries, content) + " 0 R";
        return this;
    }

    /** One char for each byte. */
    String file() {
        objects.set(
                1,
                "<</Type/Pages/MediaBox[0 0 612 792]/Resources<</Font<<" + fonts + ">>/XObject<<" + forms
                        + ">>>>/Count " + pages.size()
                        + pages.stream().map(page -> page + " 0 R").collect(Collectors.joining(" ", "/Kids[", "]>>")));
        StringBuilder file = new StringBuilder("%PDF-1.4\n");
        StringBuilder index = new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            index.append("%010d 00000 n \n".formatted(file.length()));
            file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
        }
        return file + "" + index + "trailer\n<</Root 1 0 R/Size " + (objects.size() + 1) + ">>\nstartxref\n"
                + file.length() + "\n%%EOF\n";
    }

    List<PrintedLine> lines() {
        return read(file());
    }

    List<String> texts() {
        return spelt(lines());
    }

    List<Glyph> glyphs() {
        return lines().stream().flatMap(line -> line.glyphs().stream()).toList();
    }
}
