package weft.recover.monospace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import weft.recover.Listing;
import weft.source.Problem;
import weft.source.Span;

class MonospacedListingsTest {
    private static final String MODULE = """
        ---- MODULE Swim ----
        VARIABLES mill, width

        Next == /\\ \\/ mill' = width
                   \\/ mill' = 1000
                /\\ UNCHANGED width
        ====
        """;

    private static final String FULL = "Init == x = 0 \\* " + "word ".repeat(11) + "words";

    private static void assertReads(Sheets sheets, String... texts) {
        List<Listing> listings = sheets.listings();
        assertEquals(List.of(texts), listings.stream().map(Listing::text).toList());
        assertEquals(
                List.of(),
                listings.stream().flatMap(each -> each.errors().stream()).toList());
    }

    private static void assertRefuses(Sheets sheets, int page, int line, String words) {
        List<Problem> errors = sheets.listings().stream()
                .flatMap(each -> each.errors().stream())
                .toList();
        assertEquals(1, errors.size(), errors.toString());
        assertTrue(errors.get(0).message().contains(words), errors.get(0).message());
        Span span = Objects.requireNonNull(errors.get(0).span());
        assertEquals(List.of(page, line), List.of(span.page(), span.line()));
    }

    @Test
    void findsListingsBetweenProse() {
        assertReads(new Sheets().paragraph().code(MODULE).paragraph().code("$ weft check"), MODULE, "$ weft check\n");
    }

    @Test
    void readsAProportionalFontOnAGrid() {
        assertReads(new Sheets().paragraph().spread(MODULE).paragraph(), MODULE);
    }

    @Test
    void takesNoAddressForAListing() {
        assertReads(new Sheets()
                .paragraph()
                .code("https://example.org/a")
                .paragraph()
                .code("a@example.org"));
    }

    @Test
    void takesNoWrappedAddressForAListing() {
        assertReads(new Sheets()
                .paragraph()
                .code("papers/index.php?id=12&\nlang=en&format=pdf")
                .paragraph());
        assertReads(new Sheets()
                .inRoman("It can be had from https://example.org/get?")
                .code("id=12"));
    }

    @Test
    void takesNoWordOfAParagraphIntoAListing() {
        assertReads(
                new Sheets()
                        .paragraph()
                        .inRoman("Here is all that we know of")
                        .spread("it.")
                        .skip(12)
                        .code(MODULE),
                MODULE);
    }

    @Test
    void neitherAHeadingNorATableIsPartOfAListing() {
        assertReads(new Sheets().code(MODULE).skip(24).heading("A == B"), MODULE);
        assertReads(new Sheets().row("large", "48211 2.5").skip(24).code(MODULE), MODULE);
    }

    @Test
    void undoesQuotesLigaturesAndFixedBlanks() {
        assertReads(new Sheets().drawingBlanks().code("x’\u00A0= “ﬁrst” − 2 ∗ ˜y"), "x' = \"first\" - 2 * ~y\n");
    }

    @Test
    void spellsSymbolsInTheLanguageOfTheListing() {
        assertReads(new Sheets().code("Init == x ∈ S ∧ ¬y"), "Init == x \\in S /\\ ~y\n");
        assertReads(new Sheets().code("#lang ivy1.7\ninvariant p ∧ q → r"), "#lang ivy1.7\ninvariant p & q -> r\n");
        assertReads(new Sheets().code("init (p ∧ ¬q) → a;"), "init (p && !q) -> a;\n");
    }

    @Test
    void refusesAnUnknownGlyph() {
        assertRefuses(new Sheets().code("A == 1\nB == 2 ¿ 3"), 1, 2, "names no character");
    }

    @Test
    void keepsALineInAnotherFont() {
        assertReads(
                new Sheets().code("A == 1").inRoman("\\* a remark").code("B == 2"), "A == 1\n\\* a remark\nB == 2\n");
        assertRefuses(new Sheets().code("A == 1").inRoman("and so on for more").code("B == 2"), 1, 2, "code or prose");
    }

    @Test
    void dropsLineNumbersAndMissesALostLine() {
        assertReads(new Sheets().numbered(9, "A ==").numbered(10, "").numbered(11, "  1"), "A ==\n\n  1\n");
        assertReads(new Sheets().code("A ==\n  1 +\n  2"), "A ==\n  1 +\n  2\n");
        assertRefuses(new Sheets().numbered(1, "A == 1").numbered(2, "B == 2").numbered(4, "D == 4"), 1, 3, "3 is due");
    }

    @Test
    void linesUpPagesByTheirProse() {
        Sheets sheets =
                new Sheets().paragraph().code("A == /\\ \\/ a").newPage(96).code("        \\/ b\n     /\\ c");
        assertReads(sheets.paragraph(), "A == /\\ \\/ a\n        \\/ b\n     /\\ c\n");
    }

    @Test
    void refusesAListOnAPageWhoseMarginIsUnknown() {
        assertRefuses(
                new Sheets().code("A == /\\ \\/ a").newPage(99).code("        \\/ b\n     /\\ c"),
                2,
                1,
                "another margin");
        assertReads(
                new Sheets().code("A == /\\ a").newPage(99).code("     /\\ c\n===="), "A == /\\ a\n     /\\ c\n====\n");
    }

    @Test
    void followsAListingPastAFloat() {
        Sheets sheets =
                new Sheets().code("A == /\\ a").newPage(60).code("F == 1").prose("Figure 1: A float.");
        assertReads(sheets.code("     /\\ b"), "A == /\\ a\n     /\\ b\n", "F == 1\n");
    }

    @Test
    void keepsTheIndentationOfAListThatProseInterrupts() {
        assertReads(new Sheets().code("A == /\\ a").paragraph().code("     /\\ b"), "A == /\\ a\n", "     /\\ b\n");
    }

    @Test
    void partsListingsSideBySide() {
        Sheets sheets = new Sheets().beside("act a;", 201, "act b;").beside("init a;", 201, "init b;");
        assertReads(sheets, "act a;\ninit a;\n", "act b;\ninit b;\n");
    }

    @Test
    void joinsWhatIsCertainlyWrapped() {
        String joined = FULL + " more\nB == 2\n";
        assertReads(new Sheets().code(FULL).code(Wraps.BREAK_INDENT, "more").code("B == 2"), joined);
        assertReads(new Sheets().code(FULL).code("  ↪ more\nB == 2"), joined);
        assertReads(new Sheets().numbered(1, FULL).code("more").numbered(2, "B == 2"), joined);
        assertReads(new Sheets().drawingBlanks().code(FULL + " \nmore\nB == 2"), joined);
    }

    @Test
    void refusesWhatMayBeWrappedOrCut() {
        assertRefuses(new Sheets().drawingBlanks().code(FULL + "\nplus 1"), 1, 2, "rest of the line above");
        assertRefuses(new Sheets().code("A == 1" + " + 1".repeat(21)), 1, 1, "edge of the page");
    }

    @Test
    void refusesAListWhoseColumnsWereNotKept() {
        Sheets flexible = new Sheets().code("A == /\\ a");
        assertReads(flexible.code(5 * 4.5, "/\\ b"), "A == /\\ a\n     /\\ b\n");
        assertRefuses(flexible.code("B == /\\ a").code(7 * 4.5, "/\\ b"), 1, 4, "which list");
    }

    @Test
    void followsAListingPastAFloatAtTheFoot() {
        Sheets sheets = new Sheets().code("A == /\\ a").skip(17).code("F == 1").prose("Figure 1: A float.");
        assertReads(sheets.newPage(60).code("     /\\ b"), "A == /\\ a\n     /\\ b\n", "F == 1\n");
    }

    @Test
    void takesNoBlankForAWrapWhereOtherLinesEndInOne() {
        assertRefuses(new Sheets().drawingBlanks().code("A == 1 \n" + FULL + " \nplus 1"), 1, 3, "rest of the line");
    }
}
