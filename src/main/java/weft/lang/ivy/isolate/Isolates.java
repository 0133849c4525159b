package weft.lang.ivy.isolate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.Problems;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.typing.ActionBody;
import weft.lang.ivy.typing.ActionBody.Keyword;
import weft.lang.ivy.typing.IvyAction;
import weft.lang.ivy.typing.TypedProgram;
import weft.logic.Protocol;
import weft.source.Problem;
import weft.source.Span;

/** The isolates of a program, which share out the duty to check its claims. */
public final class Isolates {
    final TypedProgram program;
    final List<Isolate> all;

    /** What is wrong with their headers joins the outline's problems. */
    public Isolates(TypedProgram program) {
        this.program = program;
        this.all = Isolate.all(program.outline);
    }

    public Protocol whole() {
        return new WholeProgram(this).protocol();
    }

    /** One for each isolate that is not trusted. The problems are what would leave a gap in a proof of them all. */
    public List<Protocol> protocols(Problems problems) {
        Set<Inliner.Duty> unchecked = new WholeProgram(this).allDuties();
        List<Protocol> protocols = new ArrayList<>();
        for (Isolate isolate : all) {
            if (!isolate.isTrusted()) {
                IsolateView view = new IsolateView(this, isolate);
                Protocol protocol = view.protocol();
                view.checkInterference(protocol, problems);
                protocol.unsupported().forEach(problems::add);
                protocols.add(protocol);
                unchecked.removeAll(view.duties);
            }
        }
        Stream.concat(program.propositions.stream(), program.temporal.stream())
                .filter(each -> !each.isAxiom() && !any(isolate -> isolate.verifies(each.node())))
                .forEach(each -> unchecked.add(new Inliner.Duty(each.claim(), null)));
        unchecked.forEach(duty -> problems.add(unchecked(duty)));
        return protocols;
    }

    private static Problem unchecked(Inliner.Duty duty) {
        Problem problem = Problem.error(duty.claim().span(), "no isolate checks this");
        NameNode caller = duty.caller();
        return caller == null
                ? problem.note("an isolate must both see it, and verify the code that it is about")
                : problem.note("it is called from " + (caller.name.matches("(.*\\.)?_") ? caller.parent : caller)
                        + ", whose isolate needs " + duty.claim().owner() + " after 'with'");
    }

    /** The first object that the isolate of this name verifies, or else the top. */
    public NameNode home(String name) {
        return all.stream()
                .filter(each -> each.name().equals(name))
                .flatMap(each -> each.verified().stream())
                .filter(NameNode::isObject)
                .min(Comparator.comparingInt(node -> node.place))
                .orElse(program.outline.top.object());
    }

    public List<String> trusted() {
        return all.stream().filter(Isolate::isTrusted).map(Isolate::name).toList();
    }

    public boolean isTrusted(NameNode node) {
        return any(isolate -> isolate.isTrusted() && isolate.verifies(node));
    }

    boolean any(Predicate<Isolate> test) {
        return all.stream().anyMatch(test);
    }

    /**
     * Tells of each call and export that breaks the rule by which ivy_check wants every assertion checked. That goes by the
     * text of each call, where weft asks only about the calls that a run can make.
     */
    public void checkCoverage(BiConsumer<Span, String> refused) {
        String why = ", as it finds an assertion that no isolate checks";
        for (ActionBody caller : program.bodies().toList()) {
            for (ActionBody.Call call : caller.calls()) {
                if (!call.action().bodies().stream().allMatch(body -> covers(body, call.action(), caller.node()))) {
                    refused.accept(call.span(), "this call of " + call.action().node + why);
                }
            }
        }
        program.exported()
                .filter(action -> !action.bodies().stream().allMatch(body -> covers(body, action, null)))
                .forEach(action -> refused.accept(action.span, "this export of " + action.node + why));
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
                        || (caller != null && any(each -> each.verifies(stated) && each.verifies(caller)));
        };
    }

    private boolean isChecked(NameNode stated, @Nullable NameNode responsible) {
        return responsible != null && any(each -> each.sees(stated) && each.verifies(responsible));
    }
}
