package weft.lang.ivy.isolate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.lang.Problems;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.typing.ActionBody;
import weft.lang.ivy.typing.IvyAction;
import weft.lang.ivy.typing.Proposition;
import weft.lang.ivy.typing.SymbolDefinition;
import weft.logic.FunctionSymbol;
import weft.logic.Protocol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.logic.Theory;
import weft.logic.Type;
import weft.source.Problem;

/** The program as one isolate sees it. All that it cannot see is part of its environment. */
final class IsolateView extends Inliner {
    private final Isolate isolate;
    private final Theory theory;
    private final List<Proposition> own;

    /** The invariants that other isolates prove. */
    private final List<Proposition> borrowed;

    /** The actions that something which the isolate cannot see may call. */
    private final Set<IvyAction> entries = new HashSet<>();

    IsolateView(Isolates isolates, Isolate isolate) {
        super(isolates);
        this.isolate = isolate;
        this.theory = program.theory((type, node) -> isolate.knows(node, false) || namesPlainType(type), this::knows);
        own = propositions(each -> each.isInvariant() && isolate.proves(each));
        borrowed = propositions(each -> each.isInvariant() && isolate.borrows(each) && isUsed(each));
        program.exported().forEach(entries::add);
        program.bodies()
                .filter(body -> !sees(body.node()))
                .forEach(body -> body.calls().forEach(call -> entries.add(call.action())));
    }

    private List<Proposition> propositions(Predicate<Proposition> wanted) {
        return program.propositions.stream().filter(wanted).toList();
    }

    private boolean namesPlainType(Type type) {
        NameNode node = program.table.nodeOf(type);
        return node != null && !node.isObject() && isolate.names(node);
    }

    private boolean knows(SymbolDefinition definition) {
        NameNode node = program.table.nodeOf(definition.symbol());
        return (node != null && !node.isObject() && isolate.cites(node))
                || (definition.isExplicit() ? isolate.cites(definition.node()) : isolate.knows(definition.node(), true));
    }

    Protocol protocol() {
        List<Protocol.Action> actions = new ArrayList<>();
        for (IvyAction action :
                program.actions.stream().filter(entries::contains).toList()) {
            Statement body = withConsequences(entered(action));
            if (!body.claims().isEmpty()
                    || body.modified().stream().anyMatch(symbol -> !symbol.isLocal())
                    || !body.find(Statement.Refused.class).isEmpty()
                    || (own.stream().anyMatch(Proposition::isExplicit) && isObservable(action))) {
                actions.add(action(action, Statement.of(body, assume(earlier()))));
            }
        }
        return protocol(isolate.name(), theory, List.of(), actions, withConsequences(initial()));
    }

    @Override
    Optional<Protocol.Fact> fact(Proposition each) {
        boolean isChecked = isolate.proves(each);
        return isolate.sees(each) && (isChecked || isUsed(each))
                ? Optional.of(new Protocol.Fact(each.claim(), each.formula(), isChecked, isUsed(each)))
                : Optional.empty();
    }

    /** Only a tactic could cite an explicit invariant. */
    private boolean isUsed(Proposition each) {
        return !isolates.unchecked.contains(each.claim())
                && (!each.isExplicit() || (!each.isInvariant() && isolate.cites(each.node())));
    }

    /** An explicit invariant is not assumed, so even such a call that changes nothing must establish it. */
    private boolean isObservable(IvyAction action) {
        return (action.isExported() && sees(action.home()))
                || action.bodies().stream()
                        .filter(body -> sees(body.node()))
                        .flatMap(body -> body.reach().stream())
                        .anyMatch(body -> sees(body.node()) && body.hasEffect());
    }

    /** Those declared before any of the isolate's own. Only these may be assumed after a step, or proofs could be circular. */
    private List<Proposition> earlier() {
        return program.propositions.stream()
                .takeWhile(each -> !own.contains(each))
                .filter(borrowed::contains)
                .toList();
    }

    private static Statement assume(List<Proposition> claims) {
        return Statement.each(claims, each -> new Statement.Assume(each.formula()));
    }

    private static Statement establish(List<Proposition> claims) {
        return Statement.each(claims, each -> new Statement.Assert(each.claim(), each.formula()));
    }

    /**
     * A symbol whose definition is hidden changes, in an unknown way, with the symbols that define it. The properties hold of
     * whatever values a change leaves, unless they may rest on axioms that hold only between calls.
     */
    private Statement withConsequences(Statement body) {
        Map<FunctionSymbol, Set<FunctionSymbol>> hidden = new LinkedHashMap<>();
        program.theory.definitions().forEach((symbol, definition) -> {
            if (!theory.definitions().containsKey(symbol)) {
                hidden.put(symbol, program.theory.mentions(definition.body()));
            }
        });
        Map<Proposition, Set<FunctionSymbol>> facts = new LinkedHashMap<>();
        propositions(each -> !each.isInvariant() && isolate.sees(each) && isUsed(each) && program.stateAxioms.isEmpty())
                .forEach(each -> facts.put(each, program.theory.mentions(each.formula())));
        return body.rewrite(each -> {
            if (each instanceof Statement.While loop) {
                Statement invariants = Statement.of(assume(touching(facts, loop)), loop.invariants());
                return new Statement.While(invariants, loop.formula(), loop.body());
            }
            return each instanceof Statement.Change
                    ? Statement.of(each, havoc(touching(hidden, each).stream()), assume(touching(facts, each)))
                    : each;
        });
    }

    private static <T> List<T> touching(Map<T, Set<FunctionSymbol>> uses, Statement change) {
        Set<FunctionSymbol> changed = change.modified();
        return uses.entrySet().stream()
                .filter(each -> !Collections.disjoint(each.getValue(), changed))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    boolean sees(NameNode node) {
        return isolate.sees(node);
    }

    @Override
    boolean verifies(NameNode node) {
        return isolate.verifies(node);
    }

    @Override
    boolean encloses(IvyAction callee, IvyAction monitored) {
        return isolate.encloses(callee.home());
    }

    @Override
    Statement granted(Statement.Assert assertion) {
        return isolates.unchecked.contains(assertion.claim()) ? Statement.of() : assertion.granted();
    }

    @Override
    boolean isDelegatedHere(Activation at) {
        NameNode delegate = program.delegates.get(at.body().node());
        boolean isPromised = at.body().role() == ActionBody.Role.AFTER && !at.isExternal() && !sees(at.action().home());
        return delegate != null && !at.isImplementation() && !isPromised && verifies(delegate);
    }

    /** Hidden code may set the action's parameters. It may also call back, and then it must find the invariants true. */
    @Override
    Statement inline(Activation at) {
        ActionBody body = at.body();
        if (sees(body.node())) {
            return super.inline(at);
        }
        Statement parameters = havoc(Stream.concat(at.action().inputs.stream(), at.action().outputs.stream())
                .filter(body.modified()::contains));
        List<ActionBody> callbacks = body.reach().stream()
                .filter(each -> sees(each.node()) && each.hasEffect())
                .filter(each -> verifies(each.node()) || !each.changedState().isEmpty())
                .toList();
        Stream<FunctionSymbol> changed = callbacks.stream().flatMap(each -> each.changedState().stream());
        return callbacks.isEmpty()
                ? parameters
                : Statement.of(parameters, establish(own), havoc(changed.distinct()), assume(own));
    }

    /**
     * An isolate that does not see the caller takes the call for one from its environment. It assumes the invariants that
     * it borrows, and shows that its own hold afterwards.
     */
    @Override
    Statement guarded(Statement call, IvyAction callee, ActionBody caller) {
        List<Isolate> others = isolates.all.stream()
                .filter(other -> !other.sees(caller.node()))
                .toList();
        List<Proposition> lent = own.stream()
                .filter(each -> others.stream()
                        .anyMatch(other -> !other.isTrusted()
                                && other.borrows(each)
                                && callee.bodies().stream()
                                        .anyMatch(part -> other.verifies(part.node()) && part.hasEffect())))
                .toList();
        List<Proposition> assumable = sees(callee.node) && entries.contains(callee) ? earlier() : borrowed;
        List<Proposition> restored = assumable.stream()
                .filter(each ->
                        others.stream().anyMatch(other -> other.verifies(each.node()) && other.sees(callee.node)))
                .toList();
        return Statement.of(establish(lent), call, assume(restored));
    }

    /** The isolate's proof takes hidden code to leave its state alone. This refuses a program in which that is not so. */
    void checkInterference(Protocol view, Problems problems) {
        Set<FunctionSymbol> read = read(view);
        Set<Term> facts = view.facts().stream().map(Protocol.Fact::formula).collect(Collectors.toSet());
        UnaryOperator<Statement> withoutFacts = each ->
                each instanceof Statement.Assume assume && facts.contains(assume.formula()) ? Statement.of() : each;
        Set<FunctionSymbol> initialised = program.theory.mentions(view.initial().rewrite(withoutFacts));
        initialised.retainAll(read);
        program.exported().forEach(action -> checkChanges(action, read, problems));
        program.initialisers.forEach(each -> checkChanges(each, sees(each.node) ? read : initialised, problems));
    }

    private void checkChanges(IvyAction root, Set<FunctionSymbol> read, Problems problems) {
        root.bodies().stream().flatMap(each -> each.reach().stream()).forEach(body -> {
            for (FunctionSymbol symbol : body.changedState()) {
                if (!sees(body.node()) && read.contains(symbol)) {
                    String message = "this changes " + symbol + ", which the isolate " + isolate.name()
                            + " reads without seeing the change";
                    problems.add(Problem.error(body.span(), message)
                            .note("name the object that holds this code after 'with', or change " + symbol
                                    + " in a specification"));
                }
            }
        });
    }

    /** Borrowed invariants do not count: they stay true, whatever hidden code does. */
    private Set<FunctionSymbol> read(Protocol view) {
        List<Term> terms = new ArrayList<>();
        Stream.concat(view.facts().stream(), view.invariants().stream().filter(Protocol.Fact::isChecked))
                .forEach(fact -> terms.add(fact.formula()));
        Set<Term> invariants =
                view.invariants().stream().map(Protocol.Fact::formula).collect(Collectors.toSet());
        for (Statement each : Statement.of(view.bodies().toList()).find(Statement.class)) {
            if (each instanceof Statement.Assign assign) {
                terms.add(assign.value());
                terms.addAll(assign.target().parts());
            } else if (each instanceof Statement.Test test && !invariants.contains(test.formula())) {
                terms.add(test.formula());
            }
        }
        return program.theory.mentions(Term.all(terms));
    }
}
