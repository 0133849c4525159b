package weft.next.command;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.command.Command;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;

/**
 * What a machine's steps, and the formulas that a search holds them to, do besides reading the state. Assumptions,
 * postconditions and the alias do not count: they are evaluated outside the search.
 */
public record ModelEffects(Set<Builtin> all) {
    public static ModelEffects of(Analysis analysis, StateMachine.Dynamics dynamics) {
        StateMachine.Claims claims = dynamics.claims();
        Stream<Claim> checked = Stream.of(
                        dynamics.bounds(),
                        claims.initially(),
                        claims.invariants(),
                        claims.steps(),
                        claims.temporal(),
                        claims.possible(),
                        Stream.ofNullable(dynamics.abstraction().view()).toList())
                .flatMap(List::stream);
        List<Expr> formulas = new ArrayList<>(checked.map(Claim::formula).toList());
        formulas.addAll(claims.temporal().isEmpty() ? List.of() : dynamics.fairness());
        return of(analysis, dynamics, formulas);
    }

    /** Of the initial condition and the next-state action alone. */
    public static ModelEffects ofSteps(Analysis analysis, StateMachine.Dynamics dynamics) {
        return of(analysis, dynamics, List.of());
    }

    private static ModelEffects of(Analysis analysis, StateMachine.Dynamics dynamics, List<Expr> checked) {
        List<Expr> formulas = new ArrayList<>(checked);
        addFormulas(dynamics.initial(), formulas);
        addFormulas(dynamics.next(), formulas);
        Set<Builtin> all = EnumSet.noneOf(Builtin.class);
        formulas.forEach(formula -> all.addAll(analysis.of(formula).effects()));
        return new ModelEffects(all);
    }

    private static void addFormulas(Command command, List<Expr> into) {
        command.operandsWithin().forEach(into::add);
        for (Command each : command.subcommands()) {
            if (each instanceof Command.Label label) {
                into.addAll(label.name().parts().subList(1, label.name().parts().size()));
            }
        }
    }

    /** Whether the model can tell in which order, and how often, it is evaluated. */
    public boolean dependOnOrder() {
        return all.stream().anyMatch(Builtin::dependsOnOrder);
    }
}
