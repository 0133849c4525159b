package weft.eval;

import java.util.IdentityHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.eval.builtin.Binders;
import weft.eval.builtin.Builtins;
import weft.eval.builtin.Comprehensions;
import weft.eval.builtin.Update;
import weft.eval.command.CommandLinker;
import weft.eval.compile.HotCode;
import weft.eval.library.LibraryNodes;
import weft.eval.machine.Calls;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.LazyConstant;
import weft.eval.machine.Leaves;
import weft.eval.machine.Memo;
import weft.eval.machine.StateAccess;
import weft.eval.narrow.Quantifier;
import weft.eval.narrow.RuleAnalysis;
import weft.eval.plan.Lambda;
import weft.eval.plan.Plan;
import weft.eval.standard.StandardCalls;
import weft.source.Problem;

/** Turns plans into the interpreter's code, a node for each operation. */
final class Linker {
    private final Environment program;
    private final RuleAnalysis rules;

    /** A constant has one node, so that it is evaluated once. */
    private final IdentityHashMap<Plan, Code> constants = new IdentityHashMap<>();

    private final IntObjectHashMap<Code> bodies = new IntObjectHashMap<>();

    Linker(Environment program, RuleAnalysis rules) {
        this.rules = rules;
        this.program = program;
    }

    /** For a plan whose node is run by something that is not compiled with it. */
    Code link(Plan plan, int frameSize) {
        Code tree = tree(plan, frameSize);
        return program.system.takesShortcuts() ? HotCode.of(tree).standingFor(plan) : tree;
    }

    private Code tree(Plan plan, int frameSize) {
        if (plan.operation() instanceof Plan.Once once) {
            Code code = constants.get(plan);
            if (code == null) {
                code = new LazyConstant(link(plan.part(0), once.frameSize()), once.frameSize(), once.isKept());
                constants.put(plan, code.standingFor(plan));
            }
            return code;
        }
        Code[] parts = parts(plan, frameSize);
        if (plan.operation() instanceof Plan.Comprehension comprehension) {
            return Comprehensions.link(program, comprehension, parts, frameSize).standingFor(plan);
        }
        return (parts.length == 0 ? leaf(plan, frameSize) : node(plan.operation(), parts)).standingFor(plan);
    }

    /** It is linked with the first closure, and so before any evaluation. */
    Code bodyOf(Lambda lambda) {
        Code body = bodies.get(lambda.number);
        if (body == null) {
            body = link(lambda.body, lambda.frameSize);
            bodies.put(lambda.number, body);
        }
        return body;
    }

    private Code[] parts(Plan plan, int frameSize) {
        Code[] parts = new Code[plan.parts().size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = hasShape(plan.operation()) ? tree(plan.part(i), frameSize) : link(plan.part(i), frameSize);
        }
        return parts;
    }

    /** Whether its node is one of the {@link Shapes}. */
    private static boolean hasShape(Plan.Operation operation) {
        return operation instanceof Plan.Compute
                || operation instanceof Plan.Call
                || operation instanceof Plan.Construct
                || operation instanceof Plan.Closure
                || operation instanceof Plan.Hasten
                || (operation instanceof Plan.Delay delay && delay.isAtHand());
    }

    private Code leaf(Plan plan, int frameSize) {
        Plan.Operation operation = plan.operation();
        if (operation instanceof Plan.Constant constant) {
            return new Leaves.Constant(constant.term());
        }
        if (operation instanceof Plan.Local local) {
            return new Leaves.Local(local.local());
        }
        if (operation instanceof Plan.Force force) {
            return new Leaves.Force(force.local());
        }
        if (operation instanceof Plan.Read read) {
            return new StateAccess.Variable(read.register(), program.variableOf(read.register()), read.isPassedOn());
        }
        if (operation instanceof Plan.Enabled enabled) {
            return CommandLinker.enabled(program, enabled, frameSize);
        }
        if (operation instanceof Plan.Unbound unbound) {
            String message = unbound.variable().name() + " has no value, as it is not on the left side of this rule";
            return Code.failing(Problem.error(plan.source().span(), message));
        }
        return node(operation, new Code[0]);
    }

    private Code node(Plan.Operation operation, Code[] parts) {
        if (operation instanceof Plan.Primitive primitive) {
            Code node = Builtins.link(primitive, parts, program.values());
            LibraryNodes.expectInput(program, node);
            return node;
        }
        if (operation instanceof Plan.Compute compute) {
            return StandardCalls.link(compute.head(), parts, program.values());
        }
        if (operation instanceof Plan.Closure closure) {
            bodyOf(closure.lambda());
            return new Calls.Construct(closure.lambda(), parts);
        }
        if (operation instanceof Plan.Quantify quantify) {
            return new Quantifier(program, rules, quantify).code(parts);
        }
        if (operation instanceof Plan.Call call) {
            return Calls.of(program, call, parts);
        }
        if (operation instanceof Plan.Construct construct) {
            return new Calls.Construct(construct.operator(), parts);
        }
        if (operation instanceof Plan.Delay delay) {
            return delay.isAtHand() ? new Leaves.Ready(parts[0]) : new Leaves.Delay(program, parts[0]);
        }
        if (operation instanceof Plan.Hasten hasten) {
            return new Leaves.Hasten(program, parts[0], hasten.thunks().toArray());
        }
        if (operation instanceof Plan.Bind bind) {
            return Binders.link(bind, parts);
        }
        if (operation instanceof Plan.Edit edit) {
            return new Update(edit.local(), parts, edit.goesDeeper() ? Update.Role.OUTER_EDIT : Update.Role.EDIT);
        }
        Plan.Memoised key = (Plan.Memoised) operation;
        return new Memo(
                program, parts[0], key.registers().toArray(), key.locals().toArray());
    }
}
