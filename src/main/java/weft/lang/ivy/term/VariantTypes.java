package weft.lang.ivy.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.term.PendingTerm.TypeVariable;
import weft.logic.FunctionSymbol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.Type;
import weft.source.Refusal;
import weft.source.Span;

/** The variants of each supertype, and what lets a value of a variant stand for one of its supertype. */
public final class VariantTypes {
    private final Map<Type, List<Type>> variants = new LinkedHashMap<>();
    private final Locals locals;

    public VariantTypes(Locals locals) {
        this.locals = locals;
    }

    public void add(Type supertype, Type variant) {
        variants.computeIfAbsent(supertype, key -> new ArrayList<>()).add(variant);
    }

    public List<Type> of(@Nullable Type supertype) {
        return List.copyOf(variants.getOrDefault(supertype, List.of()));
    }

    /** The formula {@code whole *> part}. */
    public PendingTerm holds(PendingTerm whole, PendingTerm part, Span span) {
        Supplier<Term> builder = () -> {
            Term outer = whole.term();
            Term inner = part.term();
            if (!of(outer.type()).contains(inner.type())) {
                throw new Refusal(span, "the type " + inner.type() + " is not a variant of " + outer.type());
            }
            return FunctionSymbol.holding(outer.type(), inner.type()).at(outer, inner);
        };
        return new PendingTerm(new TypeVariable(Type.BOOL), builder, span);
    }

    /** The formula {@code whole isa variant}. */
    public PendingTerm isa(PendingTerm whole, Type variant, Span span) {
        Term.Variable part = new Term.Variable("V", variant);
        PendingTerm holds = holds(whole, PendingTerm.of(part, span), span);
        return new PendingTerm(holds.type(), () -> Term.quantify(false, List.of(part), holds.term()), span);
    }

    /** The value, which must have the expected type or else be a variant of it. */
    public PendingTerm fitting(PendingTerm value, TypeVariable expected) {
        Type given = value.type().known();
        return given != null && of(expected.known()).contains(given) ? value : value.as(expected);
    }

    /** A value that fits a type, as a value of just that type. What that needs is added to the preparation. */
    public Term widened(Term value, Type type, List<Statement> preparation) {
        if (value.type().equals(type)) {
            return value;
        }
        List<Term.Variable> placeholders = List.copyOf(value.free());
        Term.Apply whole =
                locals.create(type.name(), Term.types(placeholders), type).at(placeholders);
        preparation.add(new Statement.Havoc(whole.symbol()));
        preparation.add(new Statement.Assume(
                FunctionSymbol.holding(type, value.type()).at(whole, value).closed()));
        return whole;
    }
}
