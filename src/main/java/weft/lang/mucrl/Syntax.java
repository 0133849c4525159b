package weft.lang.mucrl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import weft.lang.Nesting;
import weft.lang.Parsers;
import weft.lang.mucrl.MucrlParser.ExpressionContext;
import weft.lang.mucrl.MucrlParser.SpecificationContext;
import weft.source.Source;

/**
 * Text to parse trees. A text with syntax errors is parsed again one declaration at a time, and then once more without
 * the broken ones. So one run reports each of them, and the later checks never see half a tree.
 */
final class Syntax {
    private final List<Token> tokens;
    private final Report report;

    Syntax(String text, Report report) {
        this.tokens = tokens(text);
        this.report = report;
    }

    static List<Token> tokens(String text) {
        return List.copyOf(new MucrlLexer(CharStreams.fromString(Source.withoutSurrogates(text))).getAllTokens());
    }

    @Nullable
    SpecificationContext specification() {
        try {
            return parser(tokens).specification();
        } catch (ParseCancellationException e) {
            return parse(intactTokens(), MucrlParser::specification);
        }
    }

    @Nullable
    ExpressionContext expression() {
        return parse(tokens, MucrlParser::expression);
    }

    private List<Token> intactTokens() {
        List<Token> intact = new ArrayList<>();
        List<Token> variables = List.of();
        for (Section section : Section.split(tokens)) {
            List<Token> kept = intactTokens(section);
            if (!variables.isEmpty() && !section.is("rew")) {
                unfollowed(variables);
            } else if (!kept.isEmpty()) {
                intact.addAll(variables);
            }
            variables = section.is("var") ? kept : List.of();
            intact.addAll(section.is("var") ? List.of() : kept);
        }
        if (!variables.isEmpty()) {
            unfollowed(variables);
        }
        return intact;
    }

    private void unfollowed(List<Token> variables) {
        report.error(variables.get(0), "a var section must be followed directly by a rew section");
        variables.forEach(token -> report.unread(token.getText()));
    }

    /** The keyword and the declarations that parse, or nothing if none does. */
    private List<Token> intactTokens(Section section) {
        Token keyword = section.keyword();
        if (!Section.isKeyword(keyword)) {
            report.add(SyntaxErrors.beforeFirstSection(keyword, report));
            section.body().forEach(token -> report.unread(token.getText()));
            return List.of();
        }
        if (section.body().isEmpty()) {
            report.error(keyword, "this " + keyword.getText() + " section is empty");
        }
        List<Token> kept = new ArrayList<>(List.of(keyword));
        for (List<Token> declaration : section.declarations()) {
            if (parse(declaration, section::parse) != null) {
                kept.addAll(declaration);
            } else {
                declaration.forEach(token -> report.unread(token.getText()));
            }
        }
        return kept.size() > 1 ? kept : List.of();
    }

    private <T extends ParserRuleContext> @Nullable T parse(List<Token> part, Function<MucrlParser, T> rule) {
        try {
            return rule.apply(parser(part));
        } catch (ParseCancellationException e) {
            if (!(e.getCause() instanceof RecognitionException failure)) {
                throw e;
            }
            report.add(SyntaxErrors.describe(failure, part, report));
            return null;
        }
    }

    private MucrlParser parser(List<Token> part) {
        MucrlParser parser = Parsers.of(MucrlParser::new, part);
        Nesting.limit(parser, report::span);
        return parser;
    }
}
