package weft.verify.induction;

import com.microsoft.z3.Context;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Function;
import weft.logic.Claim;
import weft.logic.Protocol;
import weft.logic.Statement;
import weft.logic.Term;
import weft.source.Problem;
import weft.term.DeepStack;

/** Decides goals on several threads. Each task has a solver of its own, so no result depends on the order. */
public final class Prover implements AutoCloseable {
    /** A goal, and what came of it. */
    public record Outcome(Goal goal, Goal.Result result) {}

    private static final Duration GLANCE = Duration.ofMillis(500);

    private final DeepStack threads;
    private final Duration allowed;

    /** The solvers at work. They run native code, which a thread's interrupt does not reach. */
    private final Set<Context> busy = new HashSet<>();

    /** Each goal may take the allowed time. */
    public Prover(int workers, Duration allowed) {
        this.threads = new DeepStack("weft-prover", workers);
        this.allowed = allowed;
    }

    private <T> Future<T> submit(Function<Context, T> task, T givenUp) {
        return threads.submit(() -> {
            try (Context z3 = load()) {
                synchronized (busy) {
                    busy.add(z3);
                }
                try {
                    return task.apply(z3);
                } catch (Z3Exception e) {
                    DeepStack.checkInterrupt();
                    return givenUp;
                } finally {
                    synchronized (busy) {
                        busy.remove(z3);
                    }
                }
            }
        });
    }

    private static Context load() {
        try {
            return new Context();
        } catch (LinkageError e) {
            throw Problem.error("the solver Z3 cannot be loaded: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage())
                    .note(
                            "it is unpacked into the temporary folder; name another as in WEFT_JAVA_OPTS=-Djava.io.tmpdir=DIR")
                    .refusal();
        }
    }

    /** The listener gets the outcomes in the order of the goals, with the number of all goals. */
    public void prove(List<Protocol> protocols, BiConsumer<Outcome, Integer> listener) {
        List<List<Goal>> groups =
                protocols.stream().flatMap(each -> Goal.of(each).stream()).toList();
        int total = groups.stream().mapToInt(List::size).sum();
        List<Future<List<Outcome>>> tasks = new ArrayList<>();
        for (List<Goal> goals : groups) {
            tasks.add(submit(
                    z3 -> {
                        Attempt attempt = new Attempt(z3, goals);
                        return goals.stream()
                                .map(goal -> new Outcome(goal, attempt.decide(goal, allowed)))
                                .toList();
                    },
                    goals.stream()
                            .map(goal -> new Outcome(goal, Goal.Result.UNKNOWN))
                            .toList()));
        }
        tasks.forEach(task -> DeepStack.await(task).forEach(outcome -> listener.accept(outcome, total)));
    }

    /** A smallest counterexample for each of some failed goals, where one can be found. */
    public List<Optional<Counterexample>> explain(List<Goal> failed) {
        List<Future<Optional<Counterexample>>> tasks = failed.stream()
                .map(goal -> submit(
                        z3 -> new Attempt(z3, List.of(goal)).explain(goal, allowed), Optional.<Counterexample>empty()))
                .toList();
        return tasks.stream().map(DeepStack::await).toList();
    }

    /** Whether calling these actions in turn, with some arguments, can break the one claim that a protocol checks. */
    public boolean canBreak(Protocol protocol, Claim claim, List<String> calls) {
        List<Statement> run = new ArrayList<>(List.of(protocol.initial()));
        for (String call : calls) {
            Protocol.Action action = protocol.actions().stream()
                    .filter(each -> each.name().equals(call))
                    .findFirst()
                    .orElseThrow();
            action.parameters().forEach(parameter -> run.add(new Statement.Havoc(parameter)));
            run.add(action.body());
        }
        Protocol.Action whole = new Protocol.Action(Goal.INIT, List.of(), Statement.of(run), protocol.span());
        return decide(new Goal(protocol, claim, claim.kind() == Claim.Kind.PROPERTY ? null : whole), allowed)
                == Goal.Result.FAILED;
    }

    /** Whether a quick look shows that a protocol's axioms contradict each other. */
    public boolean isContradictory(Protocol protocol) {
        Claim absurd = new Claim(Claim.Kind.PROPERTY, "false", protocol.name(), protocol.span());
        List<Protocol.Fact> facts = new ArrayList<>(protocol.facts().stream()
                .filter(fact -> fact.claim().kind() == Claim.Kind.AXIOM)
                .toList());
        facts.add(new Protocol.Fact(absurd, Term.truth(false), true, false));
        Protocol bare = new Protocol(
                protocol.name(),
                protocol.theory(),
                List.of(),
                facts,
                List.of(),
                Statement.of(),
                List.of(),
                protocol.span());
        return facts.size() > 1 && decide(new Goal(bare, absurd, null), GLANCE) == Goal.Result.PROVED;
    }

    private Goal.Result decide(Goal goal, Duration time) {
        return DeepStack.await(submit(z3 -> new Attempt(z3, List.of(goal)).decide(goal, time), Goal.Result.UNKNOWN));
    }

    @Override
    public void close() {
        threads.close(() -> {
            synchronized (busy) {
                busy.forEach(Context::interrupt);
            }
        });
    }
}
