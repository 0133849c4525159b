package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.source.Source;
import weft.testing.Models;
import weft.testing.Specs;

class BundledModulesTest {
    private static final String ALL = """
            EXTENDS SequencesExt, BagsExt, Bitwise, Combinatorics, Graphs, Quorum, Statistics, VectorClocks, CSV, IOUtils,
                    Json, GraphViz, HTML
            U == INSTANCE UndirectedGraphs
            D == INSTANCE DyadicRationals
            S == INSTANCE SVG
            """;
    private static final Options WITH_IO = Options.defaults().allowIo(true);

    @TempDir
    Path folder;

    private Path module(String name, String body) throws IOException {
        String text = "---- MODULE " + name + " ----\n" + body.replace("HERE/", folder + "/") + "\n====\n";
        return Files.writeString(folder.resolve(name + ".tla"), text);
    }

    private Answer check(String body, Options options) throws IOException {
        return Weft.check(module("Main", body), options);
    }

    private void holds(String body, Options options) throws IOException {
        Answer answer = check(body, options);

        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
    }

    @Test
    void eachIsAWellFormedModule() throws IOException {
        String more = "Q == INSTANCE DifferentialEquations\nV == INSTANCE ShiViz\nR == INSTANCE RealTime WITH now <- 0";

        assertThat(Weft.parse(module("Main", ALL + more), Options.defaults()).diagnostics())
                .isEmpty();
    }

    @Test
    void theOperatorsHaveTheirValues() throws IOException {
        String facts =
                Source.resource(getClass(), "/weft/lang/tla/bundled.txt", "").text();

        holds(ALL + facts.replaceAll("(?m)^(?=\\S)", "ASSUME "), Options.defaults());
    }

    @Test
    void anErrorPointsAtTheCall() throws IOException {
        Answer answer = check("EXTENDS SequencesExt\n\nASSUME RemoveAt(<<1>>, 5) = Last(<<>>)", Options.defaults());

        assertThat(Models.error(answer)).contains("1..4 is not in the domain of <<1>>");
        assertThat(answer.toString()).contains("Main.tla").doesNotContain("built-in");
    }

    @Test
    void aUsersModuleIsPassedOnAndChangesNoBundledDefinition() throws IOException {
        module("Functions", "Range(f) == 7\nValuesOf(f) == 8");

        Answer answer = check(
                "EXTENDS SequencesExt\nASSUME Range(1) + ValuesOf(1) = 15 /\\ ToBag(<<5>>) = 5 :> 1",
                Options.defaults());

        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
        assertThat(answer.toString()).containsOnlyOnce("this Functions!Range is not the library's");
    }

    @Test
    void thePrimitivesAreNotPassedOn() throws IOException {
        assertThat(Models.error(check("EXTENDS Json\nASSUME InOrder({}) = <<>>", Options.defaults())))
                .contains("InOrder");
        assertThat(Models.error(check("EXTENDS Json\nASSUME Len(<<>>) = 0", Options.defaults())))
                .contains("Len");
    }

    @Test
    void aLibraryOfProofsPassesOnItsModules() throws IOException {
        holds("EXTENDS SequencesExtTheorems\nASSUME Max(Range(Front(<<1, 2, 3>>))) = 2", Options.defaults());
    }

    @Test
    void aConfigurationCanBoundThePathsOfAGraph() throws IOException {
        String model = """
                EXTENDS Graphs
                Short(nodes) == SeqOf(nodes, 2)
                ASSUME Cardinality(Path([node |-> 1..2, edge |-> {<<1, 2>>}])) = 3
                """;

        holds(model, Options.defaults().set("Seq", "Short"));
    }

    @Test
    void shiVizCountsTheStepsOfEachProcess() throws IOException {
        String model = """
                EXTENDS ShiViz
                Run == <<[pc |-> [p |-> 0, q |-> 0]], [pc |-> [p |-> 0, q |-> 1]], [pc |-> [p |-> 0, q |-> 1]]>>
                ASSUME Host = "q" /\\ Clock = "{\\"p\\":0,\\"q\\":2}"
                """;

        holds(model, Options.defaults().set("_TETrace", "Run").set("_TEPosition", "3"));
    }

    @Test
    void aFoldDoesNotRecurse() throws IOException {
        holds(
                "EXTENDS FiniteSetsExt\nASSUME SumSet(1..1000) = 500500",
                Options.defaults().maxDepth(20));
    }

    @Test
    void nothingIsWrittenWithoutTheFlag() throws IOException {
        Answer answer = check("EXTENDS Json\nASSUME JsonSerialize(\"HERE/out.json\", <<1>>)", Options.defaults());

        assertThat(Models.error(answer)).contains("JsonSerialize would write", "--allow-io");
        assertThat(folder.resolve("out.json")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CSVWrite(\"-\", <<>>, out)",
                "IOSerialize(1, out, TRUE)",
                "Serialize(\"\", out, [format |-> \"TXT\", charset |-> \"UTF-8\", openOptions |-> <<>>])",
                "IOExec(<<\"touch\", out>>)"
            })
    void eachWayOutNamesTheFlag(String call) throws IOException {
        module("Both", "EXTENDS CSV, IOUtils");

        Answer answer = check("I(n) == INSTANCE Both\nout == \"HERE/out\"\nASSUME I(1)!" + call, Options.defaults());

        assertThat(Models.error(answer)).contains(call.substring(0, call.indexOf('(')) + " would", "--allow-io");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void onlyTheEntryThatIsAskedForIsWritten() throws IOException {
        holds("""
                EXTENDS Naturals, CSV
                Second(f) == f[2]
                ASSUME Second([n \\in 1..3 |-> CSVWrite("%s", <<n>>, "HERE/entries")])
                """, WITH_IO);

        assertThat(folder.resolve("entries")).hasContent("2\n");
    }

    @Test
    void aTableMayStartWithAByteOrderMark() throws IOException {
        Files.writeString(folder.resolve("table"), "\uFEFFnut,4\r\n");

        holds(
                "EXTENDS CSV\nASSUME CSVRead(<<\"a\", \"b\">>, \",\", \"HERE/table\")[1].a = \"nut\"",
                Options.defaults());
    }

    @Test
    void whatIsWrittenIsReadBack() throws IOException {
        holds("""
                EXTENDS Json, CSV, IOUtils, TLC, Integers
                V == [a |-> <<1, "x", TRUE>>, b |-> [c |-> -2]]
                W == <<V, {1..3, {}}, 0 :> "y">>
                Text == [format |-> "TXT", charset |-> "UTF-16", openOptions |-> <<"CREATE_NEW">>]
                Size(file) == CSVRecords(file)
                ASSUME JsonSerialize("HERE/new/v.json", V) /\\ JsonDeserialize("HERE/new/v.json") = V
                ASSUME ndJsonSerialize("HERE/v.nd", <<V, 1>>) /\\ ndJsonDeserialize("HERE/v.nd") = <<V, 1>>
                ASSUME \\A z \\in BOOLEAN : IOSerialize(W, "HERE/v.bin", z) /\\ IODeserialize("HERE/v.bin", z) = W
                ASSUME <<Deserialize("HERE/t", Text).exitValue, Serialize("é", "HERE/t", Text).exitValue>> = <<1, 0>>
                ASSUME Serialize("again", "HERE/t", Text).exitValue = 1 /\\ Deserialize("HERE/t", Text).stdout = "é"
                ASSUME \\A i \\in 0..2 : Size("HERE/t.csv") = i /\\ CSVWrite("%2$s;%1$s", <<i, "a">>, "HERE/t.csv")
                ASSUME CSVWriteRecord([p |-> {1}, q |-> 2], "%", TRUE, "HERE/t.csv")
                """, WITH_IO);

        assertThat(folder.resolve("t.csv")).hasContent("\"a\";0\n\"a\";1\n\"a\";2\np%q\n{1}%2\n");
    }

    @Test
    void eachStateIsWrittenOnceThoughARunIsShown() throws IOException {
        Answer answer = check("""
                EXTENDS Naturals, CSV
                VARIABLE n
                Spec == n = 0 /\\ [][CSVWrite("%s", <<n>>, "HERE/steps") /\\ CSVWrite("-", <<>>, "HERE/steps") /\\ n' = n + 1]_n
                """, WITH_IO.invariant("n < 3"));

        assertThat(answer.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(folder.resolve("steps")).hasContent("0\n-\n1\n-\n2\n-\n");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCommandGetsItsWordsAsTheyAre() throws IOException {
        holds("""
                EXTENDS IOUtils
                ASSUME IOExecTemplate(<<"echo", "%s *">>, <<"$HOME; 1">>) = [exitValue |-> 0, stdout |-> "$HOME; 1 *\\n", stderr |-> ""]
                ASSUME IOEnvExec([SIZE |-> 3], <<"printenv", "SIZE">>).stdout = "3\\n" /\\ IOExec(<<"false">>).exitValue = 1
                """, WITH_IO);

        assertThat(Models.error(check("EXTENDS IOUtils\nASSUME IOExec(<<>>) = 0", WITH_IO)))
                .contains("names no program");
    }

    @Test
    void theEnvironmentIsReadBeforeACheckpointNeedsIt() throws IOException {
        Answer answer = check("""
                EXTENDS Naturals, Sequences, IOUtils
                VARIABLE n
                Size == IF "NO_SUCH_VARIABLE" \\in DOMAIN IOEnv THEN 1 ELSE Len(IOEnv.PATH)
                Spec == n = 0 /\\ [][n' = (n + 1) % Size]_n
                """, Options.defaults().checkpoint(folder.resolve("saved")));

        assertThat(Specs.summary(answer))
                .as("%s", answer)
                .isEqualTo("OK " + System.getenv("PATH").length());
    }

    @Test
    void aMissingVariableIsNamed() throws IOException {
        assertThat(Models.error(check("EXTENDS IOUtils\nASSUME IOEnv.NO_SUCH_VARIABLE = 1", Options.defaults())))
                .contains("\"NO_SUCH_VARIABLE\" is not in the domain of IOEnv");
    }

    @Test
    void jsonIsReadAsLenientlyAsInTlc() throws IOException {
        Files.writeString(folder.resolve("log"), "{t: 1.9, 't': -2.9, \"u\": 1e3} // one\n\n[12345678901234567890]\n");

        Answer answer = check("""
                EXTENDS Json, Integers
                ASSUME ndJsonDeserialize("HERE/log") = <<[t |-> -2, u |-> 1000], <<12345678901234567890>>>>
                """, Options.defaults());

        assertThat(answer.verdict()).isEqualTo(Verdict.OK);
        assertThat(answer.diagnostics())
                .extracting(each -> each.message().replace(folder + "/", ""))
                .containsExactly(
                        "line 1 of log has a number with a fractional part, which is dropped",
                        "line 1 of log has an object with a key twice, of which the later counts");
    }
}
