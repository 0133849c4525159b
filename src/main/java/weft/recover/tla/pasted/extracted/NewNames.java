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
            Token.words("self pc stack vars ProcSet Init Next Spec Termination Terminating Done defaultInitValue");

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

    /** The start of a definition, which declares its name and binds its parameters. */
    Optional<Lexeme> head(int at, Syntax syntax) {
        String ahead = lines.ahead(index, at, HEAD_LINES);
        Matcher head = HEAD.matcher(ahead);
        if (!head.lookingAt()) {
            return infixHead(at, ahead).filter(operand -> syntax.scope().mayDeclare(operand.text()));
        }
        String name = Names.joined(head.group(1));
        boolean isNew = syntax.scope().mayDeclare(name) || syntax.allowsLocalDefinition();
        if (!isNew || SmallCapitals.leads(head.group(1).split(" ", -1)[0])) {
            return Optional.empty();
        }
        String parameters = head.group(2);
        Map<String, Vocabulary.Kind> declared = new HashMap<>(parameters == null ? Map.of() : Names.bound(parameters));
        declared.putAll(Names.boundIn(head.group()));
        declared.put(name, parameters == null ? Vocabulary.Kind.VALUE : Vocabulary.Kind.OPERATOR);
        return Optional.of(new Lexeme(Lexeme.Role.HEAD, name, at + head.end(1), declared));
    }

    /** The left operand in a head such as {@code a ++ b ==}. */
    private static Optional<Lexeme> infixHead(int at, String ahead) {
        Matcher head = INFIX_HEAD.matcher(ahead);
        if (!head.lookingAt()) {
            return Optional.empty();
        }
        Map<String, Vocabulary.Kind> operands = Names.bound(head.group(1) + "," + head.group(2));
        return Optional.of(new Lexeme(Lexeme.Role.HEAD, head.group(1), at + head.end(1), operands));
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

    /** As many words make the name as a formula has together on another line; what follows them is a comment. */
    List<Lexeme> declarations(int at, Syntax syntax) {
        List<Lexeme> runs = runs(at);
        Optional<Lexeme> name = runs.stream()
                .filter(run -> names.isUsedOutside(run.text(), index))
                .findFirst()
                .or(() -> runs.stream().filter(run -> isUnusedName(run, syntax)).findFirst());
        return name.filter(each -> syntax.scope().mayDeclare(each.text()) && !SmallCapitals.leads(each.text())).stream()
                .map(each -> each.declaring(Map.of(each.text(), declaredKind(syntax, each.end()))))
                .toList();
    }

    /** After a comma, a word that more words follow starts a comment. */
    private boolean isUnusedName(Lexeme run, Syntax syntax) {
        boolean standsAlone = text.substring(run.end()).matches("| *[,(].*| {3}.*");
        return !run.text().contains("_") && (standsAlone || !syntax.last().equals(","));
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
                .filter(name -> !hasTupleBracket(name, all) && !isReserved(name))
                .collect(Collectors.toMap(name -> name, name -> Vocabulary.Kind.ASSUMED));
    }

    /** Whether it is another name with the {@code h} or {@code i} that a tuple's bracket has become. */
    private static boolean hasTupleBracket(String name, Set<String> names) {
        return name.matches("h.+|.+i") && names.contains(name.replaceFirst("^h|_?i$", ""));
    }

    private static boolean isReserved(String name) {
        return Token.STATEMENT_WORDS.contains(name.split("_", -1)[0]) || SmallCapitals.has(name);
    }
}
