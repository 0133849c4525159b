package weft.lang;

import java.util.function.Function;
import java.util.function.Predicate;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;
import weft.source.Problem;
import weft.source.Span;
import weft.source.Words;

/** Makes a parser refuse text that is nested too deeply. The depth is how often one rule stands within itself. */
public final class Nesting implements ParseTreeListener {
    private static final int MOST_LEVELS = 10_000;

    private final Function<Token, Span> spans;
    private final Predicate<ParserRuleContext> isLink;

    /** For each rule, how many of its uses are unfinished. */
    private final int[] open;

    private Nesting(int rules, Function<Token, Span> spans, Predicate<ParserRuleContext> isLink) {
        this.open = new int[rules];
        this.spans = spans;
        this.isLink = isLink;
    }

    public static void limit(Parser parser, Function<Token, Span> spans) {
        limit(parser, spans, tree -> false);
    }

    /** For a grammar that reads a flat chain by recursion: its links are not levels. */
    public static void limit(Parser parser, Function<Token, Span> spans, Predicate<ParserRuleContext> isLink) {
        parser.addParseListener(new Nesting(parser.getRuleNames().length, spans, isLink));
    }

    @Override
    public void enterEveryRule(ParserRuleContext tree) {
        if (!isLink.test(tree) && ++open[tree.getRuleIndex()] > MOST_LEVELS) {
            throw Problem.error(
                            spans.apply(tree.getStart()),
                            "this is nested more than " + Words.count(MOST_LEVELS, "level")
                                    + " deep, the most that weft reads")
                    .note("give the inner part a name of its own")
                    .refusal();
        }
    }

    @Override
    public void exitEveryRule(ParserRuleContext tree) {
        open[tree.getRuleIndex()] -= isLink.test(tree) ? 0 : 1;
    }

    @Override
    public void visitTerminal(TerminalNode node) {}

    @Override
    public void visitErrorNode(ErrorNode node) {}
}
