package weft.eval.command;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.Expr;
import weft.core.Register;
import weft.core.command.Command;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Machine;
import weft.eval.machine.ReadSet;
import weft.eval.plan.Access;
import weft.eval.plan.CommandPlan;
import weft.eval.plan.CommandPlanner;
import weft.eval.plan.CommandPlanner.Reporting;
import weft.eval.plan.Planner;
import weft.eval.plan.RewriteSystem;
import weft.source.Violation;
import weft.term.Symbol;
import weft.term.TermStore;

/** A planned command. Running it reports each way in which it succeeds, while the machine's registers hold what it assigned. */
public final class PlannedCommand {
    /** The head of a label, applied to the action's arguments. */
    public static final class Action extends Symbol {
        private final Expr.Named source;
        private final CommandPlan plan;
        final Code[] arguments;
        private boolean isInnermost;
        private volatile boolean taken;
        private volatile boolean hadHole;

        Action(TermStore store, CommandPlan plan, Expr.Named source, Code[] arguments) {
            super(store, source.name(), false);
            this.plan = plan;
            this.source = source;
            this.arguments = arguments;
        }

        public Expr.Named source() {
            return source;
        }

        /** Whether no other label lies within this one. */
        public boolean isInnermost() {
            return isInnermost;
        }

        public boolean wasTaken() {
            return taken;
        }

        /** Writes only once, as all threads read this for every step. */
        public void markTaken() {
            if (!taken) {
                taken = true;
            }
        }

        /** Whether a label of it has had a hole in place of an argument. */
        public boolean hadHole() {
            return hadHole;
        }

        public void markHole() {
            if (!hadHole) {
                hadHole = true;
            }
        }
    }

    /** What to do about an argument of a label that is slow to find, or has no value. The step may not need it. */
    public enum Arguments {
        /** Find it, or refuse the step: labels tell steps apart. */
        EXACT,
        /** Leave a hole: labels are only for people to read. */
        IF_QUICK
    }

    /**
     * A guard that has failed.
     *
     * @param label the action that was being tried
     * @param operands the values that it compared
     */
    public record Blocked(int label, Expr condition, Map<Expr, Integer> operands) {}

    /** Some of the ways through the command: those that go on from a fork with these choices. It means the same in any state. */
    public record Part(Fork fork, IntList choices) {
        // Parts are looked up from the start of a search, when a record's own methods are still slow.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Part part && fork.equals(part.fork) && choices.equals(part.choices);
        }

        @Override
        public int hashCode() {
            return 31 * fork.hashCode() + choices.hashCode();
        }
    }

    private final RewriteSystem system;
    private final CommandPlan plan;
    private final Labeller labeller;
    private final Part whole;
    private final int frameSize;
    private final int firstAssigned;

    /** The command assigns the registers of a bank, and every way through it passes a label. */
    public PlannedCommand(Environment program, Command command, int bank) {
        this(program, command, bank, Arguments.IF_QUICK, null);
    }

    /** Likewise, and may tell of each guard that fails. */
    public PlannedCommand(
            Environment program, Command command, int bank, Arguments arguments, @Nullable Consumer<Blocked> blocked) {
        system = program.system;
        firstAssigned = bank == Register.CURRENT ? 0 : system.width;
        Planner planner = new Planner(system, Labeller.CURRENT + 1);
        plan = new CommandPlanner(planner, blocked == null ? Reporting.LABELS : Reporting.LABELS_AND_FAILED_GUARDS)
                .plan(command);
        frameSize = planner.frameSize();
        labeller = new Labeller(program.store(), blocked);
        int[] chosen = {Labeller.CURRENT};
        Instruction start = new CommandLinker(program, frameSize, labeller, new HashMap<>())
                .link(plan, labeller.reporting(arguments), chosen);
        whole = new Part(new Fork(start, chosen), IntArrayList.newListWith(0));
        markInnermost(command);
    }

    /** Whether the command holds a label. */
    private boolean markInnermost(Command command) {
        if (command instanceof Command.Label label) {
            boolean innermost = !markInnermost(label.body());
            actions().stream()
                    .filter(action -> action.name().equals(label.name().name())
                            && action.source.span().equals(label.name().span()))
                    .forEach(action -> action.isInnermost |= innermost);
            return true;
        }
        return command.parts().stream().filter(this::markInnermost).count() > 0;
    }

    public List<Action> actions() {
        return labeller.actions;
    }

    public CommandPlan plan() {
        return plan;
    }

    /** What the steps of one of its actions may read and write. */
    public Access access(Action action) {
        return Access.of(system, plan, action.plan);
    }

    /** The label of the step that was being tried when a run ended with an exception. */
    public int interrupted(Machine machine) {
        return labeller.label(machine, 0);
    }

    /** The listener gets the label of each way, and says whether that is enough. It may read the machine's registers, but must not run it. */
    public void run(Machine machine, IntPredicate listener) {
        run(machine, listener, null);
    }

    /** Likewise, but a refusal or a violation ends only its own action, and is told of with that one's label. */
    public void run(Machine machine, IntPredicate listener, @Nullable BiConsumer<Integer, RuntimeException> faults) {
        start(machine, whole, new Instruction.Listeners(listener, faults, null, null, null));
    }

    /** Likewise, but a violation ends only its own way through the command. A refusal is thrown. */
    public void runPastViolations(Machine machine, IntPredicate listener, BiConsumer<Integer, Violation> violations) {
        BiConsumer<Integer, RuntimeException> faults = (label, fault) -> {
            if (!(fault instanceof Violation violation)) {
                throw fault;
            }
            violations.accept(label, violation);
        };
        Consumer<RuntimeException> wayFaults = fault -> faults.accept(interrupted(machine), fault);
        try {
            start(machine, whole, new Instruction.Listeners(listener, faults, wayFaults, null, null));
        } catch (Violation beforeAnyChoice) {
            wayFaults.accept(beforeAnyChoice);
        }
    }

    /** Given a number of alternatives, the function says in which order to try them. Without one, it is their own. */
    public void runInOrder(Machine machine, @Nullable IntFunction<IntSupplier> orders, IntPredicate listener) {
        start(machine, whole, new Instruction.Listeners(listener, null, null, null, orders));
    }

    public Part whole() {
        return whole;
    }

    /** Runs a part. If there is a postponer, that gets the parts directly within, which are then not run. */
    public void run(
            Machine machine,
            Part part,
            IntPredicate listener,
            @Nullable Consumer<Part> postponer,
            @Nullable ReadSet reads) {
        machine.reads = reads;
        try {
            start(machine, part, new Instruction.Listeners(listener, null, null, postponer, null));
        } finally {
            machine.reads = null;
        }
    }

    private void start(Machine machine, Part part, Instruction.Listeners listeners) {
        Arrays.fill(machine.registers, firstAssigned, machine.registers.length, TermStore.NONE);
        machine.start(frameSize, false);
        part.fork.restore(machine, part.choices);
        part.fork.body.run(machine, 0, listeners);
    }
}
