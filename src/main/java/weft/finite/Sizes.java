package weft.finite;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.logic.Meaning;
import weft.logic.Protocol;
import weft.logic.Symbol;
import weft.logic.Theory;
import weft.logic.Type;
import weft.source.Words;

/** How many values each open or numeric type has in an instance. They are 0, 1 and so on. */
public final class Sizes {
    /** Numerals can raise a size this far; less so if the type indexes a table or is a parameter. */
    private static final int MOST_FOR_NUMERALS = 256;

    private static final int MOST_FOR_INDICES = 8;

    private final Theory theory;
    private final int usual;
    private final Map<Type, Integer> sizes = new LinkedHashMap<>();

    /** A type that is given no size has the usual one for its kind, or one that has room for its numerals. */
    public Sizes(Protocol protocol, Map<Type, Integer> given, int usualOpen, int usualNumeric) {
        this.theory = protocol.theory();
        this.usual = usualOpen;
        Set<Type> used = protocol.types();
        Set<Symbol> symbols = protocol.symbols();
        Set<Type> indices = new HashSet<>();
        protocol.state().forEach(symbol -> indices.addAll(symbol.domain()));
        protocol.actions().forEach(action -> action.parameters().forEach(each -> indices.add(each.range())));
        for (Type type : theory.meanings().keySet()) {
            if (isSizable(theory.meaning(type)) && (used.contains(type) || given.containsKey(type))) {
                int most = indices.contains(type) ? MOST_FOR_INDICES : MOST_FOR_NUMERALS;
                int room = theory.meaning(type) instanceof Meaning.Bits ? 1 : 2;
                int roomy = symbols.stream()
                        .filter(each -> each.kind() == Symbol.Kind.NUMERAL
                                && each.range().equals(type))
                        .mapToInt(each -> new BigInteger(each.name())
                                        .min(BigInteger.valueOf(most - room))
                                        .intValue()
                                + room)
                        .reduce(usualNumeric, Math::max);
                int chosen =
                        theory.meaning(type) instanceof Meaning.Numbers ? Math.min(roomy, trueSize(type)) : usualOpen;
                sizes.put(type, given.getOrDefault(type, chosen));
            }
        }
    }

    public static boolean isSizable(Meaning meaning) {
        return meaning instanceof Meaning.Open
                || (meaning instanceof Meaning.Numbers && !(meaning instanceof Meaning.Range));
    }

    private int trueSize(Type type) {
        return theory.meaning(type) instanceof Meaning.Bits bits && bits.width() < Integer.SIZE - 1
                ? 1 << bits.width()
                : Integer.MAX_VALUE;
    }

    int of(Type type) {
        return sizes.getOrDefault(type, usual);
    }

    boolean isResized(Type type) {
        return theory.meaning(type) instanceof Meaning.Numbers && of(type) != trueSize(type);
    }

    /** The numeric types that have other values than the protocol says, so that their arithmetic is another. */
    public List<Type> resized() {
        return sizes.keySet().stream().filter(this::isResized).toList();
    }

    public Map<String, Integer> byName() {
        Map<String, Integer> named = new LinkedHashMap<>();
        sizes.forEach((type, size) -> named.put(type.name(), size));
        return named;
    }

    @Override
    public String toString() {
        return Words.settings(byName());
    }
}
