package weft.recover.tla.typeset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.recover.Listing;
import weft.recover.Listing.Line;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.source.Problem;

class TypesetAlgorithmTest {
    private static final String HEADER = "---- MODULE M ----\n";
    private static final String CODE = "--algorithm A { variable x = 0 ;\n{ a : x := 1 } }\n";
    private static final String COMMENTED = CODE.replace("--", "- -").replaceAll("(?m)^", "\\\\* ");
    private static final String TRANSLATION = """
            \\* BEGIN TRANSLATION
            VARIABLES x, pc
            vars == << x, pc >>
            Init == x = 0 /\\ pc = "a"
            a == pc = "a" /\\ x' = 1 /\\ pc' = "Done"
            Next == a \\/ (pc = "Done" /\\ UNCHANGED vars)
            Spec == Init /\\ [][Next]_vars
            \\* END TRANSLATION
            """;

    /** The document is one page, and its first module is restored. A ? stands for a glyph that could not be read. */
    private static Listing restored(String document) {
        List<Line> lines = new ArrayList<>();
        document.lines().forEach(text -> lines.add(new Line(text, 1, lines.size() + 1)));
        List<String> texts = document.lines().toList();
        List<Line> module = lines.subList(texts.indexOf(HEADER.strip()), texts.indexOf("====") + 1);
        List<Problem> problems = module.stream()
                .filter(line -> line.text().contains("?"))
                .map(line ->
                        Problem.error(Listing.source("M.pdf", List.of(line)).wholeLine(1), "unknown glyph"))
                .toList();
        List<SymbolLine> printed = lines.stream()
                .map(line -> new SymbolLine(
                        new PrintedLine(1, line.number(), 0, 0, List.of(), List.of(), 612, false),
                        10,
                        symbols(line.text())))
                .toList();
        return TypesetAlgorithm.restore("M.pdf", new Listing(module, "tla", problems), printed);
    }

    private static List<TypesetSymbol> symbols(String line) {
        if (line.startsWith("\\* ")) {
            String text = line.substring(3);
            List<TypesetSymbol> parts = Stream.of(text.split(" "))
                    .map(word -> new TypesetSymbol(Kind.NAME, word, 0, -5, false, List.of()))
                    .toList();
            return List.of(new TypesetSymbol(Kind.COMMENT, text, 0, 0, false, parts));
        }
        return line.startsWith("----")
                ? List.of(symbol(Kind.DASHES, "----"), symbol(Kind.KEYWORD, "MODULE"))
                : List.of(symbol(line.equals("====") ? Kind.END : Kind.NAME, line));
    }

    private static TypesetSymbol symbol(Kind kind, String text) {
        return new TypesetSymbol(kind, text, 0, 0, false, List.of());
    }

    private static Listing module(String body) {
        return restored(HEADER + body + "====\n");
    }

    private static void assertRefused(Listing listing, String message) {
        assertThat(listing.problems())
                .singleElement()
                .matches(Problem::isError)
                .extracting(Problem::message)
                .asString()
                .contains(message);
    }

    private static void assertLeftAsComment(Listing listing) {
        assertThat(listing.text()).doesNotContain("--algorithm").endsWith(TRANSLATION + "====\n");
        assertThat(listing.problems())
                .singleElement()
                .matches(each -> !each.isError() && each.message().contains("plain comment"));
    }

    @Test
    void codeGoesBackIntoAComment() {
        assertThat(module(CODE + "Inv == x < 2\n").text())
                .isEqualTo(HEADER + "(*\n" + CODE + "*)\nInv == x < 2\n====\n");
    }

    @Test
    void theRestOfItsCommentMayBeSetAsCode() {
        assertThat(module(CODE + "** ** )\nInv == ( x )\n").text()).contains(CODE + "** ** )\n*)\nInv");
    }

    @Test
    void anAlgorithmOutsideItsModuleIsNotLost() {
        assertRefused(restored(HEADER + "====\n" + COMMENTED), "has no translation");
        assertThat(restored(HEADER + TRANSLATION + "====\n" + COMMENTED).problems())
                .isEmpty();
    }

    @Test
    void anAlgorithmMustEndItsLine() {
        assertRefused(module(CODE.strip() + " Inv == x < 2\n"), "cannot tell this algorithm from the code");
        assertRefused(module(CODE.replace("} }", "}")), "cannot tell this algorithm from the code");
    }

    @Test
    void anUnreadableAlgorithmNeedsItsTranslation() {
        assertRefused(module(CODE.replace("1", "?")), "unknown glyph");
        assertLeftAsComment(module(CODE.replace("1", "?") + TRANSLATION));
        assertRefused(module(CODE + TRANSLATION.replace("1", "?")), "unknown glyph");
    }

    @Test
    void aCommentIsAnAlgorithmOnlyIfItsTranslationAgrees() {
        assertThat(module(COMMENTED + TRANSLATION).text()).contains("(*\n" + CODE + "*)\n");
        assertLeftAsComment(module(COMMENTED.replace("1", "2") + TRANSLATION));
        assertRefused(module(COMMENTED), "is set as a comment, and has no translation");
    }

    @Test
    void checksumsAreLeftOut() {
        String summed = TRANSLATION.replace(
                "BEGIN TRANSLATION", "BEGIN TRANSLATION (chksum(pcal) = \"1a\" /\\ chksum(tla) = \"2b\")");
        assertThat(module(CODE + summed).text()).endsWith(TRANSLATION + "====\n");
    }

    @Test
    void proseAboutAlgorithmsAndMarksStays() {
        String prose =
                "\\* An - -algorithm is not needed, nor are\n\\* the BEGIN TRANSLATION and END TRANSLATION lines.\n";
        assertThat(module(prose).text()).contains(prose);
        assertThat(module(prose).problems()).isEmpty();
    }

    @Test
    void optionsAreFoundAcrossLinesAndAroundTheModule() {
        String options = "\\* It needs PlusCal op-\n\\* tions ( - wf, version 1 . 4)\n";
        String wanted = HEADER + "\\* PlusCal options (-wf, version 1.4)\n";
        assertThat(module(options + CODE).text()).startsWith(wanted);
        assertThat(restored(HEADER + CODE + "====\n" + options).text()).startsWith(wanted);
        assertRefused(restored(HEADER + CODE + "====\n" + options + HEADER + "====\n"), "options outside this module");
    }
}
