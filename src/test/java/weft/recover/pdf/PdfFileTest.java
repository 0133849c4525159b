package weft.recover.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weft.recover.pdf.SmallPdf.code;
import static weft.recover.pdf.SmallPdf.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.source.Refusal;

class PdfFileTest {
    private static final String BODY = code(72, 100, "a", "b");
    private static final String PICTURE = "q 612 0 0 792 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G ID abcd EI Q ";

    private static void assertRefused(String file, String message) {
        assertThatThrownBy(() -> SmallPdf.read(file))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(message);
    }

    /** At level 0 the content stands in the file as it is, with its checksum. */
    private static String compressed(String content, int level) {
        SmallPdf pdf = new SmallPdf();
        return pdf.page(pdf.stream("/Filter/FlateDecode", SmallPdf.deflated(content, level)))
                .file();
    }

    @Test
    void scansAreRefusedWhateverWasRecognisedInThem() {
        assertRefused(SmallPdf.of(PICTURE).file(), "a.pdf is a scanned PDF: its pages are pictures, not text");
        assertRefused(SmallPdf.of(PICTURE + "3 Tr " + BODY).file(), "cannot be trusted");
        assertRefused(SmallPdf.of(BODY + PICTURE).file(), "cannot be trusted");
        assertRefused(SmallPdf.of("").file(), "a.pdf is a PDF without text");
    }

    @Test
    void aScannedPageAmongOthersIsUnreadable() {
        assertThat(SmallPdf.of(BODY, PICTURE, BODY).texts()).containsExactly("a", "b", "[a picture]", "a", "b");
    }

    @Test
    void anEncryptedFileIsReadOnlyIfAViewerWouldGiveItsText() throws IOException {
        assertThat(SmallPdf.spelt(SmallPdf.read(encrypted("", true)))).containsExactly("a", "b");
        assertRefused(encrypted("secret", true), "a.pdf is an encrypted PDF that needs a password");
        assertRefused(encrypted("", false), "forbids copying its text");
    }

    private static String encrypted(String password, boolean mayCopy) throws IOException {
        try (PDDocument document = Loader.loadPDF(SmallPdf.of(BODY).file().getBytes(ISO_8859_1))) {
            AccessPermission permission = new AccessPermission();
            permission.setCanExtractContent(mayCopy);
            document.protect(new StandardProtectionPolicy("owner", password, permission));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            document.save(out);
            return out.toString(ISO_8859_1);
        }
    }

    @Test
    void convertedLineEndsAreRestored() {
        String file = compressed(code(72, 100, "a") + "\r\n\n\r\n" + code(72, 112, "b"), 0);

        assertThat(SmallPdf.spelt(SmallPdf.read(file.replace("\r\n", "\n")))).containsExactly("a", "b");
        assertThat(SmallPdf.spelt(SmallPdf.read(file.replaceAll("\r?\n", "\r\n"))))
                .containsExactly("a", "b");
        assertThat(SmallPdf.spelt(SmallPdf.read(
                        SmallPdf.of(BODY.replace("\n", "\r\n")).file().replace("\r\n", "\n"))))
                .containsExactly("a", "b");
    }

    @Test
    void whatIsNoPdfIsNotCalledDamaged() {
        assertRefused("", "a.pdf is empty");
        assertRefused("Some words.", "a.pdf is not a PDF");
    }

    @Test
    void aLostOrChangedPartIsRefused() {
        String file = compressed(BODY, 0);

        assertRefused(
                file.replace("(b)", "(c)"), "a.pdf is a damaged PDF: on page 1, a part of it does not decompress");
        assertRefused(file.replace("(b)", "()"), "does not decompress");
        assertRefused(file.substring(0, file.length() - 30), "its end is missing");
        assertRefused(file.replace("3 0 obj", "9 0 obj"), "on page 1, object 3 is missing");
        assertRefused(file.replace("/Count 1", "/Count 2"), "a page is missing");
        assertRefused(file.replace("/Kids[4", "/Kids[2"), "its tree of pages has a loop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(c",
                "[(c)",
                "(c) Tx",
                "(c)",
                "/Lost 10 Tf",
                "/Lost Do",
                "1 2 cm",
                "BI /W 1 ID abc",
                "EndOfStream"
            })
    void malformedInstructionsAreRefused(String instructions) {
        assertRefused(SmallPdf.of(BODY + instructions + " " + BODY).file(), "a.pdf is a damaged PDF: on page 1");
    }

    @Test
    void hugeFilesAreRefused() {
        assertRefused(SmallPdf.of(BODY).file().replace("/Count 1", "/Count 9999"), "more than 2,000 pages");
        assertRefused(compressed(" ".repeat(17_000_000), 1), "more than 16,000,000 bytes in one stream");
        assertRefused(SmallPdf.of("/X Do").form("X", "", "/X Do").file(), "more than 40 levels of nesting");
    }

    @Test
    void anyEditGivesLinesOrARefusal() {
        String file = SmallPdf.of(BODY + "/X Do", PICTURE)
                .form("X", "/BBox[0 0 600 700]", "72 600 4 1 re f" + text("T", 7, 72, 200, "x"))
                .file();
        Random random = new Random(1);
        for (int i = 0; i < Integer.getInteger("weft.cases", 200); i++) {
            StringBuilder edited = new StringBuilder(file);
            edited.setCharAt(random.nextInt(file.length()), file.charAt(random.nextInt(file.length())));
            try {
                assertThat(SmallPdf.read(edited.toString())).isNotEmpty();
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageStartingWith("a.pdf is ");
            }
        }
    }
}
