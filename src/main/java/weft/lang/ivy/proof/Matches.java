package weft.lang.ivy.proof;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.outline.IvyParser.ExprContext;
import weft.lang.ivy.outline.IvyParser.MatchContext;
import weft.lang.ivy.outline.IvyParser.MatchesContext;
import weft.lang.ivy.outline.IvyParser.RenamingContext;
import weft.lang.ivy.outline.IvyParser.SymbolContext;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.typing.ProofNames;
import weft.logic.Term;
import weft.logic.Type;
import weft.logic.proof.Formulas;
import weft.logic.proof.FreshNames;
import weft.logic.proof.SchemaInstance;
import weft.logic.proof.Sequent;
import weft.logic.proof.TermFunction;

/**
 * Reads the equations after {@code with}. Their left sides are names of a schema or of quantified variables.
 *
 * @param names those of the goal, for the right sides
 */
record Matches(List<MatchContext> all, ProofNames names) {
    Matches(@Nullable MatchesContext tree, ProofNames names) {
        this(tree == null ? List.of() : tree.match(), names);
    }

    /** Each old name, with its new one. */
    static Map<String, String> renaming(@Nullable RenamingContext tree) {
        Map<String, String> names = new HashMap<>();
        for (int i = 1; tree != null && i < tree.getChildCount(); i += 4) {
            String name = tree.getChild(i).getText();
            if (names.containsValue(name) || names.put(tree.getChild(i + 2).getText(), name) != null) {
                throw Parsing.error(tree, "this renames a name twice, or two names to one");
            }
        }
        return names;
    }

    static String name(MatchContext match) {
        return match.symbol() != null && match.symbol().name != null
                ? match.symbol().name.getText()
                : match.getStart().getText();
    }

    static ExprContext value(MatchContext match) {
        ExprContext value =
                match.symbol() == null ? match.expr() : match.symbol().expr();
        if (value == null) {
            throw Parsing.error(match, "expected '=' and a value after this");
        }
        return value;
    }

    TermFunction read(MatchContext match, List<Type> hints) {
        SymbolContext symbol = match.symbol();
        return symbol == null
                ? names.value(null, match.path(), value(match), hints)
                : names.value(symbol.parameters(), symbol.range, value(match), hints);
    }

    /** Gives the unknowns of a schema their values, and returns the equations that are about something else. */
    Matches bind(SchemaInstance use) {
        List<MatchContext> rest = new ArrayList<>();
        Sequent schema = use.sequent();
        for (MatchContext each : all) {
            String name = name(each);
            Optional<Type> type = schema.types().stream()
                    .filter(unknown -> FreshNames.nameOf(unknown).equals(name))
                    .findFirst();
            List<Type> signature = use.signature(name);
            if (type.isPresent()) {
                use.bind(type.get(), names.type(List.of(value(each).getText().split("\\.", -1)), span(value(each))));
            } else if (signature.isEmpty()) {
                rest.add(each);
            } else {
                TermFunction value = read(each, signature);
                if (!use.bind(name, value)) {
                    throw Parsing.error(
                            each, name + " has the type " + text(signature) + ", but this has " + text(value.types()));
                }
            }
        }
        return new Matches(rest, names);
    }

    private static String text(List<Type> signature) {
        return signature.stream().map(FreshNames::nameOf).collect(Collectors.joining(" -> "));
    }

    /**
     * The terms for quantified variables of a formula, which may mention its other ones.
     *
     * @param agrees is given the type of such a variable, and that of its term
     */
    Map<String, Term> witnesses(Sequent target, Sequent goal, BiPredicate<Type, Type> agrees) {
        List<Term.Variable> bound = Formulas.bound(target.conclusion());
        List<Term.Variable> known = bound.stream()
                .filter(each -> !target.types().contains(each.type()) || target.equals(goal))
                .map(ProofNames::free)
                .toList();
        Matches reader =
                new Matches(all, names.with(List.of(), List.of(), known).with(List.of(), List.of(), goal.free()));
        Map<String, Term> witnesses = new LinkedHashMap<>();
        for (MatchContext each : all) {
            String name = name(each);
            List<Type> types = Term.types(bound.stream()
                    .filter(variable -> variable.name().equals(name))
                    .toList());
            if (types.isEmpty()) {
                boolean isFixed = target.free().stream()
                        .anyMatch(variable -> variable.name().equals(name));
                throw Parsing.error(
                        each,
                        isFixed
                                ? name + " stands for one value throughout this goal, and cannot be instantiated"
                                : target.label() + " has no " + name + " to instantiate");
            }
            TermFunction value = reader.read(each, types.subList(0, 1));
            if (!value.parameters().isEmpty()
                    || types.stream()
                            .noneMatch(type -> agrees.test(type, value.body().type()))) {
                throw Parsing.error(
                        each,
                        name + " has the type " + text(types.subList(0, 1)) + ", but this has " + text(value.types()));
            }
            witnesses.put(name, value.body());
        }
        return witnesses;
    }
}
