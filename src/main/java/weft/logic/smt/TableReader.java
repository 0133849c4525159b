package weft.logic.smt;

import com.microsoft.z3.BitVecNum;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Quantifier;
import com.microsoft.z3.Sort;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import weft.concurrent.DeepStack;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Term;
import weft.logic.Type;

/** Reads a solver's model as a {@link FiniteStep}. */
final class TableReader {
    /** The most values of a numeric type that become elements. */
    private static final int MOST_NUMBERS = 10;

    private final Encoding encoding;
    private final Model model;
    private final List<FunctionSymbol> symbols;
    private final Map<FunctionSymbol, Encoding.Value> end;
    private final Map<Type, List<Expr<?>>> universes = new LinkedHashMap<>();

    TableReader(Encoding encoding, Model model, List<FunctionSymbol> symbols, Map<FunctionSymbol, Encoding.Value> end) {
        this.encoding = encoding;
        this.model = model;
        this.symbols = symbols;
        this.end = end;
    }

    /** A numeric type has at least as many elements as it is given here. */
    FiniteStep read(List<Type> types, Map<Type, Integer> least) {
        types.forEach(type -> universes.put(type, universe(type, least.getOrDefault(type, 1))));
        for (FunctionSymbol symbol : symbols) {
            if (symbol.kind() != FunctionSymbol.Kind.OPERATOR) {
                addNumbers(symbol, Map.of());
                addNumbers(symbol, end);
            }
        }
        FiniteStep step = new FiniteStep(new LinkedHashMap<>(), new HashMap<>(), new HashMap<>());
        universes.forEach((type, elements) -> step.sizes().put(type, elements.size()));
        for (FunctionSymbol symbol : symbols) {
            step.before().put(symbol, table(symbol, Map.of()));
            if (end.containsKey(symbol)) {
                step.after().put(symbol, table(symbol, end));
            }
        }
        return step;
    }

    private List<Expr<?>> universe(Type type, int least) {
        Meaning meaning = encoding.theory.meaning(type);
        List<Expr<?>> found = new ArrayList<>();
        Sort sort = encoding.sort(type);
        if (meaning instanceof Meaning.Truth) {
            found.addAll(List.of(encoding.z3.mkFalse(), encoding.z3.mkTrue()));
        } else if (meaning instanceof Meaning.Enumeration enumeration) {
            enumeration.members().forEach(member -> found.add(encoding.apply(member, List.of(), Map.of())));
        } else if (meaning instanceof Meaning.Numbers numbers) {
            BigInteger low = meaning instanceof Meaning.Range range ? range.low() : BigInteger.ZERO;
            for (int i = 0; i < (numbers.count() <= MOST_NUMBERS ? MOST_NUMBERS : least); i++) {
                Term numeral = FunctionSymbol.numeral(low.add(BigInteger.valueOf(i)), type);
                addNumber(found, numbers, model.eval(encoding.term(numeral, Map.of(), Map.of()), true));
            }
            Arrays.stream(model.getConstDecls())
                    .filter(constant -> constant.getRange().equals(sort))
                    .forEach(constant -> addNumber(found, numbers, model.getConstInterp(constant)));
        } else if (Arrays.asList(model.getSorts()).contains(sort)) {
            found.addAll(Arrays.asList(model.getSortUniverse(sort)));
        } else {
            found.add(model.eval(encoding.constant("any", type), true));
        }
        return found;
    }

    private void addNumbers(FunctionSymbol symbol, Map<FunctionSymbol, Encoding.Value> state) {
        if (encoding.theory.meaning(symbol.range()) instanceof Meaning.Numbers numbers) {
            values(symbol, state).forEach(value -> addNumber(elements(symbol.range()), numbers, value));
        }
    }

    private static void addNumber(List<Expr<?>> elements, Meaning.Numbers numbers, Expr<?> value) {
        boolean isOfType = value instanceof IntNum number
                ? numbers.fit(number.getBigInteger()).equals(number.getBigInteger())
                : value instanceof BitVecNum;
        if (isOfType && elements.size() < MOST_NUMBERS && !elements.contains(value)) {
            elements.add(value);
        }
    }

    private List<Expr<?>> elements(Type type) {
        return Objects.requireNonNull(universes.get(type));
    }

    private int[] table(FunctionSymbol symbol, Map<FunctionSymbol, Encoding.Value> state) {
        List<Expr<?>> range = elements(symbol.range());
        return values(symbol, state).stream().mapToInt(range::indexOf).toArray();
    }

    private List<Expr<?>> values(FunctionSymbol symbol, Map<FunctionSymbol, Encoding.Value> state) {
        List<Expr<?>> values = new ArrayList<>();
        forEachTuple(
                symbol.domain().stream().map(this::elements).toList(),
                List.of(),
                tuple -> values.add(evaluate(encoding.apply(symbol, tuple, state))));
        return values;
    }

    private static void forEachTuple(List<List<Expr<?>>> factors, List<Expr<?>> start, Consumer<List<Expr<?>>> visit) {
        if (start.size() == factors.size()) {
            visit.accept(start);
            return;
        }
        for (Expr<?> element : factors.get(start.size())) {
            List<Expr<?>> longer = new ArrayList<>(start);
            longer.add(element);
            forEachTuple(factors, longer, visit);
        }
    }

    /** The solver leaves a quantifier in an assigned formula as it is. */
    private Expr<?> evaluate(Expr<?> term) {
        DeepStack.checkInterrupt();
        Expr<?> value = model.eval(term, true);
        return value instanceof Quantifier || value.getNumArgs() > 0
                ? new ModelReader(encoding, model, universes).evaluate(value)
                : value;
    }
}
