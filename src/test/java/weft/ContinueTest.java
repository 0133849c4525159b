package weft;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.testing.Models;

/** A check that goes on after violations. */
class ContinueTest {
    private static final String WALK = """
            ---- MODULE Walk ----
            EXTENDS Naturals, TLC
            VARIABLES x, f
            Init == x = 0 /\\ f = [i \\in 1..2 |-> 0]
            Step == \\E d \\in {1, 2} : x + d <= 6 /\\ x' = x + d /\\ Assert(x' # 3, <<"from", x>>) /\\ UNCHANGED f
            Flip(i) == f[i] = 0 /\\ f' = [f EXCEPT ![i] = 1] /\\ UNCHANGED x
            Next == Step \\/ \\E i \\in 1..2 : Flip(i)
            Small == x < 5
            One == f[1] + f[2] < 2
            Fine == x < 9
            Slow == [][x' <= x + 1]_x
            ====
            """;

    private static final Options INVARIANTS = Options.defaults()
            .continuing(true)
            .invariant("Small")
            .invariant("One")
            .invariant("Fine");

    private static final List<String> BROKEN =
            List.of("ASSERTION <<\"from\", 1>> 3", "INVARIANT One 3", "INVARIANT Small 4", "DEADLOCK deadlock 6");

    private static Answer check(String module, Options options) {
        return Models.withFile(".tla", module, file -> Weft.check(file, options));
    }

    private static String module(String body) {
        return "---- MODULE M ----\nEXTENDS Naturals, TLC\nVARIABLE x\n" + body + "\n====\n";
    }

    private static List<String> failures(Answer answer) {
        return answer.failing().stream()
                .map(each -> each.answer().verdict() + " " + each.name() + " "
                        + each.answer().trace().size())
                .toList();
    }

    @Test
    void eachClaimComesOnceWithItsShortestRun() {
        for (Options options : List.of(INVARIANTS, INVARIANTS.plain(true), INVARIANTS.memory(1))) {
            Answer answer = check(WALK, options);
            assertThat(failures(answer)).isEqualTo(BROKEN);
            assertThat(answer.states()).hasValue(24);
            assertThat(answer.verdict()).isEqualTo(Verdict.ASSERTION);
            assertThat(answer.trace().toString())
                    .isEqualTo(check(WALK, options.continuing(false)).trace().toString());
        }
    }

    @Test
    void aStepThatBreaksAPropertyIsStillTaken() {
        Answer answer = check(WALK, INVARIANTS.property("Slow"));
        assertThat(failures(answer)).startsWith("ACTION_PROPERTY Slow 2").containsAll(BROKEN);
        assertThat(answer.states()).hasValue(24);
    }

    @Test
    void aStateOutsideAConstraintIsBlamedAndNotCounted() {
        Answer answer = check(WALK, INVARIANTS.constraint("Small"));
        assertThat(failures(answer)).isEqualTo(BROKEN.subList(0, 3));
        assertThat(answer.states()).hasValue(16);
    }

    @Test
    void aFailedAssertionEndsOnlyItsOwnWay() {
        String body = """
                Init == x \\in 0..2 /\\ Assert(x # 0, "start")
                Next == x' \\in x + 1 .. x + 2 /\\ x < 3 /\\ Assert(x' # 3, "step")
                """;
        Answer answer = check(module(body), Options.defaults().continuing(true).invariant("x # 4"));
        assertThat(failures(answer))
                .containsExactly("ASSERTION start 1", "ASSERTION step 2", "INVARIANT x # 4 2", "DEADLOCK deadlock 2");
        assertThat(answer.states()).hasValue(3);
    }

    @Test
    void anInvariantMayCountOnThoseBeforeIt() {
        Options options = Options.defaults().continuing(true).invariant("x > 0").invariant("6 \\div x > 0");
        Answer answer = check(module("Init == x = 1\nNext == x' = (x + 1) % 8"), options);
        assertThat(failures(answer)).containsExactly("INVARIANT 6 \\div x > 0 7", "INVARIANT x > 0 8");
        assertThat(answer.diagnostics()).noneMatch(Diagnostic::isError);
    }

    @Test
    void aLaterErrorOrLimitLosesNothing() {
        Options options = Options.defaults().continuing(true).invariant("x # 1").invariant("x # 2");
        String module = module("Init == x = 0\nNext == x' = x + 1 /\\ 1 \\div (5 - x) >= 0");
        Answer failed = check(module, options);
        Answer limited = check(module, options.maxStates(4));
        assertThat(failed.toString()).contains("error: cannot divide 1 by 0");
        assertThat(limited.toString()).contains("stopped at the limit on states");
        for (Answer answer : List.of(failed, limited)) {
            assertThat(answer.verdict()).isEqualTo(Verdict.INVARIANT);
            assertThat(failures(answer)).containsExactly("INVARIANT x # 1 2", "INVARIANT x # 2 3");
        }
    }

    @Test
    void aCheckpointKeepsWhatWasFound(@TempDir Path folder) {
        Options saving = INVARIANTS.checkpoint(folder);
        assertThat(failures(check(WALK, saving.maxStates(15)))).isEqualTo(BROKEN.subList(0, 3));
        assertThat(failures(check(WALK, saving))).isEqualTo(BROKEN);
        assertThat(failures(check(WALK, saving))).isEqualTo(BROKEN);
        assertThat(Models.error(check(WALK, saving.continuing(false)))).contains("--continue");
    }

    @Test
    void formulasFollowTheDeadlock() {
        Options options = Options.defaults()
                .continuing(true)
                .formula("[a]false")
                .formula("<a>true")
                .formula("<b>true");
        Answer answer = Models.withFile(".mcrl2", "act a, b; init a.b.delta;", file -> Weft.check(file, options));
        assertThat(failures(answer)).containsExactly("DEADLOCK deadlock 3", "FORMULA [a]false 2", "FORMULA <b>true 1");
    }

    @Test
    void aFormulaThatIsFalseEarlyStandsWhenTheSearchIsInterrupted() {
        Thread caller = Thread.currentThread();
        Monitor impatient = new Monitor() {
            @Override
            public void searching(long states, long transitions, long level) {
                if (states == 20_000) {
                    caller.interrupt();
                }
            }
        };
        Options options = Options.defaults()
                .continuing(true)
                .monitor(impatient)
                .formula("[a.a]false")
                .formula("<a>true");
        String endless = "act a; proc P(n: Nat) = (n >= 0) -> a.P(n + 1); init P(0);";
        Answer answer = Models.withFile(".mcrl2", endless, file -> {
            Answer cutShort = Weft.check(file, options);
            assertThat(Thread.interrupted()).isTrue();
            return cutShort;
        });
        assertThat(failures(answer)).containsExactly("FORMULA [a.a]false 3");
        assertThat(answer.states().orElseThrow()).isGreaterThanOrEqualTo(20_000);
    }

    @Test
    void aFormulaIsDecidedOnThePartThatTheLimitOnStatesLeaves() {
        String module = module("Init == x = 0\nNext == x' = x + 1");
        Options options = Options.defaults().continuing(true).maxStates(10).invariant("x < 3");
        assertThat(failures(check(module, options.formula("[Next]false").formula("<Next>true"))))
                .containsExactly("INVARIANT x < 3 4", "FORMULA [Next]false 2");
        assertThat(check(module, Options.defaults().maxStates(10).formula("<Next>true"))
                        .verdict())
                .isEqualTo(Verdict.INCOMPLETE);
    }

    @Test
    void aProtocolHasEachClaimBrokenAtTheSizesThatItNeeds() {
        String protocol = """
                #lang ivy1.7
                type node
                relation on(N:node)
                after init { on(N) := false }
                action set(n:node) = { on(n) := true }
                action reset(n:node) = { assert ~on(n) }
                export set
                export reset
                invariant [none] ~on(N)
                invariant [few] on(A) & on(B) & on(C) & on(D) -> A = B | A = C | A = D | B = C | B = D | C = D
                """;
        Answer answer = Models.withFile(
                ".ivy", protocol, file -> Weft.check(file, Options.defaults().continuing(true)));
        assertThat(answer.failing().stream()
                        .map(Failure::answer)
                        .map(each -> each.verdict() + " " + each.trace().size()))
                .containsExactly("INVARIANT 2", "ASSERTION 3", "INVARIANT 5");
        assertThat(answer.failing().get(2).answer().sizes()).containsEntry("node", 4);
        assertThat(answer.sizes()).isEqualTo(answer.failing().get(0).answer().sizes());
    }

    @Test
    void theWorkersMakeNoDifference() {
        String module = module("""
                Init == x = [i \\in 1..6 |-> 0]
                Next == \\E i \\in 1..6 : x' = [x EXCEPT ![i] = (@ + 1) % 4] /\\ Assert(x[2] + x[i] < 6, i)
                """);
        Options options =
                Options.defaults().continuing(true).invariant("x[1] + x[6] < 5").invariant("x[3] < 3");
        assertThat(Stream.of(1, 3, 8)
                        .map(workers -> check(module, options.workers(workers)))
                        .map(each -> each.states() + " "
                                + each.failing().stream()
                                        .map(Failure::answer)
                                        .map(Answer::trace)
                                        .toList())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aClusterIsRefused() {
        assertThat(Models.error(check(WALK, INVARIANTS.spark("local")))).contains("--continue cannot be used");
    }
}
