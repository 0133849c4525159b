package weft.next.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import weft.core.Statistic;
import weft.eval.effect.SearchView;
import weft.eval.machine.Machine;
import weft.next.ExplainedStep;
import weft.next.TransitionSystem;
import weft.next.command.temporal.TemporalClaims;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.TermStore;
import weft.term.Values;

/**
 * Expands the states of a model that can tell how it is searched. It evaluates what TLC does with one worker, in the same
 * order: each successor is held to the constraints and claims as soon as it is made, and so before the rest of its action.
 * No evaluation may be repeated, so each result is kept for the search and for the replays that follow it.
 */
final class OrderedExpansion implements SearchView {
    /** A refusal or a violation, and the step at which it arose. */
    record Fault(RuntimeException cause, @Nullable ExplainedStep culprit) {}

    /**
     * What a state leads to.
     *
     * @param steps a label and a target for each step, the target as a tuple
     * @param generated the successors, with those that a constraint cuts off
     */
    record Expansion(int[] steps, int generated, List<Fault> faults) {}

    private static final int ROOT = TermStore.NONE;

    private final CommandSystem system;
    private final Values values;
    private final int width;

    /** One runs the action, and waits while the other judges each successor. */
    private final CommandStepper maker;

    private final CommandStepper judge;
    private final int[] identity;

    // By the keys of states.
    private final IntObjectHashMap<Expansion> expansions = new IntObjectHashMap<>();
    private final IntObjectHashMap<List<Fault>> faultsOfStates = new IntObjectHashMap<>();
    private final IntIntHashMap identities = new IntIntHashMap();
    private final IntIntHashMap parents = new IntIntHashMap();

    private final IntHashSet seen = new IntHashSet();
    private long generated;
    private long initial;
    private long waiting;
    private long diameter = 1;
    private boolean isStopped;
    boolean continues;

    // The expansion under way.
    private int source = ROOT;
    private long level;
    private final IntArrayList steps = new IntArrayList();
    private List<Fault> faults = new ArrayList<>();

    OrderedExpansion(CommandSystem system) {
        this.system = system;
        values = system.program.values();
        width = system.variables.size();
        identity = new int[system.space().identityWidth()];
        maker = new CommandStepper(system);
        judge = new CommandStepper(system);
        maker.machine.search = this;
        judge.machine.search = this;
    }

    /** A view of the level makes one state several. */
    private int keyOf(int[] state, long itsLevel) {
        int tuple = values.tuple(state);
        return system.viewsLevel ? values.tuple(tuple, values.integer(itsLevel)) : tuple;
    }

    private int[] stateOf(int key) {
        return values.store.arguments(system.viewsLevel ? values.valueAt(key, 0) : key);
    }

    Expansion ofRoot() {
        return expansions.getIfAbsentPut(ROOT, () -> expand(ROOT, 0));
    }

    /** The first calls come in the order of a breadth-first search. */
    Expansion of(int[] state, long itsLevel) {
        int key = keyOf(state, itsLevel);
        return expansions.getIfAbsentPut(key, () -> expand(key, itsLevel));
    }

    List<Fault> faultsOf(int[] state, long itsLevel) {
        return faultsOfStates.isEmpty() ? List.of() : faultsOfStates.getIfAbsent(keyOf(state, itsLevel), List::of);
    }

    int[] identityOf(int[] state, long itsLevel) {
        return values.store.arguments(identities.getOrThrow(keyOf(state, itsLevel)));
    }

    private Expansion expand(int key, long itsLevel) {
        source = key;
        level = itsLevel;
        steps.clear();
        faults = new ArrayList<>();
        long before = generated;
        int[] state = key == ROOT ? null : stateOf(key);
        maker.atLevel(Math.max(1, level));
        judge.machine.draws.restart();
        try {
            if (state == null) {
                maker.runInitial(null, action -> !takeInitial(maker.made(action, 0)));
            } else {
                waiting--;
                maker.runNext(state, null, action -> !take(state, action, maker.made(action, width)));
            }
        } catch (Refusal | Violation cause) {
            faults.add(new Fault(cause, maker.culprit().orElse(null)));
        }
        if (state != null && system.temporal != null && (continues || faults.isEmpty())) {
            passes(faults, () -> spellLetters(state, system.temporal), () -> null);
        }
        return new Expansion(steps.toArray(), (int) (generated - before), List.copyOf(faults));
    }

    /** False if the search ends there. */
    private boolean takeInitial(int[] state) {
        initial++;
        generated++;
        return admit(
                TransitionSystem.HIDDEN, state, () -> true, () -> ExplainedStep.start(IntArrayList.newListWith(state)));
    }

    private boolean take(int[] state, int action, int[] target) {
        generated++;
        Machine machine = judge.machine;
        System.arraycopy(target, 0, machine.registers, width, width);
        Supplier<ExplainedStep> step = () -> system.display.explain(action, action, IntArrayList.newListWith(target));
        BooleanSupplier isAllowed = () -> {
            judge.moveTo(state, 0, level);
            boolean holds = system.stepConstraints.hold(machine);
            if (holds) {
                system.impossibleSteps.markAllBroken(machine);
            }
            return holds;
        };
        if (!admit(action, target, isAllowed, step)) {
            return false;
        }
        judge.moveTo(state, 0, level);
        return passes(faults, () -> system.stepClaims.require(machine, Violation.Kind.ACTION_PROPERTY), step);
    }

    /** Adds the step if it is within the constraints, and checks its target unless that is known. */
    private boolean admit(int action, int[] target, BooleanSupplier isAllowed, Supplier<ExplainedStep> step) {
        Machine machine = judge.machine;
        int key = keyOf(target, level + 1);
        boolean isWithin;
        boolean isKnown;
        try {
            judge.moveTo(target, 0, level + 1);
            isWithin = system.constraints.hold(machine);
            if (isWithin) {
                system.impossibleStates.markAllBroken(machine);
                isWithin = isAllowed.getAsBoolean();
            }
            isKnown = isWithin && !seen.add(identify(key, target));
        } catch (Refusal | Violation cause) {
            faults.add(new Fault(cause, step.get()));
            return false;
        }
        if (isWithin) {
            steps.addAll(action, values.tuple(target));
        }
        if (isKnown) {
            return true;
        }
        judge.atLevel(level + 1);
        judge.moveTo(target, 0, level + 1);
        return isWithin ? checkNew(key) : passes(faults, judge::checkCurrent, step);
    }

    private int identify(int key, int[] state) {
        if (identity.length == 0) {
            return key;
        }
        judge.identify(state, level + 1, identity, false);
        return identities.getIfAbsentPut(key, values.tuple(identity));
    }

    /** An initial state joins the queue before its check, and any other after it. */
    private boolean checkNew(int key) {
        parents.put(key, source);
        diameter = level + 1;
        waiting += source == ROOT ? 1 : 0;
        List<Fault> own = new ArrayList<>();
        boolean goesOn = passes(own, judge::checkCurrent, () -> null);
        if (!own.isEmpty()) {
            faultsOfStates.put(key, own);
        }
        waiting += source != ROOT && goesOn ? 1 : 0;
        return goesOn;
    }

    private boolean passes(List<Fault> into, Runnable check, Supplier<@Nullable ExplainedStep> step) {
        try {
            check.run();
            return true;
        } catch (Refusal | Violation cause) {
            into.add(new Fault(cause, step.get()));
            return false;
        }
    }

    /** The atoms of temporal claims are evaluated once all successors wait in the queue. */
    private void spellLetters(int[] state, TemporalClaims temporal) {
        Machine machine = judge.machine;
        int[] letter = temporal.newLetter();
        steps.addAllAtIndex(0, temporal.stuttering, values.tuple(state));
        judge.moveTo(state, 0, level);
        temporal.evaluate(machine, false, letter);
        for (int at = 0; at < steps.size(); at += 2) {
            values.store.copyArguments(steps.get(at + 1), machine.registers, width);
            temporal.evaluate(machine, true, letter);
            steps.set(at, temporal.letter(steps.get(at), letter));
        }
    }

    boolean isStopped() {
        return isStopped;
    }

    @Override
    public void stop() {
        isStopped = true;
    }

    @Override
    public OptionalLong count(Statistic statistic) {
        return switch (statistic) {
            case DISTINCT -> OptionalLong.of(seen.size());
            case GENERATED -> OptionalLong.of(generated);
            case INITIAL -> OptionalLong.of(initial);
            case DIAMETER -> OptionalLong.of(diameter);
            case QUEUE -> OptionalLong.of(waiting);
            default -> OptionalLong.empty();
        };
    }

    @Override
    public Optional<List<int[]>> statesBefore(long itsLevel) {
        List<int[]> run = new ArrayList<>();
        for (int key = source; key != ROOT; key = parents.get(key)) {
            run.add(stateOf(key));
        }
        Collections.reverse(run);
        return Optional.of(run.subList(0, (int) Math.max(0, itsLevel - 1)));
    }
}
