package weft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import weft.core.Expr;
import weft.core.StateMachine;
import weft.explore.Counts;
import weft.explore.Search;
import weft.next.Move;
import weft.next.Stepper;
import weft.next.command.CommandSystem;
import weft.next.command.Temporal;
import weft.rewrite.Program;
import weft.source.Problem;
import weft.source.Violation;
import weft.source.Words;
import weft.term.DeepStack;
import weft.verify.Behaviours;

/** The {@code check} job for a state machine: one search for safety, and a search of its graph for temporal properties. */
final class MachineCheck {
    /** Past this many states, a model with a view is suspected of being infinite without it. */
    private static final int PATIENCE_WITHOUT_VIEW = 20_000;

    /** The states of such a model keep growing, so a longer replay costs more than in proportion. */
    private static final int REPLAYED_STEPS = 2_000;

    private record Counterexample(Temporal.Goal goal, List<Move> run, int loop) {
        int laps() {
            return 2 + REPLAYED_STEPS / (run.size() - loop);
        }
    }

    private final Job job;
    private final Program program;
    private final StateMachine machine;
    private final boolean reportsDeadlock;

    MachineCheck(Job job, Program program, StateMachine machine, boolean reportsDeadlock) {
        this.job = job;
        this.program = program;
        this.machine = machine;
        this.reportsDeadlock = reportsDeadlock;
    }

    static CommandSystem forSafety(Program program, List<String> variables, StateMachine.Dynamics dynamics) {
        return new CommandSystem(program, variables, dynamics, new CommandSystem.Use(true, true, true, null));
    }

    void run() {
        StateMachine.Dynamics dynamics = machine.behaviour();
        if (dynamics == null) {
            job.counts = new Counts(0, 0, 0, 0, 0, 0);
            return;
        }
        CommandSystem system;
        if (dynamics.claims().temporal().isEmpty()) {
            system = forSafety(program, machine.variables(), dynamics);
            job.search(system, job.options.maxStates, reportsDeadlock, null, UnaryOperator.identity());
        } else {
            system = checkTemporal(dynamics, new Temporal(program, dynamics));
        }
        if (job.verdict == Verdict.OK) {
            if (job.reached().states() == 0) {
                job.report(Problem.warning(
                        dynamics.initialSpan(), "there is no initial state, so every claim holds vacuously"));
            } else {
                system.remarks().forEach(job::report);
            }
        }
    }

    private CommandSystem checkTemporal(StateMachine.Dynamics dynamics, Temporal temporal) {
        Expr view = dynamics.abstraction().view();
        Expr symmetry = dynamics.abstraction().symmetry();
        if (symmetry != null) {
            job.report(Problem.warning(
                    symmetry.span(),
                    "the symmetry is turned off, as it could hide a violation of a temporal property"));
        }
        if (view != null) {
            job.report(Problem.warning(
                    view.span(), "the view is turned off, as it could hide a violation of a temporal property"));
        }
        CommandSystem system = new CommandSystem(
                program, machine.variables(), dynamics, new CommandSystem.Use(true, false, false, temporal));
        long limit = view == null ? job.options.maxStates : Math.min(job.options.maxStates, PATIENCE_WITHOUT_VIEW);
        if (!search(system, temporal, limit) && !refutesUnderView(dynamics, temporal)) {
            search(system, temporal, job.options.maxStates);
        }
        return system;
    }

    /** False if it met a limit lower than the user's, and found nothing before that. */
    private boolean search(CommandSystem system, Temporal temporal, long limit) {
        Behaviours graph = new Behaviours(temporal::atomsOf);
        Search.Outcome outcome = job.explore(system, limit, reportsDeadlock, graph, MachineCheck::withoutStuttering);
        // A cycle within the part that was explored is a behaviour of the whole.
        Optional<Counterexample> found =
                outcome instanceof Search.Outcome.Exhausted || outcome instanceof Search.Outcome.StateLimit
                        ? find(system, temporal, graph)
                        : Optional.empty();
        if (found.isPresent()) {
            record(system, temporal, found.get());
        } else if (outcome instanceof Search.Outcome.StateLimit && limit < job.options.maxStates) {
            return false;
        } else {
            job.conclude(system, outcome);
            if (job.verdict == Verdict.OK
                    && job.reached().states() > 0
                    && graph.find(temporal.fairness()).isEmpty()) {
                job.report(Problem.warning(
                        "no behaviour that was explored is fair, so the temporal properties hold vacuously"));
            }
        }
        return true;
    }

    private static Counts withoutStuttering(Counts counts) {
        return new Counts(
                counts.states(),
                Math.max(0, counts.transitions() - counts.expanded()),
                counts.deadlocks(),
                counts.expanded(),
                counts.depth(),
                counts.initial());
    }

    private Optional<Counterexample> find(CommandSystem system, Temporal temporal, Behaviours graph) {
        job.options.monitor.working("checking the temporal properties");
        return temporal.goals().stream()
                .flatMap(goal -> graph.find(goal.counterexample()).stream()
                        .flatMap(lasso ->
                                replay(system, lasso)
                                        .map(run -> new Counterexample(goal, run, lasso.loop() - 1))
                                        .stream()))
                .findFirst();
    }

    /** Under a view, the states on the way may be others than the search saw, and may not take the same steps. */
    private static Optional<List<Move>> replay(CommandSystem system, Behaviours.Lasso lasso) {
        List<Move> run = Search.replay(system, lasso.path());
        boolean same = run.stream()
                .skip(1)
                .map(Move::label)
                .toList()
                .equals(lasso.labels().primitiveStream().boxed().toList());
        if (!same && system.identityWidth() == 0) {
            throw new IllegalStateException("a counterexample could not be replayed");
        }
        return same ? Optional.of(run) : Optional.empty();
    }

    /**
     * A behaviour that grows for ever has no cycle, but its view may. That can only ever give a violation, never an ok, and
     * only one whose loop the model itself goes round many times.
     */
    private boolean refutesUnderView(StateMachine.Dynamics dynamics, Temporal temporal) {
        CommandSystem system = new CommandSystem(
                program, machine.variables(), dynamics, new CommandSystem.Use(false, true, false, temporal));
        Behaviours graph = new Behaviours(temporal::atomsOf);
        if (job.explore(system, job.options.maxStates, false, graph, MachineCheck::withoutStuttering)
                instanceof Search.Outcome.Failure) {
            return false;
        }
        Optional<Counterexample> found = find(system, temporal, graph).filter(each -> keepsLooping(system, each));
        found.ifPresent(each -> {
            job.report(Problem.warning("without its view the model has more than " + Words.number(PATIENCE_WITHOUT_VIEW)
                            + " states, so this violation was found with it")
                    .note("the loop comes back to the same view, not to the same state; it was replayed "
                            + Words.number(each.laps()) + " times on the model itself"));
            record(system, temporal, each);
        });
        return found.isPresent();
    }

    private static boolean keepsLooping(CommandSystem system, Counterexample found) {
        Stepper stepper = system.newStepper();
        List<Move> lap = found.run.subList(found.loop + 1, found.run.size());
        int[] state = found.run.get(found.run.size() - 1).target().toArray();
        if (!Arrays.equals(
                identity(stepper, state),
                identity(stepper, found.run.get(found.loop).target().toArray()))) {
            return false;
        }
        for (int i = 0; i < found.laps() * lap.size(); i++) {
            DeepStack.checkInterrupt();
            Move wanted = lap.get(i % lap.size());
            int[] view = identity(stepper, wanted.target().toArray());
            Optional<Move> same = stepper.explain(state).stream()
                    .filter(move -> move.label() == wanted.label()
                            && Arrays.equals(identity(stepper, move.target().toArray()), view))
                    .findFirst();
            if (same.isEmpty()) {
                return false;
            }
            state = same.get().target().toArray();
        }
        return true;
    }

    private static int[] identity(Stepper stepper, int[] state) {
        int[] identity = new int[1];
        stepper.identify(state, identity);
        return identity;
    }

    /** Stuttering steps are left out: no formula of TLA+ can tell. */
    private void record(CommandSystem system, Temporal temporal, Counterexample found) {
        List<Move> run = new ArrayList<>();
        for (int i = 0; i < found.run.size(); i++) {
            if (i == 0 || !temporal.isStuttering(found.run.get(i).label())) {
                run.add(found.run.get(i));
            }
            if (i == found.loop) {
                job.loop = OptionalInt.of(run.size() - 1);
            }
        }
        StateMachine.Claim claim = found.goal.claim();
        job.record(system, run);
        job.violated(new Violation(Violation.Kind.LIVENESS, claim.name(), claim.span()));
    }
}
