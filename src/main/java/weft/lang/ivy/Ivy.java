package weft.lang.ivy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.lang.ivy.IvyParser.AttributeContext;
import weft.logic.Claim;
import weft.logic.Protocol;
import weft.logic.Term;
import weft.logic.Type;
import weft.source.Library;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;

/** An Ivy model. Its first error is thrown as a refusal. */
public final class Ivy {
    private static final Set<String> KEYWORDS = IntStream.rangeClosed(1, IvyLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(IvyLexer.VOCABULARY::getDisplayName)
            .filter(name -> name.matches("'\\w+'"))
            .map(name -> name.substring(1, name.length() - 1))
            .collect(Collectors.toUnmodifiableSet());

    private final Program program;

    public Ivy(Source source, Library library) {
        program = new Program(source, library);
    }

    /** Checks the syntax alone. */
    public static void parse(Source source) {
        Parsing.file(source);
    }

    public static Set<String> keywords() {
        return KEYWORDS;
    }

    public Protocol whole() {
        return new WholeProgram(program).protocol();
    }

    /** What there is to prove. Between them they must check every claim that is not trusted. */
    public List<Protocol> isolates() {
        WholeProgram whole = new WholeProgram(program);
        Set<Linker.Duty> open = whole.allDuties();
        List<Protocol> views = new ArrayList<>();
        for (Isolate isolate : program.isolates) {
            if (!isolate.isTrusted) {
                Isolation isolation = new Isolation(program, isolate);
                views.add(isolation.protocol());
                open.removeAll(isolation.duties);
            }
        }
        program.stated.stream()
                .filter(each -> each.claim().kind() != Claim.Kind.AXIOM)
                .filter(each -> program.isolates.stream().noneMatch(isolate -> isolate.verifies(each.node())))
                .forEach(each -> open.add(new Linker.Duty(each.claim(), null)));
        views.forEach(Protocol::requireSupported);
        if (!open.isEmpty()) {
            throw new Refusal(open.stream().map(Ivy::unchecked).distinct().toList());
        }
        return views;
    }

    private static Problem unchecked(Linker.Duty duty) {
        Problem problem = Problem.error(duty.claim().span(), "no isolate checks this");
        Node caller = duty.caller();
        return caller == null
                ? problem.note("an isolate must both see it, and verify the code that it is about")
                : problem.note("it is called from " + (caller.name.matches("(.*\\.)?_") ? caller.parent : caller)
                        + ", whose isolate needs " + duty.claim().owner() + " after 'with'");
    }

    /** Remarks that concern only proofs. */
    public List<Problem> proofWarnings() {
        List<Problem> warnings = new ArrayList<>();
        for (Outline.Item<AttributeContext> item : program.outline.all(AttributeContext.class)) {
            if (item.tree().path().getStop().getText().equals("method")) {
                warnings.add(Problem.warning(
                        Parsing.span(item.tree()), "this attribute is ignored: weft proves by induction"));
            }
        }
        return warnings;
    }

    /** The names of the isolates that are taken on trust. */
    public List<String> trusted() {
        return program.isolates.stream()
                .filter(each -> each.isTrusted)
                .map(each -> each.name)
                .toList();
    }

    /** The type that a user means by a name. An object stands for its type {@code t}. */
    public Optional<Type> type(String name) {
        return Stream.of(name, name + ".t")
                .map(path -> program.outline.top.find(List.of(path.split("\\.", -1))))
                .flatMap(found ->
                        found instanceof Scope.Named named && found.rest().isEmpty()
                                ? Stream.ofNullable(named.node().type)
                                : Stream.empty())
                .findFirst();
    }

    /** An expression over the state. The free variables of a formula are universally quantified. */
    public Term expression(Source source) {
        Draft draft = new Formula(program.signature, program.outline.top).read(Parsing.expression(source));
        Term term = draft.term();
        return term.type().equals(Type.BOOL) ? term.closed() : Draft.ground(term, draft.span());
    }
}
