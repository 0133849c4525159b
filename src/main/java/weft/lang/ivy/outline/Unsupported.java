package weft.lang.ivy.outline;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.outline.IvyParser.BodyContext;
import weft.lang.ivy.outline.IvyParser.DefinitionContext;
import weft.lang.ivy.outline.IvyParser.ForeignContext;
import weft.lang.ivy.outline.IvyParser.MacroCallContext;
import weft.lang.ivy.outline.IvyParser.StepContext;
import weft.lang.ivy.outline.IvyParser.TypeImplementationContext;

/** Finds what the grammar reads and no later phase gives a meaning, so that none of it is dropped. */
final class Unsupported {
    /** Each is a keyword or a sign. */
    private static final Set<String> WORDS = Set.of("macro", "let", "thunk");

    private Unsupported() {}

    /** The first such token of a declaration, leaving aside the declarations within it. */
    static Optional<Token> in(ParseTree tree) {
        if (tree instanceof TerminalNode leaf) {
            return Optional.of(leaf.getSymbol())
                    .filter(token -> token.getType() != IvyLexer.NAME && WORDS.contains(token.getText()));
        }
        return Optional.ofNullable(ofShape(tree))
                .or(() -> IntStream.range(0, tree.getChildCount())
                        .mapToObj(tree::getChild)
                        .filter(child -> !(child instanceof BodyContext || child instanceof StepContext))
                        .flatMap(child -> in(child).stream())
                        .findFirst());
    }

    private static @Nullable Token ofShape(ParseTree tree) {
        if (tree instanceof TypeImplementationContext
                || tree instanceof MacroCallContext
                || (tree instanceof ForeignContext foreign
                        && foreign.FOREIGN().getText().equals("update"))) {
            return ((ParserRuleContext) tree).getStart();
        } else if (tree instanceof DefinitionContext definition
                && definition.symbol().size() > 1) {
            return definition.symbol(1).getStart();
        }
        return null;
    }
}
