package weft.lang.pluscal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.Node;
import weft.lang.tla.Unit;
import weft.source.Problem;
import weft.source.Span;

/**
 * Compares a stored translation with a fresh one. Translators lay an action out in different ways, so they are compared by
 * their facts: the tests and assignments, each with the branches that lead to it. Where a stored fact has a twin, the twin
 * takes its place, which is how errors and traces come to point into the algorithm.
 */
final class Comparison {
    private static final Map<String, String> STANDARD_NAMES = Map.of(Node.ASSERT, "Assert", Node.PRINT, "PrintT");

    private final Map<String, Unit.Definition> fresh = new LinkedHashMap<>();
    /** How many branchings have been met on each path of the definition that is being visited. */
    private final Map<String, Integer> forks = new HashMap<>();

    private final boolean hasPc;
    private @Nullable Problem difference;

    Comparison(Translation translation, List<Unit> definitions, List<Unit> stored) {
        hasPc = stored.stream()
                .anyMatch(unit -> unit instanceof Unit.Declaration each
                        && each.names().stream().anyMatch(name -> name.text().equals(Place.PC)));
        for (Unit unit : translation.units) {
            if (unit instanceof Unit.Definition each
                    && (definitions.contains(unit)
                            || List.of("Init", "ProcSet").contains(each.name().text()))) {
                fresh.put(each.name().text(), each);
            }
        }
        // Without pc, the one action of a process has the name of the process, or is Next itself.
        translation.steps.forEach((routine, steps) -> steps.forEach(step -> {
            String name = hasPc || steps.size() > 1
                    ? step.name()
                    : stored.stream()
                                    .anyMatch(unit -> unit instanceof Unit.Definition each
                                            && each.name().text().equals(routine))
                            ? routine
                            : "Next";
            fresh.put(
                    name,
                    Unit.Definition.of(
                            name, List.of(), step.action(), step.label().span()));
        }));
    }

    /** The stored units, pointing into the algorithm where they agree with it. */
    List<Unit> relocate(List<Unit> stored) {
        List<Unit> units = new ArrayList<>();
        for (Unit unit : stored) {
            Unit.Definition twin = unit instanceof Unit.Definition each
                    ? fresh.remove(each.name().text())
                    : null;
            units.add(twin != null ? relocate((Unit.Definition) unit, twin) : unit);
        }
        fresh.values()
                .forEach(missing -> differs(
                        missing.name().span(),
                        "the translation has nothing for " + missing.name().text()));
        return units;
    }

    @Nullable
    Problem difference() {
        return difference;
    }

    Unit.@Nullable Definition fresh(String name) {
        return fresh.get(name);
    }

    /** The number of facts that only one of a definition and its twin has. */
    int distance(Unit.Definition stored) {
        Unit.Definition twin = fresh.get(stored.name().text());
        Set<String> own = facts(stored).keySet();
        Set<String> others = twin == null ? own : facts(twin).keySet();
        return (int) Stream.concat(own.stream(), others.stream())
                .filter(key -> own.contains(key) != others.contains(key))
                .count();
    }

    private Map<String, Node> facts(Unit.Definition definition) {
        Map<String, Node> facts = new LinkedHashMap<>();
        visit(definition, (key, node) -> facts.computeIfAbsent(key, unseen -> node));
        return facts;
    }

    private Unit relocate(Unit.Definition stored, Unit.Definition twin) {
        Map<String, Node> facts = facts(twin);
        Map<String, Node> unmatched = new LinkedHashMap<>(facts);
        Map<String, Node> extra = new LinkedHashMap<>();
        Node body = visit(stored, (key, node) -> {
            unmatched.remove(key);
            return facts.containsKey(key) ? facts.get(key) : extra.computeIfAbsent(key, unseen -> node);
        });
        if (!unmatched.isEmpty() || !extra.isEmpty()) {
            Span said = unmatched.values().stream()
                    .map(Node::span)
                    .findFirst()
                    .orElse(twin.name().span());
            Span written = extra.values().stream().map(Node::span).findFirst().orElse(stored.span());
            differs(
                    said,
                    "line " + said.line() + " of the algorithm and line " + written.line()
                            + " of the translation disagree");
        }
        return !unmatched.isEmpty() || !extra.isEmpty()
                ? stored
                : new Unit.Definition(
                        new Node.Name(
                                stored.name().text(),
                                stored.name().arity(),
                                twin.name().span()),
                        stored.parameters(),
                        body,
                        stored.isFunction(),
                        false,
                        stored.span());
    }

    private void differs(Span span, String how) {
        if (difference == null) {
            difference = Problem.warning(span, "the stored translation no longer matches the algorithm: " + how)
                    .note("weft checks the translation, as TLC does; pass --retranslate to check the algorithm");
        }
    }

    private Node visit(Unit.Definition definition, BiFunction<String, Node, Node> visitor) {
        forks.clear();
        return visit(definition.body(), "", visitor);
    }

    /** Replaces each fact by what the visitor returns for it and its key. A binding is a fact too, but stays as it is. */
    private Node visit(Node node, String path, BiFunction<String, Node, Node> visitor) {
        if (node instanceof Node.Call call && (call.is("/\\") || call.is("\\/") || call.is(Node.IF))) {
            List<Node> parts = new ArrayList<>();
            boolean branches = !call.is("/\\") && call.arguments().size() > 1;
            String fork = branches ? path + call.name() + forks.merge(path, 1, Integer::sum) + "." : path;
            for (Node part : call.arguments()) {
                parts.add(visit(part, branches ? fork + parts.size() : path, visitor));
            }
            return new Node.Call(call.name(), parts, call.span());
        }
        if (node instanceof Node.Binder binder && binder.kind().equals("\\E")) {
            Node unused = visitor.apply(path + bounds(binder), node);
            return new Node.Binder(binder.kind(), binder.bounds(), visit(binder.body(), path, visitor), node.span());
        }
        if (node instanceof Node.Let let) {
            Node unused = visitor.apply(path + definitions(let), node);
            return new Node.Let(let.units(), visit(let.body(), path, visitor), node.span());
        }
        Node left = node.is("=") ? ((Node.Call) node).arguments().get(0) : node;
        String subject = text(left);
        boolean isFrame = node.is("UNCHANGED")
                || node.is("TRUE")
                || (left.is("'")
                        && node.is("=")
                        && subject.equals(
                                "'(" + text(((Node.Call) node).arguments().get(1)) + ")"));
        boolean isControl = subject.equals("'(pc)")
                || subject.equals("pc")
                || (subject.startsWith(Node.APPLY + "(pc,") && path.isEmpty());
        if (isFrame || (isControl && !hasPc) || text(node).contains(Place.STACK)) {
            return node;
        }
        // The first labels are written in many ways, and a jump may stand inside a branch or after it.
        return subject.equals("pc")
                        && node.is("=")
                        && !(((Node.Call) node).arguments().get(1) instanceof Node.Text)
                ? node
                : visitor.apply((isControl ? "" : path) + " " + text(node), node);
    }

    /** How a conjunction or a disjunction is grouped makes no difference to it. */
    static String text(Node node) {
        if (node instanceof Node.Call call && (call.is("/\\") || call.is("\\/"))) {
            List<Node> operands = new ArrayList<>();
            addOperands(call, call.name(), operands);
            return operands.size() == 1 ? text(operands.get(0)) : call.name() + texts(operands);
        }
        if (node instanceof Node.Call call) {
            List<Node> arguments = call.is(Node.ASSERT) || call.is("Assert")
                    ? call.arguments().stream().limit(1).toList()
                    : call.arguments();
            return STANDARD_NAMES.getOrDefault(call.name(), call.name())
                    + (arguments.isEmpty() ? "" : texts(arguments));
        }
        List<Node> parts = new ArrayList<>();
        node.forEachPart(parts::add);
        String own = node instanceof Node.Numeral number
                ? number.value().toString()
                : node instanceof Node.Text string
                        ? '"' + string.value() + '"'
                        : node instanceof Node.Binder binder
                                ? binder.kind() + bounds(binder)
                                : node instanceof Node.Select select
                                        ? select.name()
                                        : node instanceof Node.Let let ? definitions(let) : "";
        return own + texts(parts);
    }

    private static void addOperands(Node node, String junction, List<Node> into) {
        if (node instanceof Node.Call call
                && (call.is(junction)
                        || ((call.is("/\\") || call.is("\\/"))
                                && call.arguments().size() == 1))) {
            call.arguments().forEach(part -> addOperands(part, junction, into));
        } else {
            into.add(node);
        }
    }

    private static String texts(List<Node> nodes) {
        return nodes.stream().map(Comparison::text).collect(Collectors.joining(",", "(", ")"));
    }

    private static String bounds(Node.Binder binder) {
        return binder.bounds().stream()
                .map(bound -> bound.names().stream().map(Node.Name::text).toList()
                        + (bound.domain() == null ? "" : text(bound.domain())))
                .collect(Collectors.joining());
    }

    private static String definitions(Node.Let let) {
        return let.units().stream()
                .map(unit -> unit instanceof Unit.Definition each ? each.name().text() + "==" + text(each.body()) : "")
                .collect(Collectors.joining());
    }
}
