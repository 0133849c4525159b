package weft.recover.tla.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/** The lines of code of a module, and what each tells about the columns of its source before any has been placed. */
record AlignedLines(List<CodeLine> lines, Grid grid) {
    /** How many lines apart two symbols are still looked at for an alignment. */
    private static final int NEAR = 8;

    private static final Set<Kind> WORDS = Set.of(Kind.KEYWORD, Kind.PLUSCAL, Kind.STEP);

    /** The keywords that the typesetter takes for infix operators. */
    private static final Set<String> INFIX = Spacing.words("LET IN CASE [] either or then else elsif");

    /** What the typesetter aligns within lines, besides equal operators. */
    private static final List<Set<String>> ALIKE = Stream.of(
                    "THEN ELSE",
                    "LET IN",
                    "CASE []",
                    "ASSUME PROVE",
                    "+ -",
                    "= # < > <= >= \\in \\notin",
                    "<: :> :=",
                    "\\subset \\subseteq \\supset \\supseteq")
            .map(Spacing::words)
            .toList();

    /**
     * A symbol in a later line, which stood in the same column as the first of an earlier one.
     *
     * @param fromStart of its own line
     */
    record Below(int line, Distance fromStart) {}

    CodeLine get(int line) {
        return lines.get(line);
    }

    /** The last line up to this one above which there is room for a comment. One that is empty leaves no other trace. */
    int lastAfterRoom(int line) {
        int last = line;
        while (last > 0 && !lines.get(last).hasRoomAfter(lines.get(last - 1))) {
            last--;
        }
        return last;
    }

    /** Whether a line is the first of a column that may be further left or right than the one before. */
    boolean hasUnknownShift(int line) {
        CodeLine above = lines.get(Math.max(0, line - 1));
        return !lines.get(line).sharesColumnWith(above)
                && !(above.isMarginKnown() && lines.get(line).isMarginKnown());
    }

    /** From the symbol before it. */
    Distance distance(int line, int index) {
        CodeLine own = lines.get(line);
        Distance typed = Spacing.typed(own.code(), index);
        if (own.code().get(index).isAttached()) {
            return typed;
        }
        double gap = own.gap(index);
        int blanks = Math.max(0, (int) (gap / grid.unit() + 0.3));
        if (own.whole().symbols().stream().anyMatch(each -> isCommentBetween(each, own.code(), index))) {
            return typed.plus(new Distance(4, 5 + blanks, 6 + 2 * blanks));
        }
        // The padding of an aligned symbol hides how many blanks it had.
        boolean mayBeAligned = blanks > 0
                || (index == 1 && alignsOperand(own) && !Spacing.isJunction(own.first()))
                || IntStream.rangeClosed(Math.max(0, line - NEAR), Math.min(lines.size() - 1, line + NEAR))
                        .anyMatch(other -> other != line && alignedIn(other, own, index) >= 0);
        boolean isPadded = index == 1 && alignsOperand(own) && new Grid(grid.unit(), Grid.ROUNDED).blanks(gap) < 0;
        if (mayBeAligned) {
            return typed.plus(new Distance(0, isPadded ? 0 : blanks, 2 + blanks + blanks / 2));
        }
        // The space after a keyword depends on the font and the style file, and may hide a blank.
        return WORDS.contains(own.code().get(index - 1).kind()) ? typed.plus(new Distance(0, 0, 1)) : typed;
    }

    /** Whether it starts with an infix operator, after which the typesetter aligns any symbol with the one above. */
    private static boolean alignsOperand(CodeLine line) {
        return (line.first().kind() != Kind.NAME && INFIX.contains(line.first().text()))
                || (line.first().kind() == Kind.OPERATOR && Spacing.before(line.first()) > 0);
    }

    private static boolean isCommentBetween(TypesetSymbol symbol, List<TypesetSymbol> code, int index) {
        return symbol.kind() == Kind.COMMENT
                && symbol.left() > code.get(index - 1).left()
                && symbol.left() < code.get(index).left();
    }

    /** Which symbol within a line the typesetter has aligned with one of another, or -1. */
    int alignedIn(int line, CodeLine other, int index) {
        CodeLine own = lines.get(line);
        TypesetSymbol symbol = other.code().get(index);
        for (int i = 1; i < own.code().size() && Spacing.before(symbol) > 0; i++) {
            if (areAlike(own.code().get(i), symbol) && grid.blanks(own.x(i) - other.x(index)) == 0) {
                return i;
            }
        }
        return -1;
    }

    private static boolean areAlike(TypesetSymbol one, TypesetSymbol other) {
        return one.text().equals(other.text())
                ? Spacing.followsOperand(one)
                : ALIKE.stream().anyMatch(set -> set.contains(one.text()) && set.contains(other.text()));
    }

    /**
     * The symbols that may have pushed a line to the right. The typesetter does that to keep its first symbol above a like one in the
     * next line that starts further left, or above what follows an operator or a label that starts that line.
     */
    List<Below> pushing(int line) {
        CodeLine own = lines.get(line);
        int next = line + 1;
        while (next < lines.size() && lines.get(next).x(0) > own.x(0) + Grid.ROUNDED) {
            next++;
        }
        List<Below> found = new ArrayList<>();
        Distance fromStart = Distance.NONE;
        for (int i = 1; next < lines.size() && i < lines.get(next).code().size(); i++) {
            CodeLine below = lines.get(next);
            fromStart = fromStart.plus(distance(next, i));
            int blanks = grid.blanks(own.x(0) - below.x(i));
            boolean isOperand = (i == 1 && alignsOperand(below)) || Spacing.followsLabel(below.code(), i);
            if (blanks >= 0
                    && ((isOperand && blanks == 0) || areAlike(below.code().get(i), own.first()))) {
                found.add(new Below(next, fromStart.plus(Distance.exactly(blanks))));
            }
        }
        return found;
    }
}
