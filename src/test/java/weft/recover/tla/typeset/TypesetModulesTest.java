package weft.recover.tla.typeset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static weft.recover.tla.typeset.Printout.UNIT;
import static weft.recover.tla.typeset.Printout.x;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import weft.recover.Listing;
import weft.source.Problem;

class TypesetModulesTest {
    private static final String NESTED = "Go == /\\ \\/ a";
    private static final String OPEN_ENDED = "Go ( p , q ) == /\\ \\A k \\in p : k";

    private static Printout module() {
        return new Printout().header("M");
    }

    private static List<String> errors(Listing listing) {
        return listing.problems().stream()
                .filter(Problem::isError)
                .map(Problem::message)
                .toList();
    }

    /** Of a module that has no error, the lines that are neither blank nor rules. */
    private static void assertBody(Printout printout, String... expected) {
        Listing listing = printout.end().listings().get(0);
        assertEquals(List.of(), errors(listing));
        assertEquals(
                List.of(expected),
                listing.text()
                        .lines()
                        .filter(line -> !line.matches("|----.*|====.*"))
                        .toList());
    }

    @Test
    void bulletsAreUnderTheOnesThatTheyAreUnderOnThePage() {
        assertBody(
                module().code(0, NESTED).code(x(NESTED, 3), "\\/ b").code(x(NESTED, 2), "/\\ c"),
                "Go == /\\ \\/ a",
                "         \\/ b",
                "      /\\ c");
    }

    @Test
    void aLineCanBeLeftOfABulletThatItSeemsToBeRightOf() {
        String narrow = "\\notin /\\ a";
        double x = x(narrow, 1);
        assertTrue(4 * UNIT > x);
        assertBody(
                module().code(0, "Go == b").code(0, narrow).code(4 * UNIT, "=> c"),
                "Go == b",
                "\\notin /\\ a",
                "    => c");
    }

    @Test
    void afterACommentAtTheMarginColumnsAreCounted() {
        assertBody(
                module().code(0, NESTED)
                        .comment("note")
                        .code(9 * UNIT, "\\/ b")
                        .comment("note")
                        .code(6 * UNIT, "/\\ c"),
                "Go == /\\ \\/ a",
                "         \\* note",
                "         \\/ b",
                "      \\* note",
                "      /\\ c");
    }

    @Test
    void aBulletThatALaterLinePushedStaysInItsList() {
        double pushed = 2 * UNIT + x("=> c", 1);
        assertBody(
                module().code(0, "Proceed ==")
                        .code(5 * UNIT, "\\/ a => b")
                        .code(pushed, "\\/ b")
                        .code(2 * UNIT, "=> c"),
                "Proceed ==",
                "     \\/ a => b",
                "     \\/ b",
                "  => c");
    }

    @Test
    void aKeywordOfPlusCalPushesABulletToo() {
        String first = "await \\/ a => b";
        String last = "elsif c";
        assertBody(
                module().code(0, first).code(x(last, 1), "\\/ b => c").code(0, last),
                "await \\/ a => b",
                "      \\/ b => c",
                "elsif c");
    }

    @Test
    void aKeywordMayHideABlank() {
        Function<String, Printout> theorem = item -> module().code(0, "THEOREM ASSUME a")
                .code(0, "PROVE \\/ " + item)
                .comment("note")
                .code(7 * UNIT, "\\/ c");
        assertBody(theorem.apply("b"), "THEOREM ASSUME a", "PROVE \\/ b", "      \\* note", "      \\/ c");
        assertTrue(theorem.apply("a => b").end().listings().get(0).text().contains("\\* THEOREM"));
    }

    @Test
    void aProofWithTwoMeaningsIsAComment() {
        Listing listing = module().code(0, "THEOREM a")
                .code(0, "<1>1 \\E p , q : /\\ \\A k : k")
                .comment("note")
                .code(15 * UNIT, "=> q")
                .code(0, "<1>2 QED")
                .end()
                .listings()
                .get(0);
        assertEquals(List.of(), errors(listing));
        assertTrue(listing.text().contains("\nTHEOREM a\n\\* <1>1"), listing.text());
    }

    @Test
    void aListAfterAParenthesisIsMeasuredFromThat() {
        String first = "Go == ( \\/ a => b";
        assertBody(module().code(0, first).code(x(first, 2) + UNIT, "\\/ c )"), "Go == (\\/ a => b", "       \\/ c)");
    }

    @Test
    void twoMeaningsAreAnErrorThatShowsBoth() {
        Listing listing = module().code(0, OPEN_ENDED)
                .comment("note")
                .code(12 * UNIT, "=> q")
                .end()
                .listings()
                .get(0);
        assertEquals(List.of("the page does not show which list of /\\ or \\/ this line is in"), errors(listing));
        Problem problem = listing.problems().get(0);
        assertEquals("paper.pdf, page 1, line 4", String.valueOf(problem.span()));
        assertEquals(
                2,
                problem.notes().stream()
                        .filter(note -> note.endsWith("=> q"))
                        .distinct()
                        .count());
    }

    @Test
    void theScopeOfANameDecidesBetweenThem() {
        assertBody(
                module().code(0, OPEN_ENDED).comment("note").code(12 * UNIT, "=> k"),
                "Go(p, q) == /\\ \\A k \\in p : k",
                "             \\* note",
                "             => k");
    }

    @Test
    void aListGoesOnWhereThePageHasAnotherMargin() {
        assertBody(
                module().code(0, NESTED).newPage(x(NESTED, 3) - x(NESTED, 2)).code(x(NESTED, 2), "/\\ c"),
                "Go == /\\ \\/ a",
                "      /\\ c");
    }

    @Test
    void theTextOfACommentCannotChangeTheModule() {
        assertBody(module().comment("*) (* ===== ----- --fair"), "\\* * ) ( * === --- - -fair");
    }

    @Test
    void aDraftWithoutIndentationIsRefused() {
        Listing listing =
                module().code(0, NESTED).code(0, "\\/ b => c").end().listings().get(0);
        assertEquals(List.of("no line of this module is indented, so its lists cannot be read"), errors(listing));
    }

    @Test
    void aProofThatCannotBeReadIsAComment() {
        assertBody(
                module().code(0, "THEOREM a")
                        .code(0, "<1>1 ?")
                        .code(2 * UNIT, "d == b")
                        .code(0, "<1>2 QED BY <1>1")
                        .code(UNIT, "ASSUME c"),
                "THEOREM a",
                "\\* <1>1 ?",
                "\\*   d == b",
                "\\* <1>2 QED BY <1>1",
                " ASSUME c");
        assertBody(
                module().code(0, "THEOREM t ==").code(0, "ASSUME a )").code(0, "b == c"),
                "\\* THEOREM t ==",
                "\\* ASSUME a)",
                "b == c");
    }

    @Test
    void whatCannotBeReadAfterATheoremMayBeAnythingElse() {
        Listing listing =
                module().code(0, "THEOREM a").code(UNIT, "?").end().listings().get(0);
        assertEquals(List.of("?"), errors(listing));
    }

    @Test
    void anInnerModuleIsAPartOfItsOuterOne() {
        List<Listing> listings =
                module().header("Inner").end().end().header("Next").end().listings();
        assertEquals(
                List.of(4, 2),
                listings.stream().map(each -> each.lines().size()).toList());
    }

    @Test
    void aModuleWithoutAnEndDoesNotSwallowTheNext() {
        List<Listing> listings = module().code(0, "a == b").header("Next").end().listings();
        assertEquals(
                List.of(List.of("the rule that ends this module is missing"), List.of()),
                listings.stream().map(TypesetModulesTest::errors).toList());
    }

    @Test
    void proseAndItsFormulasAreLeftOutOfAModule() {
        assertBody(
                module().code(0, NESTED)
                        .prose()
                        .centred("/\\ d = e")
                        .prose()
                        .centred("Shown == e")
                        .code(0, "it is italic")
                        .prose()
                        .code(6 * UNIT, "/\\ c"),
                "Go == /\\ \\/ a",
                "      /\\ c");
    }

    @Test
    void aPartThatTheProseMayOnlyQuoteIsAnError() {
        Listing listing = module().code(0, NESTED)
                .prose()
                .code(9 * UNIT, "\\/ a")
                .end()
                .listings()
                .get(0);
        assertEquals(
                List.of("cannot tell whether this line belongs to the code before it, or to the prose"),
                errors(listing));
    }

    @Test
    void piecesWithoutAHeaderAreListingsOfTheirOwn() {
        Printout paper = new Printout()
                .prose()
                .code(0, "VARIABLE v")
                .prose()
                .centred("Shown == v")
                .prose()
                .code(0, "Go == v");
        assertEquals(
                List.of("VARIABLE v\n", "Go == v\n"),
                paper.listings().stream().map(Listing::text).toList());
    }
}
