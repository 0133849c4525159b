package weft.recover.tla.glyphs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/**
 * Parts two definitions on one line, as in {@code W == 4 H == 5}, whose {@code 4 H} is printed exactly like the name
 * {@code 4H}. The line would not parse as it stands, and it is left so unless just one place of parting fits.
 */
final class TouchingDefinitions {
    /** The operators that can end an expression. */
    private static final Set<String> ENDS = Set.of(")", "]", "}", ">>", "'", "^+", "^*", "^#", "@");

    private TouchingDefinitions() {}

    static List<SymbolLine> part(List<SymbolLine> lines) {
        Set<String> names = lines.stream()
                .flatMap(line -> line.symbols().stream())
                .filter(symbol -> symbol.kind() == Kind.NAME)
                .map(TypesetSymbol::text)
                .collect(Collectors.toSet());
        return lines.stream()
                .map(line -> line.with(part(line.symbols(), names)))
                .toList();
    }

    private static List<TypesetSymbol> part(List<TypesetSymbol> line, Set<String> names) {
        List<TypesetSymbol> parted = new ArrayList<>();
        boolean followsDefinition = false;
        for (int i = 0; i < line.size(); i++) {
            TypesetSymbol symbol = line.get(i);
            boolean isOperand = followsDefinition
                    && line.get(i - 1).kind() == Kind.OPERATOR
                    && !ENDS.contains(line.get(i - 1).text());
            boolean isDefined = symbol.kind() == Kind.NAME
                    && i + 1 < line.size()
                    && line.get(i + 1).is(Kind.OPERATOR, "==");
            parted.addAll(isOperand && isDefined ? part(symbol, names) : List.of(symbol));
            followsDefinition |= symbol.is(Kind.OPERATOR, "==");
        }
        return parted;
    }

    private static List<TypesetSymbol> part(TypesetSymbol symbol, Set<String> names) {
        String text = symbol.text();
        List<Integer> places = IntStream.range(1, text.length())
                .filter(i -> isNumber(text.substring(0, i))
                        ? !Character.isDigit(text.charAt(i))
                        : names.contains(text.substring(0, i)) && names.contains(text.substring(i)))
                .boxed()
                .toList();
        return places.size() == 1
                ? symbol.partedInto(List.of(text.substring(0, places.get(0)), text.substring(places.get(0))))
                : List.of(symbol);
    }

    private static boolean isNumber(String text) {
        return text.chars().allMatch(Character::isDigit);
    }
}
