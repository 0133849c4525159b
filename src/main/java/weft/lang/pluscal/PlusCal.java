package weft.lang.pluscal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import weft.lang.tla.Parsing;
import weft.lang.tla.TlaLexer;
import weft.lang.tla.TlaParser;
import weft.lang.tla.TreeBuilder;
import weft.lang.tla.Unit;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** Reads a module that may hold an algorithm. A stored translation counts; without one, the algorithm is translated. */
public final class PlusCal {
    private static final Pattern START = Pattern.compile("--((?:fair\\s+)?algorithm)\\s+\\w");
    private static final Pattern BEGIN = Pattern.compile("\\\\\\*+\\s*BEGIN\\s+TRANSLATION");
    private static final Pattern END = Pattern.compile("\\\\\\*+\\s*END\\s+TRANSLATION");
    private static final Pattern OPTIONS = Pattern.compile("PlusCal\\s+options\\s*\\(([^)]{0,1000}+)\\)");

    private final Source source;
    private final List<Token> tokens;

    private PlusCal(Source source, int start) {
        this.source = source;
        this.tokens = Keywords.tokens(source, start);
    }

    /** Warnings are added to the list. */
    public static Unit.Module read(Source source, boolean retranslates, List<Problem> problems) {
        Matcher start = START.matcher(source.text());
        if (!start.find()) {
            return Parsing.module(source, token -> true);
        }
        Matcher begin = BEGIN.matcher(source.text());
        Matcher end = END.matcher(source.text());
        boolean isMarked = begin.find() && end.find(begin.end());
        int from = isMarked ? begin.start() : start.start();
        int to = isMarked ? end.start() : from;
        Unit.Module module = Parsing.module(
                source, token -> !retranslates || token.getStartIndex() < from || token.getStartIndex() >= to);
        if (start.start() < module.span().start()
                || start.start() > module.span().end()) {
            return module;
        }
        boolean isStored = isMarked
                ? module.units().stream()
                        .anyMatch(unit ->
                                unit.span().start() >= from && unit.span().start() < to)
                : defines(module, "Next");
        if (!isStored) {
            return new PlusCal(source, start.start(1)).translated(module, from);
        }
        if (retranslates) {
            throw Problem.error("cannot retranslate " + source.name()
                            + ": its translation is not between BEGIN TRANSLATION and END TRANSLATION")
                    .refusal();
        }
        try {
            return new PlusCal(source, start.start(1)).compared(module, problems);
        } catch (Refusal refusal) {
            Problem first = refusal.problems().get(0);
            String message =
                    "the stored translation is checked, but the algorithm cannot be translated: " + first.message();
            problems.add(first.span() == null ? Problem.warning(message) : Problem.warning(first.span(), message));
            return module;
        }
    }

    /** Parses the algorithm of a module that holds nothing else. */
    static Algorithm alone(Source source) {
        Matcher start = START.matcher(source.text());
        if (!start.find()) {
            throw Problem.error("there is no algorithm here").refusal();
        }
        List<Token> tokens = Keywords.tokens(source, start.start(1));
        List<Token> rest = Parsing.tokens(
                source,
                tokens.get(tokens.size() - 1).getStopIndex() + 1,
                token -> !token.getText().equals(";"));
        Algorithm parsed = parse(source, tokens);
        if (!rest.isEmpty() && rest.get(rest.size() - 1).getType() != TlaLexer.MODULE_END) {
            int at = rest.get(rest.size() - 1).getStartIndex();
            throw Problem.error(new Span(source, at, at), "the algorithm has ended before this")
                    .refusal();
        }
        return parsed;
    }

    private static Algorithm parse(Source source, List<Token> tokens) {
        return new AlgorithmBuilder(new TreeBuilder(source))
                .algorithm(Parsing.parse(source, tokens, TlaParser::algorithm));
    }

    private static boolean defines(Unit.Module module, String name) {
        return module.units().stream()
                .anyMatch(unit -> unit instanceof Unit.Definition each
                        && each.name().text().equals(name));
    }

    private Set<String> options() {
        Matcher options = OPTIONS.matcher(source.text());
        return options.find()
                ? Arrays.stream(options.group(1).toLowerCase(Locale.ROOT).split("\\W+", -1))
                        .collect(Collectors.toSet())
                : Set.of();
    }

    private Algorithm algorithm(boolean addsLabels) {
        Algorithm parsed = parse(source, tokens);
        return Labels.complete(Macros.expand(parsed), addsLabels || options().contains("label"));
    }

    private Unit.Module translated(Unit.Module module, int offset) {
        List<Unit> units = new ArrayList<>(module.units());
        // The standard translation leaves Termination out where nothing ends, so a module may have its own.
        List<Unit> added = new Translation(algorithm(false), options())
                .units.stream()
                        .filter(unit -> !(unit instanceof Unit.Definition each
                                && each.name().text().equals("Termination")
                                && defines(module, "Termination")))
                        .toList();
        units.addAll(
                (int) units.stream()
                        .filter(unit -> unit.span().start() < offset)
                        .count(),
                added);
        List<String> words = new ArrayList<>(module.words());
        words.addAll(Parsing.words(tokens));
        return new Unit.Module(module.name(), module.extended(), units, words, module.span());
    }

    private Unit.Module compared(Unit.Module module, List<Problem> problems) {
        Algorithm algorithm = algorithm(true);
        Comparison comparison =
                new Comparison(new Translation(algorithm, options()), algorithm.definitions(), module.units());
        List<Unit> units = comparison.relocate(module.units());
        Problem difference = comparison.difference();
        if (difference != null) {
            problems.add(difference);
        }
        return new Unit.Module(module.name(), module.extended(), units, module.words(), module.span());
    }
}
