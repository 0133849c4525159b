package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import weft.recover.pdf.PrintedLine;

/** Reads all lines of a document, each in the style of the last header before it, or else of the first. */
final class SymbolReader {
    private SymbolReader() {}

    static List<SymbolLine> read(List<PrintedLine> lines) {
        List<List<Sign>> signs = lines.stream().map(new Signs()::of).toList();
        List<List<TypesetSymbol>> rules = lines.stream().map(Frame::of).toList();
        List<Optional<CodeStyle>> headers = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            headers.add(rules.get(i).isEmpty() ? Optional.empty() : CodeStyle.ofHeader(lines.get(i), signs.get(i)));
        }
        CodeStyle style =
                headers.stream().flatMap(Optional::stream).findFirst().orElseGet(() -> CodeStyle.ofDefinitions(signs));
        List<SymbolLine> read = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            style = headers.get(i).orElse(style).from(signs.get(i));
            List<TypesetSymbol> symbols = new ArrayList<>(LineReader.read(lines.get(i), signs.get(i), style));
            if (symbols.addAll(rules.get(i))) {
                symbols.sort(Comparator.comparingDouble(TypesetSymbol::left));
            }
            read.add(new SymbolLine(lines.get(i), style.size(), symbols));
        }
        return TouchingDefinitions.part(read);
    }
}
