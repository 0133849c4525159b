package weft.recover.tla.glyphs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import weft.recover.pdf.PdfFile;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/** Writes symbols as {@code Symbols.tla} has them: with one blank between any two, and comments in their marks. */
public final class Transcript {
    private Transcript() {}

    public static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Transcript.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }

    /** The lines of {@code Symbols.tla}, less the marks around its algorithm, which are not printed. */
    public static List<String> expected() throws IOException {
        String module = new String(resource("Symbols.tla"), StandardCharsets.UTF_8);
        return module.replace("(* --algorithm", "--algorithm")
                .replace("} } *)", "} }")
                .lines()
                .toList();
    }

    public static List<String> of(byte[] pdf) {
        return of(PdfFile.lines("Symbols.pdf", pdf));
    }

    static List<String> of(List<PrintedLine> lines) {
        return SymbolLine.of(lines).stream()
                .map(Transcript::of)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static String of(SymbolLine line) {
        return line.symbols().stream()
                .filter(symbol -> symbol.kind() != Kind.LINE_NUMBER)
                .map(symbol -> (symbol.isAttached() ? "" : " ")
                        + switch (symbol.kind()) {
                            case COMMENT -> "(* " + symbol.text() + " *)";
                            case UNKNOWN, PROSE -> symbol.kind() + "(" + symbol.text() + ")";
                            default -> symbol.text();
                        })
                .collect(Collectors.joining())
                .strip();
    }
}
