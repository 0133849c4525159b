package weft.recover.tla.typeset;

import java.util.ArrayList;
import java.util.List;
import weft.recover.Listing;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.recover.tla.layout.CodeLine;
import weft.recover.tla.layout.Spacing;

/** Lines of symbols at chosen places, in a type whose letters are all five points wide. */
final class Printout {
    static final double UNIT = 4.1 * 72 / 72.27;
    private static final double SIZE = 10 * 72 / 72.27;
    private static final double WIDTH = 360;

    private final List<SymbolLine> lines = new ArrayList<>();
    private double margin = 100;
    private int page = 1;
    private int number;

    Printout header(String name) {
        return add(
                symbol(Kind.DASHES, "----", -4.35, 150),
                symbol(Kind.KEYWORD, "MODULE", 155, 185),
                symbol(Kind.NAME, name, 190, 200),
                symbol(Kind.DASHES, "----", 205, WIDTH + 4.35));
    }

    Printout end() {
        return add(symbol(Kind.END, "====", -4.35, WIDTH + 4.35));
    }

    Printout newPage(double shift) {
        page++;
        number = 0;
        margin += shift;
        return this;
    }

    Printout prose() {
        return add(symbol(Kind.PROSE, "So it goes on", 0, WIDTH)).add(symbol(Kind.PROSE, "to its end.", 0, 50));
    }

    Printout comment(String text) {
        return add(symbol(Kind.COMMENT, text, 8, 100));
    }

    /** The symbols have blanks between them. */
    Printout code(double x, String text) {
        List<TypesetSymbol> symbols = new ArrayList<>();
        double at = x;
        for (String word : text.split(" ", -1)) {
            Kind kind = kind(word);
            TypesetSymbol unplaced = symbol(kind, word, 0, 0);
            double left = at + Spacing.before(unplaced) * SIZE;
            double right = left + (word.equals("=>") ? SIZE : kind == Kind.OPERATOR ? 6.64 : 5 * word.length());
            symbols.add(symbol(kind, word, left, right));
            at = right + Spacing.after(unplaced) * SIZE;
        }
        return add(symbols.toArray(TypesetSymbol[]::new));
    }

    private static Kind kind(String word) {
        if (word.equals("?")) {
            return Kind.UNKNOWN;
        } else if (word.matches("<\\d>\\d")) {
            return Kind.STEP;
        } else if (word.matches("await|elsif")) {
            return Kind.PLUSCAL;
        }
        return word.matches("[A-Z]{2,}") ? Kind.KEYWORD : word.matches("\\w+") ? Kind.NAME : Kind.OPERATOR;
    }

    Printout centred(String text) {
        List<TypesetSymbol> trial = new Printout().code(0, text).lines.get(0).symbols();
        return code(
                (WIDTH + 200 - trial.get(0).left() - trial.get(trial.size() - 1).right()) / 2, text);
    }

    /** Where a symbol of a line is, if the line starts at the margin. */
    static double x(String text, int index) {
        return CodeLine.of(new Printout().code(0, text).lines.get(0), 0).x(index) - 100;
    }

    List<Listing> listings() {
        return TypesetModules.of("paper.pdf", lines);
    }

    private TypesetSymbol symbol(Kind kind, String text, double left, double right) {
        return new TypesetSymbol(kind, text, margin + left, margin + right, false, List.of());
    }

    private Printout add(TypesetSymbol... symbols) {
        number++;
        lines.add(new SymbolLine(
                new PrintedLine(page, number, 0, 1.2 * SIZE * number, List.of(), List.of(), 612, false),
                SIZE,
                List.of(symbols)));
        return this;
    }
}
