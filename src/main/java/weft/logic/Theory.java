package weft.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is known of the types and symbols of a protocol, whatever its state. */
public record Theory(Map<Type, Meaning> meanings, Map<FunctionSymbol, Definition> definitions) {
    /** It knows no type and no definition. */
    public static final Theory BARE = new Theory(Map.of(), Map.of());

    /**
     * Those of a protocol can be put in place of their symbols, as {@link ImplicitDefinitions} takes out the others.
     *
     * @param isConstraint whether the body is no value, but a formula that the symbol satisfies at the parameters
     */
    public record Definition(List<Term.Variable> parameters, Term body, boolean isConstraint) {
        public Definition(List<Term.Variable> parameters, Term body) {
            this(parameters, body, false);
        }

        /** What it states of its symbol. The parameters are free. */
        public Term formula(FunctionSymbol symbol) {
            return isConstraint ? body : Term.equal(symbol.at(parameters), body);
        }

        /** The symbols of the body itself, without those of the definitions that it uses. */
        public Set<FunctionSymbol> uses() {
            return BARE.mentions(body);
        }

        /** What each parameter stands for in one use. */
        public <T> Map<Term, T> bind(List<T> arguments) {
            return Term.bind(Map.of(), parameters, arguments);
        }
    }

    public Meaning meaning(Type type) {
        return type.equals(Type.BOOL) ? new Meaning.Truth() : meanings.getOrDefault(type, new Meaning.Uninterpreted());
    }

    /** The names of members and fields, in the order in which they are to be shown. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (Meaning meaning : meanings.values()) {
            if (meaning instanceof Meaning.Enumeration enumeration) {
                enumeration.members().forEach(member -> names.add(member.name()));
            } else if (meaning instanceof Meaning.Struct struct) {
                struct.fields().forEach(field -> names.add(field.shortName()));
            }
        }
        return names;
    }

    /** Whether a numeral or an operator has the meaning that its name suggests. Elsewhere it is a symbol like any other. */
    public boolean isBuiltIn(FunctionSymbol symbol) {
        if (!symbol.isOverloaded()) {
            return false;
        }
        Meaning owner = meaning(symbol.owner());
        List<Type> types = symbol.types();
        if (symbol.isString()) {
            return owner instanceof Meaning.Strings;
        }
        return switch (symbol.name().startsWith("bfe[") ? "bfe" : symbol.name()) {
            case "bvand", "bvor", "bvnot" -> owner instanceof Meaning.Bits;
            case "bfe", "cast" ->
                owner instanceof Meaning.Numbers && meaning(symbol.range()) instanceof Meaning.Numbers;
            case "concat" ->
                types.stream().allMatch(type -> width(type) > 0)
                        && symbol.domain().stream().mapToInt(this::width).sum() == width(symbol.range());
            case "arrsel", "arrupd" -> isArray(types.get(0), types.subList(1, 3));
            case "arrcst" ->
                meaning(symbol.range()) instanceof Meaning.ArrayTheory array
                        && array.element().equals(symbol.owner());
            case "-", "*", "/" -> owner instanceof Meaning.Numbers || owner instanceof Meaning.Reals;
            default ->
                owner instanceof Meaning.Numbers || owner instanceof Meaning.Reals || owner instanceof Meaning.Strings;
        };
    }

    private boolean isArray(Type type, List<Type> parts) {
        return meaning(type) instanceof Meaning.ArrayTheory array
                && array.parts().equals(parts);
    }

    /** Zero unless the type is a bit vector. */
    public int width(Type type) {
        return meaning(type) instanceof Meaning.Bits bits ? bits.width() : 0;
    }

    /** What a built-in numeral means in its type. */
    public BigInteger value(FunctionSymbol numeral) {
        return ((Meaning.Numbers) meaning(numeral.range())).fit(new BigInteger(numeral.name()));
    }

    /** Whether the symbol has a value of its own, in the state or in a call. */
    public boolean isStored(FunctionSymbol symbol) {
        return symbol.kind() != FunctionSymbol.Kind.MEMBER
                && symbol.kind() != FunctionSymbol.Kind.FIELD
                && symbol.kind() != FunctionSymbol.Kind.VARIANT
                && !isBuiltIn(symbol)
                && !definitions.containsKey(symbol);
    }

    /** Whether the symbol has a definition that cannot be put in its place, being recursive or a mere constraint. */
    public boolean isImplicit(FunctionSymbol symbol) {
        Definition definition = definitions.get(symbol);
        return definition != null
                && (definition.isConstraint || mentions(definition.body).contains(symbol));
    }

    /** The symbols in a term and in the definitions that it uses. */
    public Set<FunctionSymbol> mentions(Term term) {
        Set<FunctionSymbol> found = new LinkedHashSet<>();
        collect(term, found);
        return found;
    }

    public Set<FunctionSymbol> mentions(Statement statement) {
        Set<FunctionSymbol> found = statement.modified();
        statement.find(Statement.class).forEach(each -> each.terms().forEach(term -> collect(term, found)));
        return found;
    }

    private void collect(Term term, Set<FunctionSymbol> found) {
        term.forEach(part -> {
            if (part instanceof Term.Apply apply && found.add(apply.symbol())) {
                Definition definition = definitions.get(apply.symbol());
                if (definition != null) {
                    collect(definition.body, found);
                }
            }
        });
    }
}
