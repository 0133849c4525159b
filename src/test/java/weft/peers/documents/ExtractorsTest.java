package weft.peers.documents;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.recover.Recovery;
import weft.recover.tla.pasted.PastedText;
import weft.source.Source;
import weft.testing.Peers;
import weft.testing.SyntaxTrees;

/** The text of a typeset module gives its source's syntax tree, or is refused. */
class ExtractorsTest {
    private static final List<String> MODULES =
            List.of("examples/Bridge.tla", "examples/Printer.tla", "examples/Tills.tla", "specs/mutex/Lamport.tla");

    @Test
    void noTextGivesAnotherTree(@TempDir Path folders) throws IOException {
        Peers.require("tlatex", "pdflatex", "pdftotext");
        int read = 0;
        for (long seed : Peers.seeds(MODULES.size()).toArray()) {
            Path file = Path.of(MODULES.get(Math.floorMod(seed, MODULES.size())));
            Source source = new Source(file.toString(), Files.readString(file));
            Path folder = Files.createDirectory(folders.resolve("case" + seed));
            Typesetting typesetting = Typesetting.number(seed + seed / MODULES.size());
            for (String text : texts(typesetting.pdf(source.text(), folder), folder)) {
                Optional<Recovery> recovery = Recovery.unlessRefused(() -> PastedText.restore(
                        new Source("text", Source.plain(text)), "M", (stem, ending) -> Optional.empty()));
                if (recovery.isPresent()) {
                    read++;
                    assertThat(SyntaxTrees.differences(source, recovery.get().clean()))
                            .as("%s, %s:%n%s", file, typesetting, text)
                            .isEmpty();
                }
            }
        }
        assertThat(read).isPositive();
    }

    private static List<String> texts(byte[] pdf, Path folder) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String mode : List.of("-layout", "-raw", "-q")) {
            texts.add(Peers.run(folder, "pdftotext", mode, "M.pdf", "-").output());
        }
        try (PDDocument document = Loader.loadPDF(pdf)) {
            for (boolean sorts : List.of(false, true)) {
                PDFTextStripper stripper = new PDFTextStripper();
                stripper.setSortByPosition(sorts);
                texts.add(stripper.getText(document));
            }
        }
        return texts;
    }
}
