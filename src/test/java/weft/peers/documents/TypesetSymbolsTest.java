package weft.peers.documents;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.recover.tla.glyphs.Transcript;
import weft.testing.Peers;

/** A module with every symbol gives its tokens back, whichever driver, size and fonts it is typeset with. */
class TypesetSymbolsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeLatex() throws IOException {
        Peers.require("tlatex", "pdflatex");
        Files.write(folder.resolve("Symbols.tla"), Transcript.resource("Symbols.tla"));
        Peers.run(folder, "tlatex", "-latexCommand", "pdflatex", "-shade", "-number", "Symbols.tla");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pdflatex | 10 | \\relax
            pdflatex | 10 | \\pdfgentounicode=0
            pdflatex | 10 | \\usepackage[T1]{fontenc}
            pdflatex | 11 | \\usepackage[T1]{fontenc}\\usepackage{lmodern}
            pdflatex | 12 | \\usepackage{amssymb}
            pdflatex | 10 | \\usepackage{mathptmx}\\usepackage[scaled=.92]{helvet}
            pdflatex | 10 | \\usepackage{txfonts}
            xelatex  | 10 | \\relax
            lualatex | 10 | \\relax
            dvipdfmx | 10 | \\relax
            dvips    | 10 | \\relax
            dvips    | 12 | \\relax
            """)
    void givesTheTokensBack(String driver, int size, String preamble, @TempDir Path out) throws IOException {
        String latex = Files.readString(folder.resolve("Symbols.tex"))
                .replace("\\documentclass{article}", "\\documentclass[" + size + "pt]{article}" + preamble);
        Files.writeString(out.resolve("a.tex"), latex);
        if (driver.startsWith("dvi")) {
            Peers.run(out, "latex", "a.tex");
        }
        Peers.run(out, driver, "a");
        if (driver.equals("dvips")) {
            Peers.run(out, "ps2pdf", "a.ps");
        }
        assertEquals(Transcript.expected(), Transcript.of(Files.readAllBytes(out.resolve("a.pdf"))));
    }
}
