package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import weft.recover.pdf.Glyph;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.glyphs.signs.Sign;
import weft.recover.tla.glyphs.signs.Signs;

/** Reads all lines of a document, each in the style of the last header before it, or else of the first. */
final class SymbolReader {
    private static final Set<Kind> NO_TOKENS = EnumSet.of(Kind.COMMENT, Kind.PROSE, Kind.DASHES, Kind.END);

    /** Reading a line takes time in the square of its glyphs and rules. */
    private static final int MOST_MARKS = 1000;

    private static final TypesetSymbol CROWDED =
            new TypesetSymbol(Kind.UNKNOWN, "this line has more than " + MOST_MARKS + " glyphs and rules", 0, 0);

    private SymbolReader() {}

    static List<SymbolLine> read(List<PrintedLine> lines) {
        Signs finder = new Signs();
        List<List<Sign>> signs = lines.stream()
                .map(line -> isCrowded(line) ? List.<Sign>of() : finder.of(line))
                .toList();
        List<List<TypesetSymbol>> rules = lines.stream()
                .map(line -> isCrowded(line) ? List.of(CROWDED) : Frame.of(line))
                .toList();
        List<Optional<CodeStyle>> headers = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            headers.add(rules.get(i).isEmpty() ? Optional.empty() : CodeStyle.ofHeader(lines.get(i), signs.get(i)));
        }
        CodeStyle style =
                headers.stream().flatMap(Optional::stream).findFirst().orElseGet(() -> CodeStyle.ofDefinitions(signs));
        List<SymbolLine> read = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            style = headers.get(i).orElse(style).from(signs.get(i));
            List<TypesetSymbol> symbols = new ArrayList<>(LineDivider.read(lines.get(i), signs.get(i), style));
            if (symbols.addAll(rules.get(i))) {
                symbols.sort(Comparator.comparingDouble(TypesetSymbol::left));
            }
            read.add(new SymbolLine(lines.get(i), style.size(), symbols));
        }
        return TouchingDefinitions.part(FusedKeywords.part(withCuts(withStrayNumbers(read))).stream()
                .map(ProofSteps::find)
                .toList());
    }

    private static boolean isCrowded(PrintedLine line) {
        return line.glyphs().size() + line.rectangles().size() > MOST_MARKS;
    }

    /** Small digits by themselves may be an exponent, unless they end where the numbers of other lines do. */
    private static List<SymbolLine> withStrayNumbers(List<SymbolLine> lines) {
        NavigableSet<Double> margins = lines.stream()
                .filter(line -> line.symbols().size() > 1)
                .flatMap(line -> line.symbols().stream())
                .filter(symbol -> symbol.kind() == Kind.LINE_NUMBER)
                .map(TypesetSymbol::right)
                .collect(Collectors.toCollection(TreeSet::new));
        UnaryOperator<TypesetSymbol> check = symbol -> symbol.kind() == Kind.LINE_NUMBER
                        && margins.subSet(symbol.right() - 1, symbol.right() + 1)
                                .isEmpty()
                ? new TypesetSymbol(
                        Kind.UNKNOWN,
                        symbol.text() + " may be an exponent or a line's number",
                        symbol.left(),
                        symbol.right())
                : symbol;
        return lines.stream()
                .map(line -> line.with(line.symbols().stream().map(check).toList()))
                .toList();
    }

    /** Ghostscript leaves out each run of glyphs that starts beyond the paper. A document that has such a run has lost none. */
    private static List<SymbolLine> withCuts(List<SymbolLine> lines) {
        boolean keepsAll = lines.stream()
                .map(SymbolLine::printed)
                .anyMatch(line -> line.keepsOverflow() || changesFontBeyondEdge(line));
        return keepsAll ? lines : lines.stream().map(SymbolReader::withCut).toList();
    }

    private static boolean changesFontBeyondEdge(PrintedLine line) {
        return line.glyphs().stream()
                        .filter(glyph -> glyph.x() > line.pageWidth() + glyph.size())
                        .map(Glyph::font)
                        .distinct()
                        .count()
                > 1;
    }

    private static SymbolLine withCut(SymbolLine line) {
        List<TypesetSymbol> symbols = new ArrayList<>(line.symbols());
        if (!symbols.isEmpty()) {
            TypesetSymbol last = symbols.get(symbols.size() - 1);
            if (!NO_TOKENS.contains(last.kind())
                    && last.right() > line.printed().pageWidth() - line.size()) {
                String message = "this line reaches the edge of the page, and may have lost its end";
                symbols.add(new TypesetSymbol(Kind.UNKNOWN, message, last.right(), last.right()));
            }
        }
        return line.with(symbols);
    }
}
