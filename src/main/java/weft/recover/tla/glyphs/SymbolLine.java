package weft.recover.tla.glyphs;

import java.util.List;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/**
 * A printed line, read as the TLA+ typesetter's output.
 *
 * @param size that of the code around it, in points
 * @param symbols from left to right
 */
public record SymbolLine(PrintedLine printed, double size, List<TypesetSymbol> symbols) {

    /** One line for each that is given. It takes a whole document, because a comment is told by the size of the code. */
    public static List<SymbolLine> of(List<PrintedLine> lines) {
        return SymbolReader.read(lines);
    }

    /** Whether it opens a module: dashes, {@code MODULE}, a name and dashes. */
    public boolean isHeader() {
        return has(Kind.DASHES) && symbols.stream().anyMatch(symbol -> symbol.is(Kind.KEYWORD, "MODULE"));
    }

    List<TypesetSymbol> code() {
        return symbols.stream().filter(TypesetSymbol::isCode).toList();
    }

    SymbolLine with(List<TypesetSymbol> others) {
        return new SymbolLine(printed, size, List.copyOf(others));
    }

    public boolean has(Kind kind) {
        return symbols.stream().anyMatch(symbol -> symbol.kind() == kind);
    }
}
