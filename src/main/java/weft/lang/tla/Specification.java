package weft.lang.tla;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Binder;
import weft.core.Builtin;
import weft.core.Data;
import weft.core.Expr;
import weft.core.Register;
import weft.core.command.ActionTranslator;
import weft.core.command.Command;
import weft.core.command.StateMachine;
import weft.core.command.StateMachine.Claim;
import weft.lang.tla.Configuration.Section;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Span;
import weft.source.Words;

/** Takes temporal formulas apart, as TLC does: into an initial condition, a step, safety properties and the rest. */
final class Specification {
    private final Data data;
    private final Analysis analysis;
    private final Map<Section, List<Claim>> sections;
    private final List<Problem> problems;
    private final List<Expr> initial = new ArrayList<>();
    private final List<Expr> fairness = new ArrayList<>();
    private @Nullable Expr next;

    Specification(Data data, Map<Section, List<Claim>> sections, List<Problem> problems) {
        this.data = data;
        this.analysis = Analysis.of(data);
        this.sections = sections;
        this.problems = problems;
    }

    StateMachine machine(List<String> variables, List<Claim> assumptions, Predicate<Expr.Named> mayBeIdle) {
        requireConstant(assumptions, "an assumption is a formula");
        requireConstant(all(Section.POSTCONDITION), "a postcondition is a formula");
        all(Section.SPECIFICATION).forEach(this::add);
        all(Section.INIT).forEach(init -> add(init, only(Section.NEXT)));
        StateMachine.Dynamics dynamics = next == null ? null : dynamics(next, mayBeIdle);
        return new StateMachine(data, variables, assumptions, all(Section.POSTCONDITION), dynamics);
    }

    private List<Claim> all(Section section) {
        return sections.getOrDefault(section, List.of());
    }

    private @Nullable Claim only(Section section) {
        return all(section).isEmpty() ? null : all(section).get(0);
    }

    private void requireConstant(List<Claim> claims, String demand) {
        claims.forEach(each -> requireConstant(each.formula(), analysis, demand));
    }

    static void requireConstant(Expr expr, Analysis analysis, String demand) {
        if (!analysis.of(expr).registers().isEmpty()) {
            throw new Refusal(expr.span(), demand + " that mentions no variables");
        }
    }

    private void add(Claim init, @Nullable Claim step) {
        addInitial(init);
        if (step == null) {
            next = missingStep(init.span(), "a configuration with INIT needs NEXT too");
        } else if (analysis.of(step.formula()).isTemporal()) {
            next = missingStep(
                    step.span(),
                    step.name() + " is a temporal formula, which SPECIFICATION takes, but NEXT takes an action");
        } else {
            next = step.formula();
        }
    }

    /** As in TLC, a model without claims or initial states needs no step. */
    private Expr missingStep(Span span, String fault) {
        if (!all(Section.INVARIANT).isEmpty() || !all(Section.PROPERTY).isEmpty()) {
            throw new Refusal(span, fault);
        }
        return Expr.Op.of(Builtin.FAIL, span, new Expr.Text(fault, span));
    }

    private void add(Claim spec) {
        for (Expr conjunct : conjuncts(spec.formula())) {
            Expr always = safetyIn(conjunct);
            if (!analysis.of(conjunct).isTemporal()) {
                addInitial(spec.with(conjunct));
            } else if (always == null) {
                addFairness(conjunct);
            } else if (always.is(Builtin.OR_STUTTER) && next == null) {
                next = always.parts().get(0);
                warnOfMissingVariables(always);
            } else {
                String what = always.is(Builtin.OR_STUTTER) ? "a second [][A]_v" : "[]P for a state predicate P";
                throw Problem.error(conjunct.span(), "weft does not support " + what + " in a specification")
                        .note("besides fairness, a specification must have the form Init /\\ [][Next]_vars")
                        .refusal();
            }
        }
        String fault = spec.name() + " does not have the form Init /\\ [][Next]_vars";
        if (initial.isEmpty() || data.registers().isEmpty()) {
            throw new Refusal(spec.span(), fault);
        }
        next = next == null ? missingStep(spec.span(), fault) : next;
    }

    private void addInitial(Claim condition) {
        requireOneState(condition, "the initial condition");
        initial.add(condition.formula());
    }

    private void addFairness(Expr conjunct) {
        fairness.add(conjunct);
        Predicate<Expr> isSafety = each -> !analysis.of(each).isTemporal() || safetyIn(each) != null;
        if (claimedConjuncts(conjunct).stream().anyMatch(isSafety)) {
            String message = "this conjunct does not restrict the states that are explored";
            problems.add(Problem.warning(conjunct.span(), message)
                    .note("as in TLC, it counts as fairness: it is assumed only when temporal properties are checked"));
        }
    }

    private void warnOfMissingVariables(Expr box) {
        BitSet read = analysis.of(box.parts().get(1)).registers();
        List<String> missing = IntStream.range(0, data.registers().size())
                .filter(register -> analysis.bank(register) == Register.CURRENT && !read.get(register))
                .mapToObj(register -> data.registers().get(register).variable())
                .toList();
        if (!missing.isEmpty()) {
            String effect = "so the specification allows more steps than those of the action";
            problems.add(Problem.warning(box.span(), "the subscript leaves out " + Words.list(missing, "and"))
                    .note(effect + "; as in TLC, they are not explored"));
        }
    }

    private StateMachine.Dynamics dynamics(Expr step, Predicate<Expr.Named> mayBeIdle) {
        requireConstant(all(Section.SYMMETRY), "a symmetry is a set of permutations");
        StateMachine.Claims claims = claims();
        all(Section.CONSTRAINT).forEach(each -> requireOneState(each, "a constraint"));
        all(Section.VIEW).forEach(each -> requireOneState(each, "a view"));
        Span span = initial.get(0).span();
        return new StateMachine.Dynamics(
                command("Init", new Expr.Op(Builtin.AND, initial, span), Register.CURRENT),
                span,
                command("Next", step, Register.NEXT),
                fairness,
                all(Section.CONSTRAINT),
                all(Section.ACTION_CONSTRAINT),
                claims,
                new StateMachine.Abstraction(only(Section.VIEW), only(Section.SYMMETRY), only(Section.ALIAS)),
                new StateMachine.Conventions(mayBeIdle, "pc", "_ALIASEvalError", "UNCHANGED"));
    }

    private Command command(String name, Expr action, int bank) {
        Expr named = action instanceof Expr.Named ? action : new Expr.Named(name, List.of(action), action.span());
        return ActionTranslator.command(named, bank, analysis, countsRepeats());
    }

    /** Whether the model can tell how often a step is made. */
    private boolean countsRepeats() {
        return sections.entrySet().stream()
                .anyMatch(section -> section.getValue().stream()
                        .map(claim -> analysis.of(claim.formula()))
                        .anyMatch(facts -> facts.hasEffect(Builtin.GENERATED)
                                || (facts.hasEffect(Builtin.SET_GLOBAL) && section.getKey() != Section.POSTCONDITION)));
    }

    private StateMachine.Claims claims() {
        List<Claim> invariants = new ArrayList<>(all(Section.INVARIANT));
        invariants.forEach(each -> requireOneState(each, "an invariant"));
        StateMachine.Claims claims = new StateMachine.Claims(
                new ArrayList<>(), invariants, new ArrayList<>(), new ArrayList<>(), all(Section.POSSIBLE));
        for (Claim property : all(Section.PROPERTY)) {
            Analysis.Facts facts = analysis.of(property.formula());
            if (!facts.isTemporal() && !facts.registers().isEmpty()) {
                String fault = " is a state predicate, so as a property it is checked on the initial states only";
                problems.add(Problem.warning(property.span(), property.name() + fault)
                        .note("to check it on all states, make it an invariant"));
            }
            for (Expr conjunct : claimedConjuncts(property.formula())) {
                Expr always = safetyIn(conjunct);
                if (!analysis.of(conjunct).isTemporal()) {
                    claims.initially().add(requireOneState(property.with(conjunct), "a property without [] or <>"));
                } else if (always == null) {
                    claims.temporal().add(property.with(conjunct));
                } else if (always.is(Builtin.OR_STUTTER)) {
                    claims.steps().add(property.with(inOrderOfCost(always)));
                } else {
                    String role = "a formula under [] that is not of the form [A]_v";
                    invariants.add(requireOneState(property.with(always), role));
                }
            }
        }
        return claims;
    }

    private Claim requireOneState(Claim claim, String role) {
        Expr formula = claim.formula();
        if (analysis.of(formula).isTemporal() || analysis.looksAhead(formula)) {
            String fault = " speaks of more than one state, which " + role + " cannot";
            throw Problem.error(formula.span(), claim.name() + fault)
                    .note("to check an action A or a temporal formula, make [][A]_vars or the formula a property")
                    .refusal()
                    .about(claim.subject());
        }
        return claim;
    }

    /** What a formula says of every state or step, if that is all it says. */
    private @Nullable Expr safetyIn(Expr formula) {
        if (!formula.is(Builtin.ALWAYS) || analysis.of(formula.parts().get(0)).isTemporal()) {
            return null;
        }
        Expr body = formula.parts().get(0);
        for (Expr inner = body; inner != null; inner = analysis.unwrap(inner)) {
            if (inner.is(Builtin.OR_STUTTER)) {
                return inner;
            }
        }
        return body;
    }

    private List<Expr> conjuncts(Expr formula) {
        if (!analysis.of(formula).isTemporal()) {
            return List.of(formula);
        }
        Expr inner = analysis.unwrap(formula);
        if (inner != null) {
            return conjuncts(inner);
        }
        Stream<Expr> parts = formula.parts().stream().flatMap(part -> conjuncts(part).stream());
        return formula.is(Builtin.AND) ? parts.toList() : List.of(formula);
    }

    /** Also looks under a universal quantifier, since safety is checked whether or not a behaviour is fair. */
    private List<Expr> claimedConjuncts(Expr formula) {
        List<Expr> all = new ArrayList<>();
        for (Expr conjunct : conjuncts(formula)) {
            if (conjunct instanceof Expr.Bind each
                    && each.binder() == Binder.FOR_ALL
                    && analysis.of(each).isTemporal()
                    && analysis.of(each.source()).registers().isEmpty()) {
                claimedConjuncts(each.body()).forEach(part -> all.add(quantified(each, part)));
            } else {
                all.add(conjunct);
            }
        }
        return all;
    }

    /** A universal quantifier over a constant set commutes with [], and [A]_v for all elements is one action. */
    private Expr quantified(Expr.Bind quantifier, Expr body) {
        Expr always = safetyIn(body);
        Expr whole = quantifier.withParts(List.of(quantifier.source(), always == null ? body : inOrderOfCost(always)));
        if (always == null) {
            return whole;
        }
        Span span = body.span();
        Expr step = Expr.Op.of(Builtin.OR_STUTTER, span, whole, new Expr.Bool(false, span));
        return Expr.Op.of(Builtin.ALWAYS, span, always.is(Builtin.OR_STUTTER) ? step : whole);
    }

    /** Most steps of a refinement stutter, and that is the cheaper test. */
    private Expr inOrderOfCost(Expr safety) {
        List<Expr> parts = safety.parts();
        return safety.is(Builtin.OR_STUTTER) && !analysis.of(safety).hasEffect(Builtin.SET_GLOBAL)
                ? Expr.Op.of(Builtin.OR, safety.span(), parts.get(1), parts.get(0))
                : safety;
    }
}
