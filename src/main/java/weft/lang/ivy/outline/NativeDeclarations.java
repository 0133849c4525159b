package weft.lang.ivy.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import weft.source.Problem;

/** The native code that stands among declarations. Weft cannot read it, and so refuses the jobs that need it. */
public final class NativeDeclarations {
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

    private record Code(Token text, Scope scope) {}

    private final List<Code> all = new ArrayList<>();

    void add(Token text, Scope scope) {
        all.add(new Code(text, scope));
    }

    /** The refusal of the first that names one of some nodes. */
    public Optional<Problem> codeNaming(Predicate<NameNode> wanted) {
        return all.stream()
                .filter(each -> QUOTED.matcher(each.text.getText())
                        .results()
                        .map(quote -> each.scope.find(List.of(quote.group(1).split("\\.", -1))))
                        .anyMatch(found -> found instanceof Scope.Named named && wanted.test(named.node())))
                .map(each -> Parsing.unsupported(each.text))
                .findFirst();
    }
}
