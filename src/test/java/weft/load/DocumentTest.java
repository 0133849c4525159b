package weft.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;

/** How the listings of a document become its models. */
class DocumentTest {
    private static final String COUNTER = """
            ---- MODULE Counter ----
            EXTENDS Naturals
            CONSTANT Top
            VARIABLE x
            Init == x = 0
            Next == x' = (x + 1) % Top
            ====
            """;
    private static final String CLOCK = """
            ---- MODULE Clock ----
            VARIABLE x
            INSTANCE Counter WITH Top <- 12
            ====
            """;
    private static final String START = "EXTENDS Naturals\nVARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 5\n";
    private static final String HEADER = "---- MODULE M ----\n";

    @TempDir
    Path folder;

    private static String block(String language, String code) {
        return "Some words.\n\n```" + language + "\n" + code + "```\n\n";
    }

    private Path paper(String... blocks) throws IOException {
        return Files.writeString(folder.resolve("paper.md"), String.join("", blocks));
    }

    private static Answer check(Path paper, String module) {
        return Weft.check(paper, Options.defaults().module(module));
    }

    private static Answer check(Path paper) {
        return Weft.check(paper, Options.defaults().deadlock(false));
    }

    @Test
    void severalModelsAreListedUntilOneIsPicked() throws IOException {
        Path paper = paper(block("tla", COUNTER), block("", CLOCK));
        assertThat(Models.error(check(paper))).endsWith("holds the models Counter (line 4) and Clock (line 16)");
        assertThat(check(paper, "Clock").states()).hasValue(12);
        assertThat(check(paper, "2").states()).hasValue(12);
        assertThat(Models.error(check(paper, "Watch"))).startsWith("there is no model Watch; ");
    }

    @Test
    void oneBlockMayHoldTwoModules() throws IOException {
        assertThat(check(paper(block("tla", COUNTER + "\n" + CLOCK)), "Clock").states())
                .hasValue(12);
    }

    @Test
    void aModuleOfTheDocumentComesBeforeAFile() throws IOException {
        Files.writeString(folder.resolve("Counter.tla"), COUNTER.replace("+ 1", "+ 6"));
        assertThat(check(paper(block("tla", COUNTER), block("tla", CLOCK)), "Clock")
                        .states())
                .hasValue(12);
    }

    @Test
    void aPickedModuleHasItsOwnConfiguration() throws IOException {
        Files.writeString(folder.resolve("Counter.cfg"), "CONSTANT Top = 7 INIT Init NEXT Next");
        assertThat(check(paper(block("tla", COUNTER), block("tla", CLOCK)), "Counter")
                        .states())
                .hasValue(7);
    }

    @Test
    void twoModulesOfOneNameAreToldApartOnlyByNumber() throws IOException {
        Path paper = paper(block("tla", CLOCK), block("tla", CLOCK.replace("12", "24")), block("tla", COUNTER));
        assertThat(Models.error(check(paper, "Clock"))).contains("Clock (line 4), Clock (line 13)");
        assertThat(check(paper, "2").states()).hasValue(24);
        Path both = paper(block("tla", COUNTER), block("tla", COUNTER), block("tla", CLOCK));
        assertThat(Models.error(check(both, "Clock"))).endsWith("has several of that name");
    }

    @Test
    void neitherAnInnerModuleNorACommentEndsAModule() throws IOException {
        String inner = "---- MODULE Inner ----\nk == \"====\"\n====\n(* ==== \\* *) \\* ====\n";
        assertThat(check(paper(block("tla", HEADER + START + inner), block("tla", "ASSUME FALSE\n====\n")))
                        .verdict())
                .isEqualTo(Verdict.ASSUMPTION);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"$ tlc M.tla\n", "weft check paper.md --set N=3\n", "INIT Init\nNEXT Next\n", "5 states found\n"
            })
    void whatIsPlainlyNoCodeIsLeftOut(String other) throws IOException {
        Path paper = paper(block("", HEADER + START), block("", other), block("", "====\n"));
        assertThat(check(paper).states()).hasValue(5);
    }

    @Test
    void aFormulaGoesOnOnlyInABlockThatIsMarkedAlike() throws IOException {
        String more = "  /\\ x < 2\n";
        assertThat(check(paper(block("tla", START), block("tla", more))).states())
                .hasValue(3);
        assertThat(check(paper(block("", START), block("", more))).states()).hasValue(3);
        assertThat(check(paper(block("tla", START), block("text", more))).states())
                .hasValue(5);
        assertThat(Models.error(check(paper(block("tla", START), block("", more)))))
                .endsWith("goes on with the model, or is an example");
    }

    @Test
    void aStateIsNotTakenForTheRestOfAFormula() throws IOException {
        String state = "/\\ x = 1\n";
        assertThat(Models.error(check(paper(block("tla", START), block("tla", state)))))
                .endsWith("goes on with the model, or is an example");
        assertThat(check(paper(block("tla", START), block("tla", "State 1: <Initial predicate>\n" + state)))
                        .states())
                .hasValue(5);
    }

    @Test
    void aBorrowedLanguageHoldsForLaterBlocksToo() throws IOException {
        Path paper = paper(
                block("python", "#lang ivy1.7\nvar on : bool\nafter init { on := false }\n"),
                block("", "Isolate this:\n  on = true ... FAIL\n"),
                block("python", "invariant on\n"));
        assertThat(check(paper).verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(check(paper).diagnostics().get(0).message()).contains("leaving out 1 listing;");
    }

    @Test
    void aClaimInTheProseIsNotLost() throws IOException {
        String model = block("ivy", "#lang ivy1.7\nvar on : bool\nafter init { on := true }\n");
        assertThat(Models.error(check(paper(model, "We claim:\n    invariant ~on\n"))))
                .endsWith("whether this code belongs to the model");
        assertThat(Models.error(check(paper(model, block("python", "invariant ~on\n")))))
                .endsWith("whether this code belongs to the model");
        assertThat(check(paper(model, "No\ninvariant (as we said) is needed, not even `invariant ~on`\n"))
                        .verdict())
                .isEqualTo(Verdict.OK);
    }

    @Test
    void aModelWithoutAHeaderMayComeBeforeOneInAnotherLanguage() throws IOException {
        Path paper = paper(
                block("", "sort Bool\nfunc T, F: -> Bool\nact a\nproc P = a . a . P\ninit P\n"),
                block("", "#lang ivy1.7\nvar on : bool\n"));
        assertThat(Models.error(check(paper))).endsWith("holds the models 1 (line 4) and 2 (line 14)");
        assertThat(check(paper, "1").states()).hasValue(2);
    }

    @Test
    void aConfigurationThatIsOnlyShownGetsAWarning() throws IOException {
        Path paper = paper(block("tla", START), block("cfg", "INVARIANT Small\n"));
        assertThat(Weft.check(paper, Options.defaults()).diagnostics())
                .anyMatch(each -> each.message().equals("this configuration is not used"));
    }

    @Test
    void aCommandMayInterruptAnAlgorithm() throws IOException {
        Path paper = paper(
                block("", HEADER + "(* --algorithm M\nvariable x = 0;\n"),
                block("", "$ pcal M.tla\n"),
                block("", "begin A: x := 1\nend algorithm *)\n====\n"));
        assertThat(check(paper).states()).hasValue(2);
    }

    @Test
    void aTypoInABlockIsNotRepaired() throws IOException {
        Answer answer = check(paper(block("tla", START.replace("1)", "1"))));
        assertThat(answer.verdict()).isEqualTo(Verdict.ERROR);
    }

    @Test
    void aProcessSpecificationEndsWithItsInitialProcess() throws IOException {
        Path paper = paper(
                block("mcrl2", "% once.mcrl2\nact a;\n"),
                block("mcrl2", "init a;\n"),
                block("", "mcrl22lps --lin-method=stack once.mcrl2\n"),
                block("mcrl2", "act b;\ninit P;\n"),
                block("mcrl2", "% Always\n[true*] <b> true\n"),
                block("", "proc P = b . b . b . P;\n"));
        assertThat(Models.error(check(paper))).endsWith("once (line 4) and 2 (line 23)");
        assertThat(Weft.lts(paper, Options.defaults().module("2")).transitions())
                .hasValue(3);
    }

    @Test
    void anIvyModelIncludesAnotherByTheNameInItsComment() throws IOException {
        Path paper = paper(
                block("", "#lang ivy1.7\n# lamp.ivy\nvar on : bool\nafter init { on := false }\n"),
                block("", "#lang ivy1.7\ninclude lamp\n"),
                block("", "export action press = { on := ~on }\n"));
        assertThat(check(paper, "2").states()).hasValue(2);
    }

    @Test
    void theLanguageIsToldFromTheCodeAlone() throws IOException {
        String prose = "We export each relation between an individual and its action.\n\n";
        Path paper =
                paper(prose, block("", "sort Bool\nfunc T, F: -> Bool\n"), block("", "act a\ninit a . a . delta\n"));
        assertThat(check(paper).states()).hasValue(3);
    }

    @Test
    void aDocumentGetsOneLine() throws IOException {
        assertThat(Weft.check(paper(block("tla", START)), Options.defaults()).diagnostics())
                .singleElement()
                .satisfies(only ->
                        assertThat(only.toString()).contains("weft tidy").hasLineCount(1));
    }

    @Test
    void tidyingAddsTheModulesThatAreUsed() throws IOException {
        Path paper = paper(block("tla", COUNTER), block("tla", HEADER + START + "====\n"), block("tla", CLOCK));
        Path output = folder.resolve("Clock.tla");
        Weft.tidy(paper, output, Options.defaults().module("Clock"));
        assertThat(output).hasContent(CLOCK + "\n" + COUNTER);
        assertThat(check(output).states()).hasValue(12);
    }

    @Test
    void tidyingNamesWhatIsLeftOut() throws IOException {
        Path paper = paper(block("tla", HEADER + START), block("text", "x = 0\n"), block("tla", "====\n"));
        assertThat(Weft.tidy(paper, Options.defaults()).diagnostics())
                .extracting(each -> each.line().orElseThrow() + ": " + each.message())
                .containsExactly("14: this listing is no part of a model");
    }

    @Test
    void aSourceHasNoModuleToPick() throws IOException {
        assertThat(Models.error(check(Files.writeString(folder.resolve("Counter.tla"), COUNTER), "Counter")))
                .startsWith("--module picks a model from the listings of a document");
    }
}
