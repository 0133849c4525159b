package weft;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.concurrent.DeepStack;
import weft.testing.Models;
import weft.testing.Specs;

/** The limits on time and scratch space, and what an incomplete answer says of the cause. */
class CutShortTest {
    private static final String QUEUE = """
            Init == x = <<>> /\\ y = 0
            Next == UNCHANGED y /\\ \\E d \\in 0..1 : x' = Append(x, d)
            """;

    private static Answer check(String body, Options options) {
        return Specs.check("VARIABLES x, y\n" + body, options);
    }

    private static List<String> growing(Answer answer) {
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.INCOMPLETE);
        return answer.diagnostics().stream()
                .map(Diagnostic::message)
                .filter(message -> message.contains("growing"))
                .map(message -> message.replaceFirst(" keeps? growing.*", ""))
                .toList();
    }

    private static List<String> growing(String init, String next) {
        return growing(check(
                "Init == " + init + "\nNext == " + next, Options.defaults().maxStates(1000)));
    }

    private static List<String> growingIn(String ending, String model) {
        return growing(Models.withFile(
                ending, model, file -> Weft.lts(file, Options.defaults().maxStates(1000))));
    }

    @Test
    void theTimeLimitEndsAnEvaluation() {
        String endless = "Init == x = 0 /\\ y = 0 /\\ \\A a, b, c \\in 1..100000 : a + b + c > 0\nNext == FALSE";
        Answer answer = check(endless, Options.defaults().timeLimit(Duration.ofMillis(100)));
        assertThat(answer.verdict()).isEqualTo(Verdict.INCOMPLETE);
        assertThat(answer.toString()).contains("stopped at the time limit");
    }

    @Test
    void workThatHeedsNoInterruptIsLeftToItself() {
        CompletableFuture<Integer> started = new CompletableFuture<>();
        CompletableFuture<Integer> released = new CompletableFuture<>();
        Future<Integer> task;
        try (DeepStack thread = new DeepStack("deaf", 1)) {
            task = thread.submit(() -> started.complete(0) ? released.join() : 0);
            started.join();
            thread.abandonAfter(task, Duration.ofMillis(1));
        }
        assertThat(task).isNotDone();
        released.complete(0);
    }

    @Test
    void theScratchFolderIsCappedAndLeftEmpty(@TempDir Path folder) {
        Answer answer =
                check(QUEUE, Options.defaults().memory(1).maxScratch(50_000).scratch(folder));
        assertThat(answer.toString()).contains("their limit of 48 kB (--max-scratch)");
        assertThat(growing(answer)).containsExactly("the length of x");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theEvidenceIsGivenByDepth() {
        Answer answer = check(QUEUE, Options.defaults().maxStates(511));
        assertThat(answer.toString())
                .contains("the length of x reaches 1 by depth 2, 3 by depth 4, 5 by depth 6 and 8 by depth 9");
    }

    @Test
    void thePartThatGrowsIsNamed() {
        assertThat(growing("x = 0 /\\ y = 0", "x' = x - 1 /\\ y' = 1 - y")).containsExactly("x");
        assertThat(growing("x = [a |-> 0, b |-> 0] /\\ y = 0", "x' = [x EXCEPT !.b = @ + 1] /\\ y' = y"))
                .containsExactly("x.b");
        assertThat(growing("x = {} /\\ y = 0", "x' = {[term |-> y]} /\\ y' = y + 1"))
                .containsExactly("y and the field term of an element of x");
        assertThat(growing("x = {} /\\ y = 0", "x' = {x} /\\ y' = y")).containsExactly("the nesting of x");
    }

    @Test
    void aCounterThatMayStopIsNotBlamed() {
        assertThat(growing("x = 0 /\\ y = 0", "x < 1000 * 1000 /\\ x' = x + 1 /\\ y' = x"))
                .isEmpty();
        assertThat(growing("x = 0 /\\ y = 0", "x' = (x + 1) % 5000 /\\ y' = y")).isEmpty();
        assertThat(growing("x = 0 /\\ y = 5000", "x # y /\\ x' = x + 1 /\\ y' = y"))
                .isEmpty();
        assertThat(growing("x = <<>> /\\ y = 0", "Len(x) < 5000 /\\ x' = Append(x, 0) /\\ y' = y"))
                .isEmpty();
        assertThat(growing("x = 0 /\\ y = 0", "x' = (IF x < 600 THEN x + 1 ELSE x) /\\ y' = y + 1"))
                .containsExactly("y");
        assertThat(growingIn(".mcrl2", "act a; proc P(n, m: Nat) = (n < m) -> a.P(n + 1, m); init P(0, 5000);"))
                .isEmpty();
    }

    @Test
    void aBoundThatGrowsOrHasBeenPassedIsNone() {
        assertThat(growing("x = 0 /\\ y = 1", "x < y /\\ x' = x + 1 /\\ y' = y + 1"))
                .containsExactly("x and y");
        assertThat(growing("x = 0 /\\ y = 0", "x' = x + 1 /\\ y' = IF x < 10 THEN 0 ELSE 1"))
                .containsExactly("x");
    }

    @Test
    void processesAreBlamedByTheirParameters() {
        assertThat(growingIn(".mcrl2", "act a: Nat; proc P(n: Nat) = a(n).P(n + 1); init P(0);"))
                .containsExactly("the parameter n of P");
        assertThat(growingIn(".mcrl2", "act a, b; proc X = a.X.b + b; init X;"))
                .containsExactly("the number of unfinished processes in X");
        assertThat(growingIn(".mcrl", Models.DATA + "act a: Nat proc P(n: Nat) = a(n).P(S(n)) init P(0)"))
                .containsExactly("the nesting of the parameter n of P");
    }
}
