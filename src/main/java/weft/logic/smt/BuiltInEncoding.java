package weft.logic.smt;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.ArithSort;
import com.microsoft.z3.ArraySort;
import com.microsoft.z3.BitVecExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.CharSort;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.SeqSort;
import com.microsoft.z3.Sort;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.logic.BitField;
import weft.logic.FunctionSymbol;
import weft.logic.Meaning;
import weft.logic.Theory;
import weft.logic.Type;

/** Turns the built-in numerals and operators into those of the solver's theories. */
@SuppressWarnings("unchecked") // The solver's methods take generic varargs, and its sorts are known only at run time.
final class BuiltInEncoding {
    private final Encoding encoding;
    private final Context z3;
    private final Theory theory;

    BuiltInEncoding(Encoding encoding) {
        this.encoding = encoding;
        this.z3 = encoding.z3;
        this.theory = encoding.theory;
    }

    Expr<?> apply(FunctionSymbol symbol, List<Expr<?>> arguments) {
        if (arguments.isEmpty()) {
            return numeral(symbol);
        }
        Expr<?> first = arguments.get(0);
        Expr<?> last = arguments.get(arguments.size() - 1);
        Optional<BitField> field = BitField.named(symbol.name());
        if (field.isPresent()) {
            return converted(extract(field.get(), first), symbol.range());
        }
        return switch (symbol.name()) {
            case "<" -> less(first, last);
            case ">" -> less(last, first);
            case "<=" -> z3.mkNot(less(last, first));
            case ">=" -> z3.mkNot(less(first, last));
            case "cast" -> converted(first, symbol.range());
            case "concat" ->
                arguments.stream()
                        .map(BitVecExpr.class::cast)
                        .reduce(z3::mkConcat)
                        .orElseThrow();
            case "arrcst" ->
                z3.mkConstArray(
                        encoding.sort(theory.meaning(symbol.range()).parts().get(0)), first);
            case "arrsel" -> fit(z3.mkSelect(this.<ArraySort<Sort, Sort>>sorted(first), sorted(last)), symbol.range());
            case "arrupd" ->
                z3.mkStore(this.<ArraySort<Sort, Sort>>sorted(first), sorted(arguments.get(1)), sorted(last));
            default -> arithmetic(symbol, first, last);
        };
    }

    private <S extends Sort> Expr<S> sorted(Expr<?> value) {
        return (Expr<S>) value;
    }

    private Expr<?> numeral(FunctionSymbol symbol) {
        String name = symbol.name();
        Meaning meaning = theory.meaning(symbol.range());
        if (meaning instanceof Meaning.Strings) {
            return z3.mkString(symbol.isString() ? name.substring(1, name.length() - 1) : name);
        }
        if (meaning instanceof Meaning.Reals) {
            return z3.mkReal(name);
        }
        Expr<?> value = z3.mkNumeral(theory.value(symbol).toString(), encoding.sort(symbol.range()));
        return meaning instanceof Meaning.OpenRange ? fit(value, symbol.range()) : value;
    }

    private BoolExpr less(Expr<?> left, Expr<?> right) {
        if (left instanceof BitVecExpr bits) {
            return z3.mkBVULT(bits, (BitVecExpr) right);
        }
        return left instanceof ArithExpr<?> number
                ? z3.mkLt(number, (ArithExpr<?>) right)
                : z3.MkStringLt(sorted(left), sorted(right));
    }

    private Expr<?> arithmetic(FunctionSymbol symbol, Expr<?> left, Expr<?> right) {
        String operator = symbol.name();
        if (left instanceof BitVecExpr bits) {
            return onBits(operator, bits, (BitVecExpr) right);
        }
        if (!(left instanceof ArithExpr<?>)) {
            return z3.mkConcat(this.<SeqSort<CharSort>>sorted(left), this.<SeqSort<CharSort>>sorted(right));
        }
        Expr<ArithSort> one = sorted(left);
        Expr<ArithSort> other = sorted(right);
        Expr<?> exact =
                switch (operator) {
                    case "+" -> z3.mkAdd(one, other);
                    case "-" -> z3.mkSub(one, other);
                    case "*" -> z3.mkMul(one, other);
                    default -> z3.mkDiv(one, other);
                };
        // A quotient by zero is any number, so even that of two naturals must be made to fit.
        boolean fits = theory.meaning(symbol.range()) == Meaning.Unbounded.NAT && "+*".contains(operator);
        return fits ? exact : fit(exact, symbol.range());
    }

    private Expr<?> onBits(String operator, BitVecExpr left, BitVecExpr right) {
        return switch (operator) {
            case "+" -> z3.mkBVAdd(left, right);
            case "-" -> z3.mkBVSub(left, right);
            case "*" -> z3.mkBVMul(left, right);
            case "bvand" -> z3.mkBVAND(left, right);
            case "bvor" -> z3.mkBVOR(left, right);
            case "bvnot" -> z3.mkBVNot(left);
            default -> z3.mkBVSDiv(left, right);
        };
    }

    private BitVecExpr extract(BitField field, Expr<?> number) {
        return field.width() == 0
                ? z3.mkBV(0, 1)
                : z3.mkExtract(field.high(), field.low(), resized(number, field.high() + 1));
    }

    /** The lowest bits of a number. */
    private BitVecExpr resized(Expr<?> number, int width) {
        if (!(number instanceof BitVecExpr bits)) {
            return z3.mkInt2BV(width, (IntExpr) number);
        }
        return bits.getSortSize() < width
                ? z3.mkZeroExt(width - bits.getSortSize(), bits)
                : z3.mkExtract(width - 1, 0, bits);
    }

    private Expr<?> converted(Expr<?> number, Type type) {
        return theory.width(type) > 0
                ? resized(number, theory.width(type))
                : fit(number instanceof BitVecExpr bits ? z3.mkBV2Int(bits, false) : number, type);
    }

    /** The nearest value within the bounds of the type, if it has any. */
    private Expr<?> fit(Expr<?> value, Type type) {
        Expr<?> floored = least(type)
                .<Expr<?>>map(least -> encoding.choose(z3.mkLt((IntExpr) value, least), least, value))
                .orElse(value);
        return greatest(type)
                .<Expr<?>>map(greatest -> encoding.choose(z3.mkGt((IntExpr) value, greatest), greatest, floored))
                .orElse(floored);
    }

    Optional<IntExpr> least(Type type) {
        Meaning meaning = theory.meaning(type);
        if (meaning instanceof Meaning.Range range) {
            return integer(range.low());
        }
        if (meaning instanceof Meaning.OpenRange range) {
            return integer(range.low());
        }
        return meaning == Meaning.Unbounded.NAT ? integer(BigInteger.ZERO) : Optional.empty();
    }

    Optional<IntExpr> greatest(Type type) {
        Meaning meaning = theory.meaning(type);
        if (meaning instanceof Meaning.OpenRange range) {
            return Optional.of((IntExpr) encoding.apply(range.high(), List.of(), Map.of()));
        }
        return meaning instanceof Meaning.Range range ? integer(range.high()) : Optional.empty();
    }

    private Optional<IntExpr> integer(BigInteger value) {
        return Optional.of(z3.mkInt(value.toString()));
    }
}
