package weft.logic.finite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Term;
import weft.logic.Theory;
import weft.logic.Type;
import weft.source.Problem;
import weft.source.Words;

/**
 * How many values each uninterpreted or numeric type has in an instance. They are 0, 1 and so on.
 *
 * @param theory has no definitions, which would make comparing slow
 */
public record Sizes(Theory theory, Map<Type, Integer> sizes) {
    static final int USUAL = 2;

    public static boolean isSizable(Meaning meaning) {
        return meaning instanceof Meaning.Uninterpreted
                || (meaning instanceof Meaning.Numbers && !(meaning instanceof Meaning.Range));
    }

    int of(Type type) {
        return sizes.getOrDefault(type, USUAL);
    }

    Sizes with(Type type, int size) {
        Map<Type, Integer> changed = new LinkedHashMap<>(sizes);
        changed.put(type, size);
        return new Sizes(theory, changed);
    }

    boolean isResized(Type type) {
        Meaning meaning = theory.meaning(type);
        return meaning instanceof Meaning.Numbers numbers
                && isSizable(numbers)
                && !(numbers instanceof Meaning.OpenRange)
                && of(type) != (int) numbers.count();
    }

    /** The numeric types that have other values than the protocol says, so that their arithmetic is another. */
    public List<Type> resized() {
        return sizes.keySet().stream().filter(this::isResized).toList();
    }

    /** Refuses a numeral that would stand for another number. Adding 1 is a step round the type, whatever its size. */
    void requireRoom(Term term) {
        List<Term> parts = new ArrayList<>(term.parts());
        FunctionSymbol symbol = term instanceof Term.Apply apply ? apply.symbol() : null;
        if (symbol != null && theory.isBuiltIn(symbol) && isResized(symbol.owner())) {
            if (symbol.name().equals("+")) {
                parts.removeIf(FunctionSymbol.numeral(BigInteger.ONE, symbol.owner())::equals);
            } else if (symbol.kind() == FunctionSymbol.Kind.NUMERAL) {
                requireRoom(symbol, symbol.owner());
            }
        }
        parts.forEach(this::requireRoom);
    }

    private void requireRoom(FunctionSymbol numeral, Type type) {
        BigInteger needed = theory.value(numeral).add(BigInteger.ONE);
        if (needed.compareTo(BigInteger.valueOf(of(type))) > 0) {
            boolean isHuge = needed.compareTo(BigInteger.valueOf(FiniteTypes.MOST_ELEMENTS)) > 0;
            String where = isHuge ? " in an instance that can be searched" : " at size " + of(type);
            String larger = "it takes --size " + type + "=" + needed + " or more";
            throw Problem.error("the numeral " + numeral.name() + " does not fit the type " + type + where)
                    .note(isHuge ? "weft prove checks the types as they are" : larger)
                    .refusal();
        }
    }

    /** Whether no type is smaller here than there. */
    public boolean covers(Sizes other) {
        return sizes.keySet().stream().allMatch(type -> of(type) >= other.of(type));
    }

    /** By how many elements the two differ, over all types. */
    public long distance(Sizes other) {
        return sizes.keySet().stream()
                .mapToLong(type -> Math.abs(of(type) - other.of(type)))
                .sum();
    }

    /** Names just these sizes, with those that differ in one type put together, as in {@code key=1|2, node=3}. */
    public static List<String> merged(List<Sizes> all) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Sizes each : all) {
            Map<String, String> row = new LinkedHashMap<>();
            each.byName().forEach((name, size) -> row.put(name, size.toString()));
            rows.add(row);
        }
        for (String name :
                all.isEmpty() ? Set.<String>of() : all.get(0).byName().keySet()) {
            Map<Map<String, String>, Set<Integer>> groups = new LinkedHashMap<>();
            for (Map<String, String> row : rows) {
                int size = Integer.parseInt(Objects.requireNonNull(row.put(name, "")));
                groups.computeIfAbsent(row, key -> new TreeSet<>()).add(size);
            }
            rows.clear();
            groups.forEach((others, sizes) -> {
                Map<String, String> row = new LinkedHashMap<>(others);
                row.put(name, sizes.stream().map(Object::toString).collect(Collectors.joining("|")));
                rows.add(row);
            });
        }
        return rows.stream().map(Words::settings).toList();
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
