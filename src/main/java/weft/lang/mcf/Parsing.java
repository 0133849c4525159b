package weft.lang.mcf;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import weft.lang.Nesting;
import weft.lang.Parsers;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;

/** Text to a parse tree. */
final class Parsing {
    private static final Set<String> TIMED = Set.of("@", "delay", "yaled");
    private static final Set<String> SECTIONS = Set.of("sort", "cons", "map", "var", "eqn", "act", "form");

    private Parsing() {}

    static McfParser.FileContext file(Source source, Set<String> actions) {
        List<Token> tokens = new ArrayList<>(
                new McfLexer(CharStreams.fromString(Source.withoutSurrogates(source.text()))).getAllTokens());
        if (tokens.isEmpty()) {
            throw Problem.error(source.name() + " is empty, or has only comments")
                    .refusal();
        }
        refuseUnsupported(source, tokens);
        McfParser parser = Parsers.of(McfParser::new, withDottedNames(source, tokens, actions));
        // Formulas are short, so they can afford full context.
        parser.getInterpreter().setPredictionMode(PredictionMode.LL);
        Nesting.limit(parser, token -> span(source, token));
        return Parsers.parse(parser::file, failure -> {
            Token found = failure.getOffendingToken();
            int end = tokens.get(tokens.size() - 1).getStopIndex() + 1;
            return found.getType() == Token.EOF
                    ? Problem.error(new Span(source, end, end), "the formula ends too soon")
                    : Problem.error(span(source, found), "did not expect '" + found.getText() + "' here");
        });
    }

    private static Span span(Source source, Token token) {
        return new Span(source, token.getStartIndex(), token.getStopIndex() + 1);
    }

    private static void refuseUnsupported(Source source, List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            String text = tokens.get(i).getText();
            String before = i > 0 ? tokens.get(i - 1).getText() : "";
            String what = i == 0 && SECTIONS.contains(text)
                    ? "declarations before the formula are"
                    : text.equals("(") && i > 1 && tokens.get(i - 2).getText().matches("mu|nu")
                            ? "fixpoints with parameters are"
                            : TIMED.contains(text)
                                            && before.matches(text.equals("@") ? "[\\w)]+" : "|[]>]")
                                            && !source.text().contains("@@")
                                    ? "time is"
                                    : null;
            if (what != null) {
                throw Problem.error(span(source, tokens.get(i)), what + " not supported")
                        .refusal();
            }
        }
    }

    /** Ivy's actions have names such as {@code net.send}. */
    private static List<Token> withDottedNames(Source source, List<Token> tokens, Set<String> actions) {
        List<Token> joined = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            CommonToken token = new CommonToken(tokens.get(i));
            for (int last = i + 2;
                    last < tokens.size()
                            && tokens.get(last - 1).getText().equals(".")
                            && tokens.get(last).getType() == McfLexer.NAME;
                    last += 2) {
                String name = source.text()
                        .substring(token.getStartIndex(), tokens.get(last).getStopIndex() + 1);
                if (actions.contains(name)) {
                    token.setText(name);
                    token.setStopIndex(tokens.get(last).getStopIndex());
                    i = last;
                } else if (actions.stream().noneMatch(action -> action.startsWith(name + "."))) {
                    break;
                }
            }
            joined.add(token);
        }
        return joined;
    }
}
