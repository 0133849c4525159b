package weft.logic.smt;

import com.microsoft.z3.BitVecNum;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Quantifier;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Term;
import weft.logic.Type;
import weft.logic.smt.SmtSession.Explanation;
import weft.logic.smt.SymbolicExecution.FailurePoint;
import weft.source.Words;
import weft.term.TableText;
import weft.term.TermStore;
import weft.term.Values;

/** Reads a solver's model as the values that a finite instance would have. */
final class ModelReader {
    private static final int SMALL_TYPE = 16;
    private static final int MOST_ENTRIES = 10_000;

    private final Values values;
    private final Encoding encoding;
    private final Model model;

    /** Names for all the elements of each type whose size the model chooses. */
    private final Map<Type, List<Expr<?>>> names;

    private final Map<Type, List<Expr<?>>> universes = new HashMap<>();
    private final Set<Type> reading = new HashSet<>();

    /** The numeric types that were gone through, and are too large to go through in full. */
    private final Set<String> sampled = new TreeSet<>();

    boolean hasSkippedTuples;
    private boolean hasGuessed;

    ModelReader(Encoding encoding, Model model, Map<Type, List<Expr<?>>> names) {
        this.encoding = encoding;
        this.model = model;
        this.values = new Values(new TermStore(), encoding.theory.names());
        this.names = names;
    }

    /** The state at the start and at the end of a step, and the step's arguments. */
    Explanation read(List<FunctionSymbol> state, VerificationCondition condition, FailurePoint end, boolean isMinimal) {
        state.stream().filter(symbol -> symbol.name().equals("<")).forEach(this::sortBy);
        Map<String, String> before = new LinkedHashMap<>();
        Map<String, String> after = new LinkedHashMap<>();
        Map<String, String> changes = new LinkedHashMap<>();
        for (FunctionSymbol symbol : state) {
            int old = table(symbol, List.of(), Map.of());
            int now = table(symbol, List.of(), end.state());
            before.put(symbol.toString(), TableText.of(values, old));
            after.put(symbol.toString(), TableText.of(values, now));
            TableText.addChanges(values, symbol.toString(), old, now, changes);
        }
        List<String> arguments = condition.parameters().stream()
                .map(each -> TableText.of(values, table(each, List.of(), Map.of())))
                .toList();
        String call =
                condition.step() == null ? "" : Words.call(condition.step().name(), arguments);
        Map<String, Integer> sizes = new LinkedHashMap<>();
        names.keySet().forEach(type -> sizes.put(type.name(), universe(type).size()));
        List<String> caveats = new ArrayList<>();
        if (!sampled.isEmpty()) {
            caveats.add("its tables show only some values of " + Words.list(List.copyOf(sampled), "and"));
        }
        if (hasGuessed) {
            caveats.add(
                    "a quantifier was tried on only some values, so what is defined or set by one may be shown wrongly");
        }
        if (!isMinimal) {
            caveats.add("there may be a smaller one, as the solver's budget for shrinking it ran out");
        }
        return new Explanation(new Counterexample(sizes, before, call, after, changes), caveats);
    }

    /** Numbers an uninterpreted type's elements in the order of its {@code <}. */
    private void sortBy(FunctionSymbol less) {
        List<Expr<?>> all = universe(less.owner());
        List<Expr<?>> sorted = new ArrayList<>(all);
        sorted.sort(Comparator.comparingLong(each -> all.stream()
                .filter(other -> isTrue(encoding.apply(less, List.of(other, each), Map.of())))
                .count()));
        universes.put(less.owner(), sorted);
    }

    /** Of a large numeric type, only the numbers that some constant has. */
    private List<Expr<?>> universe(Type type) {
        return universes.computeIfAbsent(type, key -> {
            Map<Expr<?>, Expr<?>> byValue = new LinkedHashMap<>();
            candidates(type).forEach(each -> byValue.putIfAbsent(model.eval(each, true), each));
            return List.copyOf(byValue.values());
        });
    }

    private List<Expr<?>> candidates(Type type) {
        Meaning meaning = encoding.theory.meaning(type);
        List<Expr<?>> found = new ArrayList<>(names.getOrDefault(type, List.of()));
        if (meaning instanceof Meaning.Truth) {
            found.addAll(List.of(encoding.z3.mkFalse(), encoding.z3.mkTrue()));
        } else if (meaning instanceof Meaning.Enumeration enumeration) {
            enumeration.members().forEach(member -> found.add(encoding.apply(member, List.of(), Map.of())));
        } else if (meaning instanceof Meaning.Numbers) {
            BigInteger low = meaning instanceof Meaning.Range range ? range.low() : BigInteger.ZERO;
            for (int i = 0; i < (isSampled(type) ? 1 : SMALL_TYPE); i++) {
                Term numeral = FunctionSymbol.numeral(low.add(BigInteger.valueOf(i)), type);
                found.add(encoding.term(numeral, Map.of(), Map.of()));
            }
        }
        if (meaning instanceof Meaning.Numbers || meaning instanceof Meaning.Symbolic) {
            for (FuncDecl<?> constant : model.getConstDecls()) {
                if (constant.getRange().equals(encoding.sort(type))
                        && encoding.bounds(constant.apply(), type).stream().allMatch(this::isTrue)) {
                    found.add(constant.apply());
                }
            }
        }
        return found;
    }

    private boolean isSampled(Type type) {
        Meaning meaning = encoding.theory.meaning(type);
        if (meaning instanceof Meaning.OpenRange range) {
            return !(evaluate(encoding.apply(range.high(), List.of(), Map.of())) instanceof IntNum high)
                    || high.getBigInteger().compareTo(BigInteger.valueOf(SMALL_TYPE)) >= 0;
        }
        return meaning instanceof Meaning.Symbolic
                || (meaning instanceof Meaning.Numbers numbers && numbers.count() > SMALL_TYPE);
    }

    List<List<Expr<?>>> tuples(List<Type> types) {
        return product(types.stream().map(this::universe).toList());
    }

    private List<List<Expr<?>>> product(List<List<Expr<?>>> factors) {
        List<List<Expr<?>>> tuples = List.of(List.of());
        for (List<Expr<?>> factor : factors) {
            hasSkippedTuples |= (long) tuples.size() * factor.size() > MOST_ENTRIES;
            tuples = tuples.stream()
                    .flatMap(tuple -> factor.stream().map(each -> with(tuple, each)))
                    .limit(MOST_ENTRIES)
                    .toList();
        }
        return tuples;
    }

    private static List<Expr<?>> with(List<Expr<?>> tuple, Expr<?> last) {
        List<Expr<?>> longer = new ArrayList<>(tuple);
        longer.add(last);
        return longer;
    }

    boolean isTrue(Expr<?> formula) {
        return evaluate(formula).isTrue();
    }

    /** The solver leaves quantifiers as they are, so they are tried on each element here. */
    Expr<?> evaluate(Expr<?> term) {
        Expr<?> value = model.eval(term, true);
        if (value instanceof Quantifier quantifier) {
            Deque<List<Type>> types = new ArrayDeque<>();
            Arrays.stream(quantifier.getBoundVariableSorts()).forEach(sort -> types.push(encoding.typesOf(sort)));
            List<List<Expr<?>>> factors = types.stream()
                    .map(each -> each.stream()
                            .flatMap(type -> universe(type).stream())
                            .toList())
                    .toList();
            boolean found = product(factors).stream()
                    .map(tuple -> quantifier.getBody().substituteVars(tuple.toArray(Expr<?>[]::new)))
                    .anyMatch(instance -> isTrue(instance) != quantifier.isUniversal());
            hasGuessed |= !found
                    && (hasSkippedTuples || types.stream().flatMap(List::stream).anyMatch(this::isSampled));
            return encoding.z3.mkBool(found != quantifier.isUniversal());
        }
        if (value.getNumArgs() == 0) {
            return value;
        }
        Expr<?>[] arguments = Arrays.stream(value.getArgs()).map(this::evaluate).toArray(Expr<?>[]::new);
        return model.eval(value.update(arguments), true);
    }

    private int table(FunctionSymbol symbol, List<Expr<?>> arguments, Map<FunctionSymbol, Encoding.Value> state) {
        if (arguments.size() == symbol.domain().size()) {
            return value(encoding.apply(symbol, arguments, state), symbol.range());
        }
        Type type = symbol.domain().get(arguments.size());
        if (isSampled(type)) {
            sampled.add(type.name());
        }
        Map<Integer, Integer> entries = new HashMap<>();
        universe(type).forEach(each -> entries.put(value(each, type), table(symbol, with(arguments, each), state)));
        return values.function(entries);
    }

    /** What a value of a supertype holds, under the name of the variant. */
    private Map<Integer, Integer> content(Expr<?> value, Type type, Meaning.Variants variants) {
        for (Type variant : variants.types()) {
            for (Expr<?> each : universe(variant)) {
                if (isTrue(encoding.apply(FunctionSymbol.holding(type, variant), List.of(value, each), Map.of()))) {
                    return Map.of(values.string(variant.name()), value(each, variant));
                }
            }
        }
        return Map.of();
    }

    private int value(Expr<?> term, Type type) {
        Expr<?> value = evaluate(term);
        Meaning meaning = encoding.theory.meaning(type);
        if (meaning instanceof Meaning.Numbers) {
            return value instanceof BitVecNum bits
                    ? values.integer(bits.getBigInteger())
                    : value instanceof IntNum number ? values.integer(number.getBigInteger()) : values.modelValue("?");
        }
        if (meaning instanceof Meaning.Symbolic) {
            return values.modelValue(value.toString().replaceAll("\\s+", " "));
        }
        if (meaning instanceof Meaning.Variants variants && reading.add(type)) {
            Map<Integer, Integer> content = content(value, type, variants);
            reading.remove(type);
            if (!content.isEmpty()) {
                return values.function(content);
            }
        }
        if (meaning instanceof Meaning.Struct struct && reading.add(type)) {
            Map<Integer, Integer> fields = new HashMap<>();
            for (FunctionSymbol field : struct.fields()) {
                fields.put(values.string(field.shortName()), table(field, List.of(value), Map.of()));
            }
            reading.remove(type);
            return values.function(fields);
        }
        int place = universe(type).stream().map(this::evaluate).toList().indexOf(value);
        return meaning instanceof Meaning.Enumeration enumeration
                ? values.modelValue(enumeration.members().get(place).name())
                : meaning instanceof Meaning.Truth ? values.bool(value.isTrue()) : values.integer(place);
    }
}
