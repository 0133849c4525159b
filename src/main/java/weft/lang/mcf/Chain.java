package weft.lang.mcf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import weft.lang.mcf.McfParser.ActionPrefixContext;
import weft.lang.mcf.McfParser.DataPrefixContext;
import weft.lang.mcf.McfParser.StatePrefixContext;

/**
 * Groups a flat chain of operators as mCRL2 does, by precedence climbing. A binder reaches as far as the operand that it
 * stands for may: to the end of the chain if it comes first, but over one operand only after a modality.
 */
final class Chain {
    sealed interface Tree {
        Token first();

        Token last();
    }

    record Atom(ParserRuleContext content, Token first, Token last) implements Tree {}

    record Prefixed(ParserRuleContext prefix, Tree body, Token first, Token last) implements Tree {}

    record Infix(Token operator, Tree left, Tree right, Token first, Token last) implements Tree {}

    private static final Map<String, Integer> LEVELS =
            levels("=>", "||", "&&", "== !=", "< <= > >= in", "@@", ":>", "|>", "<|", "+ -", "/ div mod", "*");
    private static final int TIGHTEST = LEVELS.size();
    private static final Set<String> BINDERS = Set.of("forall", "exists", "mu", "nu");
    private static final Set<String> TO_THE_RIGHT = Set.of("=>", "||", "&&", "|>");

    private final List<ParseTree> links;
    private final BiConsumer<ParserRuleContext, Token> endsEarly;
    private int next;

    private Chain(List<ParseTree> links, BiConsumer<ParserRuleContext, Token> endsEarly) {
        this.links = links;
        this.endsEarly = endsEarly;
    }

    private static Map<String, Integer> levels(String... loosestFirst) {
        Map<String, Integer> levels = new HashMap<>();
        for (int level = 0; level < loosestFirst.length; level++) {
            for (String operator : loosestFirst[level].split(" ", -1)) {
                levels.put(operator, level);
            }
        }
        return Map.copyOf(levels);
    }

    /** The listener is told of each binder that ends before the chain does, and of the operator that ends it. */
    static Tree ranked(ParserRuleContext chain, BiConsumer<ParserRuleContext, Token> endsEarly) {
        return new Chain(chain.children, endsEarly).climb(0);
    }

    private Tree climb(int loosest) {
        Tree left = operand(loosest);
        while (next < links.size() && level() >= loosest) {
            Token operator = operator();
            int level = level() + (TO_THE_RIGHT.contains(operator.getText()) ? 0 : 1);
            next++;
            Tree right = climb(level);
            left = new Infix(operator, left, right, left.first(), right.last());
        }
        return left;
    }

    private Tree operand(int loosest) {
        ParserRuleContext link = (ParserRuleContext) links.get(next++);
        if (!(link instanceof StatePrefixContext
                || link instanceof ActionPrefixContext
                || link instanceof DataPrefixContext)) {
            return new Atom(link, link.getStart(), link.getStop());
        }
        boolean binds = BINDERS.contains(link.getStart().getText());
        Tree body = climb(binds ? loosest : TIGHTEST);
        if (binds && next < links.size()) {
            endsEarly.accept(link, operator());
        }
        return new Prefixed(link, body, link.getStart(), body.last());
    }

    private Token operator() {
        return ((TerminalNode) links.get(next)).getSymbol();
    }

    /** Any level will do for a word that is no operator, as it is refused later. */
    private int level() {
        return LEVELS.getOrDefault(operator().getText(), 0);
    }
}
