package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/**
 * Finds the numbers of a proof's steps. One without a label looks like a tuple, and is told by what follows it; a wrong choice
 * does not parse.
 */
final class ProofSteps {
    private static final Set<String> ONLY_AFTER_STEP =
            Set.of("QED", "USE", "HIDE", "DEFINE", "SUFFICES", "PICK", "TAKE", "HAVE", "WITNESS", "CASE", ".");

    private static final Set<String> STARTS_FORMULA =
            Set.of(("ASSUME INSTANCE IF LET CHOOSE ENABLED UNCHANGED SUBSET UNION DOMAIN TRUE FALSE"
                            + " \\A \\E \\AA \\EE ~ <> ( { << /\\ \\/ @ WF_ SF_")
                    .split(" ", -1));

    private ProofSteps() {}

    /** The lexer has made a step of each label that it knows by its type. */
    static SymbolLine find(SymbolLine line) {
        List<TypesetSymbol> symbols = line.symbols();
        List<TypesetSymbol> found = new ArrayList<>();
        int next = 0;
        while (next < symbols.size()) {
            List<TypesetSymbol> rest = symbols.subList(next, symbols.size());
            int length = length(rest, found.stream().noneMatch(TypesetSymbol::isCode), line.size());
            if (length == 0) {
                found.add(symbols.get(next++));
                continue;
            }
            String label =
                    rest.subList(3, length).stream().map(TypesetSymbol::text).collect(Collectors.joining());
            String step = "<" + rest.get(1).text() + ">" + label;
            found.add(new TypesetSymbol(
                    Kind.STEP, step, rest.get(0).left(), rest.get(length - 1).right()));
            next += length;
        }
        return line.with(found);
    }

    /** How many symbols make the step that starts here, or 0. */
    private static int length(List<TypesetSymbol> symbols, boolean startsLine, double size) {
        boolean isNumbered = symbols.size() > 2 && symbols.get(1).kind() == Kind.NUMBER;
        int length;
        if (isNumbered && has(symbols, 0, "<<") && has(symbols, 2, ">>") && symbols.size() > 3) {
            TypesetSymbol after = symbols.get(3);
            boolean isApart = after.left() - symbols.get(2).right() > 0.3 * size;
            boolean startsFormula = STARTS_FORMULA.contains(after.text())
                    || after.kind() == Kind.NAME
                    || after.kind() == Kind.NUMBER
                    || after.kind() == Kind.STRING
                    || (isApart && has(symbols, 3, "["))
                    || (has(symbols, 3, "[]") && !hasArrow(symbols));
            boolean isStep =
                    (after.isCode() && ONLY_AFTER_STEP.contains(after.text())) || (startsLine && startsFormula);
            length = after.kind() == Kind.STEP ? 4 : isStep ? 3 : 0;
        } else if (has(symbols, 0, "<")
                && has(symbols, 2, ">")
                && (isNumbered || has(symbols, 1, "*") || has(symbols, 1, "+"))) {
            // Older typesetters, and for <*> and <+> all, print the tokens of a step like any others.
            boolean isLabelled = isNumbered
                    && symbols.size() > 3
                    && (symbols.get(3).kind() == Kind.NUMBER
                            || (symbols.get(3).kind() == Kind.NAME
                                    && (!startsLine || has(symbols, 4, ".") || has(symbols, 4, ","))));
            length = isLabelled ? 4 : 3;
        } else {
            return 0;
        }
        return length > 0 && has(symbols, length, ".") ? length + 1 : length;
    }

    /** Whether the line may go on with an arm of {@code CASE}. */
    private static boolean hasArrow(List<TypesetSymbol> symbols) {
        return symbols.stream().anyMatch(symbol -> symbol.is(Kind.OPERATOR, "->"));
    }

    private static boolean has(List<TypesetSymbol> symbols, int index, String operator) {
        return index < symbols.size() && symbols.get(index).is(Kind.OPERATOR, operator);
    }
}
