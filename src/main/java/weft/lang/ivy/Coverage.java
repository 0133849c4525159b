package weft.lang.ivy;

import java.util.ArrayList;
import java.util.List;
import weft.source.Span;

/**
 * The rule by which ivy_check wants every assertion checked. It goes by the text of each call, where weft asks only about
 * the calls that a run can make.
 */
final class Coverage {
    private final Program program;
    private final List<Dialect.Liberty> found = new ArrayList<>();

    private Coverage(Program program) {
        this.program = program;
    }

    static List<Dialect.Liberty> liberties(Program program) {
        Coverage coverage = new Coverage(program);
        program.actions
                .bodies()
                .forEach(caller -> caller.summary().calls().forEach(call -> {
                    if (!call.action().bodies().stream()
                            .allMatch(body -> coverage.covers(body, call.action(), caller.node()))) {
                        coverage.note(call.span(), "call", call.action());
                    }
                }));
        for (Action action : program.actions.all) {
            if (action.isExported && !action.bodies().stream().allMatch(body -> coverage.coversExport(body, action))) {
                coverage.note(action.span, "export", action);
            }
        }
        return coverage.found;
    }

    private void note(Span span, String use, Action action) {
        found.add(new Dialect.Liberty(
                span, "this " + use + " of " + action.node + ", as it finds an assertion that no isolate checks"));
    }

    private boolean covers(Body body, Action callee, Node caller) {
        if (body.summary().keywords().contains(Body.Keyword.REQUIRE) && !isChecked(body.node(), caller)) {
            return false;
        }
        if (!asserts(body)) {
            return true;
        }
        return switch (body.role()) {
            case BEFORE -> isChecked(body.node(), caller);
            case IMPLEMENTATION ->
                !body.node().equals(callee.node) || isChecked(body.node(), callee.isDelegated ? caller : callee.node);
            case AFTER ->
                isChecked(body.node(), callee.home())
                        || program.isolates.stream()
                                .anyMatch(each -> each.verifies(body.node()) && each.verifies(caller));
        };
    }

    private boolean coversExport(Body body, Action action) {
        if (!asserts(body) || body.role() == Body.Role.BEFORE) {
            return true;
        }
        return body.role() == Body.Role.AFTER
                ? isChecked(body.node(), action.home())
                : !body.node().equals(action.node) || (!action.isDelegated && isChecked(action.node, action.node));
    }

    private static boolean asserts(Body body) {
        return body.summary().keywords().stream().anyMatch(keyword -> keyword != Body.Keyword.DECREASES);
    }

    private boolean isChecked(Node stated, Node responsible) {
        return program.isolates.stream().anyMatch(each -> each.sees(stated) && each.verifies(responsible));
    }
}
