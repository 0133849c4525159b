package weft.recover.tla.glyphs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import weft.recover.pdf.Font;
import weft.recover.pdf.Glyph;
import weft.recover.pdf.PrintedLine;
import weft.recover.pdf.Rectangle;

class SymbolLineTest {
    private static final double BASELINE = 100;

    /** A line of glyphs that have only a font and a code, and are half an em wide. */
    private static final class Print {
        private final List<Glyph> glyphs = new ArrayList<>();
        private final List<Rectangle> rectangles = new ArrayList<>();
        private double x = 50;

        Print raised(double height, String font, double size, String codes) {
            for (int code : codes.chars().toArray()) {
                glyphs.add(new Glyph(new Font(font, false), code, "", "", x, BASELINE - height, size / 2, size));
                x += size / 2;
            }
            return this;
        }

        Print set(String font, double size, String codes) {
            return raised(0, font, size, codes);
        }

        Print name(String letters) {
            return set("CMTI10", 10, letters);
        }

        Print gap(double points) {
            x += points;
            return this;
        }

        Print shaded() {
            rectangles.add(new Rectangle(x - 1, BASELINE - 8, 400, BASELINE + 3, 0.85));
            return this;
        }

        Print rule(double left, double top, double right, double bottom) {
            rectangles.add(new Rectangle(left, top, right, bottom, 0));
            return this;
        }

        PrintedLine line() {
            return new PrintedLine(1, 1, 0, BASELINE, glyphs, rectangles, 612, false);
        }
    }

    /** Reads a line after the header of a module of this size. */
    private static String read(double size, Print print) {
        Print header = new Print()
                .rule(10, 97.6, 45, 98)
                .rule(9.6, 98, 10, 104)
                .set("CMCSC10", size, "module")
                .gap(4)
                .set("CMTI10", size, "M");
        List<String> lines = Transcript.of(List.of(header.line(), print.line()));
        return String.join("\n", lines.subList(1, lines.size()));
    }

    private static String read(Print print) {
        return read(10, print);
    }

    @Test
    void readsEverySymbolOfTheTypesetter() throws IOException {
        assertEquals(Transcript.expected(), Transcript.of(Transcript.resource("Symbols.pdf")));
    }

    @Test
    void goesByCodesWhereGlyphsHaveNoNames() {
        assertEquals(
                "<< x \\cap y >>",
                read(new Print()
                        .set("CMSY10", 10, "h")
                        .name("x")
                        .set("CMSY10", 10, "\\")
                        .name("y")
                        .set("CMSY10", 10, "i")));
        assertEquals("- \\X \\o", read(new Print().set("CMSY10", 10, "" + (char) 161 + (char) 163 + (char) 177)));
    }

    @Test
    void readsTheSymbolsOfTheAms() {
        assertEquals("[] <> ~>", read(new Print().set("MSAM10", 10, "\3\6 ")));
    }

    @Test
    void tellsACommentByTheSizeOfTheHeader() {
        assertEquals("x", read(10, new Print().name("x")));
        assertEquals("(* x *)", read(12, new Print().name("x")));
    }

    @Test
    void refusesAnUnknownGlyphInCodeOnly() {
        assertEquals(
                "UNKNOWN(cannot read glyph 49 of CMSY10 as a symbol of TLA+)",
                read(new Print().set("CMSY10", 10, "1")));
        assertEquals(
                "UNKNOWN(cannot read glyph 120 of a font without a name as a symbol of TLA+)",
                read(new Print().set("", 8, "x")));
        assertEquals("(* to ? *)", read(new Print().set("CMR8", 8, "to").gap(3).set("CMSY8", 8, "1")));
    }

    @Test
    void givesAPrimeToItsOwner() {
        assertEquals("x '", read(new Print().name("x").gap(5).raised(3.6, "CMSY7", 7, "0")));
        assertEquals(
                "x (* 'a *)",
                read(new Print().name("x").gap(6).raised(2.8, "CMSY6", 6, "0").set("CMR8", 8, "a")));
        assertEquals(
                "x (* a *) '",
                read(new Print().name("x").gap(6).set("CMR8", 8, "a").raised(3.6, "CMSY7", 7, "0")));
        assertEquals("UNKNOWN(cannot tell whether ' is code or a comment)", read(new Print().set("CMSY7", 7, "0")));
    }

    @Test
    void givesAnUnderscoreToTypeOfItsSize() {
        Print print = new Print().name("x").gap(6).set("CMR8", 8, "so");
        assertEquals(
                "x (* so *) _t",
                read(print.rule(print.x, BASELINE - 0.6, print.x + 4, BASELINE)
                        .gap(4.5)
                        .name("t")));
    }

    @Test
    void losesNoExponentThatStartsALine() {
        assertEquals("UNKNOWN(2 may be an exponent or a line's number)", read(new Print().set("CMR7", 7, "2")));
        assertEquals(
                "UNKNOWN(cannot tell whether ^2 so is code or a comment)",
                read(new Print().raised(3.6, "CMR7", 7, "2").gap(6).set("CMR8", 8, "so")));
    }

    @Test
    void refusesWhatMayBeCodeOrComment() {
        String shaded = "UNKNOWN(this is shaded like a comment, but as large as code)";
        assertEquals("x " + shaded, read(new Print().name("x").gap(6).shaded().name("y")));
        assertEquals(shaded, read(new Print().shaded().name("y")));
        assertEquals(
                "x UNKNOWN(cannot tell whether y is code or a comment)",
                read(new Print().name("x").gap(2).set("CMTI8", 8, "y")));
    }

    @Test
    void refusesScriptsThatHaveNoOneReading() {
        assertEquals(
                "x UNKNOWN(i is lowered, but is no script of TLA+)",
                read(new Print().name("x").raised(-1.5, "CMTI7", 7, "i")));
        Print minuses = new Print()
                .name("x")
                .raised(3.6, "CMR7", 7, "(1")
                .raised(3.6, "CMSY7", 7, "\0\0")
                .raised(3.6, "CMR7", 7, "2)");
        assertEquals("x ^( 1 UNKNOWN(in a script, -- may be one operator or two) 2 )", read(minuses));
    }

    @Test
    void refusesAStringWhoseBlanksCannotBeCounted() {
        Print string = new Print().set("CMSS10", 10, "\\a").gap(5).set("CMSS10", 10, "b\"");
        assertEquals("UNKNOWN(cannot tell how many blanks this string has)", read(string));
    }

    @Test
    void tellsProseFromCodeWithAStrayWord() {
        assertEquals(
                "PROSE(where x holds)",
                read(new Print()
                        .set("CMR10", 10, "where")
                        .gap(4)
                        .name("x")
                        .gap(4)
                        .set("CMR10", 10, "holds")));
        assertEquals(
                "/\\ UNKNOWN(more is not in the type of a name or a keyword)",
                read(new Print().set("CMSY10", 10, "^").gap(2).set("CMR10", 10, "more")));
    }

    @Test
    void refusesALineThatMayBeCutAtTheEdge() {
        assertEquals(
                "x UNKNOWN(this line reaches the edge of the page, and may have lost its end)",
                read(new Print().gap(552).name("x")));
        assertEquals(
                "xyzzy UNKNOWN(this line reaches the edge of the page, and may have lost its end)",
                read(new Print().gap(552).name("xyzzy")));
        assertEquals(
                "xyzzy + x",
                read(new Print().gap(552).name("xyzzy").set("CMR10", 10, "+").name("x")));
    }

    @Test
    void refusesALineWithoutEnd() {
        assertEquals(
                "UNKNOWN(this line has more than 1000 glyphs and rules)", read(new Print().name("x".repeat(1001))));
    }

    @Test
    void partsTheKeywordsThatOldTypesettersTakeForNames() {
        String module = """
                RECURSIVE Sum ( _ )
                Spec = Map ( LAMBDA x , y : USERS )
                LEMMA Safe = Spec
                <1> USE USERS DEFS Spec
                <1>a. SUFFICES NEW p PROVE Safe
                BY DEF Spec , Sum
                <1>2. QED BY <1>a , <2>1 DEF Safe
                """;
        List<PrintedLine> lines = new ArrayList<>();
        for (String line : module.lines().toList()) {
            Print print = new Print();
            line.replace(" ", "").chars().forEach(c -> {
                if (c == '_') {
                    print.rule(print.x, BASELINE - 0.6, print.x + 4, BASELINE).gap(4.5);
                } else {
                    print.set(
                            Character.isLetter(c) ? "CMTI10" : "<>,".indexOf(c) >= 0 ? "CMMI10" : "CMR10",
                            10,
                            c == ',' ? ";" : Character.toString(c));
                }
            });
            lines.add(print.line());
        }
        assertEquals(module.lines().toList(), Transcript.of(lines));
    }

    @Test
    void takesNoBoxForTheEndOfAModule() {
        assertEquals(
                "====",
                read(new Print().rule(50, 97.6, 400, 98).rule(49.6, 92, 50, 98).rule(400, 92, 400.4, 98)));
        assertEquals(
                "",
                read(new Print().rule(50, 97.6, 90, 98).rule(49.6, 92, 50, 98).rule(90, 92, 90.4, 98)));
        assertEquals(
                "",
                read(new Print().rule(50, 97.6, 400, 98).rule(49.6, 86, 50, 98).rule(400, 86, 400.4, 98)));
    }
}
