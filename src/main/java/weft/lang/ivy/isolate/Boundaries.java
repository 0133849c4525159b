package weft.lang.ivy.isolate;

import static weft.lang.Tokens.span;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.lang.ivy.outline.IvyParser.AttributeContext;
import weft.lang.ivy.outline.IvyParser.MentionContext;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.outline.Outline;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.outline.Version;

/** What all the isolates of a program go by: which of its parts are hidden, and where one's duty ends. */
final class Boundaries {
    /** Whether the language is older than 1.7, which brought invariants that belong to one isolate. */
    final boolean isEarly;

    /** What any isolate verifies. It stays empty before 1.7, where an isolate verifies the isolates within it too. */
    private final Set<NameNode> claimed = new HashSet<>();

    private final Set<NameNode> privates = new HashSet<>();

    /** The part of an object that its attribute {@code check} shows: {@code spec}, {@code impl}, or {@code priv} for none. */
    private final Map<NameNode, String> shown = new HashMap<>();

    Boundaries(Outline outline) {
        isEarly = outline.version.isBefore(Version.V1_7);
        outline.read(MentionContext.class, item -> {
            if (item.tree().kind.getText().equals("private")) {
                item.tree().path().forEach(path -> privates.add(item.scope().resolve(path, "name", node -> node)));
            }
        });
        outline.read(AttributeContext.class, this::attribute);
    }

    private void attribute(Outline.Item<AttributeContext> item) {
        List<String> words = item.scope().words(item.tree().path());
        int last = words.size() - 1;
        if (words.get(last).equals("check")) {
            String part = item.tree().actual().getText();
            if (!List.of("spec", "impl", "priv").contains(part)) {
                throw Parsing.error(item.tree().actual(), "expected spec, impl or priv");
            }
            List<String> owner = last == 0 ? List.of("this") : words.subList(0, last);
            shown.put(item.scope().resolve(owner, span(item.tree().path()), "object", node -> node), part);
        }
    }

    void claim(Set<NameNode> verified) {
        if (!isEarly) {
            claimed.addAll(verified);
        }
    }

    boolean isClaimed(NameNode node) {
        return claimed.contains(node);
    }

    /** Whether seeing the object around the node is not enough to see it. */
    boolean hides(NameNode node) {
        String part = shown.getOrDefault(node.parent, "spec");
        boolean isSpecification = node.section == NameNode.Section.SPECIFICATION || isSpecificationObject(node);
        return privates.contains(node)
                || (node.isHidden() && !part.equals("impl"))
                || (isSpecification && !part.equals("spec"));
    }

    static boolean isSpecificationObject(NameNode node) {
        return node.parent != null && node.equals(node.parent.children().get("spec"));
    }
}
