package weft.recover.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static weft.recover.pdf.SmallPdf.code;
import static weft.recover.pdf.SmallPdf.text;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GlyphsTest {
    private static final String BODY = code(72, 100, "visible text", "on the page");

    @Test
    void formsAndTurnedPagesAreReadUpright() {
        SmallPdf pdf = SmallPdf.of("0 1 -1 0 612 0 cm /X Do").form("X", "/Matrix[0.5 0 0 0.5 0 0]", BODY);

        assertThat(pdf.texts()).containsExactly("visible text", "on the page");
        assertThat(pdf.glyphs().get(1)).extracting(Glyph::x, Glyph::size).containsExactly(39.0, 5.0);
    }

    @Test
    void aStampInTheMarginGoesButATurnedLetterIsUnreadable() {
        String turned = "BT /T 10 Tf 0 1 -1 0 30 300 Tm (stamp) Tj -1 0 0 -1 100 600 Tm (A) Tj ET";

        assertThat(SmallPdf.of(BODY + turned).texts()).containsExactly("visible text", "on the page", "[turned text]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 Tr ", "1 g ", "0 0 0 0 k "})
    void textThatCannotBeSeenIsUnreadable(String state) {
        assertThat(SmallPdf.of(BODY + state + code(72, 124, "x")).texts()).endsWith("[hidden text]");
    }

    @Test
    void whiteTextOnADarkGroundIsRead() {
        assertThat(SmallPdf.of("0 0 612 792 re f 1 g " + BODY).texts()).containsExactly("visible text", "on the page");
    }

    @Test
    void anOutlineIsUnreadable() {
        assertThat(SmallPdf.of(BODY + "72 668 m 75 675 l 78 668 l f").texts()).endsWith("[a picture]");
    }

    @Test
    void aClipHidesLinesButNotTheEndOfOne() {
        assertThat(SmallPdf.of("70 688 20 20 re W n " + BODY).texts()).containsExactly("visible text");
    }

    @Test
    void textThatEndsAtTheFootOfThePaperMayHaveGoneOn() {
        assertThat(SmallPdf.of(code(72, 778, "ab", "cd")).texts()).containsExactly("ab", "cd", "[text below the page]");
        assertThat(SmallPdf.of(code(72, 778, "a", "b", "c", "d")).texts()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void overprintingCountsOnce() {
        assertThat(SmallPdf.of(code(72, 100, "ill") + code(72.3, 100, "ill")).texts())
                .containsExactly("ill");
    }

    @Test
    void namesComeFromTheDifferencesOrElseTheProgram() {
        SmallPdf pdf = SmallPdf.of(text("S", 10, 72, 100, "89:"));
        int program = pdf.stream("", "dup 56 /universal put\ndup 57 /other put\ncurrentfile eexec");
        pdf.font(
                "S",
                "/Subtype/Type1/BaseFont/ABCDEF+CMSY10/FirstChar 56/Widths[556 556 556]/Encoding<</Differences[57/existential]>>"
                        + "/FontDescriptor<</FontFile " + program + " 0 R>>");

        assertThat(pdf.glyphs())
                .extracting(Glyph::code, Glyph::name, Glyph::text)
                .containsExactly(tuple(56, "universal", "∀"), tuple(57, "existential", "∃"), tuple(58, "", ""));
        assertThat(pdf.glyphs().get(0).font()).isEqualTo(new Font("CMSY10", false));
    }

    @Test
    void aCompositeFontHasTextsAndRangesOfWidths() {
        SmallPdf pdf = SmallPdf.of("BT /U 10 Tf 72 600 Td <0101 0102 0103 0007> Tj ET");
        int map =
                pdf.stream("", "1 beginbfrange <0101> <0103> <0061> endbfrange 1 beginbfchar <0007> <0078> endbfchar");
        pdf.font(
                "U",
                "/Subtype/Type0/Encoding/Identity-H/ToUnicode " + map
                        + " 0 R/DescendantFonts[<</BaseFont/F1/W[7[600]257 259 600]>>]");

        assertThat(pdf.texts()).containsExactly("abcx");
        assertThat(pdf.glyphs())
                .allMatch(glyph -> glyph.width() == 6 && glyph.font().isMonospaced());
    }

    /** The measures are pixels at 600 to the inch. The first are a comma's. */
    @Test
    void aFontOfBitmapsIsToldByItsMeasures() {
        assertThat(bitmap("7 -16 17 9"))
                .extracting(glyph -> glyph.font().name(), glyph -> Math.round(glyph.size()))
                .containsExactly("CMMI10", 10L);
        assertThat(bitmap("0 0 23 200").font().name()).isEmpty();
    }

    private static Glyph bitmap(String ink) {
        SmallPdf pdf = SmallPdf.of(text("B", 0.12, 72, 100, ";"));
        int drawing = pdf.stream("", "23 0 " + ink + " d1");
        pdf.font(
                "B",
                "/Subtype/Type3/FontMatrix[1 0 0 1 0 0]/FirstChar 59/Widths[23]/Encoding<</Differences[59/a59]>>/CharProcs<</a59 "
                        + drawing + " 0 R>>");
        return pdf.glyphs().get(0);
    }
}
