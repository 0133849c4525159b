package weft.cli.tlc;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.job.run.Result;
import weft.job.run.ShownRun;
import weft.source.ModelPart;
import weft.source.Violation;
import weft.trace.DescribedState;

/** Tells of a broken claim or a failed evaluation, with the run that leads to it. */
record FaultReport(MessagePrinter printer, boolean showsOnlyChanges) {
    /** Without a step in which an assertion fails, as that leads to no state. */
    static ShownRun runOf(Result result) {
        ShownRun run = result.run();
        boolean endsInStep = result instanceof Result.Violated violated
                && violated.violation().kind() == Violation.Kind.ASSERTION
                && violated.violation().subject().isEmpty();
        int kept = run.states().size() - (endsInStep && !run.states().isEmpty() ? 1 : 0);
        return new ShownRun(
                run.states().subList(0, kept),
                run.loop(),
                run.system(),
                run.steps().subList(0, kept),
                List.of());
    }

    void violation(Result found) {
        ShownRun run = runOf(found);
        if (!(found instanceof Result.Violated violated)) {
            printer.print(Message.DEADLOCK);
            states(run.states());
            return;
        }
        Violation violation = violated.violation();
        String name = violation.name().replaceAll("\\s+", " ");
        switch (violation.kind()) {
            case ASSUMPTION -> {
                if (violation.subject().map(ModelPart::role).orElse("").equals("assumption")) {
                    printer.print(Message.ASSUMPTION, TlaText.place(violation.span()));
                } else {
                    printer.print(Message.POSTCONDITION, name, TlaText.place(violation.span()));
                }
            }
            case INVARIANT -> broken(Message.INITIAL_INVARIANT, Message.INVARIANT, name, run);
            case ACTION_PROPERTY -> broken(Message.INITIAL_PROPERTY, Message.ACTION_PROPERTY, name, run);
            case ASSERTION -> assertion(violation, run, found.run().states().size() < 2);
            case LIVENESS, FORMULA -> {
                printer.print(violated.isByPrefix() ? Message.LIVENESS_BY_PREFIX : Message.LIVENESS, name);
                printer.print(Message.LASSO);
                list(TlaText.listed(run));
                if (!violated.isByPrefix()) {
                    lasso(run);
                }
            }
        }
    }

    private void broken(Message initially, Message later, String name, ShownRun run) {
        if (run.states().size() == 1) {
            printer.print(initially, name, TlaText.state(run.states().get(0).state()));
        } else {
            printer.print(later, name);
            states(run.states());
        }
    }

    /** To TLC it is a failure to evaluate, which has a status of its own only once the search has taken a step. */
    private void assertion(Violation violation, ShownRun run, boolean isAtStart) {
        // Of a string, the violation has only the content.
        String shown = violation.name().matches("(?s)(<<|[\\[{(]).*") ? violation.name() : '"' + violation.name() + '"';
        if (isAtStart) {
            failure(violation.subject().orElse(null), Message.ASSERTION.text(shown), run);
        } else {
            printer.print(Message.ASSERTION, shown);
            states(run.states());
        }
    }

    void failure(@Nullable ModelPart subject, String reason, ShownRun run) {
        List<DescribedState> states = run.states();
        if (subject != null && subject.role().equals("assumption")) {
            printer.print(Message.ASSUMPTION_FAILED, TlaText.place(subject.span()), reason);
        } else if (subject != null && subject.role().equals("postcondition")) {
            printer.print(Message.POSTCONDITION_FAILED, subject.name(), TlaText.place(subject.span()), reason);
        } else if (subject != null && states.size() == 1) {
            printer.print(
                    Message.INITIAL_STATE_FAILED,
                    reason,
                    TlaText.state(states.get(0).state()));
            return;
        } else if (subject != null && subject.role().equals("invariant")) {
            printer.print(Message.INVARIANT_FAILED, subject.name(), reason);
        } else if (subject != null && subject.role().equals("property")) {
            printer.print(Message.PROPERTY_FAILED, subject.name(), reason);
        } else {
            printer.print(Message.EVALUATION_FAILED, reason);
        }
        states(states);
    }

    private void states(List<DescribedState> states) {
        if (!states.isEmpty()) {
            printer.print(Message.RUN);
            list(states);
        }
    }

    private void lasso(ShownRun run) {
        int last = run.states().size() - 1;
        if (TlaText.stutters(run)) {
            printer.print(Message.STUTTERING, last + 2);
        } else {
            String step = TlaText.heading(run.states().get(last));
            printer.print(
                    printer.isTool ? Message.TOOL_BACK : Message.BACK,
                    run.loop().orElseThrow() + 1,
                    step);
        }
    }

    private void list(List<DescribedState> states) {
        Map<String, String> before = Map.of();
        for (int i = 0; i < states.size(); i++) {
            DescribedState state = states.get(i);
            printer.print(Message.STATE, i + 1, TlaText.heading(state), TlaText.state(state.state(), before));
            before = showsOnlyChanges ? state.state() : before;
        }
    }
}
