package weft.lang.ivy.isolate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import weft.lang.ivy.outline.IvyParser.ClaimContext;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.outline.Outline;
import weft.lang.ivy.outline.Parsing;
import weft.lang.ivy.typing.Proposition;
import weft.lang.ivy.typing.TypedProgram;

/** What comes after {@code with} in an invariant: those of other isolates that its proof may assume of the same state. */
final class CitedInvariants {
    private final List<Proposition> propositions;
    private final List<Isolate> isolates;
    private final Map<NameNode, Set<NameNode>> cited = new HashMap<>();

    /** A circle of them joins the outline's problems. */
    CitedInvariants(TypedProgram program, List<Isolate> isolates) {
        this.propositions = program.propositions;
        this.isolates = isolates;
        Outline outline = program.outline;
        outline.read(ClaimContext.class, item -> {
            ClaimContext tree = item.tree();
            if (tree.references() != null) {
                if (!tree.kind.getText().equals("invariant")) {
                    throw Parsing.error(tree.references(), "only an invariant takes 'with'");
                }
                cited.put(item.node(), Isolate.nodes(tree.references(), item.scope(), outline.problems));
            }
        });
        propositions.stream()
                .filter(each -> cited.containsKey(each.node()) && restsOn(each, each, new HashSet<>()))
                .findFirst()
                .ifPresent(
                        each -> outline.problems.error(each.claim().span(), "what this cites is proved with its help"));
    }

    /** Those that an isolate may use. An explicit one must come after the isolate's own {@code with} too. */
    List<Proposition> of(Proposition invariant, Isolate isolate) {
        Set<NameNode> nodes = cited.get(invariant.node());
        if (nodes == null || !isolate.proves(invariant)) {
            return List.of();
        }
        return propositions.stream()
                .filter(each -> nodes.contains(each.node()) && each.isInvariant() && !isolate.proves(each))
                .filter(each -> isolate.borrows(each) || isolate.cites(each.node()))
                .toList();
    }

    private boolean restsOn(Proposition invariant, Proposition target, Set<Proposition> seen) {
        return isolates.stream()
                .filter(isolate -> !isolate.isTrusted() && isolate.proves(invariant))
                .flatMap(isolate -> Stream.concat(of(invariant, isolate).stream(), isolate.earlier(propositions)))
                .anyMatch(each -> each.equals(target) || (seen.add(each) && restsOn(each, target, seen)));
    }
}
