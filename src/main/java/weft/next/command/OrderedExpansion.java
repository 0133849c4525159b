package weft.next.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.eclipse.collections.api.list.primitive.IntList;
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
    record Expansion(IntList steps, int generated, List<Fault> faults) {}

    private static final int ROOT = TermStore.NONE;

    private final CommandSystem system;
    private final Values values;
    private final int width;

    /** One runs the action, and waits while the other judges each successor. */
    private final CommandRunner maker;

    private final CommandRunner judge;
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

    // The expansion under way.
    private int source = ROOT;
    private long level;
    private boolean continues;
    private final IntArrayList steps = new IntArrayList();
    private final List<Fault> faults = new ArrayList<>();

    OrderedExpansion(CommandSystem system) {
        this.system = system;
        values = system.program.values();
        width = system.variables.size();
        identity = new int[system.space().identityWidth()];
        maker = new CommandRunner(system);
        judge = new CommandRunner(system);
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

    Expansion ofRoot(boolean goesPastViolations) {
        continues = goesPastViolations;
        return expansions.getIfAbsentPut(ROOT, () -> expand(ROOT, 0));
    }

    /** The first calls come in the order of a breadth-first search. */
    Expansion of(int[] state, long itsLevel, boolean goesPastViolations) {
        int key = keyOf(state, itsLevel);
        continues = goesPastViolations;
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
        faults.clear();
        long before = generated;
        maker.atLevel(Math.max(1, level));
        judge.machine.draws.restart();
        try {
            if (key == ROOT) {
                makeInitial();
            } else {
                makeSuccessors(stateOf(key));
            }
        } catch (Refusal | Violation cause) {
            faults.add(new Fault(cause, maker.culprit));
        }
        return new Expansion(steps.toImmutable(), (int) (generated - before), List.copyOf(faults));
    }

    private void makeInitial() {
        IntPredicate ways = action -> !take(null, TransitionSystem.HIDDEN, maker.made.only(action, 0));
        if (continues) {
            maker.runInitialPast(this::failed, ways);
        } else {
            maker.runInitial(null, ways);
        }
    }

    private void makeSuccessors(int[] state) {
        waiting--;
        IntPredicate ways = action -> !take(state, action, maker.made.only(action, width));
        if (continues) {
            maker.runNextPast(this::failed, state, ways);
        } else {
            maker.runNext(state, null, ways);
        }
        if (system.temporal != null) {
            spellLetters(state, system.temporal);
        }
    }

    private void failed(Violation assertion, Supplier<Optional<ExplainedStep>> culprit) {
        faults.add(new Fault(assertion, culprit.get().orElse(null)));
    }

    /** Judges an initial state, or a step from a state. False if the search ends there. */
    private boolean take(int @Nullable [] state, int action, int[] target) {
        generated++;
        initial += state == null ? 1 : 0;
        IntList shown = IntArrayList.newListWith(target);
        Supplier<ExplainedStep> step =
                () -> state == null ? ExplainedStep.start(shown) : system.display.explain(action, action, shown);
        int key = keyOf(target, level + 1);
        try {
            boolean isWithin = isWithinConstraints(state, target);
            boolean isNew = isWithin && seen.add(identify(key, target));
            if (isWithin) {
                steps.addAll(action, values.tuple(target));
            }
            if (isNew) {
                parents.put(key, source);
                diameter = level + 1;
                // An initial state joins the queue before its checks, and any other after them.
                waiting += state == null ? 1 : 0;
            }
            boolean goesOn = isNew ? passesAsNew(key, target) : isWithin || passes(target, faults, step);
            if (goesOn && state != null) {
                judge.moveTo(state, 0, level);
                goesOn = hold(system.stepClaims, Violation.Kind.ACTION_PROPERTY, faults, step);
                waiting += isNew && goesOn ? 1 : 0;
            }
            return goesOn;
        } catch (Refusal | Violation cause) {
            faults.add(new Fault(cause, step.get()));
            return continues && cause instanceof Violation;
        }
    }

    private boolean isWithinConstraints(int @Nullable [] state, int[] target) {
        Machine machine = judge.machine;
        judge.moveTo(target, 0, level + 1);
        System.arraycopy(target, 0, machine.registers, width, width);
        if (!system.constraints.hold(machine)) {
            return false;
        }
        system.impossibleStates.markAllBroken(machine);
        if (state == null) {
            return true;
        }
        judge.moveTo(state, 0, level);
        boolean isAllowed = system.stepConstraints.hold(machine);
        if (isAllowed) {
            system.impossibleSteps.markAllBroken(machine);
        }
        return isAllowed;
    }

    private int identify(int key, int[] state) {
        if (identity.length == 0) {
            return key;
        }
        judge.identify(state, level + 1, identity, false);
        return identities.getIfAbsentPut(key, values.tuple(identity));
    }

    /** The search asks for the faults of a new state apart from those of the step to it. */
    private boolean passesAsNew(int key, int[] state) {
        List<Fault> own = new ArrayList<>();
        boolean goesOn = passes(state, own, () -> null);
        if (!own.isEmpty()) {
            faultsOfStates.put(key, own);
        }
        return goesOn;
    }

    private boolean passes(int[] state, List<Fault> into, Supplier<? extends @Nullable ExplainedStep> step) {
        judge.moveTo(state, 0, level + 1);
        return hold(system.invariants, Violation.Kind.INVARIANT, into, step)
                && (source != ROOT || hold(system.initially, Violation.Kind.ACTION_PROPERTY, into, step));
    }

    /** Notes the faults of some claims, and says whether the search goes on. */
    private boolean hold(
            PlannedClaims claims,
            Violation.Kind kind,
            List<Fault> into,
            Supplier<? extends @Nullable ExplainedStep> step) {
        try {
            if (continues) {
                claims.violations(judge.machine, kind).forEach(each -> into.add(new Fault(each, step.get())));
            } else {
                claims.require(judge.machine, kind);
            }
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
