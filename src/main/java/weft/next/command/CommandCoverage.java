package weft.next.command;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.command.Command;
import weft.core.command.StateMachine.Claim;
import weft.eval.command.PlannedCommand;
import weft.next.Attribution;
import weft.next.Coverage;
import weft.source.Problem;
import weft.source.Site;
import weft.source.Span;
import weft.source.Words;
import weft.term.TermStore;

/** Which actions of a machine have been taken, and which of its constraints and denied possibilities have been broken. */
record CommandCoverage(CommandSystem system) implements Coverage {
    private record Flag(BooleanSupplier isSet, Runnable set) {}

    /** In the order of their bits. */
    private List<Flag> flags() {
        List<Flag> flags = new ArrayList<>();
        system.next.actions().forEach(action -> flags.add(new Flag(action::wasTaken, action::markTaken)));
        for (PlannedClaims watched :
                List.of(system.constraints, system.stepConstraints, system.impossibleStates, system.impossibleSteps)) {
            IntStream.range(0, watched.claims.size())
                    .forEach(i -> flags.add(new Flag(() -> watched.wasBroken(i), () -> watched.markBroken(i))));
        }
        system.next.actions().forEach(action -> flags.add(new Flag(action::hadHole, action::markHole)));
        return flags;
    }

    @Override
    public BitSet toBits() {
        List<Flag> flags = flags();
        BitSet bits = new BitSet();
        IntStream.range(0, flags.size())
                .filter(i -> flags.get(i).isSet.getAsBoolean())
                .forEach(bits::set);
        return bits;
    }

    @Override
    public void adopt(BitSet bits) {
        List<Flag> flags = flags();
        bits.get(0, flags.size()).stream().forEach(i -> flags.get(i).set.run());
    }

    /** A site for the initial condition, and one for each definition that can label a step. */
    Attribution attribution() {
        Set<Site> named = new LinkedHashSet<>(List.of(initialSite()));
        canEndUnlabelled(system.dynamics.next(), named);
        List<Site> sites = List.copyOf(named);
        IntObjectHashMap<IntList> bySymbol = new IntObjectHashMap<>();
        for (PlannedCommand.Action action : system.next.actions()) {
            bySymbol.put(action.id(), IntLists.immutable.of(sites.indexOf(site(action.source()))));
        }
        TermStore store = system.program.store();
        return new Attribution(
                sites,
                system,
                IntUnaryOperator.identity(),
                label -> bySymbol.getIfAbsent(store.symbolId(system.actionOf(label)), IntLists.immutable::empty));
    }

    private Site initialSite() {
        Expr.Named initial = system.initial.actions().get(0).source();
        Expr condition = initial.action();
        if (!(condition.is(Builtin.AND) && condition.parts().get(0) instanceof Expr.Apply call)) {
            return new Site(initial.name(), initial.span(), true);
        }
        String name = call.function().name();
        Span defined = call.function().span();
        return new Site(name, new Span(defined.source(), defined.start(), defined.start() + name.length()), true);
    }

    private static Site site(Expr.Named action) {
        return new Site(action.name(), action.span(), false);
    }

    /** Whether a way through the command passes no label. Collects the labels that are the last on some way. */
    private static boolean canEndUnlabelled(Command command, Set<Site> found) {
        if (command instanceof Command.Label label) {
            if (canEndUnlabelled(label.body(), found)) {
                found.add(site(label.name()));
            }
            return false;
        }
        List<Boolean> parts = command.parts().stream()
                .map(part -> canEndUnlabelled(part, found))
                .toList();
        boolean branches = command instanceof Command.Choice || command instanceof Command.If;
        return branches ? parts.contains(true) : !parts.contains(false);
    }

    /** For a search that has gone through all states. */
    List<Problem> warnings() {
        List<Problem> warnings = new ArrayList<>();
        List<Claim> bounds = Stream.concat(system.constraints.claims(true), system.stepConstraints.claims(true))
                .toList();
        if (!bounds.isEmpty()) {
            String names = Words.list(bounds.stream().map(Claim::name).toList(), "and");
            Problem bounded = Problem.warning(
                    bounds.get(0).span(),
                    "the result is bounded: what lies beyond the constraint " + names + " was not explored");
            String vacuity =
                    "behaviours that leave the bound are not checked, so a temporal property may hold vacuously";
            warnings.add(system.temporal == null ? bounded : bounded.note(vacuity));
        }
        Predicate<Expr.Named> mayBeIdle = system.dynamics.conventions().mayBeIdle();
        List<PlannedCommand.Action> actions = system.next.actions();
        Set<String> settled = new HashSet<>();
        actions.stream().filter(PlannedCommand.Action::wasTaken).forEach(action -> settled.add(action.name()));
        for (PlannedCommand.Action action : actions) {
            Span span = action.source().span();
            if (action.hadHole()) {
                String hole = " is slow to find or has no finite value, so labels show it as _";
                warnings.add(
                        Problem.warning(span, "an argument of " + action.name() + hole)
                                .note(
                                        "steps that differ in it alone count as one transition; the states and the verdict are not affected"));
            }
            if (action.isInnermost() && settled.add(action.name()) && !mayBeIdle.test(action.source())) {
                warnings.add(Problem.warning(span, "the action " + action.name() + " was never enabled"));
            }
        }
        return warnings;
    }
}
