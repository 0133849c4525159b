package weft.lang.ivy.outline;

import static weft.lang.Tokens.span;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.outline.IvyParser.ClaimContext;
import weft.lang.ivy.outline.IvyParser.DeclarationContext;
import weft.lang.ivy.outline.IvyParser.NativeCodeContext;
import weft.logic.Claim;
import weft.source.Problem;
import weft.source.Span;

/** The tactics and the native code of included files. Weft cannot read them, and so refuses the jobs that need them. */
public final class SkippedDeclarations {
    private static final Set<String> KEYWORDS = Set.of("theorem", "proof", "schema");
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

    /** The subject of a proof is the declaration that it follows, or null if it names its own. */
    private record Skipped(
            String keyword,
            Token start,
            Scope scope,
            NameNode node,
            @Nullable Span subject) {}

    private final List<Skipped> all = new ArrayList<>();

    /** Whether the declaration is one of these. A schema means nothing until it is used. */
    boolean take(DeclarationContext tree, @Nullable DeclarationContext previous, Scope scope) {
        String keyword = tree instanceof ClaimContext claim && claim.expr() == null
                ? claim.kind.getText().equals("axiom") ? "schema" : "theorem"
                : tree.getStart().getText();
        boolean hasSubject = keyword.equals("proof") && !tree.getText().startsWith("proof[");
        Span subject = hasSubject && previous != null ? span(previous) : null;
        return (tree instanceof NativeCodeContext || KEYWORDS.contains(keyword))
                && all.add(new Skipped(keyword, tree.getStart(), scope, scope.nameless(), subject));
    }

    /** The refusal of the first native code that names one of some nodes. */
    public Optional<Problem> codeNaming(Predicate<NameNode> wanted) {
        return all.stream()
                .filter(each -> QUOTED.matcher(each.start.getText())
                        .results()
                        .map(quote -> each.scope.find(List.of(quote.group(1).split("\\.", -1))))
                        .anyMatch(found -> found instanceof Scope.Named named && wanted.test(named.node())))
                .map(each -> Parsing.unsupported(each.start))
                .findFirst();
    }

    /** The theorems or the proofs that are not trusted. With a claim, only those that may be meant for it. */
    public Stream<Span> find(String keyword, Predicate<NameNode> isTrusted, @Nullable Claim claim) {
        return all.stream()
                .filter(each -> each.keyword.equals(keyword) && !isTrusted.test(each.node))
                .filter(each -> claim == null || each.subject == null || each.subject.equals(claim.span()))
                .map(each -> span(each.start));
    }
}
