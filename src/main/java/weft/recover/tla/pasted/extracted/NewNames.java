package weft.recover.tla.pasted.extracted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.recover.tla.pasted.grammar.Lexeme;
import weft.recover.tla.pasted.grammar.SmallCapitals;
import weft.recover.tla.pasted.grammar.Syntax;
import weft.recover.tla.pasted.grammar.Vocabulary;
import weft.recover.tla.pasted.row.Token;

/** Reads the names that a line brings in, for which the scope cannot vouch yet. */
final class NewNames {
    private static final Pattern RUN = Pattern.compile(Names.RUN);
    private static final Pattern PLACEHOLDERS = Pattern.compile(" ?\\([ ,_]*+\\)");
    private static final String SIGN = " *+(?:==?+|≜)";
    private static final Pattern HEAD = Pattern.compile(
            "(?s)(" + Names.RUN + ") *+(?:\\(((?:[\\w\\s,]|\\([ ,_]*+\\))++)\\)|\\[[^=≜]*?∈.*?])?" + SIGN);
    private static final Pattern INFIX_HEAD = Pattern.compile("(\\w++) *+[^\\w\\s(\\[=≜∈,:]{1,3}+ *+(\\w++)" + SIGN);

    private static final Pattern IN_ALGORITHM =
            Pattern.compile("(" + Names.RUN + ") *+(?:[=∈(\\[{;]|:(?! *(?:\\p{L}+ ){3}))");
    private static final Pattern PARAMETERS = Pattern.compile("(?:macro|procedure) [\\w ]++\\(([^)]*+)\\)");
    private static final Set<String> TRANSLATED =
            Token.words("self pc stack vars ProcSet Init Next Spec Termination Terminating defaultInitValue");

    /** The lines in which the head of a definition must end. */
    private static final int HEAD_LINES = 3;

    private final TextLines lines;
    private final Names names;
    private final Imports imports;
    private final int index;
    private final Line line;
    private final String text;

    NewNames(TextLines lines, Names names, Imports imports, int index) {
        this.lines = lines;
        this.names = names;
        this.imports = imports;
        this.index = index;
        this.line = lines.all.get(index);
        this.text = line.text();
    }

    Optional<Lexeme> head(int at, Syntax syntax) {
        String ahead = lines.ahead(index, at, HEAD_LINES);
        Matcher head = HEAD.matcher(ahead);
        Matcher infix = INFIX_HEAD.matcher(ahead);
        if (head.lookingAt()) {
            String name = Names.joined(head.group(1));
            String parameters = head.group(2);
            Map<String, Vocabulary.Kind> declared =
                    new HashMap<>(parameters == null ? Map.of() : Names.bound(parameters));
            declared.putAll(Names.boundIn(head.group()));
            declared.put(name, parameters == null ? Vocabulary.Kind.VALUE : Vocabulary.Kind.OPERATOR);
            boolean isNew = (syntax.scope().mayDeclare(name) || syntax.allowsLocalDefinition())
                    && !SmallCapitals.leads(head.group(1).split(" ", -1)[0]);
            return Optional.of(new Lexeme(Lexeme.Role.HEAD, name, at + head.end(1), declared))
                    .filter(each -> isNew);
        }
        return infix.lookingAt() && syntax.scope().mayDeclare(infix.group(1))
                ? Optional.of(new Lexeme(
                        Lexeme.Role.HEAD,
                        infix.group(1),
                        at + infix.end(1),
                        Names.bound(infix.group(1) + "," + infix.group(2))))
                : Optional.empty();
    }

    /** The names that the words here may be, the longest first. */
    List<Lexeme> runs(int at) {
        List<Lexeme> runs = new ArrayList<>();
        for (int end = line.match(RUN, at).map(MatchResult::end).orElse(at); end > at; end--) {
            if (!line.isLetterOrDigit(end) && line.isLetterOrDigit(end - 1)) {
                runs.add(Lexeme.value(Names.joined(text.substring(at, end)), end));
            }
        }
        return runs;
    }

    /** As many words make the name as a formula has together somewhere; what follows them is a comment. */
    List<Lexeme> declarations(int at, Syntax syntax) {
        List<Lexeme> runs = runs(at);
        Optional<Lexeme> name = runs.stream()
                .filter(run -> names.used.contains(run.text()))
                .findFirst()
                .or(() -> runs.stream()
                        .filter(run -> !run.text().contains("_"))
                        .filter(run -> run.end() == text.length()
                                || text.substring(run.end()).matches(" *[,(].*")
                                || !syntax.last().equals(","))
                        .findFirst());
        return name.filter(each -> syntax.scope().mayDeclare(each.text()) && !SmallCapitals.leads(each.text())).stream()
                .map(each -> each.declaring(Map.of(each.text(), declaredKind(syntax, each.end()))))
                .toList();
    }

    private Vocabulary.Kind declaredKind(Syntax syntax, int end) {
        return switch (syntax.top()) {
            case RECURSIVE -> Vocabulary.Kind.RECURSIVE;
            case VARIABLES -> Vocabulary.Kind.VALUE;
            default -> line.has(PLACEHOLDERS, end) ? Vocabulary.Kind.OPERATOR : Vocabulary.Kind.CONSTANT;
        };
    }

    List<Lexeme> modules(int at, Syntax syntax) {
        return runs(at).stream()
                .flatMap(run -> imports.of(run.text()).map(run::declaring).stream())
                .limit(1)
                .map(module -> syntax.top() == Syntax.Open.EXTENDS ? module : assumed(module))
                .toList();
    }

    /** An instance may have a name, and then its definitions do not take the place of the module's own. */
    private static Lexeme assumed(Lexeme module) {
        return module.declaring(module.declared().keySet().stream()
                .collect(Collectors.toMap(name -> name, name -> Vocabulary.Kind.ASSUMED)));
    }

    /** An algorithm uses names before it declares them, so all that look like its own are taken to be. */
    Map<String, Vocabulary.Kind> namesOfAlgorithm() {
        String algorithm = lines.ahead(index, 0, lines.find(index, CodeSearch.TRANSLATION) - index);
        Stream<String> parameters =
                PARAMETERS.matcher(algorithm).results().flatMap(found -> Names.bound(found.group(1)).keySet().stream());
        Stream<String> own = Names.runs(Pattern.compile("algorithm +(" + Names.RUN + ")"), text);
        Set<String> all = Stream.of(Names.runs(IN_ALGORITHM, algorithm), parameters, own, TRANSLATED.stream())
                .flatMap(each -> each)
                .collect(Collectors.toSet());
        return all.stream()
                .filter(name -> !(all.contains(name.replaceFirst("^h|_?i$", "")) && name.matches("h.+|.+i")))
                .filter(name -> !Token.STATEMENT_WORDS.contains(name.split("_", -1)[0])
                        && !SmallCapitals.has(name)
                        && name.matches(".*[A-Za-z].*"))
                .distinct()
                .collect(Collectors.toMap(name -> name, name -> Vocabulary.Kind.ASSUMED));
    }
}
