package weft.eval.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.Binder;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Leaves;
import weft.eval.machine.Machine;
import weft.eval.plan.CommandPlan;
import weft.eval.plan.CommandPlan.Control;
import weft.eval.plan.Plan;

/** Links the commands of one frame, from the last to the first, so that each knows what follows it. */
public final class CommandLinker {
    private static final Instruction.Listeners NOBODY =
            new Instruction.Listeners(label -> true, null, null, null, null);

    private final Environment program;
    private final int frameSize;
    private final @Nullable Labeller labeller;
    private final Map<CommandPlan.Routine, Subroutine> subroutines;

    /** The labeller is needed only where the plan has labels. */
    CommandLinker(
            Environment program,
            int frameSize,
            @Nullable Labeller labeller,
            Map<CommandPlan.Routine, Subroutine> subroutines) {
        this.program = program;
        this.frameSize = frameSize;
        this.labeller = labeller;
        this.subroutines = subroutines;
    }

    public static Code enabled(Environment program, Plan.Enabled plan, int frameSize) {
        Instruction found = new Instruction() {
            @Override
            boolean run(Machine machine, int frame, Listeners listeners) {
                return true;
            }
        };
        Instruction body =
                new CommandLinker(program, frameSize, null, new HashMap<>()).link(plan.command(), found, null);
        Instruction start = Instruction.without(plan.registers().toArray(), body);
        return new Code.Predicate() {
            @Override
            public boolean test(Machine machine, int frame) {
                return start.run(machine, frame, NOBODY);
            }
        };
    }

    /** As long as only guards and choices come before the command, {@code chosen} has the locals that those have set. */
    Instruction link(CommandPlan plan, Instruction next, int @Nullable [] chosen) {
        CommandPlan.Operation operation = plan.operation();
        if (operation instanceof CommandPlan.Assign) {
            return assignments(List.of(plan), next);
        }
        Code[] operands = plan.operands().stream()
                .map(each -> program.link(each, frameSize))
                .toArray(Code[]::new);
        List<CommandPlan> parts = plan.parts();
        if (operation instanceof CommandPlan.Guard guard) {
            return guard.isExplained()
                    ? Instruction.test(
                            operands[0], next, Objects.requireNonNull(labeller).blaming(plan, operands))
                    : Instruction.test(operands[0], next);
        }
        if (operation instanceof CommandPlan.Store store) {
            return Instruction.store(store.register(), operands[0], next);
        }
        if (operation instanceof CommandPlan.Pick pick) {
            return Instruction.pick(pick.register(), operands[0], next);
        }
        if (operation instanceof CommandPlan.InBank bank) {
            int[] registers = bank.registers().toArray();
            return Instruction.without(registers, link(parts.get(0), Instruction.without(registers, next), null));
        }
        if (operation instanceof CommandPlan.Label) {
            return Objects.requireNonNull(labeller).labelled(plan, operands, link(parts.get(0), next, chosen));
        }
        if (operation instanceof CommandPlan.Call call) {
            return subroutine(call.callee()).call(operands, call.span(), next);
        }
        if (operation instanceof CommandPlan.Bind bind) {
            return bind(bind, operands[0], parts.get(0), next, chosen);
        }
        return switch ((Control) operation) {
            case SEQUENCE -> sequence(parts, next, chosen);
            case IF ->
                Instruction.test(operands[0], link(parts.get(0), next, chosen), link(parts.get(1), next, chosen));
            case CHOICE ->
                Instruction.any(parts.stream()
                        .map(part -> new Fork(link(part, next, chosen), chosen))
                        .toArray(Fork[]::new));
            case REPEAT -> {
                Fork leave = new Fork(next, null);
                Fork[] ways = {leave, leave};
                Instruction head = Instruction.any(ways);
                ways[1] = new Fork(link(parts.get(0), head, null), null);
                yield head;
            }
        };
    }

    private Subroutine subroutine(CommandPlan.Routine plan) {
        Subroutine callee = subroutines.get(plan);
        if (callee == null) {
            callee = new Subroutine(plan);
            subroutines.put(plan, callee);
            callee.body =
                    new CommandLinker(program, plan.frameSize(), null, subroutines).link(plan.body(), callee, null);
        }
        return callee;
    }

    private Instruction sequence(List<CommandPlan> parts, Instruction last, int @Nullable [] chosen) {
        long guards = parts.stream()
                .takeWhile(part -> part.operation() instanceof CommandPlan.Guard)
                .count();
        Instruction next = last;
        for (int end = parts.size(); end > 0; ) {
            int start = end;
            while (start > 0
                    && end - start < Long.SIZE
                    && parts.get(start - 1).operation() instanceof CommandPlan.Assign) {
                start--;
            }
            if (start < end) {
                next = assignments(parts.subList(start, end), next);
            } else {
                start--;
                next = link(parts.get(start), next, start == guards ? chosen : null);
            }
            end = start;
        }
        return next;
    }

    private Instruction assignments(List<CommandPlan> run, Instruction next) {
        int[] registers = new int[run.size()];
        Code[] values = new Code[run.size()];
        IntArrayList overwritten = new IntArrayList();
        for (int i = 0; i < registers.length; i++) {
            CommandPlan.Assign assign = (CommandPlan.Assign) run.get(i).operation();
            registers[i] = assign.register();
            values[i] = program.link(run.get(i).operands().get(0), frameSize);
            if (!assign.isEdit()) {
                overwritten.add(assign.register());
            }
        }
        return Instruction.assign(registers, values, overwritten.toArray(), next);
    }

    private Instruction bind(
            CommandPlan.Bind bind, Code source, CommandPlan body, Instruction next, int @Nullable [] chosen) {
        int local = bind.local();
        if (bind.binder() == Binder.LET) {
            return Instruction.let(local, source, link(body, next, null));
        }
        if (bind.binder() == Binder.EXISTS) {
            int[] more = chosen == null
                    ? null
                    : IntArrayList.newListWith(chosen.clone()).with(local).toArray();
            return Instruction.exists(local, source, new Fork(link(body, next, more), more));
        }
        Instruction.Iterate iterate = new Instruction.Iterate(local, frameSize, next);
        iterate.body = link(body, iterate, null);
        return Instruction.let(
                local + 1, Code.of(source::set), Instruction.let(local + 2, new Leaves.Constant(0), iterate));
    }
}
