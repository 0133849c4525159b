package weft.lang.pluscal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.lang.pluscal.Place.Write;
import weft.lang.tla.Node;
import weft.lang.tla.Unit;
import weft.source.Problem;
import weft.source.Span;

/** Translates the body of one routine into an action for each label. */
final class Steps {
    record Step(String name, Statement.Labelled label, Node action) {}

    final List<Step> steps = new ArrayList<>();
    private final Place place;
    private final List<String> variables;

    /** The exit is where control goes after the last statement. */
    Steps(Place place, List<String> variables, String exit) {
        this.place = place;
        this.variables = variables;
        gather(place.routine.body(), exit);
    }

    private void gather(List<Statement> statements, @Nullable String exit) {
        for (int i = 0; i < statements.size(); i++) {
            String afterwards = after(statements, i, exit);
            if (statements.get(i) instanceof Statement.Labelled label) {
                steps.add(step(label, statements.subList(i + 1, statements.size()), exit));
                afterwards = label.statement() instanceof Statement.While ? nameOf(label.label()) : afterwards;
            }
            for (List<Statement> block : statements.get(i).blocks()) {
                gather(block, afterwards);
            }
        }
    }

    private @Nullable String after(List<Statement> statements, int index, @Nullable String exit) {
        return index + 1 < statements.size() && statements.get(index + 1) instanceof Statement.Labelled next
                ? nameOf(next.label())
                : exit;
    }

    private String nameOf(String label) {
        return place.names.of(Names.Kind.LABEL, place.routine, label);
    }

    private Step step(Statement.Labelled label, List<Statement> rest, @Nullable String exit) {
        Span span = label.span();
        String name = nameOf(label.label());
        Set<String> assigned = new HashSet<>();
        List<Node> parts = new ArrayList<>();
        parts.add(Node.call("=", span, place.read(place.control(Place.PC), assigned, span), new Node.Text(name, span)));
        if (!(label.statement() instanceof Statement.While loop)) {
            List<Statement> all = new ArrayList<>(List.of(label.statement()));
            all.addAll(rest.subList(0, throughNextLabel(rest)));
            parts.addAll(block(all, exit, assigned, span));
        } else if (loop.condition().is("TRUE")) {
            parts.addAll(block(loop.body(), name, assigned, span));
        } else {
            Node condition = place.read(loop.condition(), assigned);
            List<Node> two = branches(
                    List.of(own -> block(loop.body(), name, own, span), own -> block(rest, exit, own, span)),
                    assigned,
                    span);
            parts.add(Node.call(Node.IF, span, condition, two.get(0), two.get(1)));
        }
        parts.add(unchanged(
                variables.stream().filter(each -> !assigned.contains(each)).toList(), span));
        return new Step(name, label, new Node.Call("/\\", parts, span));
    }

    private static int throughNextLabel(List<Statement> statements) {
        for (int i = 0; i < statements.size(); i++) {
            if (statements.get(i) instanceof Statement.Labelled) {
                return i + 1;
            }
        }
        return statements.size();
    }

    /** The conjuncts for statements up to the end of the step. Without an exit, the step goes on after them. */
    private List<Node> block(List<Statement> statements, @Nullable String exit, Set<String> assigned, Span span) {
        List<Node> parts = new ArrayList<>();
        for (int i = 0; i < statements.size(); i++) {
            Statement each = statements.get(i);
            if (each instanceof Statement.Labelled label) {
                parts.addAll(jump(nameOf(label.label()), assigned, label.span()));
                return parts;
            }
            String afterwards = each.jumps() ? after(statements, i, exit) : null;
            if (each instanceof Statement.Call call) {
                Statement following = i + 1 < statements.size() && Labels.isCallWith(call, statements.get(i + 1))
                        ? statements.get(i + 1)
                        : null;
                String returnsTo = following instanceof Statement.Goto jump
                        ? target(jump)
                        : following != null ? null : Objects.requireNonNull(afterwards);
                parts.addAll(new Procedures(place, call.span()).call(call, returnsTo, assigned));
            } else {
                parts.addAll(statement(each, afterwards, assigned));
            }
            if (each.jumps()) {
                return parts;
            }
        }
        parts.addAll(exit == null ? List.of() : jump(exit, assigned, span));
        return parts;
    }

    private List<Node> statement(Statement statement, @Nullable String exit, Set<String> assigned) {
        Span span = statement.span();
        if (statement instanceof Statement.Await await) {
            return List.of(place.read(await.condition(), assigned));
        }
        if (statement instanceof Statement.Assign assign) {
            return place.write(
                    assign.targets().stream()
                            .map(target -> write(target, assigned))
                            .toList(),
                    assigned,
                    span);
        }
        if (statement instanceof Statement.Goto jump) {
            return jump(target(jump), assigned, span);
        }
        if (statement instanceof Statement.Return) {
            return new Procedures(place, span).leave(assigned);
        }
        if (statement instanceof Statement.With with) {
            Node value = place.read(with.value(), assigned);
            Node body = new Node.Call("/\\", block(with.body(), exit, assigned, span), span);
            return List.of(
                    with.isChoice()
                            ? new Node.Binder(
                                    "\\E", List.of(new Node.Bound(List.of(with.name()), false, value)), body, span)
                            : new Node.Let(
                                    List.of(Unit.Definition.of(
                                            with.name().text(),
                                            List.of(),
                                            value,
                                            with.name().span())),
                                    body,
                                    span));
        }
        Node condition = statement instanceof Statement.If test ? place.read(test.condition(), assigned) : null;
        List<Node> ways = branches(
                statement.blocks().stream()
                        .<Function<Set<String>, List<Node>>>map(block -> own -> block(block, exit, own, span))
                        .toList(),
                assigned,
                span);
        return List.of(
                condition == null
                        ? new Node.Call("\\/", ways, span)
                        : Node.call(Node.IF, span, condition, ways.get(0), ways.get(1)));
    }

    /** Each branch leaves unchanged what only others assign. */
    private List<Node> branches(List<Function<Set<String>, List<Node>>> ways, Set<String> assigned, Span span) {
        List<Set<String>> sets =
                ways.stream().<Set<String>>map(way -> new HashSet<>(assigned)).toList();
        List<List<Node>> parts = new ArrayList<>();
        for (int i = 0; i < ways.size(); i++) {
            parts.add(new ArrayList<>(ways.get(i).apply(sets.get(i))));
        }
        sets.forEach(assigned::addAll);
        List<Node> branches = new ArrayList<>();
        for (int i = 0; i < ways.size(); i++) {
            Set<String> own = sets.get(i);
            parts.get(i)
                    .add(unchanged(
                            variables.stream()
                                    .filter(each -> assigned.contains(each) && !own.contains(each))
                                    .toList(),
                            span));
            branches.add(new Node.Call("/\\", parts.get(i), span));
        }
        return branches;
    }

    private static Node unchanged(List<String> names, Span span) {
        return Node.call(
                "UNCHANGED",
                span,
                new Node.Call(
                        Node.TUPLE,
                        names.stream().<Node>map(name -> Node.call(name, span)).toList(),
                        span));
    }

    private Write write(Statement.Target target, Set<String> assigned) {
        Node.Call name = Labels.variableOf(target.place());
        // The standard translator lets this pass too; the equation is then a test, which lowering warns of.
        Place.Variable variable =
                Objects.requireNonNullElse(place.variable(name.name()), new Place.Variable(name.name(), false));
        List<Node> keys = new ArrayList<>();
        for (Node node = target.place();
                node.is(Node.APPLY);
                node = ((Node.Call) node).arguments().get(0)) {
            keys.add(0, place.read(((Node.Call) node).arguments().get(1), assigned));
        }
        return new Write(variable, keys, place.read(target.value(), assigned));
    }

    private String target(Statement.Goto jump) {
        if (!jump.label().equals("Done")
                && place.names.find(Names.Kind.LABEL, place.routine.name().text(), jump.label()) == null) {
            throw Problem.error(jump.span(), place.routine.name().text() + " has no label " + jump.label())
                    .refusal();
        }
        return nameOf(jump.label());
    }

    private List<Node> jump(String label, Set<String> assigned, Span span) {
        return place.write(
                List.of(new Write(place.control(Place.PC), List.of(), new Node.Text(label, span))), assigned, span);
    }
}
