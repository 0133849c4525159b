package weft.lang.tla;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import weft.lang.Numerals;
import weft.lang.tla.Node.Bound;
import weft.lang.tla.Node.Call;
import weft.lang.tla.Node.Name;
import weft.lang.tla.TlaParser.*;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;

/** Turns the parse tree of an expression into its syntax tree. */
public final class TreeBuilder {
    private final Source source;

    public TreeBuilder(Source source) {
        this.source = source;
    }

    public Span span(Token token) {
        return new Span(source, token.getStartIndex(), token.getStopIndex() + 1);
    }

    public Span span(ParserRuleContext tree) {
        return span(tree.getStart()).to(span(tree.getStop()));
    }

    public Name name(TerminalNode name) {
        return new Name(Operators.canonical(name.getText()), 0, span(name.getSymbol()));
    }

    public List<Unit> declarations(List<DeclarationContext> trees) {
        return trees.stream()
                .map(tree -> new UnitBuilder(this).declaration(tree, false))
                .toList();
    }

    /** The canonical name of the operator that the tree consists of. */
    public static String symbol(ParserRuleContext tree) {
        return Operators.canonical(tree.getText());
    }

    static String prefix(PrefixContext tree) {
        return tree.MINUS() != null ? "-." : symbol(tree);
    }

    public List<Node> nodes(@Nullable ExprsContext tree) {
        return tree == null ? List.of() : tree.expr().stream().map(this::node).toList();
    }

    public Node node(ExprContext tree) {
        Chain chain = new Chain();
        for (ExprContext rest = tree; rest != null; ) {
            if (rest instanceof PrefixedContext prefixed) {
                chain.operator(prefix(prefixed.prefix()), span(prefixed.prefix()));
                rest = prefixed.expr();
            } else if (rest instanceof ChainContext link && link.LABELS() == null) {
                ParserRuleContext last = link.postfix().isEmpty()
                        ? link.primary()
                        : link.postfix(link.postfix().size() - 1);
                chain.operand(
                        postfixed(primary(link.primary()), span(link.primary()), link.postfix()),
                        span(link.primary()).to(span(last)));
                if (link.infix() != null) {
                    chain.operator(symbol(link.infix()), span(link.infix()));
                }
                rest = link.expr();
            } else {
                chain.operand(openEnded(rest), span(rest));
                rest = null;
            }
        }
        return chain.tree();
    }

    /** The constructs that reach as far to the right as they can. */
    private Node openEnded(ExprContext tree) {
        Span span = span(tree);
        if (tree instanceof ChainContext labelled) {
            return new Node.Labelled(labelled.getStart().getText(), node(labelled.expr()), span);
        }
        if (tree instanceof ConditionalContext choice) {
            return new Call(Node.IF, choice.expr().stream().map(this::node).toList(), span);
        }
        if (tree instanceof LetContext let) {
            return new Node.Let(declarations(let.declaration()), node(let.expr()), span);
        }
        if (tree instanceof LambdaContext lambda) {
            return new Node.Lambda(
                    lambda.names().NAME().stream().map(this::name).toList(), node(lambda.expr()), span);
        }
        if (tree instanceof QuantifiedContext binder) {
            return new Node.Binder(
                    Operators.canonical(binder.kind.getText()),
                    bounds(binder.exprs(), true),
                    node(binder.expr()),
                    span);
        }
        List<Node> parts = new ArrayList<>();
        for (ArmContext arm : ((CasesContext) tree).arm()) {
            if (parts.size() % 2 == 1) {
                throw Problem.error(span(arm), "OTHER must be the last arm of a CASE")
                        .refusal();
            }
            if (arm.guard != null) {
                parts.add(node(arm.guard));
            }
            parts.add(node(arm.value));
        }
        return new Call(Node.CASE, parts, span);
    }

    private Node postfixed(Node operand, Span start, List<PostfixContext> postfixes) {
        Node node = operand;
        for (PostfixContext postfix : postfixes) {
            Span span = start.to(span(postfix));
            node = postfix.POSTFIX() != null
                    ? Node.call(symbol(postfix), span, node)
                    : Node.call(Node.APPLY, span, node, key(postfix));
        }
        return node;
    }

    /** What {@code .field} or {@code [a, b]} applies a function to. */
    public Node key(PostfixContext tree) {
        if (tree.POSTFIX() != null) {
            throw Problem.error(span(tree), "expected '.' or '[' here").refusal();
        }
        if (tree.field() != null) {
            return new Node.Text(tree.field().getText(), span(tree.field()));
        }
        List<Node> keys = nodes(tree.exprs());
        return keys.size() == 1 ? keys.get(0) : new Call(Node.TUPLE, keys, span(tree.exprs()));
    }

    private Node primary(PrimaryContext tree) {
        Span span = span(tree);
        if (tree instanceof ReferenceContext reference) {
            return reference(reference);
        }
        if (tree instanceof ParenthesisedContext group) {
            return node(group.expr());
        }
        if (tree instanceof JunctionContext list) {
            return new Call(
                    Operators.canonical(list.getStart().getText()),
                    list.expr().stream().map(this::node).toList(),
                    span);
        }
        if (tree instanceof BracesContext braces) {
            return braces(braces);
        }
        if (tree instanceof AnglesContext angles) {
            return angles.subscript() == null
                    ? new Call(Node.TUPLE, nodes(angles.exprs()), span)
                    : Node.call(Node.ANGLE, span, single(angles.exprs(), span), subscript(angles.subscript()));
        }
        if (tree instanceof BracketsContext brackets) {
            return brackets(brackets.exprs(), brackets.bracketed(), span);
        }
        if (tree instanceof FairnessContext fair) {
            return Node.call(
                    fair.getStart().getText().startsWith("W") ? Node.WEAK : Node.STRONG,
                    span,
                    node(fair.expr()),
                    subscript(fair.subscript()));
        }
        return literal(tree.getStart());
    }

    Node literal(Token token) {
        String text = token.getText();
        return switch (token.getType()) {
            case TlaLexer.STRING -> new Node.Text(unquoted(text), span(token));
            case TlaLexer.DECIMAL -> new Node.Unsupported("the real number " + text, span(token));
            case TlaLexer.NUMBER -> {
                Numerals.limit(span(token));
                int radix =
                        switch (text.startsWith("\\") ? text.substring(1, 2).toLowerCase(Locale.ROOT) : "") {
                            case "b" -> 2;
                            case "o" -> 8;
                            case "h" -> 16;
                            default -> 10;
                        };
                yield new Node.Numeral(new BigInteger(radix == 10 ? text : text.substring(2), radix), span(token));
            }
            default -> Node.call(text, span(token));
        };
    }

    static String unquoted(String literal) {
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < literal.length() - 1; i++) {
            int escape = literal.charAt(i) == '\\' ? "\"\\tnfr".indexOf(literal.charAt(i + 1)) : -1;
            text.append(escape < 0 ? literal.charAt(i) : "\"\\\t\n\f\r".charAt(escape));
            i += escape < 0 ? 0 : 1;
        }
        return text.toString();
    }

    private Node reference(ReferenceContext tree) {
        Name first = name(tree.NAME());
        Node node = new Call(
                first.text(),
                arguments(tree.arguments()),
                tree.arguments() == null ? first.span() : first.span().to(span(tree.arguments())));
        for (SelectorContext selector : tree.selector()) {
            String name = selector.getChild(0) instanceof ArgumentsContext
                    ? ""
                    : Operators.canonical(selector.getStart().getText());
            node = new Node.Select(
                    node, name, arguments(selector.arguments()), first.span().to(span(selector)));
        }
        return node;
    }

    private List<Node> arguments(@Nullable ArgumentsContext tree) {
        return tree == null
                ? List.of()
                : tree.argument().stream().map(this::argument).toList();
    }

    Node argument(ArgumentContext tree) {
        return tree.expr() != null ? node(tree.expr()) : Node.call(symbol(tree.symbol()), span(tree));
    }

    private Node subscript(SubscriptContext tree) {
        if (tree.NAME().isEmpty()) {
            return tree.expr() != null
                    ? node(tree.expr())
                    : tree.bracketed() != null
                            ? brackets(tree.exprs(), tree.bracketed(), span(tree))
                            : new Call(Node.TUPLE, nodes(tree.exprs()), span(tree));
        }
        Node node = Node.call(tree.NAME(0).getText(), span(tree.NAME(0).getSymbol()));
        for (TerminalNode name : tree.NAME().subList(1, tree.NAME().size())) {
            node = new Node.Select(node, name.getText(), List.of(), span(tree));
        }
        return node;
    }

    private Node braces(BracesContext tree) {
        Span span = span(tree);
        if (tree.second == null) {
            return new Call(Node.SET, nodes(tree.first), span);
        }
        Node first = single(tree.first, span);
        boolean filters = tree.second.expr().size() == 1
                && tree.first.getStart().getType() != TlaLexer.LPAREN
                && first.is("\\in")
                && !pattern(((Call) first).arguments().get(0)).isEmpty();
        return filters
                ? new Node.Binder(Node.FILTER, bounds(tree.first, false), single(tree.second, span), span)
                : new Node.Binder(Node.MAP, bounds(tree.second, false), first, span);
    }

    private Node brackets(ExprsContext start, BracketedContext rest, Span span) {
        if (rest instanceof MappingContext mapping) {
            return start.expr().size() == 1 && start.getStart().equals(start.getStop())
                    ? fields(Node.RECORD, start, mapping.field(), mapping.expr(), span)
                    : new Node.Binder(Node.FUNCTION, bounds(start, false), only(mapping.expr(), span), span);
        }
        if (rest instanceof RecordSetContext set) {
            return fields(Node.RECORDS, start, set.field(), set.expr(), span);
        }
        Node first = single(start, span);
        if (rest instanceof ExceptContext except) {
            for (UpdateContext update : except.update()) {
                first = new Node.Except(
                        first, update.postfix().stream().map(this::key).toList(), node(update.expr()), span);
            }
            return first;
        }
        return rest instanceof FunctionSetContext set
                ? Node.call(Node.FUNCTIONS, span, first, node(set.expr()))
                : Node.call(Node.BOX, span, first, subscript(((BoxContext) rest).subscript()));
    }

    private Node fields(
            String kind, ExprsContext first, List<FieldContext> others, List<ExprContext> values, Span span) {
        if (first.getStart().getType() != TlaLexer.NAME || !first.getStart().equals(first.getStop())) {
            throw Problem.error(span(first), "expected the name of a field").refusal();
        }
        List<Node> parts = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < values.size(); i++) {
            ParserRuleContext field = i == 0 ? first : others.get(i - 1);
            if (!seen.add(field.getText())) {
                throw Problem.error(span(field), "the field " + field.getText() + " is given twice")
                        .refusal();
            }
            parts.add(new Node.Text(field.getText(), span(field)));
            parts.add(node(values.get(i)));
        }
        return new Call(kind, parts, span);
    }

    private Node single(@Nullable ExprsContext tree, Span span) {
        return only(tree == null ? List.of() : tree.expr(), span);
    }

    private Node only(List<ExprContext> trees, Span span) {
        if (trees.size() != 1) {
            throw Problem.error(trees.isEmpty() ? span : span(trees.get(1)), "expected one expression here")
                    .refusal();
        }
        return node(trees.get(0));
    }

    /** Reads {@code x, y \in S, <<a, b>> \in T}, which the parser took for a list of expressions. */
    List<Bound> bounds(ExprsContext tree, boolean mayBeUnbounded) {
        List<Bound> bounds = new ArrayList<>();
        List<Name> waiting = new ArrayList<>();
        for (Node item : nodes(tree)) {
            Node left = item.is("\\in") ? ((Call) item).arguments().get(0) : item;
            List<Name> names = pattern(left);
            if (names.isEmpty() || (left.is(Node.TUPLE) && !waiting.isEmpty())) {
                throw Problem.error(item.span(), "expected a bound such as x \\in S")
                        .refusal();
            }
            waiting.addAll(names);
            if (item.is("\\in")) {
                bounds.add(new Bound(
                        List.copyOf(waiting),
                        left.is(Node.TUPLE),
                        ((Call) item).arguments().get(1)));
                waiting.clear();
            }
        }
        if (!waiting.isEmpty() && (!mayBeUnbounded || !bounds.isEmpty())) {
            throw Problem.error(waiting.get(0).span(), waiting.get(0).text() + " needs a set to range over")
                    .refusal();
        }
        return waiting.isEmpty() ? bounds : List.of(new Bound(waiting, false, null));
    }

    /** The names of an identifier or of a tuple of them; otherwise none. */
    private static List<Name> pattern(Node node) {
        List<Node> parts = node.is(Node.TUPLE) ? ((Call) node).arguments() : List.of(node);
        return parts.stream()
                        .allMatch(part -> part instanceof Call call
                                && call.arguments().isEmpty()
                                && call.name().matches("\\w+"))
                ? parts.stream()
                        .map(part -> new Name(((Call) part).name(), 0, part.span()))
                        .toList()
                : List.of();
    }
}
