package weft.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Options;
import weft.Verdict;
import weft.Weft;

class TraceValidationTest {
    /** The third event is on line 5, and cannot happen. */
    private static final String LOG = """
            {"do": "add", "n": 2}

            {"note": "tea"}
            {"do": "add", "n": 2}
            {"do": "take", "n": 5, "left": 0}
            {"do": "add", "n": 2}
            """;

    @TempDir
    Path folder;

    private Answer check(String log, String next, String configuration, Options options) throws IOException {
        Path file = Files.writeString(folder.resolve("log.ndjson"), log);
        Files.writeString(folder.resolve("Stock.cfg"), "INIT Init NEXT Next " + configuration);
        Path model = Files.writeString(folder.resolve("Stock.tla"), """
                ---- MODULE Stock ----
                EXTENDS Integers, Sequences, TLC, Json
                VARIABLES stock, l
                Log == SelectSeq(ndJsonDeserialize("%s"), LAMBDA e : "do" \\in DOMAIN e)
                Add(e) == e.do = "add" /\\ stock' = stock + e.n
                Take(e) == e.do = "take" /\\ stock >= e.n /\\ stock' = stock - e.n
                Match(e) == Add(e) \\/ Take(e)
                At(i) == Log[i]
                Given(e) == IF "left" \\in DOMAIN e THEN stock' = e.left ELSE TRUE
                More == l <= Len(Log) /\\ l' = l + 1
                Init == stock = 0 /\\ l = 1
                Next == %s
                Done == TLCGet("stats").diameter = Len(Log) + 1
                Matched == [](l <= Len(Log) => [](TLCGet("queue") > 0 \\/ l > Len(Log)))
                Timed == <<stock, TLCGet("level")>>
                Place == l
                Passes == <>(stock = 4) \\/ <>[](stock < 4)
                Logged == Match(Log[l])
                Small == stock < 3
                ====
                """.formatted(file, next));
        return Weft.check(model, options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TLCGet("level") <= Len(Log) /\\ UNCHANGED <<stock, l>> | Timed PROPERTY Passes POSTCONDITION Done | OK 5
            More /\\ stock' \\in 0..1 | Place PROPERTY Matched | OK 5
            TLCGet("level") <= Len(Log) /\\ UNCHANGED <<stock, l>> | Timed PROPERTY Matched | LIVENESS 5
            """)
    void aViewThatTheModelCanTellOfStaysOn(String next, String view, String summary) throws IOException {
        Answer answer = check(LOG, next, "VIEW " + view);

        assertThat(answer.verdict() + " " + answer.states().orElse(-1)).isEqualTo(summary);
        assertThat(answer.toString().contains("could hide a violation")).isEqualTo(answer.verdict() == Verdict.OK);
    }

    private Answer check(String log, String next, String configuration) throws IOException {
        return check(log, next, configuration, Options.defaults().deadlock(false));
    }

    private static List<String> rejections(Answer answer) {
        return answer.diagnostics().stream()
                .map(Diagnostic::toString)
                .filter(text -> text.contains("no step"))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            More /\\ Match(Log[l]) | POSTCONDITION Done | ASSUMPTION
            More /\\ Match(At(l)) | POSTCONDITION Done | ASSUMPTION
            More /\\ Match(Log[TLCGet("level")]) | POSTCONDITION Done | ASSUMPTION
            More /\\ Match(Log[l]) | PROPERTY Matched | LIVENESS
            More /\\ Match(Log[l]) | '' | OK
            More /\\ stock' \\in 0..9 | ACTION_CONSTRAINT Logged POSTCONDITION Done | ASSUMPTION
            (More /\\ Match(Log[l])) \\/ (stock = 2 /\\ stock' = 1 /\\ l' = l) | '' | OK
            """)
    void aRejectionNamesTheLineAndTheGuard(String next, String configuration, Verdict verdict) throws IOException {
        Answer answer = check(LOG, next, configuration);

        assertThat(answer.verdict()).isEqualTo(verdict);
        assertThat(rejections(answer)).singleElement().asString().contains("matches line 5 of", "log.ndjson:5:1");
        assertThat(rejections(answer).get(0))
                .contains(configuration.contains("Logged") ? "is false" : "stock >= e.n is false");
    }

    @Test
    void aFalsePostconditionGetsTheRunToTheLine() throws IOException {
        Answer answer = check(LOG, "More /\\ Match(Log[l])", "POSTCONDITION Done");

        assertThat(answer.trace()).extracting(step -> step.state().get("stock")).containsExactly("0", "2", "4");
    }

    @Test
    void aDeadlockIsExplainedWhereItIs() throws IOException {
        Answer answer = check(LOG, "More /\\ Match(Log[l])", "", Options.defaults());

        assertThat(rejections(answer)).singleElement().asString().contains("from the deadlock matches line 5");
    }

    @Test
    void anIndexOfTheNextStateIsOneAhead() throws IOException {
        Answer answer = check(LOG, "l < Len(Log) /\\ l' = l + 1 /\\ Match(Log[l'])", "");

        assertThat(rejections(answer)).singleElement().asString().contains("matches line 5");
    }

    @Test
    void aLoggedValueMayDifferFromTheOneThatTheActionGives() throws IOException {
        Answer answer = check(LOG.replace("5", "3"), "More /\\ Given(Log[l]) /\\ Match(Log[l])", "POSTCONDITION Done");

        assertThat(rejections(answer))
                .singleElement()
                .asString()
                .contains("stock' = stock - e.n is false: stock' is 0");
    }

    @Test
    void anEventThatNoActionIsForShowsWhatEachExpects() throws IOException {
        Answer answer = check(LOG.replace("take", "lend"), "More /\\ Match(Log[l])", "POSTCONDITION Done");

        assertThat(rejections(answer))
                .singleElement()
                .asString()
                .contains("e.do = \"add\" is false", "e.do is \"lend\"");
    }

    @Test
    void aConstraintMayBeWhatStopsTheStep() throws IOException {
        Answer answer = check(LOG, "More /\\ Match(Log[l])", "CONSTRAINT Small POSTCONDITION Done");

        assertThat(rejections(answer)).singleElement().asString().contains("line 4", "breaks a constraint");
    }

    @Test
    void nothingIsSaidOfALogThatFitsOrOfATable() throws IOException {
        Answer fits = check(LOG.replace("5", "4"), "More /\\ Match(Log[l])", "POSTCONDITION Done");
        Answer table = check(LOG, "l' = 3 - l /\\ stock' = Log[l].n", "");

        assertThat(List.of(fits.verdict(), table.verdict())).containsOnly(Verdict.OK);
        assertThat(rejections(fits)).isEmpty();
        assertThat(rejections(table)).isEmpty();
    }
}
