package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import weft.next.Letters;
import weft.source.Violation;
import weft.verify.temporal.BehaviourGraph;

/**
 * Looks for a behaviour that breaks a temporal property, among those that keep to the steps of a graph or stutter. Each is a
 * behaviour of the model, and whether it is fair is asked of the model, not of the graph. For one thread.
 */
final class Lassos {
    private final List<SimulatedModel.Property> properties;
    private final Letters letters;

    Lassos(SimulatedModel.Temporal temporal) {
        this.properties = temporal.properties();
        this.letters = temporal.letters().get();
    }

    /** The graph must have its initial states as its first. */
    @Nullable
    Finding find(RunGraph graph) {
        BehaviourGraph behaviours = new BehaviourGraph(letters::atomsOf);
        behaviours.initialStates(graph.root.steps.size());
        for (RunGraph.Node node : graph.nodes) {
            letters.from(node.state, node.level);
            for (RunGraph.Node target : node.steps.keySet()) {
                behaviours.transition(node.number, letters.to(target.state), target.number);
            }
            behaviours.transition(node.number, letters.to(node.state), node.number);
        }
        for (SimulatedModel.Property property : properties) {
            Optional<BehaviourGraph.Lasso> lasso = behaviours.find(property.counterexample());
            if (lasso.isPresent()) {
                return finding(graph, lasso.get(), property.violation());
            }
        }
        return null;
    }

    /** Steps that change nothing are left out: no temporal property can tell. */
    private static Finding finding(RunGraph graph, BehaviourGraph.Lasso lasso, Violation violation) {
        List<TakenStep> steps = new ArrayList<>();
        OptionalInt loop = OptionalInt.empty();
        RunGraph.Node node = graph.root;
        for (int i = 0; i < lasso.path().size(); i++) {
            List<RunGraph.Node> targets = new ArrayList<>(node.steps.keySet());
            targets.add(node);
            RunGraph.Node target = targets.get(lasso.path().get(i));
            if (!target.equals(node)) {
                steps.add(node.steps.get(target));
            }
            node = target;
            loop = i + 1 == lasso.loop() ? OptionalInt.of(steps.size() - 1) : loop;
        }
        return new Finding(violation, steps, null, null, loop);
    }
}
