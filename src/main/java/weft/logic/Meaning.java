package weft.logic;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

/** What the values of a type are. */
public sealed interface Meaning {
    /** Whether an instance of some size may write a value as this word. Most types number their values. */
    default boolean mayBeWritten(String word) {
        if (this instanceof Enumeration enumeration) {
            return enumeration.members.stream().anyMatch(member -> member.name().equals(word));
        }
        return !(this instanceof Struct || this instanceof Variants)
                && word.matches(this instanceof Truth ? "true|false" : "-?\\d+");
    }

    /** The other types that its values are made of. */
    default List<Type> parts() {
        if (this instanceof Struct struct) {
            return struct.fields.stream()
                    .flatMap(field -> field.types().stream())
                    .toList();
        }
        if (this instanceof ArrayTheory array) {
            return List.of(array.index, array.element);
        }
        return this instanceof Variants variants ? variants.types : List.of();
    }

    /** Whether its values are abstract, so that a solver's model chooses how many there are. */
    default boolean isAbstract() {
        return this instanceof Uninterpreted || this instanceof Struct || this instanceof Variants;
    }

    /** Any set that is not empty. */
    record Uninterpreted() implements Meaning {}

    record Truth() implements Meaning {}

    record Enumeration(List<FunctionSymbol> members) implements Meaning {}

    /** Values that are equal when their fields are. The first argument of a field is the value. */
    record Struct(List<FunctionSymbol> fields) implements Meaning {}

    /** A value holds one value of one of these types, or nothing. Two that hold the same are equal. */
    record Variants(List<Type> types) implements Meaning {}

    /** A theory that only the solver has, and no finite instance. */
    sealed interface Symbolic extends Meaning {}

    record Reals() implements Symbolic {}

    record Strings() implements Symbolic {}

    /** Total maps, which are equal when their entries are. */
    record ArrayTheory(Type index, Type element) implements Symbolic {}

    /** Numbers, on which numerals and operators are built in. */
    sealed interface Numbers extends Meaning {
        /** How many values there are, which may be infinity. */
        default double count() {
            if (this instanceof Range range) {
                return range.high.subtract(range.low).doubleValue() + 1;
            }
            return this instanceof Bits bits ? Math.pow(2, bits.width) : Double.POSITIVE_INFINITY;
        }

        /** The value that an integer stands for. */
        default BigInteger fit(BigInteger value) {
            if (this instanceof Bits bits) {
                return value.mod(BigInteger.ONE.shiftLeft(bits.width));
            }
            if (this instanceof OpenRange range) {
                return value.max(range.low);
            }
            BigInteger floored = this == Unbounded.NAT ? value.max(BigInteger.ZERO) : value;
            return this instanceof Range range ? value.max(range.low).min(range.high) : floored;
        }
    }

    enum Unbounded implements Numbers {
        INT,
        /** Subtraction stops at 0. */
        NAT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** All arithmetic stops at the bounds. */
    record Range(BigInteger low, BigInteger high) implements Numbers {}

    /** A range whose upper bound is a constant that never changes. An instance gets that from its size. */
    record OpenRange(BigInteger low, FunctionSymbol high) implements Numbers {}

    /** Arithmetic wraps. As in Ivy, comparison is unsigned and division is signed. */
    record Bits(int width) implements Numbers {
        @Override
        public String toString() {
            return "bv[" + width + "]";
        }
    }
}
