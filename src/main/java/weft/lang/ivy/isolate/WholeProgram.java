package weft.lang.ivy.isolate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import weft.lang.ivy.typing.IvyAction;
import weft.lang.ivy.typing.Proposition;
import weft.logic.Protocol;
import weft.logic.Statement;

/** The program as it runs: with every implementation, and every specification checked against them. */
final class WholeProgram extends Inliner {
    WholeProgram(Isolates isolates) {
        super(isolates);
    }

    Protocol protocol() {
        List<Protocol.Action> exported = program.exported()
                .map(action -> action(action, entered(action)))
                .toList();
        return protocol("this", program.theory, program.table.declared(), exported, start());
    }

    @Override
    Optional<Protocol.Fact> fact(Proposition each) {
        boolean isChecked = each.isInvariant() || (!each.isAxiom() && !isolates.isTrusted(each.node()));
        return Optional.of(new Protocol.Fact(each.claim(), each.formula(), isChecked, true));
    }

    /** A trusted invariant of symbols that no initialiser sets is all that is known of their first values. */
    private Statement start() {
        Statement initial = initial();
        List<Statement> parts = new ArrayList<>();
        program.activeNativeCode().ifPresent(each -> parts.add(new Statement.Refused(each)));
        for (Proposition each : program.propositions) {
            if (each.isInvariant()
                    && isolates.isTrusted(each.node())
                    && Collections.disjoint(initial.modified(), program.theory.mentions(each.formula()))) {
                parts.add(new Statement.Assume(each.formula(), each.claim().span()));
            }
        }
        parts.add(initial);
        return Statement.of(parts);
    }

    /** The assertions that a run can meet, and that are not trusted. */
    Set<Duty> allDuties() {
        initial();
        program.exported().forEach(this::entered);
        return duties;
    }

    @Override
    boolean encloses(IvyAction callee, IvyAction monitored) {
        return isolates.any(isolate -> isolate.verifies(monitored.home()) && isolate.encloses(callee.home()));
    }

    /** A trusted action is whatever its specification says, unless it has an implementation that can be held to that. */
    @Override
    Statement due(Statement.Assert assertion, Duty duty, Activation at) {
        boolean isTrusted = duty.caller() != null
                ? isolates.isTrusted(duty.caller())
                : isolates.isTrusted(at.action().home())
                        || isolates.isTrusted(at.body().node());
        if (!isTrusted) {
            return super.due(assertion, duty, at);
        }
        boolean isImplementedApart = !at.isImplementation()
                && at.action().implementation().stream()
                        .anyMatch(body -> body.modified().containsAll(at.action().outputs));
        return duty.caller() != null || isImplementedApart ? assertion : assertion.granted();
    }
}
