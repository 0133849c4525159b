package weft.lang.ivy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.lang.ivy.IvyParser.IsolateContext;
import weft.lang.ivy.IvyParser.ReferenceContext;
import weft.lang.ivy.IvyParser.ReferencesContext;
import weft.lang.ivy.IvyParser.WordContext;

/** A part of a program that is proved by itself. It sees the specifications of the parts that it names after {@code with}. */
final class Isolate {
    final String name;
    final boolean isTrusted;

    private final Set<Node> verified;
    private final Set<Node> named;

    /** What any isolate of the program verifies. An isolate's duty ends where another's begins. */
    private final Set<Node> claimed;

    private Isolate(String name, boolean isTrusted, Set<Node> verified, Set<Node> named, Set<Node> claimed) {
        this.name = name;
        this.isTrusted = isTrusted;
        this.verified = verified;
        this.named = named;
        this.claimed = claimed;
        claimed.addAll(verified);
    }

    /** What no declared isolate verifies is left to the isolate {@code this}. */
    static List<Isolate> all(Outline outline) {
        Set<Node> claimed = new HashSet<>();
        List<Isolate> all = new ArrayList<>();
        for (Outline.Item<IsolateContext> item : outline.all(IsolateContext.class)) {
            IsolateContext tree = item.tree();
            Set<Node> verified =
                    tree.verified == null ? Set.of(item.node()) : nodes(tree.verified, item.scope(), outline.problems);
            Set<Node> named = tree.present == null ? Set.of() : nodes(tree.present, item.scope(), outline.problems);
            all.add(new Isolate(item.node().name, tree.trusted != null, verified, named, claimed));
        }
        if (!claimed.contains(outline.root)) {
            all.add(new Isolate(outline.root.name, false, Set.of(outline.root), Set.of(), claimed));
        }
        return all;
    }

    /** A parameterised isolate is proved for all values at once, so the arguments do not matter. */
    private static Set<Node> nodes(ReferencesContext tree, Scope scope, Problems problems) {
        Set<Node> nodes = new HashSet<>();
        for (ReferenceContext each : tree.reference()) {
            List<String> words = each.word().stream().map(WordContext::getText).toList();
            Node label = scope.label(words);
            problems.attempt(() ->
                    nodes.add(label != null ? label : scope.node(words, Parsing.span(each), "object", node -> true)));
        }
        return nodes;
    }

    /** Whether the header has this very node. */
    boolean names(Node node) {
        return named.contains(node) || verified.contains(node);
    }

    /** Whether this very node comes after {@code with}. */
    boolean cites(Node node) {
        return named.contains(node);
    }

    boolean sees(Node node) {
        return names(node) || owns(node) || (!node.isHidden() && node.parent != null && sees(node.parent));
    }

    boolean verifies(Node node) {
        return isRoot(node)
                || (!node.isHidden() && !claimed.contains(node) && node.parent != null && verifies(node.parent));
    }

    /** Whether the node is in the open part of something that is verified, even if it belongs to an isolate within that. */
    boolean encloses(Node node) {
        return !node.isHidden() && node.parent != null && (isRoot(node.parent) || encloses(node.parent));
    }

    private boolean isRoot(Node node) {
        return verified.contains(node) || (owns(node) && (node.isImplementationObject() || !claimed.contains(node)));
    }

    /** Whether the node is hidden, but not from this isolate. */
    private boolean owns(Node node) {
        Node above = node.parent;
        while (node.section == Node.Section.HIDDEN && above != null && !claimed.contains(above)) {
            above = above.parent;
        }
        return node.isHidden() && above != null && verified.contains(above);
    }
}
