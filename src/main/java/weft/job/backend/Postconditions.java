package weft.job.backend;

import java.util.List;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.eval.effect.SearchView;
import weft.eval.machine.Machine;
import weft.job.run.JobLog;
import weft.job.run.ShownRun;
import weft.next.command.CommandSystem;
import weft.next.command.PlannedClaims;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;

/** Evaluates a machine's postconditions, once its program has been told the counts of the search or the simulation. */
record Postconditions(Program program, List<Claim> claims, JobLog log) {
    /** Where no claim was broken. Throws the violation of the first that is false. */
    void require() {
        claims.forEach(claim -> log.checked(claim.title()));
        require(SearchView.NONE);
    }

    /** The violation stays the verdict, so what goes wrong here is a warning. */
    void evaluateAfter(ShownRun counterexample) {
        if (!(counterexample.system() instanceof CommandSystem system) || claims.isEmpty()) {
            return;
        }
        try {
            require(system.viewOf(counterexample.steps(), counterexample.loop()));
        } catch (Violation violation) {
            log.report(Problem.warning(
                    violation.span(), "after the violation, the postcondition " + violation.describe()));
        } catch (Refusal refusal) {
            Problem problem = refusal.problems().get(0);
            log.report(problem.asWarning("after the violation, a postcondition has no value: " + problem.message()));
        }
    }

    private void require(SearchView view) {
        PlannedClaims planned = new PlannedClaims(program, claims);
        Machine machine = new Machine(program);
        machine.search = view;
        planned.require(machine, Violation.Kind.ASSUMPTION);
    }
}
