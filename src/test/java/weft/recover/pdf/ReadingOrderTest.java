package weft.recover.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static weft.recover.pdf.SmallPdf.code;
import static weft.recover.pdf.SmallPdf.text;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReadingOrderTest {
    private static final String BODY = code(72, 100, "a", "b");

    @Test
    void scriptsStayInTheirLineWheneverTheyAreDrawn() {
        String triangle = text("T", 5, 73, 94.4, "D") + text("T", 10, 72, 100, "=x");
        List<PrintedLine> lines = SmallPdf.of(triangle + code(72, 112, "y") + text("T", 7, 78, 108.4, "2"))
                .lines();

        assertThat(SmallPdf.spelt(lines)).containsExactly("=Dx", "y2");
        assertThat(lines).extracting(PrintedLine::baseline).containsExactly(100.0, 112.0);
    }

    @Test
    void theTopOfASignThatStartsALineIsNoPartOfTheLineAbove() {
        String stack = text("T", 10, 78, 106, ".") + text("T", 10, 77, 112, "=bc");

        assertThat(SmallPdf.spelt(SmallPdf.of(code(72, 100, "a") + stack).lines()))
                .containsExactly("a", "=.bc");
    }

    @Test
    void aCommentBesideCodeIsNoColumn() {
        String comment =
                text("T", 8, 320, 100, "one") + text("T", 8, 320, 109.5, "two") + text("T", 8, 320, 119, "three");
        List<PrintedLine> lines = SmallPdf.of(code(72, 100, "a") + comment + code(72, 112, "b", "c"))
                .lines();

        assertThat(SmallPdf.spelt(lines)).containsExactly("aone", "two", "b", "three", "c");
        assertThat(lines).allMatch(line -> line.column() == 0);
    }

    @Test
    void columnsAreReadInTurnBetweenFullWidthMatter() {
        String wide = "w".repeat(70);
        List<PrintedLine> lines = SmallPdf.of(code(72, 100, wide)
                        + code(72, 130, "a", "b", "c")
                        + code(320, 130, "d", "e")
                        + code(72, 200, wide))
                .lines();

        assertThat(SmallPdf.spelt(lines)).containsExactly(wide, "a", "b", "c", "d", "e", wide);
        assertThat(lines).extracting(PrintedLine::column).containsExactly(0, 0, 0, 0, 1, 1, 0);
    }

    @Test
    void aTablesColumnOfLineNumbersJoinsItsLines() {
        assertThat(SmallPdf.of(code(50, 100, "1", "2", "3") + code(72, 100, "a", "b", "c"))
                        .texts())
                .containsExactly("1a", "2b", "3c");
    }

    @Test
    void rulesAreAlikeWhetherFilledStrokedOrMasked() {
        String rules =
                "78 692 4 0.6 re f 0.6 w 84 692.3 m 88 692.3 l S q 4 0 0 0.6 90 692 cm BI /IM true /W 1 /H 1 /BPC 1 ID \0 EI Q ";
        List<PrintedLine> lines =
                SmallPdf.of(BODY + rules + "72 600 300 0.4 re f").lines();

        assertThat(lines).extracting(line -> line.rectangles().size()).containsExactly(3, 0, 1);
        assertThat(lines.get(0).rectangles()).allSatisfy(rule -> {
            assertThat(rule.width()).isCloseTo(4, within(0.01));
            assertThat(rule.bottom()).isCloseTo(100, within(0.01));
        });
    }

    @Test
    void pageNumbersAndRunningHeadsGo() {
        String head = text("T", 9, 250, 50, "On tanks and pumps");

        assertThat(SmallPdf.of(BODY + text("T", 10, 303, 700, "7")).texts()).containsExactly("a", "b");
        assertThat(SmallPdf.of(head + BODY, head + BODY).texts()).containsExactly("a", "b", "a", "b");
        assertThat(SmallPdf.of(text("T", 9, 530, 50, "41") + BODY, text("T", 9, 72, 50, "42") + head + BODY)
                        .texts())
                .containsExactly("a", "b", "a", "b");
    }

    @Test
    void aPageNumberGoesThoughTheTextRunsIntoIt() {
        assertThat(SmallPdf.of(
                                code(72, 694, "a", "b") + text("T", 10, 303, 700, "1"),
                                BODY + text("T", 10, 303, 700, "2"))
                        .texts())
                .containsExactly("a", "b", "a", "b");
    }

    @Test
    void codeThatLooksLikeFurnitureStays() {
        String again = code(72, 60, "x".repeat(50)) + text("T", 8, 72, 100, "note");

        assertThat(SmallPdf.of(BODY + code(90, 700, "1")).texts()).containsExactly("a", "b", "1");
        assertThat(SmallPdf.of(BODY + code(72, 700, "}"), BODY + code(72, 700, "}"))
                        .texts())
                .containsExactly("a", "b", "}", "a", "b", "}");
        assertThat(SmallPdf.of(code(72, 60, "a", "b"), again, again).texts()).hasSize(6);
    }

    @Test
    void footnotesGoButNotCommentsUnderARule() {
        String rule = "72 120 140 0.4 re f ";

        assertThat(SmallPdf.of(BODY + rule + text("T", 6, 80, 679, "1") + text("T", 8, 84, 682, "note"))
                        .texts())
                .containsExactly("a", "b");
        String frameBeside = "320 100 0.4 40 re f ";
        assertThat(SmallPdf.of(BODY + rule + frameBeside + text("T", 6, 80, 679, "1") + text("T", 8, 84, 682, "note"))
                        .texts())
                .containsExactly("a", "b");
        assertThat(SmallPdf.of(BODY + rule + text("T", 8, 84, 682, "note")).texts())
                .containsExactly("a", "b", "", "note");
    }
}
