package weft.lang.ivy.typing;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.lang.ivy.outline.IvyParser.MentionContext;
import weft.lang.ivy.outline.IvyParser.MonitorOrderContext;
import weft.lang.ivy.outline.IvyParser.PathContext;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.outline.Outline;
import weft.lang.ivy.outline.Scope;
import weft.source.Span;

/** Reads {@code mixord} and {@code delegate}. They name a monitor by the action that is mixed in. */
record Monitors(Outline outline, SymbolTable table) {

    /** Puts the monitors of each action into an order that {@code mixord} allows. */
    void order(List<IvyAction> actions) {
        Map<NameNode, List<NameNode>> later = new HashMap<>();
        outline.read(MonitorOrderContext.class, item -> {
            NameNode first = resolve(item.tree().path(0), item.scope());
            later.computeIfAbsent(first, key -> new ArrayList<>())
                    .add(resolve(item.tree().path(1), item.scope()));
        });
        for (IvyAction action : later.isEmpty() ? List.<IvyAction>of() : actions) {
            List<NameNode> order = new ArrayList<>();
            visit(action.written(), later, new HashSet<>(), order);
            action.sortMonitors(Comparator.comparing(body -> order.indexOf(body.node())));
        }
    }

    /** A search from the last node, so that without constraints the order is that of the text. */
    private static void visit(
            List<NameNode> nodes, Map<NameNode, List<NameNode>> later, Set<NameNode> seen, List<NameNode> order) {
        for (int i = nodes.size() - 1; i >= 0; i--) {
            NameNode node = nodes.get(i);
            if (seen.add(node)) {
                visit(later.getOrDefault(node, List.of()), later, seen, order);
                order.add(0, node);
            }
        }
    }

    /** Marks the actions that are delegated to their callers, and gives the objects that monitors are delegated to. */
    Map<NameNode, NameNode> delegate() {
        Map<NameNode, NameNode> delegates = new HashMap<>();
        outline.read(MentionContext.class, item -> {
            MentionContext tree = item.tree();
            for (PathContext path : tree.kind.getText().equals("delegate") ? tree.path() : List.<PathContext>of()) {
                IvyAction action = item.scope().resolve(path, "action", table::action);
                if (tree.target != null) {
                    List<String> words = item.scope().words(tree.reference());
                    Span span = span(tree.reference());
                    delegates.put(
                            action.node,
                            item.scope().resolve(words, span, "object", each -> each.isObject() ? each : null));
                } else {
                    action.isDelegated = true;
                }
            }
        });
        return delegates;
    }

    private NameNode resolve(PathContext path, Scope scope) {
        return scope.resolve(path, "action", table::action).node;
    }
}
