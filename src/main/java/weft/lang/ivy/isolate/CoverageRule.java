package weft.lang.ivy.isolate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.typing.ActionBody;
import weft.lang.ivy.typing.ActionBody.Keyword;
import weft.lang.ivy.typing.IvyAction;
import weft.source.Span;

/**
 * The rule by which ivy_check wants every assertion checked. It goes by the text of each call, where weft asks only about
 * the calls that a run can make.
 */
record CoverageRule(Isolates isolates) {
    /** A call or an export that breaks the rule. */
    record Gap(Span span, String what) {}

    List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>();
        if (isolates.program.isUndivided) {
            return gaps;
        }
        for (ActionBody caller : isolates.program.bodies().toList()) {
            for (ActionBody.Call call : caller.calls()) {
                if (!covers(call.action(), caller.node())) {
                    gaps.add(new Gap(call.span(), "this call of " + call.action().node));
                }
            }
        }
        isolates.program
                .exported()
                .filter(action -> !covers(action, null))
                .forEach(action -> gaps.add(new Gap(action.span, "this export of " + action.node)));
        return gaps;
    }

    private boolean covers(IvyAction callee, @Nullable NameNode caller) {
        return callee.bodies().stream().allMatch(body -> covers(body, callee, caller));
    }

    /** The caller is null for the environment, which has no duties. */
    private boolean covers(ActionBody body, IvyAction callee, @Nullable NameNode caller) {
        NameNode stated = body.node();
        List<Keyword> keywords =
                body.checks().stream().map(ActionBody.Check::keyword).toList();
        if (keywords.stream().allMatch(Keyword.DECREASES::equals)) {
            return true;
        }
        if (caller != null && keywords.contains(Keyword.REQUIRE) && !isChecked(stated, caller)) {
            return false;
        }
        return switch (body.role()) {
            case BEFORE -> caller == null || isChecked(stated, caller);
            case IMPLEMENTATION ->
                !stated.equals(callee.node) || isChecked(stated, callee.isDelegated() ? caller : stated);
            case AFTER ->
                isChecked(stated, callee.home())
                        || (caller != null && isolates.any(each -> each.verifies(stated) && each.verifies(caller)));
        };
    }

    private boolean isChecked(NameNode stated, @Nullable NameNode responsible) {
        return responsible != null && isolates.any(each -> each.sees(stated) && each.verifies(responsible));
    }
}
