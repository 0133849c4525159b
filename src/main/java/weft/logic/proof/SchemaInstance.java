package weft.logic.proof;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.logic.FunctionSymbol;
import weft.logic.Term;
import weft.logic.Type;

/**
 * One use of a schema. Its unknowns are new copies of the types and symbols that it binds and of its general variables. Each
 * is replaced as soon as it gets a value, so the sequent is at all times an instance of the schema. Matching only proposes
 * values, and soundness does not rest on it.
 */
public final class SchemaInstance {
    private Sequent sequent;

    /** What each variable that is still unknown is a copy of, by its identity. */
    private final Map<Object, Object> originals = new HashMap<>();

    private final Map<String, TermFunction> values = new LinkedHashMap<>();

    /** The names are new ones for its types, symbols, variables and labels. */
    public SchemaInstance(Sequent schema, Map<String, String> names, FreshNames fresh) {
        TermSubstitution renaming = new TermSubstitution();
        renaming.names.putAll(names);
        Sequent renamed = renaming.refreshed(schema, fresh);
        TermSubstitution copying = new TermSubstitution();
        Set<Term.Variable> unknown = new LinkedHashSet<>();
        for (Term.Variable each : schema.general()) {
            Term.Variable copy = new Term.Variable(renaming.apply(each.name()), renaming.apply(each.type()));
            copying.variables.put(renaming.retyped(each), copy);
            originals.put(copy.identity(), each.identity());
            unknown.add(copy);
        }
        sequent = copying.apply(renamed).generalIn(unknown);
    }

    /** Its types, symbols and general variables are the unknowns that are left. */
    public Sequent sequent() {
        return sequent;
    }

    /** The values of the symbols and variables so far, by their names. */
    public Map<String, TermFunction> values() {
        return Collections.unmodifiableMap(values);
    }

    /** False if they differ, and the first is no unknown. */
    public boolean bind(Type pattern, Type type) {
        if (!sequent.types().contains(pattern)) {
            return pattern.equals(type);
        }
        TermSubstitution substitution = new TermSubstitution();
        substitution.types.put(pattern, type);
        sequent = substitution.apply(sequent);
        return true;
    }

    /** Gives a value to the unknown symbol or variable with this name. False if there is none of the value's types. */
    public boolean bind(String name, TermFunction value) {
        return unknowns()
                .filter(each -> name(each).equals(name))
                .findFirst()
                .filter(each -> bind(each, value))
                .isPresent();
    }

    /** The types of an unknown's arguments and then its own, or none if there is no such unknown. */
    public List<Type> signature(String name) {
        return unknowns()
                .filter(each -> name(each).equals(name))
                .findFirst()
                .map(SchemaInstance::signature)
                .orElse(List.of());
    }

    /** The symbols, without arguments, and the variables. */
    private Stream<Term> unknowns() {
        return Stream.concat(sequent.symbols().stream().map(FunctionSymbol::at), sequent.general().stream());
    }

    private static String name(Term unknown) {
        return unknown instanceof Term.Apply apply ? apply.symbol().name() : ((Term.Variable) unknown).name();
    }

    private static List<Type> signature(Term unknown) {
        return unknown instanceof Term.Apply apply ? apply.symbol().types() : List.of(unknown.type());
    }

    private boolean bind(Term unknown, TermFunction value) {
        TermSubstitution typing = new TermSubstitution();
        List<Type> wanted = signature(unknown);
        List<Type> given = value.types();
        for (int i = 0; i < Math.min(wanted.size(), given.size()); i++) {
            if (sequent.types().contains(wanted.get(i)) && !wanted.get(i).equals(given.get(i))) {
                typing.types.putIfAbsent(wanted.get(i), given.get(i));
            }
        }
        if (!wanted.stream().map(typing::apply).toList().equals(given)) {
            return false;
        }
        if (unknown instanceof Term.Apply apply) {
            typing.symbols.put(apply.symbol(), value);
        } else {
            typing.variables.put(unknown, value.body());
        }
        sequent = typing.apply(sequent);
        values.put(name(unknown), value);
        return true;
    }

    /** Finds values that make a formula of the schema a given one: first those of types and variables, then of symbols. */
    public void match(Function<Sequent, Term> pattern, Term formula) {
        boolean goesOn = true;
        while (goesOn) {
            goesOn = bindOne(pattern.apply(sequent), formula, Set.of(), false)
                    || bindOne(pattern.apply(sequent), formula, Set.of(), true);
        }
    }

    /** Whether it gave a value to an unknown. No value may have a variable that is bound around the terms. */
    private boolean bindOne(Term pattern, Term term, Set<Term.Variable> around, boolean withSymbols) {
        if (sequent.types().contains(pattern.type()) && !pattern.type().equals(term.type())) {
            return bind(pattern.type(), term.type());
        }
        if (pattern instanceof Term.Variable variable) {
            return sequent.general().contains(variable)
                    && Collections.disjoint(term.free(), around)
                    && bind(variable, new TermFunction(List.of(), term));
        }
        if (pattern instanceof Term.Apply apply && sequent.symbols().contains(apply.symbol())) {
            return withSymbols && bindSymbol(apply, term, around);
        }
        List<Term.Variable> mine = Formulas.boundBy(pattern);
        List<Term.Variable> theirs = Formulas.boundBy(term);
        if (pattern.parts().size() != term.parts().size() || mine.size() != theirs.size()) {
            return false;
        }
        for (int i = 0; i < mine.size(); i++) {
            if (!mine.get(i).type().equals(theirs.get(i).type())) {
                return bind(mine.get(i).type(), theirs.get(i).type());
            }
        }
        Set<Term.Variable> inner = new HashSet<>(around);
        inner.addAll(theirs);
        return IntStream.range(0, term.parts().size())
                .anyMatch(i -> bindOne(
                        Formulas.opened(pattern, i, theirs), term.parts().get(i), inner, withSymbols));
    }

    /** An unknown variable among the arguments first becomes the term's free variable of its name, if there is one. */
    private boolean bindSymbol(Term.Apply pattern, Term term, Set<Term.Variable> around) {
        for (Term.Variable unknown : pattern.free()) {
            for (Term.Variable own : term.free()) {
                if (sequent.general().contains(unknown)
                        && own.name().equals(unknown.name())
                        && !around.contains(own)
                        && bind(unknown, new TermFunction(List.of(), own))) {
                    return true;
                }
            }
        }
        TermFunction value = abstraction(term, pattern.parts());
        return Collections.disjoint(value.free(), around) && bind(pattern, value);
    }

    /** The function that gives the term at these arguments, and has none of them in its body. */
    private static TermFunction abstraction(Term term, List<Term> arguments) {
        List<Term.Variable> parameters = Term.Variable.over(Term.types(arguments));
        return new TermFunction(parameters, abstracted(term, arguments, parameters));
    }

    private static Term abstracted(Term term, List<Term> arguments, List<Term.Variable> parameters) {
        for (int i = 0; i < arguments.size(); i++) {
            if (Formulas.areAlike(arguments.get(i), term)) {
                return parameters.get(i);
            }
        }
        List<Term> parts = term.parts().stream()
                .map(part -> abstracted(part, arguments, parameters))
                .toList();
        return Formulas.rebuilt(term, Formulas.boundBy(term), parts);
    }

    /** Takes each unknown type and symbol for the goal's own of the same name, if the goal has one. */
    void identifyWith(Sequent goal) {
        Set<FunctionSymbol> symbols = new LinkedHashSet<>(goal.symbols());
        Set<Type> types = new LinkedHashSet<>(goal.types());
        goal.formulas().forEach(formula -> {
            symbols.addAll(Formulas.symbols(formula));
            formula.forEach(part -> types.add(part.type()));
        });
        goal.premises().forEach(premise -> forgetBound(premise, types, symbols));
        for (Type unknown : sequent.types()) {
            types.stream()
                    .filter(each -> FreshNames.nameOf(each).equals(FreshNames.nameOf(unknown)))
                    .findFirst()
                    .ifPresent(each -> bind(unknown, each));
        }
        symbols.stream()
                .filter(each -> each.types().equals(signature(each.name())))
                .forEach(each -> bind(each.name(), TermFunction.of(each)));
    }

    private static void forgetBound(Sequent premise, Set<Type> types, Set<FunctionSymbol> symbols) {
        premise.types().forEach(types::remove);
        premise.symbols().forEach(symbols::remove);
        premise.premises().forEach(each -> forgetBound(each, types, symbols));
    }

    /** Quantifies the unknown variables that only the conclusion has. */
    public void close() {
        Set<Term.Variable> shared = sequent.concluding(Term.truth(true)).free();
        List<Term.Variable> own = sequent.conclusion().free().stream()
                .filter(each -> sequent.general().contains(each) && !shared.contains(each))
                .toList();
        Set<Term.Variable> rest = new LinkedHashSet<>(sequent.general());
        own.forEach(rest::remove);
        sequent = sequent.concluding(Formulas.quantify(true, own, sequent.conclusion()))
                .generalIn(rest);
    }

    /** The instance, in which the variables that have no value are what they were in the schema. */
    public Sequent finished() {
        TermSubstitution restoring = new TermSubstitution();
        for (Term.Variable each : sequent.general()) {
            Object original = Objects.requireNonNull(originals.get(each.identity()));
            restoring.variables.put(each, new Term.Variable(each.name(), each.type(), original));
        }
        Set<Term.Variable> general = new LinkedHashSet<>();
        restoring.variables.values().forEach(each -> general.add((Term.Variable) each));
        general.removeAll(sequent.free());
        return restoring.apply(sequent).generalIn(general);
    }
}
