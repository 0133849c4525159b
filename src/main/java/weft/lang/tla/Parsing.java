package weft.lang.tla;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.Pair;
import weft.lang.Nesting;
import weft.lang.Parsers;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;
import weft.source.Words;

/** Text to tokens, and tokens to parse trees. The first syntax error is thrown as a refusal. */
public final class Parsing {
    private static final Pattern HEADER = Pattern.compile("(?<!-)----++\\s*MODULE\\b");
    private static final int MOST_ALTERNATIVES = 4;

    private Parsing() {}

    /** Text before the header and after the end of the module is ignored, and so are the tokens that are not wanted. */
    public static Unit.Module module(Source source, Predicate<Token> wanted) {
        Matcher header = HEADER.matcher(source.text());
        if (!header.find()) {
            throw Problem.error(new Span(source, 0, 0), "there is no module here")
                    .note("a module starts with a line such as: ---- MODULE Name ----")
                    .refusal();
        }
        int[] depth = {0};
        List<Token> tokens = tokens(source, header.start(), token -> {
                    depth[0] +=
                            token.getType() == TlaLexer.MODULE ? 1 : token.getType() == TlaLexer.MODULE_END ? -1 : 0;
                    return token.getType() == TlaLexer.MODULE_END && depth[0] <= 0;
                })
                .stream()
                .filter(wanted)
                .toList();
        return new UnitBuilder(new TreeBuilder(source))
                .module(parse(source, tokens, TlaParser::file).module(), words(tokens));
    }

    static Node expression(Source source) {
        List<Token> tokens = tokens(source, 0, token -> false);
        return new TreeBuilder(source)
                .node(parse(source, tokens, TlaParser::lone).expr());
    }

    public static List<String> words(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> token.getType() == TlaLexer.NAME || token.getType() == TlaLexer.STRING)
                .map(token ->
                        token.getType() == TlaLexer.NAME ? token.getText() : TreeBuilder.unquoted(token.getText()))
                .toList();
    }

    /** The tokens from an offset up to and including the last one, or to the end of the text. */
    public static List<Token> tokens(Source source, int from, Predicate<Token> isLast) {
        CharStream chars = CharStreams.fromString(Source.withoutSurrogates(source.text()));
        chars.seek(from);
        TlaLexer lexer = new TlaLexer(chars);
        lexer.removeErrorListeners();
        List<Token> tokens = new ArrayList<>();
        for (int commentStart = from; ; ) {
            boolean inComment = !lexer._modeStack.isEmpty();
            Token token = lexer.nextToken();
            commentStart = inComment ? commentStart : token.getStartIndex();
            if (token.getType() == Token.EOF) {
                if (!lexer._modeStack.isEmpty()) {
                    int start = Math.min(commentStart, source.text().length() - 2);
                    throw Problem.error(new Span(source, start, start + 2), "this comment is never closed")
                            .refusal();
                }
                return tokens;
            }
            if (token.getType() == TlaLexer.NAME
                    && (token.getText().startsWith("WF_") || token.getText().startsWith("SF_"))) {
                tokens.add(part(token, TlaLexer.FAIRNESS, token.getStartIndex(), token.getStartIndex() + 2));
                tokens.add(part(token, TlaLexer.NAME, token.getStartIndex() + 3, token.getStopIndex()));
            } else if (token.getType() != TlaLexer.COMMENT_END) {
                tokens.add(token);
                if (isLast.test(token)) {
                    return tokens;
                }
            }
        }
    }

    public static Token retyped(Token token, int type) {
        return part(token, type, token.getStartIndex(), token.getStopIndex());
    }

    private static Token part(Token token, int type, int start, int stop) {
        return new CommonToken(
                new Pair<>(token.getTokenSource(), token.getInputStream()), type, token.getChannel(), start, stop);
    }

    public static <T> T parse(Source source, List<Token> tokens, Function<TlaParser, T> rule) {
        TlaParser parser = Parsers.of(TlaParser::new, Layout.apply(source, tokens));
        Nesting.limit(
                parser,
                new TreeBuilder(source)::span,
                tree -> tree instanceof TlaParser.ExprContext && tree.getParent() instanceof TlaParser.ChainContext);
        return Parsers.parse(() -> rule.apply(parser), failure -> describe(source, failure));
    }

    private static Problem describe(Source source, RecognitionException failure) {
        Token found = failure.getOffendingToken();
        int end = source.text().stripTrailing().length();
        boolean atEnd = found.getType() == Token.EOF;
        Span span =
                atEnd ? new Span(source, end, end) : new Span(source, found.getStartIndex(), found.getStopIndex() + 1);
        if (found.getType() == TlaLexer.STRAY) {
            char c = found.getText().charAt(0);

            return Problem.error(
                    span,
                    c == '"' ? "this string is never closed" : Words.character(c) + " is not part of the language");
        }
        String expected = failure instanceof NoViableAltException stuck
                        && !stuck.getStartToken().equals(found)
                ? ""
                : expected(failure.getExpectedTokens());
        if (found.getType() == TlaLexer.LIST_CLOSE || found.getType() == TlaLexer.LIST_NEXT) {
            String where = found.getType() == TlaLexer.LIST_CLOSE ? " after " : " before ";
            return Problem.error(
                            span,
                            "expected " + (expected.isEmpty() ? "more" : expected) + where + "'" + span.text() + "'")
                    .note(
                            "an item of a list of /\\ or \\/ ends at the first word that is not to the right of its bullet");
        }
        String what = atEnd ? "the end of the text" : "'" + span.text() + "'";
        return Problem.error(span, Words.unexpected(expected, what));
    }

    /** Empty where a list would not help. */
    private static String expected(IntervalSet types) {
        if (types.contains(TlaLexer.NUMBER) && types.contains(TlaLexer.IF)) {
            return "an expression";
        }
        if (types.contains(TlaLexer.MODULE_END)) {
            return "a definition, a declaration or the ==== that ends the module";
        }
        if (types.contains(TlaLexer.P_SKIP)) {
            return "a statement";
        }
        if (types.size() > MOST_ALTERNATIVES || types.contains(TlaLexer.LIST_CLOSE)) {
            return "";
        }
        return Words.list(types.toList().stream().map(Parsing::spelling).toList(), "or");
    }

    private static String spelling(int type) {
        return switch (type) {
            case Token.EOF -> "the end";
            case TlaLexer.NAME -> "a name";
            case TlaLexer.RULER -> "'----'";
            case TlaLexer.DEFINED_AS -> "'=='";
            case TlaLexer.MAPS_TO -> "'|->'";
            case TlaLexer.ARROW -> "'->'";
            case TlaLexer.GETS -> "'<-'";
            case TlaLexer.RANGLE -> "'>>'";
            case TlaLexer.RANGLE_SUB -> "'>>_'";
            case TlaLexer.P_ASSIGN -> "':='";
            default -> {
                String name = TlaLexer.VOCABULARY.getDisplayName(type);
                yield name.startsWith("P_") ? "'" + name.substring(2).toLowerCase(Locale.ROOT) + "'" : name;
            }
        };
    }
}
