package weft.lang.ivy.isolate;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.lang.Problems;
import weft.lang.ivy.outline.IvyParser.IsolateContext;
import weft.lang.ivy.outline.IvyParser.ReferenceContext;
import weft.lang.ivy.outline.IvyParser.ReferencesContext;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.outline.Outline;
import weft.lang.ivy.outline.Scope;
import weft.lang.ivy.typing.Proposition;

/**
 * A part of a program that is proved by itself.
 *
 * @param named the parts that come after {@code with}, whose specifications it sees
 * @param claimed what any isolate of the program verifies; an isolate's duty ends where another's begins
 */
record Isolate(String name, boolean isTrusted, Set<NameNode> verified, Set<NameNode> named, Set<NameNode> claimed) {

    /** What no declared isolate verifies is left to the isolate {@code this}. */
    static List<Isolate> all(Outline outline) {
        Set<NameNode> claimed = new HashSet<>();
        List<Isolate> all = new ArrayList<>();
        for (Outline.Item<IsolateContext> item : outline.all(IsolateContext.class)) {
            IsolateContext tree = item.tree();
            Set<NameNode> verified =
                    tree.verified == null ? Set.of(item.node()) : nodes(tree.verified, item.scope(), outline.problems);
            Set<NameNode> named = tree.present == null ? Set.of() : nodes(tree.present, item.scope(), outline.problems);
            claimed.addAll(verified);
            all.add(new Isolate(item.node().name, tree.trusted != null, verified, named, claimed));
        }
        NameNode root = outline.top.object();
        if (claimed.add(root)) {
            all.add(new Isolate(root.name, false, Set.of(root), Set.of(), claimed));
        }
        return all;
    }

    /** A parameterised isolate is proved for all values at once, so the arguments do not matter. */
    private static Set<NameNode> nodes(ReferencesContext tree, Scope scope, Problems problems) {
        Set<NameNode> nodes = new HashSet<>();
        for (ReferenceContext each : tree.reference()) {
            List<String> words = scope.words(each);
            NameNode label = scope.label(words);
            problems.attempt(
                    () -> nodes.add(label != null ? label : scope.resolve(words, span(each), "object", node -> node)));
        }
        return nodes;
    }

    /** Whether it assumes an invariant that another isolate proves. */
    boolean borrows(Proposition invariant) {
        return sees(invariant.node()) && !verifies(invariant.node()) && !invariant.isExplicit();
    }

    /** Whether the header has this very node. */
    boolean names(NameNode node) {
        return named.contains(node) || verified.contains(node);
    }

    /** Whether this very node comes after {@code with}. */
    boolean cites(NameNode node) {
        return named.contains(node);
    }

    boolean sees(NameNode node) {
        return names(node) || owns(node) || (!node.isHidden() && node.parent != null && sees(node.parent));
    }

    boolean verifies(NameNode node) {
        return isRoot(node)
                || (!node.isHidden() && !claimed.contains(node) && node.parent != null && verifies(node.parent));
    }

    /** Whether the node is in the visible part of something that is verified, even if it belongs to an isolate within that. */
    boolean encloses(NameNode node) {
        return !node.isHidden() && node.parent != null && (isRoot(node.parent) || encloses(node.parent));
    }

    private boolean isRoot(NameNode node) {
        return verified.contains(node) || (owns(node) && (node.isImplementationObject() || !claimed.contains(node)));
    }

    /** Whether the node is hidden, but not from this isolate. */
    private boolean owns(NameNode node) {
        NameNode above = node.parent;
        while (node.section == NameNode.Section.HIDDEN && above != null && !claimed.contains(above)) {
            above = above.parent;
        }
        return node.isHidden() && above != null && verified.contains(above);
    }
}
