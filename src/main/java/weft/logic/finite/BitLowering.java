package weft.logic.finite;

import java.math.BigInteger;
import java.util.List;
import weft.core.Builtin;
import weft.core.Expr;
import weft.logic.BitField;
import weft.logic.FunctionSymbol;
import weft.logic.Type;

/** Lowers the operators on bits to arithmetic. */
record BitLowering(FiniteTypes types) {
    /** The result as a number, which may be too large for its type. */
    Expr exact(FunctionSymbol symbol, List<Expr> arguments) {
        Expr first = arguments.get(0);
        Type type = symbol.owner();
        return switch (symbol.name()) {
            case "cast" -> first;
            case "bvnot" ->
                types.op(
                        Builtin.MINUS,
                        types.op(Builtin.MINUS, power(types.theory.width(type)), types.number(1)),
                        first);
            case "bvand" -> types.let(first, a -> types.let(arguments.get(1), b -> common(a, b, type)));
            case "bvor" ->
                types.let(
                        first,
                        a -> types.let(
                                arguments.get(1),
                                b -> types.op(Builtin.MINUS, types.op(Builtin.PLUS, a, b), common(a, b, type))));
            case "concat" -> joined(arguments, symbol.domain());
            default -> bits(first, BitField.named(symbol.name()).orElseThrow());
        };
    }

    /** The bits that two numbers share. None is set above those of the type's greatest value. */
    private Expr common(Expr one, Expr other, Type type) {
        Expr sum = types.number(0);
        for (int i = 0; 1L << i < types.sizes.of(type); i++) {
            BitField bit = new BitField(i, i);
            Expr both = types.op(Builtin.TIMES, bits(one, bit), bits(other, bit));
            sum = types.op(Builtin.PLUS, sum, types.op(Builtin.TIMES, both, power(i)));
        }
        return sum;
    }

    private Expr joined(List<Expr> parts, List<Type> domain) {
        Expr whole = parts.get(0);
        for (int i = 1; i < parts.size(); i++) {
            Expr shifted = types.op(Builtin.TIMES, whole, power(types.theory.width(domain.get(i))));
            whole = types.op(Builtin.PLUS, shifted, parts.get(i));
        }
        return whole;
    }

    private Expr bits(Expr number, BitField field) {
        return types.op(
                Builtin.REMAINDER, types.op(Builtin.QUOTIENT, number, power(field.low())), power(field.width()));
    }

    private Expr power(int exponent) {
        return types.number(BigInteger.ONE.shiftLeft(exponent));
    }
}
