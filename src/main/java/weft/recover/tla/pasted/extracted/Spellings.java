package weft.recover.tla.pasted.extracted;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.recover.tla.pasted.grammar.Lexeme;
import weft.recover.tla.pasted.grammar.SmallCapitals;
import weft.recover.tla.pasted.grammar.Syntax;
import weft.recover.tla.pasted.grammar.Vocabulary;
import weft.recover.tla.pasted.row.Token;

/** Lists what the characters at a place in a line may stand for. {@link Syntax} rules most of that out. */
final class Spellings {
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*+");
    private static final Pattern NUMERAL = Pattern.compile("\\d++");
    private static final Pattern STRING = Pattern.compile("[“\"]((?:\\\\.|[^”\"\\\\])*+)[”\"]");
    private static final Pattern FAIRNESS = Pattern.compile("([WS]F)_?");
    private static final Pattern EQUALS = Pattern.compile("==?+|≜");
    private static final Pattern ENDS_ARGUMENT = Pattern.compile(" *+[,)]");

    /** A name that is neither declared nor bound: a field, a label, or a parameter of an instance. */
    private static final Pattern TAG = Pattern.compile("(" + Names.RUN + ") *+(?:↦|:(?![=>])|←|\\|->|<-)");

    private static final Pattern END = Pattern.compile("end +([a-z]+)(?: *+;)?");
    private static final Pattern ASSIGNMENT = Pattern.compile("[A-Za-z][^;=]*:=");
    private static final Pattern STATEMENT = Pattern.compile(" *+[\\[.:(=∈;,]");
    private final TextLines lines;
    private final Names names;
    private final NewNames newNames;
    private final Line line;
    private final String text;

    Spellings(TextLines lines, Names names, Imports imports, int index) {
        this.lines = lines;
        this.names = names;
        this.newNames = new NewNames(lines, names, imports, index);
        this.line = lines.all.get(index);
        this.text = line.text();
    }

    /** Whether a name may end here: at the end of a word, or before a prime, a bracket or an IN that looks like a part of it. */
    private boolean endsName(int at) {
        return !line.isLetterOrDigit(at) || (lines.lacksPrimes && text.startsWith("0", at)) || text.startsWith("i", at);
    }

    List<Lexeme> at(int at, Syntax syntax) {
        List<Lexeme> found = new ArrayList<>(signs(at, syntax));
        found.addAll(keywords(at, syntax));
        if (syntax.allowsDefinition() || syntax.last().matches("ASSUME|ASSUMPTION|AXIOM|THEOREM|LEMMA|COROLLARY")) {
            newNames.head(at, syntax).ifPresent(found::add);
        }
        found.addAll(
                switch (syntax.place()) {
                    case OPERAND ->
                        syntax.top().isDeclaration() ? newNames.declarations(at, syntax) : operands(at, syntax);
                    case OPERATOR -> operators(at, syntax);
                    case MEMBER -> members(at);
                    case MODULE -> newNames.modules(at, syntax);
                    case STATEMENT ->
                        inScope(at, syntax)
                                .filter(name -> line.has(STATEMENT, name.end()))
                                .toList();
                    case UNIT, DEFINITION -> List.of();
                });
        return found;
    }

    private List<Lexeme> signs(int at, Syntax syntax) {
        Lexeme sign = Glyphs.sign(text, at);
        Optional<MatchResult> algorithm = line.match(CodeSearch.ALGORITHM, at);
        if (algorithm.isPresent()) {
            String opening = algorithm.get().group(1) == null ? "--algorithm" : "--fair algorithm";
            return List.of(Lexeme.sign(opening, algorithm.get().end()).declaring(newNames.namesOfAlgorithm()));
        } else if (syntax.top() == Syntax.Open.HEAD && line.has(EQUALS, at)) {
            return List.of(Lexeme.sign("==", sign.end()));
        } else if (sign.text().equals(";") && !syntax.isInAlgorithm()) {
            return List.of(Lexeme.sign("~>", sign.end()));
        } else if (sign.text().equals("]")) {
            return List.of(sign, Lexeme.sign("]_", text.startsWith("_", at + 1) ? at + 2 : at + 1));
        } else if ((sign.text().equals("(") && !takesArguments(syntax)) || isPunctuation(at)) {
            return List.of();
        }
        if (sign.text().equals(">>") || sign.text().equals("i")) {
            Lexeme plain = Lexeme.sign(">>", sign.end());
            boolean isSubscripted = line.isLetterOrDigit(sign.end()) || text.startsWith("⟨", sign.end());
            return isSubscripted ? List.of(plain, Lexeme.sign(">>_", sign.end())) : List.of(plain);
        }
        return List.of(sign.text().equals("h") ? Lexeme.sign("<<", sign.end()) : sign);
    }

    /** An apostrophe after a blank is no prime, and neither that nor a dot goes on with the line before. */
    private boolean isPunctuation(int at) {
        boolean startsLine = at == line.indent();
        return startsLine ? text.substring(at).matches("(?:['′]|\\.(?! ?\\.)).*") : text.startsWith(" '", at - 1);
    }

    /** False after a name that is known to have no parameters, where a parenthesis starts a comment. */
    private static boolean takesArguments(Syntax syntax) {
        Vocabulary.Kind kind = syntax.scope().kind(syntax.last());
        boolean isPlain = kind == Vocabulary.Kind.VALUE
                || kind == Vocabulary.Kind.CONSTANT
                || syntax.last().matches("[\\d\"].*|TRUE|FALSE");
        return !isPlain || syntax.top() == Syntax.Open.FAIRNESS || !syntax.isAt(Syntax.Place.OPERATOR);
    }

    private List<Lexeme> keywords(int at, Syntax syntax) {
        List<Lexeme> found = new ArrayList<>();
        line.match(WORD, at).ifPresent(word -> {
            String upper = word.group().toUpperCase(Locale.ROOT);
            if (syntax.isInAlgorithm() && Token.STATEMENT_WORDS.contains(word.group())) {
                found.add(line.match(END, at)
                        .map(end -> Lexeme.sign(
                                "end " + end.group(1), end.end(end.group(1).equals("algorithm") ? 0 : 1)))
                        .orElse(Lexeme.sign(word.group(), word.end())));
            }
            if (SmallCapitals.has(word.group()) && !SmallCapitals.VALUES.contains(upper)) {
                found.add(Lexeme.sign(upper, word.end()));
            }
        });
        return found;
    }

    private List<Lexeme> members(int at) {
        List<Lexeme> known = longest(names.fields.stream(), at).toList();
        return known.isEmpty()
                ? newNames.runs(at).stream()
                        .filter(run -> !run.text().contains("_"))
                        .limit(1)
                        .toList()
                : known;
    }

    private Stream<Lexeme> inScope(int at, Syntax syntax) {
        return longest(syntax.scope().names(), at)
                .map(name -> syntax.scope().kind(name.text()) == Vocabulary.Kind.OPERATOR
                        ? new Lexeme(Lexeme.Role.OPERATOR, name.text(), name.end(), Map.of())
                        : name);
    }

    /** Those of some names that stand here, but for one that is only the first words of another. */
    private Stream<Lexeme> longest(Stream<String> candidates, int at) {
        List<Lexeme> all = candidates
                .map(name -> Lexeme.value(name, Names.end(name, text, at)))
                .filter(name -> name.end() > at
                        && endsName(name.end())
                        && WORD.matcher(name.text()).find())
                .toList();
        int last = all.stream().mapToInt(Lexeme::end).max().orElse(at);
        return all.stream().filter(name -> text.substring(name.end(), last).matches("[ 0i]*"));
    }

    private List<Lexeme> operands(int at, Syntax syntax) {
        List<Lexeme> found = new ArrayList<>(inScope(at, syntax).toList());
        for (String value : SmallCapitals.VALUES) {
            longest(Stream.of(value, value.toLowerCase(Locale.ROOT)), at)
                    .forEach(word -> found.add(Lexeme.value(value, word.end())));
        }
        line.match(TAG, at).filter(tag -> isTag(tag, syntax)).ifPresent(tag -> {
            found.clear();
            found.add(Lexeme.value(Names.joined(tag.group(1)), tag.end(1)));
        });
        line.match(FAIRNESS, at).ifPresent(word -> found.add(Lexeme.sign(word.group(1) + "_", word.end())));
        line.match(NUMERAL, at).ifPresent(numeral -> found.add(Lexeme.value(numeral.group(), numeral.end())));
        line.match(STRING, at).ifPresent(string -> found.add(string(string)));
        if (text.substring(at).matches("[23]+[^\\d\\s].*")
                && syntax.expectsFormula()
                && !isBeforeConstant(at + 1, syntax)) {
            found.add(Lexeme.sign(text.charAt(at) == '2' ? "[]" : "<>", at + 1));
        }
        if (syntax.last().matches("[(,]") && syntax.top() == Syntax.Open.PARENTHESIS) {
            Lexeme sign = Glyphs.sign(text, at);
            if (line.has(ENDS_ARGUMENT, at)
                    && syntax.open().stream().anyMatch(open -> open == Syntax.Open.HEAD || open.isDeclaration())) {
                found.add(Lexeme.value("_", at));
            } else if ((Syntax.isInfix(sign.text()) || sign.text().equals("_"))
                    && line.has(ENDS_ARGUMENT, sign.end())) {
                found.add(Lexeme.value(sign.text(), sign.end()));
            }
        }
        return found;
    }

    private boolean isTag(MatchResult tag, Syntax syntax) {
        boolean isField = syntax.last().matches("[\\[,]")
                && (syntax.top() == Syntax.Open.SQUARE || syntax.top() == Syntax.Open.ACTION);
        return isField || text.startsWith(":", tag.end()) || tag.group().matches(".*(←|<-)");
    }

    private boolean isBeforeConstant(int at, Syntax syntax) {
        return inScope(at, syntax)
                .anyMatch(name -> syntax.scope().kind(name.text()) == Vocabulary.Kind.CONSTANT
                        || (syntax.scope().kind(name.text()) == Vocabulary.Kind.BOUND
                                && syntax.last().matches("[(,=]")));
    }

    /** A blank in a string was an underscore if that gives a name, such as a label. */
    private Lexeme string(MatchResult string) {
        String content = string.group(1).replace('’', '\'').replace('‘', '`');
        String name = content.replace(' ', '_');
        return Lexeme.value('"' + (names.isUsed(name) ? name : content) + '"', string.end());
    }

    private List<Lexeme> operators(int at, Syntax syntax) {
        List<Lexeme> found = new ArrayList<>();
        boolean followsNumeral = syntax.last().matches("\\d+");
        boolean touches = at > 0 && text.charAt(at - 1) != ' ';
        boolean startsLine = at == line.indent();
        if (text.charAt(at) == '0' && lines.lacksPrimes && !followsNumeral && !startsLine) {
            found.add(Lexeme.sign("'", at + 1));
        }
        if (text.charAt(at) == '2') {
            found.add(Lexeme.sign("[]", at + 1));
        }
        if (followsNumeral && touches && isExponent(at, syntax)) {
            found.add(Lexeme.sign("^", at));
        }
        // The bars between simultaneous assignments are drawn, and leave no trace.
        if (syntax.isInAlgorithm() && syntax.allowsLocalDefinition() && line.has(ASSIGNMENT, at) && !touches) {
            found.add(Lexeme.sign("||", at));
        }
        return found;
    }

    /** A 2 or a 3 before a name that is not constant is a temporal sign, wherever a formula may stand. */
    private boolean isExponent(int at, Syntax syntax) {
        boolean mayBeTemporal = syntax.last().matches("[23]+")
                && text.substring(0, at).matches(".*(?:^|[∧∨⇒≡¬;(:]|\\b(?:then|else|in|theorem|prove)|^[^=]*=) *[23]+");
        return mayBeTemporal
                ? inScope(at, syntax).anyMatch(name -> syntax.scope().locals().containsKey(name.text()))
                        || isBeforeConstant(at, syntax)
                : text.startsWith("(", at) || inScope(at, syntax).findAny().isPresent();
    }
}
