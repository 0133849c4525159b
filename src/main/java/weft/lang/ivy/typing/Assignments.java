package weft.lang.ivy.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.lang.Problems;
import weft.lang.ivy.term.PendingTerm;
import weft.logic.FunctionSymbol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;

/** The rules for what stands on the left of {@code :=}. */
public final class Assignments {
    private Assignments() {}

    static Statement assign(PendingTerm target, PendingTerm value, SymbolTable table) {
        table.variants.fitting(value, target.type());
        Term.Apply place = place(target, table);
        for (Term.Variable variable : value.term().free()) {
            if (!place.free().contains(variable)) {
                throw new Refusal(
                        value.span(), variable.name() + " is free here, but does not occur on the left of :=");
            }
        }
        List<Statement> parts = new ArrayList<>();
        Term widened = table.variants.widened(value.term(), place.type(), parts);
        parts.add(new Statement.Assign(place, widened));
        return Statement.of(parts);
    }

    /** A part of a symbol gets any value by way of a local, which has an argument for each placeholder. */
    static Statement havoc(PendingTerm target, SymbolTable table) {
        Term.Apply place = place(target, table);
        if (new Statement.Assign(place, place).isTotal()) {
            return new Statement.Havoc(place.symbol());
        }
        List<Term.Variable> placeholders = List.copyOf(place.free());
        FunctionSymbol any = table.local("*", Term.types(placeholders), place.type());
        return Statement.of(new Statement.Havoc(any), new Statement.Assign(place, any.at(placeholders)));
    }

    private static Term.Apply place(PendingTerm target, SymbolTable table) {
        FunctionSymbol changed = changed(target.term(), new HashSet<>());
        if (changed == null) {
            throw Problem.error(target.span(), "this cannot be assigned to")
                    .note("a target is a symbol or a field, and each placeholder first occurs as a whole argument")
                    .refusal();
        }
        if (table.wires.contains(changed) || table.bounds.containsValue(changed)) {
            String kind = table.wires.contains(changed) ? " is a wire" : " bounds a range";
            throw new Refusal(target.span(), changed + kind + ", and so cannot be assigned");
        }
        table.assigned.putIfAbsent(changed, target.span());
        warnOfRepetition((Term.Apply) target.term(), target.span(), table.problems);
        return (Term.Apply) target.term();
    }

    /** Where a placeholder occurs twice, ivy_check sets entries that the target does not match. */
    public static void warnOfRepetition(Term.Apply target, Span span, Problems problems) {
        List<Term.Variable> uses = target.parts().stream()
                .flatMap(argument -> argument.free().stream())
                .toList();
        uses.stream()
                .filter(each -> uses.indexOf(each) != uses.lastIndexOf(each))
                .findFirst()
                .ifPresent(each -> problems.add(Problem.warning(
                                span,
                                each.name() + " occurs twice in this target, so only the entries of " + target.symbol()
                                        + " that match it are set")
                        .note("ivy_check sets other entries too; a variable for each argument, and 'if' on the"
                                + " right, mean the same to both")));
    }

    /** The symbol that an assignment to the target changes, or null if it is no target. Collects its placeholders. */
    public static @Nullable FunctionSymbol changed(Term target, Set<Term> placeholders) {
        if (!(target instanceof Term.Apply place)
                || place.symbol().isOverloaded()
                || place.symbol().kind() == FunctionSymbol.Kind.VARIANT
                || place.symbol().kind() == FunctionSymbol.Kind.MEMBER) {
            return null;
        }
        boolean isField = place.symbol().kind() == FunctionSymbol.Kind.FIELD;
        FunctionSymbol changed = isField ? changed(place.parts().get(0), placeholders) : place.symbol();
        for (Term argument :
                place.parts().subList(isField ? 1 : 0, place.parts().size())) {
            if (argument instanceof Term.Variable) {
                placeholders.add(argument);
            } else if (!placeholders.containsAll(argument.free())) {
                return null;
            }
        }
        return changed;
    }
}
