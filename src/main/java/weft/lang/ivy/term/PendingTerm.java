package weft.lang.ivy.term;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;

/** A term that can be built once the whole formula has been read, since a later use may be what tells a variable's type. */
public record PendingTerm(TypeVariable type, Supplier<Term> builder, Span span) {

    /** A type that may not be known yet. Those that must agree are linked. */
    public static final class TypeVariable {
        private @Nullable Type type;
        private @Nullable TypeVariable link;

        public TypeVariable(@Nullable Type type) {
            this.type = type;
        }

        private TypeVariable end() {
            TypeVariable end = this;
            while (end.link != null) {
                end = end.link;
            }
            return end;
        }

        public @Nullable Type known() {
            return end().type;
        }

        public Type required(Span span) {
            Type known = known();
            if (known == null) {
                throw Problem.error(span, "cannot tell the type of " + span.text())
                        .note("name it after a colon, as in X:node")
                        .refusal();
            }
            return known;
        }

        /** The span is that of what has this type. */
        public void unify(TypeVariable expected, Span span) {
            TypeVariable mine = end();
            TypeVariable other = expected.end();
            if (mine.type != null && other.type != null && !mine.type.equals(other.type)) {
                throw new Refusal(span, "expected a value of type " + other.type + ", but this has type " + mine.type);
            }
            if (mine.type == null && !mine.equals(other)) {
                mine.link = other;
            } else if (other.type == null && !mine.equals(other)) {
                other.link = mine;
            }
        }
    }

    public static PendingTerm of(Term term, Span span) {
        return new PendingTerm(new TypeVariable(term.type()), () -> term, span);
    }

    public static PendingTerm apply(FunctionSymbol symbol, List<PendingTerm> arguments, Span span) {
        return new PendingTerm(new TypeVariable(symbol.range()), () -> symbol.at(terms(arguments)), span);
    }

    /** It is built only once, as a variable is equal only to itself. */
    public static PendingTerm variable(String name, @Nullable Type known, Span span) {
        TypeVariable type = new TypeVariable(known);
        Map<Type, Term> built = new HashMap<>();
        Supplier<Term> builder = () -> built.computeIfAbsent(type.required(span), key -> new Term.Variable(name, key));
        return new PendingTerm(type, builder, span);
    }

    public static PendingTerm numeral(BigInteger value, Span span) {
        TypeVariable type = new TypeVariable(null);
        return new PendingTerm(type, () -> FunctionSymbol.numeral(value, type.required(span)), span);
    }

    /** Like a numeral, it may have any type. */
    public static PendingTerm string(String quoted, Span span) {
        return overloaded(FunctionSymbol.Kind.NUMERAL, quoted, List.of(), new TypeVariable(null), span);
    }

    /** The symbol of this name that fits the types which the arguments and the result turn out to have. */
    public static PendingTerm overloaded(
            FunctionSymbol.Kind kind, String name, List<PendingTerm> arguments, TypeVariable type, Span span) {
        Supplier<Term> builder = () -> {
            List<Term> parts = terms(arguments);
            return FunctionSymbol.of(kind, name, Term.types(parts), type.required(span))
                    .at(parts);
        };
        return new PendingTerm(type, builder, span);
    }

    public static List<Term> terms(List<PendingTerm> terms) {
        return terms.stream().map(PendingTerm::term).toList();
    }

    public static List<Term.Variable> variables(List<PendingTerm> variables) {
        return variables.stream().map(each -> (Term.Variable) each.term()).toList();
    }

    public Term term() {
        return builder.get();
    }

    /** The term, which must have no free variable. */
    public Term ground() {
        Term term = term();
        if (!term.free().isEmpty()) {
            String name = term.free().iterator().next().name();
            throw Problem.error(span, "the variable " + name + " is free here")
                    .note("bind it with forall or exists")
                    .refusal();
        }
        return term;
    }

    public PendingTerm at(Span place) {
        return new PendingTerm(type, builder, place);
    }

    public PendingTerm as(Type expected) {
        return as(new TypeVariable(expected));
    }

    public PendingTerm as(TypeVariable expected) {
        type.unify(expected, span);
        return this;
    }

    /** Every type has the infix operators. */
    public PendingTerm infix(String operator, PendingTerm right, Span whole) {
        if (List.of("->", "<->").contains(operator)) {
            as(Type.BOOL);
        }
        right.as(type);
        TypeVariable result = "+-*/".contains(operator) ? type : new TypeVariable(Type.BOOL);
        return new PendingTerm(result, () -> infix(operator, term(), right.term()), whole);
    }

    private static Term infix(String operator, Term left, Term right) {
        return switch (operator) {
            case "->" -> Term.implies(left, right);
            case "=", "<->" -> Term.equal(left, right);
            case "~=" -> Term.not(Term.equal(left, right));
            case ">" -> Term.less(right, left);
            case "<=" -> Term.or(Term.less(left, right), Term.equal(left, right));
            case ">=" -> Term.or(Term.less(right, left), Term.equal(left, right));
            default -> FunctionSymbol.operator(operator, left.type()).at(left, right);
        };
    }
}
