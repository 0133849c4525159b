package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;
import weft.next.command.temporal.StepLetters;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Violation;
import weft.verify.temporal.BehaviourGraph;

/**
 * Looks for a behaviour that breaks a temporal property, among those that keep to the steps of a graph or stutter. Each is a
 * behaviour of the model, and whether it is fair is asked of the model, not of the graph. For one thread.
 */
final class Lassos {
    private final TemporalClaims claims;
    private final Predicate<Flaw> isSought;
    private final StepLetters letters;

    Lassos(TemporalClaims claims, Predicate<Flaw> isSought) {
        this.claims = claims;
        this.isSought = isSought;
        this.letters = claims.newStepLetters();
    }

    /** One for each property that is sought and broken. The graph must have its initial states as its first. */
    List<FaultyRun> find(RunGraph graph) {
        BehaviourGraph behaviours = new BehaviourGraph(claims::atomsOf);
        behaviours.initialStates(graph.root.steps.size());
        for (RunGraph.Node node : graph.nodes) {
            letters.from(node.first.target, node.first.level);
            for (RunGraph.Node target : node.steps.keySet()) {
                behaviours.transition(node.number, letters.to(target.first.target), target.number);
            }
            behaviours.transition(node.number, letters.to(node.first.target), node.number);
        }
        List<FaultyRun> found = new ArrayList<>();
        for (TemporalClaims.NegatedProperty property : claims.negatedProperties()) {
            Violation violation = new Violation(
                    Violation.Kind.LIVENESS,
                    property.claim().name(),
                    property.claim().span());
            if (isSought.test(Flaw.of(violation))) {
                behaviours.find(property.counterexample()).ifPresent(lasso -> found.add(run(graph, lasso, violation)));
            }
        }
        return found;
    }

    /** Steps that change nothing are left out: no temporal property can tell. */
    private static FaultyRun run(RunGraph graph, BehaviourGraph.Lasso lasso, Violation violation) {
        TakenStep last = TakenStep.NONE;
        OptionalInt loop = OptionalInt.empty();
        RunGraph.Node node = graph.root;
        for (int i = 0; i < lasso.path().size(); i++) {
            List<RunGraph.Node> targets = new ArrayList<>(node.steps.keySet());
            targets.add(node);
            RunGraph.Node target = targets.get(lasso.path().get(i));
            if (!target.equals(node)) {
                TakenStep step = Objects.requireNonNull(node.steps.get(target));
                last = new TakenStep(last, step.move, step.label, step.target);
            }
            node = target;
            loop = i + 1 == lasso.loop() ? OptionalInt.of(last.level - 1) : loop;
        }
        return new FaultyRun(violation, last, null, null, loop);
    }
}
