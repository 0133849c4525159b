package weft.next.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Expr;
import weft.core.Slot;
import weft.core.StateMachine;
import weft.core.StateMachine.Claim;
import weft.next.Datum;
import weft.next.Labels;
import weft.next.Obstacle;
import weft.next.Recoding;
import weft.next.Stepper;
import weft.next.TransitionSystem;
import weft.next.cells.CellSystem;
import weft.rewrite.Machine;
import weft.rewrite.Operand;
import weft.rewrite.Program;
import weft.rewrite.Relation;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;
import weft.term.Glossary;
import weft.term.TermStore;

/** The transition system of a state machine: a slot for each variable. */
public final class CommandSystem implements TransitionSystem {
    /**
     * What a search of the machine is for.
     *
     * @param temporal present when steps are to be labelled with letters
     * @param mostInitial once there are more initial states than this, the others are not looked for
     */
    public record Use(
            boolean checks,
            boolean usesView,
            boolean usesSymmetry,
            @Nullable Temporal temporal,
            long mostInitial) {
        public Use(boolean checks, boolean usesView, boolean usesSymmetry, @Nullable Temporal temporal) {
            this(checks, usesView, usesSymmetry, temporal, Long.MAX_VALUE);
        }
    }

    final Program program;
    final List<String> variables;
    final StateMachine.Dynamics dynamics;
    final Relation initial;
    final Relation next;
    final Checks constraints;
    final Checks stepConstraints;
    final Checks initially;
    final Checks invariants;
    final Checks stepClaims;
    final @Nullable Temporal temporal;
    final @Nullable Operand view;
    final long mostInitial;

    /** Just the identity if there is no symmetry. */
    final List<Map<Integer, Integer>> permutations;

    private final StateText text;

    public CommandSystem(Program program, List<String> variables, StateMachine.Dynamics dynamics, Use use) {
        this.program = program;
        this.variables = variables;
        this.dynamics = dynamics;
        this.temporal = use.temporal;
        this.mostInitial = use.mostInitial;
        initial = new Relation(program, dynamics.initial(), Slot.CURRENT);
        next = new Relation(program, dynamics.next(), Slot.NEXT);
        constraints = new Checks(program, dynamics.constraints());
        stepConstraints = new Checks(program, dynamics.stepConstraints());
        initially = new Checks(program, use.checks ? dynamics.claims().initially() : List.of());
        invariants = new Checks(program, use.checks ? dynamics.claims().invariants() : List.of());
        stepClaims = new Checks(program, use.checks ? dynamics.claims().steps() : List.of());
        StateMachine.Abstraction abstraction = dynamics.abstraction();
        view = use.usesView && abstraction.view() != null ? program.operand(abstraction.view()) : null;
        Expr symmetry = use.usesSymmetry ? abstraction.symmetry() : null;
        permutations = symmetry == null
                ? List.of(Map.of())
                : Symmetry.generate(
                        program.values(), program.operand(symmetry).evaluate(new Machine(program)), symmetry.span());
        text = new StateText(
                program, variables, abstraction.alias() == null ? null : program.operand(abstraction.alias()));
    }

    @Override
    public int width() {
        return variables.size();
    }

    @Override
    public int identityWidth() {
        return view != null ? 1 : permutations.size() > 1 ? width() : 0;
    }

    @Override
    public boolean checksStates() {
        return !invariants.isEmpty() || !initially.isEmpty();
    }

    @Override
    public Stepper newStepper() {
        return new CommandStepper(this);
    }

    @Override
    public Optional<Recoding> recoding() {
        // These need whole states, or each evaluation to take place.
        if (temporal != null
                || identityWidth() > 0
                || !stepConstraints.isEmpty()
                || !stepClaims.isEmpty()
                || program.hasEffects()) {
            return Optional.empty();
        }
        return CellSystem.of(
                new CellSystem.Source(
                        this,
                        program,
                        dynamics.next(),
                        next,
                        constraints.claims,
                        constraints::markBroken,
                        invariants.claims),
                this::firstState);
    }

    /** What is wrong with the initial condition is left for the search to find. */
    private Optional<int[]> firstState() {
        Machine machine = new Machine(program);
        List<int[]> found = new ArrayList<>();
        try {
            initial.run(machine, label -> found.add(Arrays.copyOf(machine.slots(), width())));
        } catch (Refusal | Violation e) {
            return Optional.empty();
        }
        return found.stream()
                .findFirst()
                .filter(state -> IntStream.of(state).allMatch(value -> value != TermStore.NONE));
    }

    @Override
    public Optional<Glossary> glossary() {
        return Optional.of(new Glossary(program.store(), program.values()::headOf));
    }

    /** A bit for each action that was taken, and then one for each constraint that was broken. */
    @Override
    public BitSet sightings() {
        BitSet sightings = new BitSet();
        int bit = 0;
        for (Relation.Action action : next.actions()) {
            sightings.set(bit++, action.wasTaken());
        }
        for (Checks bounds : List.of(constraints, stepConstraints)) {
            for (boolean wasBroken : bounds.wasBroken()) {
                sightings.set(bit++, wasBroken);
            }
        }
        return sightings;
    }

    @Override
    public void adopt(BitSet sightings) {
        int bit = 0;
        for (Relation.Action action : next.actions()) {
            if (sightings.get(bit++)) {
                action.markTaken();
            }
        }
        for (Checks bounds : List.of(constraints, stepConstraints)) {
            for (int i = 0; i < bounds.wasBroken().length; i++) {
                bounds.wasBroken()[i] |= sightings.get(bit++);
            }
        }
    }

    @Override
    public String label(int label) {
        return actionText(temporal == null ? label : temporal.actionOf(label));
    }

    String actionText(int action) {
        String name = program.store().symbol(action).name();
        int[] arguments = program.store().arguments(action);
        return Words.call(name, Arrays.stream(arguments).mapToObj(program::show).toList());
    }

    @Override
    public Map<String, String> describe(int[] state, int[] following) {
        return text.describe(state, following);
    }

    @Override
    public Map<String, String> changes(int[] before, int[] after) {
        return text.changes(before, after);
    }

    @Override
    public Set<String> actions() {
        return next.actions().stream().map(Relation.Action::name).collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public List<Obstacle> obstacles(int[] state, String action) {
        return new Guards(this).blocking(state, Labels.name(action));
    }

    @Override
    public Map<String, Datum> data(int[] state) {
        return text.data(state);
    }

    public Program program() {
        return program;
    }

    /** What a search that went through all states says of the model, besides its verdict. */
    public List<Problem> remarks() {
        List<Problem> remarks = new ArrayList<>();
        List<Claim> bounds = Stream.concat(constraints.broken().stream(), stepConstraints.broken().stream())
                .toList();
        if (!bounds.isEmpty()) {
            Problem bounded = Problem.warning(
                    bounds.get(0).span(),
                    "the result is bounded: what lies beyond the constraint "
                            + Words.list(bounds.stream().map(Claim::name).toList(), "and") + " was not explored");
            remarks.add(
                    temporal == null
                            ? bounded
                            : bounded.note(
                                    "behaviours that leave the bound are not checked, so a temporal property may hold vacuously"));
        }
        Set<String> names = next.actions().stream()
                .filter(Relation.Action::wasTaken)
                .map(Relation.Action::name)
                .collect(Collectors.toCollection(HashSet::new));
        for (Relation.Action action : next.actions()) {
            // PlusCal adds Terminating whether or not the algorithm can end.
            if (action.isInnermost() && !action.name().equals("Terminating") && names.add(action.name())) {
                remarks.add(
                        Problem.warning(action.source().span(), "the action " + action.name() + " was never enabled"));
            }
        }
        return remarks;
    }
}
