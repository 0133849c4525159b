package weft.logic.finite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Sort;
import weft.core.Variable;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Theory;
import weft.logic.Type;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;
import weft.source.Words;

/**
 * The values of the types of an instance, and their arithmetic. A symbol with arguments is a table: a function of the first,
 * whose values are tables of the others. A struct is a record.
 */
final class FiniteTypes {
    static final int MOST_ELEMENTS = 1_000_000;

    final Theory theory;
    final Sizes sizes;
    final Span span;

    private final Map<Type, Expr> sets = new HashMap<>();
    private final Map<Type, List<Expr>> elements = new HashMap<>();
    private final Set<Type> building = new HashSet<>();
    private int variables;

    FiniteTypes(Theory theory, Sizes sizes, Span span) {
        this.theory = theory;
        this.sizes = sizes;
        this.span = span;
    }

    Variable variable() {
        return new Variable("#" + variables++, Sort.ANY, span);
    }

    Expr use(Variable variable) {
        return new Expr.Use(variable, span);
    }

    Expr op(Builtin builtin, Expr... parts) {
        return Expr.Op.of(builtin, span, parts);
    }

    /** Binds a new variable to each value of a type. */
    Expr over(Binder binder, Type type, UnaryOperator<Expr> body) {
        Variable variable = variable();
        Expr inner = body.apply(use(variable));
        return Expr.Bind.of(binder, variable, span, set(type), inner);
    }

    Expr number(BigInteger value) {
        return new Expr.Numeral(value, span);
    }

    Expr number(long value) {
        return number(BigInteger.valueOf(value));
    }

    Expr member(FunctionSymbol symbol) {
        return new Expr.ModelValue(symbol.name(), span);
    }

    Expr key(FunctionSymbol field) {
        return new Expr.Text(field.shortName(), span);
    }

    Expr set(Type type) {
        Expr set = sets.get(type);
        if (set == null) {
            if (!building.add(type)) {
                throw new Refusal("the type " + type + " holds itself, so it has no finite instance");
            }
            set = build(type);
            sets.put(type, set);
        }
        return set;
    }

    private Expr build(Type type) {
        Meaning meaning = theory.meaning(type);
        if (meaning instanceof Meaning.Struct struct && !struct.fields().isEmpty()) {
            List<Expr> parts = new ArrayList<>();
            for (FunctionSymbol field : struct.fields()) {
                Expr values = set(field.range());
                for (int i = field.domain().size() - 1; i > 0; i--) {
                    values = op(Builtin.FUNCTIONS, set(field.domain().get(i)), values);
                }
                parts.addAll(List.of(key(field), values));
            }
            return new Expr.Op(Builtin.RECORDS, parts, span);
        }
        return new Expr.Op(Builtin.SET, elements(type), span);
    }

    /** The values one by one. Those of a struct are taken from its set by their place. */
    List<Expr> elements(Type type) {
        List<Expr> known = elements.get(type);
        if (known == null) {
            known = list(type);
            elements.put(type, known);
        }
        return known;
    }

    private List<Expr> list(Type type) {
        Meaning meaning = meaning(type);
        if (meaning instanceof Meaning.Truth) {
            return List.of(new Expr.Bool(false, span), new Expr.Bool(true, span));
        }
        if (meaning instanceof Meaning.Enumeration enumeration) {
            return enumeration.members().stream().map(this::member).toList();
        }
        if (meaning instanceof Meaning.Struct struct && struct.fields().isEmpty()) {
            return List.of(op(Builtin.TUPLE));
        }
        if (meaning instanceof Meaning.Variants variants) {
            List<Expr> all = new ArrayList<>(List.of(op(Builtin.TUPLE)));
            variants.types().forEach(this::set);
            variants.types().forEach(variant -> elements(variant).forEach(each -> all.add(held(variant, each))));
            return all;
        }
        if (meaning instanceof Meaning.Symbolic) {
            throw symbolic(type);
        }
        Expr listed = meaning instanceof Meaning.Struct ? op(Builtin.ELEMENTS, set(type)) : null;
        if (count(type) > MOST_ELEMENTS) {
            throw new Refusal("the type " + type + " has more than " + Words.number(MOST_ELEMENTS)
                    + " values, which is too many to explore");
        }
        BigInteger low = meaning instanceof Meaning.Range range ? range.low() : BigInteger.ZERO;
        LongFunction<Expr> element =
                i -> listed != null ? op(Builtin.APPLY, listed, number(i + 1)) : number(low.add(BigInteger.valueOf(i)));
        return LongStream.range(0, (long) count(type)).mapToObj(element).toList();
    }

    /** The value of a supertype that holds this value of a variant. */
    Expr held(Type variant, Expr value) {
        return op(Builtin.RECORD, new Expr.Text(variant.name(), span), value);
    }

    static Refusal symbolic(Type type) {
        return Problem.error("the type " + type + " holds reals, strings or arrays, so it has no finite instance")
                .note("weft prove checks the types as they are")
                .refusal();
    }

    /** A range whose bound is a constant has as many values as its size says. */
    private Meaning meaning(Type type) {
        return theory.meaning(type) instanceof Meaning.OpenRange open
                ? new Meaning.Range(open.low(), open.low().add(BigInteger.valueOf(sizes.of(type) - 1L)))
                : theory.meaning(type);
    }

    double count(Type type) {
        Meaning meaning = theory.meaning(type);
        if (meaning instanceof Meaning.Struct struct) {
            return struct.fields().stream()
                    .mapToDouble(field -> Math.pow(count(field.range()), count(field.fieldDomain())))
                    .reduce(1, (a, b) -> a * b);
        }
        if (meaning instanceof Meaning.Range range) {
            return range.count();
        }
        return Sizes.isSizable(meaning) ? sizes.of(type) : elements(type).size();
    }

    double count(List<Type> types) {
        types.forEach(this::set);
        return types.stream().mapToDouble(this::count).reduce(1, (a, b) -> a * b);
    }

    /** Some value for a symbol. */
    Expr anything(FunctionSymbol symbol) {
        if (count(symbol.domain()) > MOST_ELEMENTS) {
            throw new Refusal(symbol + " has more than " + Words.number(MOST_ELEMENTS)
                    + " entries at these sizes, which is too many to explore");
        }
        return table(symbol.domain(), first(symbol.range()));
    }

    Expr first(Type type) {
        Expr set = set(type);
        if (!set.is(Builtin.RECORDS)) {
            return set.parts().get(0);
        }
        List<Expr> parts = new ArrayList<>();
        for (FunctionSymbol field : ((Meaning.Struct) theory.meaning(type)).fields()) {
            parts.addAll(List.of(key(field), table(field.fieldDomain(), first(field.range()))));
        }
        return new Expr.Op(Builtin.RECORD, parts, span);
    }

    Expr table(List<Type> domain, Expr value) {
        return domain.isEmpty()
                ? value
                : over(Binder.FUNCTION, domain.get(0), argument -> table(domain.subList(1, domain.size()), value));
    }

    /** A built-in numeral or operator. */
    Expr builtIn(FunctionSymbol symbol, List<Expr> arguments) {
        for (Type type : symbol.types()) {
            if (theory.meaning(type) instanceof Meaning.Symbolic) {
                throw symbolic(type);
            }
        }
        if (arguments.isEmpty()) {
            return numeral(symbol);
        }
        Expr left = arguments.get(0);
        Expr right = arguments.get(arguments.size() - 1);
        return switch (symbol.name()) {
            case "<" -> op(Builtin.LESS, left, right);
            case ">" -> op(Builtin.LESS, right, left);
            case "<=" -> op(Builtin.NOT, op(Builtin.LESS, right, left));
            case ">=" -> op(Builtin.NOT, op(Builtin.LESS, left, right));
            case "+", "-", "*", "/" -> fit(arithmetic(symbol, left, right), symbol.range());
            default -> fit(new BitLowering(this).exact(symbol, arguments), symbol.range());
        };
    }

    private Expr numeral(FunctionSymbol symbol) {
        BigInteger value = theory.value(symbol);
        return number(
                meaning(symbol.range()) instanceof Meaning.Range range
                        ? range.fit(value)
                        : value.mod(BigInteger.valueOf(sizes.of(symbol.range()))));
    }

    private Expr arithmetic(FunctionSymbol symbol, Expr left, Expr right) {
        Type type = symbol.range();
        Meaning meaning = theory.meaning(type);
        int size = sizes.of(type);
        boolean isSigned = meaning instanceof Meaning.Bits && !sizes.isResized(type);
        BinaryOperator<Expr> divide = (a, b) -> isSigned ? signedQuotient(a, b, size) : quotient(a, b, number(0));
        return switch (symbol.name()) {
            case "+" -> op(Builtin.PLUS, left, right);
            case "-" -> op(Builtin.MINUS, left, right);
            case "*" -> op(Builtin.TIMES, left, right);
            default -> let(left, a -> let(right, b -> divide.apply(a, b)));
        };
    }

    /** Results stop at the bounds of a range and at 0 for naturals, or else wrap. */
    private Expr fit(Expr exact, Type type) {
        Meaning meaning = meaning(type);
        if (meaning instanceof Meaning.Range range) {
            Expr high = number(range.high());
            return let(atLeast(exact, number(range.low())), x -> ifLess(high, x, high, x));
        }
        Expr floored = meaning == Meaning.Unbounded.NAT ? atLeast(exact, number(0)) : exact;
        return op(Builtin.REMAINDER, floored, number(sizes.of(type)));
    }

    Expr let(Expr value, UnaryOperator<Expr> body) {
        Variable variable = variable();
        return Expr.Bind.of(Binder.LET, variable, span, value, body.apply(use(variable)));
    }

    private Expr ifLess(Expr left, Expr right, Expr then, Expr otherwise) {
        return op(Builtin.IF, op(Builtin.LESS, left, right), then, otherwise);
    }

    private Expr atLeast(Expr value, Expr bound) {
        return let(value, x -> ifLess(x, bound, bound, x));
    }

    private Expr quotient(Expr a, Expr b, Expr byZero) {
        return ifLess(number(0), b, op(Builtin.QUOTIENT, a, b), byZero);
    }

    /** SMT-LIB's bvsdiv: the upper half of the values is negative. */
    private Expr signedQuotient(Expr a, Expr b, int size) {
        Expr half = number(size / 2);
        UnaryOperator<Expr> negate = x -> op(Builtin.MINUS, number(size), x);
        Expr sameSign = op(Builtin.SAME, op(Builtin.LESS, a, half), op(Builtin.LESS, b, half));
        UnaryOperator<Expr> abs = x -> ifLess(x, half, x, negate.apply(x));
        Expr magnitude = quotient(abs.apply(a), abs.apply(b), number(size - 1L));
        return let(magnitude, x -> op(Builtin.IF, sameSign, x, negate.apply(x)));
    }
}
