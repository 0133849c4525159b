package weft.next.process.local;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Expr;
import weft.core.Variable;
import weft.core.process.ProcessExpr;
import weft.core.process.ProcessSpec;
import weft.core.process.Termination;
import weft.eval.Program;
import weft.eval.machine.PlannedExpr;
import weft.next.process.alphabet.ActionOperator;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.alphabet.CommunicationRules;
import weft.next.process.alphabet.Relabelling;
import weft.next.process.local.ProcessSymbol.Point;

/** Plans the processes of a model. Checkpoints depend on the order in which it makes their symbols. */
public final class ProcessPlanner {
    private final Semantics semantics;
    private final Program program;
    private final Alphabet alphabet;
    private final LiveVariables live;
    private final Termination termination;

    /** Only with multi-actions. Without them steps come in the order of narrowing, on which checkpoints depend. */
    private final @Nullable SumPlanner sums;

    private final Map<ProcessSpec.Header, Point> processes = new HashMap<>();
    private final Map<Integer, ProcessSymbol.Act> actions = new HashMap<>();

    /** The place of each variable of the process at hand. */
    private final Map<Variable, Integer> frame = new HashMap<>();

    private int frameSize;

    /** Whether equal processes at different places are one state. Stored states of the other models tell them apart. */
    private final boolean mergesPlaces;

    private final ProcessShapes shapes = new ProcessShapes();
    private final Map<Integer, Point> pointOfShape = new HashMap<>();

    private ProcessPlanner(Semantics semantics) {
        this.semantics = semantics;
        this.mergesPlaces = semantics.spec().hasMultiActions();
        this.program = semantics.program();
        this.alphabet = semantics.alphabet();
        this.live = new LiveVariables(semantics.spec());
        this.termination = new Termination(semantics.spec());
        this.sums = semantics.spec().hasMultiActions() ? new SumPlanner(semantics, live) : null;
    }

    /** The point at which the initial process starts. */
    public static Point plan(Semantics semantics) {
        ProcessSpec spec = semantics.spec();
        ProcessPlanner planner = new ProcessPlanner(semantics);
        spec.definitions().forEach(planner::declare);
        spec.definitions().forEach(planner::define);
        if (planner.mergesPlaces) {
            planner.processes.values().forEach(planner::findAlias);
        }
        ProcessExpr initial = Objects.requireNonNull(spec.initial());
        planner.enter(List.of(), initial);
        return planner.plannedPoint(initial);
    }

    private void enter(List<Variable> parameters, ProcessExpr body) {
        frame.clear();
        parameters.forEach(parameter -> frame.putIfAbsent(parameter, frame.size()));
        frameSize = frame.size();
        placeSums(body, frameSize);
    }

    /** Sums side by side share their places, as a frame is copied for each of what may be thousands of summands. */
    private void placeSums(ProcessExpr expr, int firstFree) {
        if (expr instanceof ProcessExpr.Sum sum) {
            frame.put(sum.variable(), firstFree);
            frameSize = Math.max(frameSize, firstFree + 1);
            placeSums(sum.body(), firstFree + 1);
        } else {
            expr.parts().forEach(part -> placeSums(part, firstFree));
        }
    }

    private int local(Variable variable) {
        return Objects.requireNonNull(frame.get(variable));
    }

    private void declare(ProcessSpec.Definition definition) {
        ProcessSpec.Header header = definition.header();
        enter(header.parameters(), definition.body());
        List<Variable> kept = header.parameters().stream().filter(live::isLive).toList();
        processes.put(header, point(definition.body(), header, kept));
    }

    private void define(ProcessSpec.Definition definition) {
        enter(definition.header().parameters(), definition.body());
        process(definition.header()).body = plan(definition.body());
    }

    /** Calls that go round in a circle stay as they are, to be reported as unguarded. */
    private void findAlias(Point process) {
        Point last = process;
        for (int calls = 0; calls <= processes.size() && last.body instanceof ProcessPlan.Call call; calls++) {
            last = call.process();
        }
        process.isAlias = process.body instanceof ProcessPlan.Call && !(last.body instanceof ProcessPlan.Call);
    }

    private Point process(ProcessSpec.Header header) {
        return Objects.requireNonNull(processes.get(header));
    }

    private ProcessPlan plan(ProcessExpr expr) {
        if (expr instanceof ProcessExpr.Tau) {
            return act(expr, alphabet.tau(), List.of());
        } else if (expr instanceof ProcessExpr.Act act) {
            return act(expr, alphabet.number(act.action()), act.arguments());
        } else if (expr instanceof ProcessExpr.Call call) {
            return new ProcessPlan.Call(process(call.process()), operands(live.liveArguments(call)), call.span());
        } else if (expr instanceof ProcessExpr.Sequence sequence) {
            return new ProcessPlan.Sequence(plan(sequence.first()), plannedPoint(sequence.second()));
        } else if (expr instanceof ProcessExpr.Choice choice) {
            return new ProcessPlan.Choice(
                    choice.parts().stream().map(this::plan).toArray(ProcessPlan[]::new));
        } else if (expr instanceof ProcessExpr.Restriction restriction) {
            return new ProcessPlan.Restricted(operator(restriction), plan(restriction.body()));
        } else if (semantics.spec().hasMultiActions() && isMultiAction(expr)) {
            return multiAction(expr);
        } else if (expr instanceof ProcessExpr.Sum sum && !live.isLive(sum.variable())) {
            return plan(sum.body());
        }
        return expr instanceof ProcessExpr.Deadlock ? new ProcessPlan.Stop() : planWithOwnPoint(expr);
    }

    private ActionOperator operator(ProcessExpr.Restriction restriction) {
        ActionOperator operator = ActionOperator.of(restriction, alphabet);
        if (!(operator instanceof Relabelling)) {
            semantics.states().head(operator);
        }
        if (operator instanceof CommunicationRules comm) {
            semantics.equality().plan(comm, restriction.span());
        }
        return operator;
    }

    private static boolean isMultiAction(ProcessExpr expr) {
        return expr instanceof ProcessExpr.Parallel merge
                ? merge.firstStep() == ProcessExpr.FirstStep.COMMUNICATION
                        && isMultiAction(merge.left())
                        && isMultiAction(merge.right())
                : expr instanceof ProcessExpr.Act || expr instanceof ProcessExpr.Tau;
    }

    private ProcessPlan multiAction(ProcessExpr expr) {
        List<ProcessExpr.Act> parts = expr.subterms().stream()
                .flatMap(each -> each instanceof ProcessExpr.Act act ? Stream.of(act) : Stream.empty())
                .sorted(Comparator.comparingInt(act -> alphabet.number(act.action())))
                .toList();
        return act(
                expr,
                alphabet.multiAction(parts.stream()
                        .mapToInt(act -> alphabet.number(act.action()))
                        .toArray()),
                parts.stream().flatMap(act -> act.arguments().stream()).toList());
    }

    /** The operators whose data cannot always be filled in, so that a state may have to rest at them. */
    private ProcessPlan planWithOwnPoint(ProcessExpr expr) {
        Point self = point(expr);
        if (mergesPlaces) {
            self.representative = pointOfShape.computeIfAbsent(shapes.of(expr), unseen -> self);
        }
        if (expr instanceof ProcessExpr.Sum sum) {
            ProcessPlan body = plan(sum.body());
            ProcessPlan.Shortcuts shortcuts =
                    sums == null ? ProcessPlan.Shortcuts.NONE : sums.plan(sum, body, this::local, frameSize);
            self.body = new ProcessPlan.Sum(sum.variable(), local(sum.variable()), body, shortcuts, self);
        } else if (expr instanceof ProcessExpr.Conditional test) {
            self.body = new ProcessPlan.Conditional(
                    operand(test.condition()),
                    test.condition().span(),
                    plan(test.then()),
                    plan(test.otherwise()),
                    self);
        } else {
            ProcessExpr.Parallel merge = (ProcessExpr.Parallel) expr;
            self.body = new ProcessPlan.Parallel(
                    merge.firstStep(), plannedPoint(merge.left()), plannedPoint(merge.right()), self);
        }
        return self.body;
    }

    private Point plannedPoint(ProcessExpr expr) {
        Point point = point(expr);
        point.body = plan(expr);
        return point;
    }

    private Point point(ProcessExpr expr) {
        return point(expr, null, live.usedBy(expr));
    }

    private Point point(ProcessExpr expr, ProcessSpec.@Nullable Header header, List<Variable> variables) {
        Point point = new Point(program.store(), expr, header, variables, this::local, frameSize);
        point.mayFinish = termination.mayFinish(expr);
        return point;
    }

    private ProcessPlan act(ProcessExpr use, int action, List<Expr> data) {
        return new ProcessPlan.Act(
                actions.computeIfAbsent(
                        action, key -> new ProcessSymbol.Act(program.store(), alphabet.name(action), action)),
                operands(data),
                semantics.summands().plan(use, action, alphabet.name(action)));
    }

    private PlannedExpr[] operands(List<Expr> data) {
        return data.stream().map(this::operand).toArray(PlannedExpr[]::new);
    }

    private PlannedExpr operand(Expr expr) {
        return program.plan(expr, this::local, frameSize);
    }
}
