package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.Weft;
import weft.testing.Models;
import weft.testing.Specs;

/** The modules here stand in for the libraries: a body that only stands for native code needs no published text. */
class LibrariesTest {
    private static final String NATIVE = " == CHOOSE v : TRUE\n";

    @TempDir
    Path folder;

    private Path module(String name, String body) throws IOException {
        return Files.writeString(folder.resolve(name + ".tla"), "---- MODULE " + name + " ----\n" + body + "\n====\n");
    }

    private Answer eval(String library, String body, String expression) throws IOException {
        module(library, body);
        return Weft.eval(module("Main", "EXTENDS Integers, TLC, " + library), expression, Options.defaults());
    }

    private String file(String name, String text) throws IOException {
        return '"' + Files.writeString(folder.resolve(name), text).toString() + '"';
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/weft/lang/tla/libraries.txt", delimiter = '⟶', quoteCharacter = '`')
    void nativeOperatorsHaveTheValuesOfTlc(String library, String head, String expression, String value)
            throws IOException {
        Answer answer = eval(library, head + NATIVE, expression);

        assertThat(answer.value()).as("%s", answer).contains(value);
        assertThat(answer.diagnostics()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', quoteCharacter = '`', textBlock = """
            Json ⟶ JsonSerialize(a, b) == TRUE ⟶ JsonSerialize("o.json", 1) ⟶ JsonSerialize would write the file "o.json"
            CSV ⟶ CSVWrite(a, b, c) == TRUE ⟶ CSVWrite("%s", <<1>>, "o.csv") ⟶ CSVWrite would write the file "o.csv"
            IOUtils ⟶ IOExec(a) == CHOOSE r \\in {1} : TRUE ⟶ IOExec(<<"ls">>) ⟶ IOExec would run the command <<"ls">>
            Json ⟶ JsonDeserialize(a) == TRUE ⟶ JsonDeserialize("absent.json") ⟶ cannot read absent.json
            BagsExt ⟶ FoldBag(F(_, _), a, b) == CHOOSE v : TRUE ⟶ FoldBag(+, 0, <<0>>) ⟶ <<0>> is not one
            """)
    void whatWeftCannotDoIsRefusedByName(String library, String body, String expression, String message)
            throws IOException {
        assertThat(Models.error(eval(library, body, expression))).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', quoteCharacter = '`', textBlock = """
            FiniteSetsExt ⟶ Min(S) == 7 ⟶ Min({1}) ⟶ false
            FiniteSetsExt ⟶ FoldSet(F(_, _), a, b) == 7 ⟶ FoldSet(+, 0, {}) ⟶ true
            Json ⟶ ToJson(v) == 7 ⟶ ToJson(1) ⟶ true
            Bags ⟶ EmptyBag == 7 ⟶ EmptyBag ⟶ true
            Sequences ⟶ Mine == 7 ⟶ Mine ⟶ false
            TLAPS ⟶ Mine == 7 ⟶ Mine ⟶ false
            WeftLibrary ⟶ Mine == 7 ⟶ SortSeq(<<Mine>>, <)[1] ⟶ false
            WeftOperators ⟶ Mine == 7 ⟶ SortSeq(<<Mine>>, <)[1] ⟶ false
            """)
    void aModuleOfOnesOwnIsEvaluatedAsWritten(String library, String body, String expression, boolean warns)
            throws IOException {
        Answer answer = eval(library, body, expression);

        assertThat(answer.value()).as("%s", answer).contains("7");
        assertThat(answer.toString().contains("is not the library's")).isEqualTo(warns);
    }

    @Test
    void soIsOneThatFollowsTheModelInItsFile() throws IOException {
        Path main = module("Main", "EXTENDS TLAPS\n====\n---- MODULE TLAPS ----\nMine == 7");

        assertThat(Weft.eval(main, "Mine", Options.defaults()).value()).contains("7");
    }

    @Test
    void aPublishedDefinitionIsKnownByItsTokensAndByWhatItUses() throws IOException {
        String published = "kSubset(k,S) == (* the usual text *) {s \\in SUBSET S: Cardinality(s) = k}\ns == 0";
        String expression = "kSubset(1, 1..40) = {}";

        assertThat(eval("FiniteSetsExt", "LOCAL INSTANCE FiniteSets\n" + published, expression)
                        .value())
                .contains("FALSE");
        assertThat(eval("FiniteSetsExt", "Cardinality(S) == 0\n" + published, "kSubset(1, 1..2)")
                        .value())
                .contains("{}");
    }

    @Test
    void aCopyOfAStandardModuleIsThatModule() throws IOException {
        module("Naturals", "Nat == { }");
        Path main = module("Main", "EXTENDS Integers");

        assertThat(Weft.eval(main, "3 \\in Nat", Options.defaults()).value()).contains("TRUE");

        module("Naturals", "Nat == { }\nMine == 3");

        assertThat(Models.error(Weft.eval(main, "1", Options.defaults()))).contains("there is another Naturals.tla");
        assertThat(Weft.eval(module("Main", "EXTENDS Naturals"), "Mine \\in Nat", Options.defaults())
                        .value())
                .contains("TRUE");
    }

    @Test
    void javaCodeBesideAModuleIsNeverPassedOverInSilence() throws IOException {
        try (InputStream compiled = Object.class.getResourceAsStream("Object.class")) {
            Files.copy(compiled, folder.resolve("Mine.class"));
        }
        String body = "notify == TRUE\nhashCode == 7\nhash == TRUE";

        assertThat(Models.error(eval("Mine", body, "notify"))).contains("does not support Mine!notify");
        assertThat(eval("Mine", body, "hashCode").toString()).contains("Mine.class", "as it is written");
        assertThat(eval("Mine", body, "hash").diagnostics()).isEmpty();
    }

    @Test
    void aConfigurationDoesNotReachIntoTheStandardOperators() {
        Answer answer = Specs.check("Few == 0..1\nASSUME IsABag(<<5>>) /\\ 5 \\notin Nat", "CONSTANT Nat <- Few");

        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
    }

    @Test
    void tablesAndJsonAreRead() throws IOException {
        String csv = "CSVRead(a, b, c) == TRUE\nCSVRecords(a)" + NATIVE;
        String table = file("t.csv", "bolt;4\r\nnut\u00a0;\n");
        String json = "JsonDeserialize(a)" + NATIVE + "ndJsonDeserialize(a)" + NATIVE;

        assertThat(eval("CSV", csv, "CSVRead(<<\"p\", \"q\">>, \";\", " + table + ")")
                        .value())
                .contains("<<[p |-> \"bolt\", q |-> \"4\"], [p |-> \"nut\u00a0\", q |-> \"\"]>>");
        assertThat(eval("CSV", csv, "<<CSVRecords(" + table + "), CSVRecords(\"absent.csv\")>>")
                        .value())
                .contains("<<2, 0>>");
        assertThat(Models.error(eval("CSV", csv, "CSVRead(<<\"p\">>, \";\", " + table + ")")))
                .contains("line 1 of", "has 2 fields for 1 column");
        assertThat(eval("Json", json, "JsonDeserialize(" + file("a.json", "{\"k\": [-1, true,\n \"s\", {}]}") + ")")
                        .value())
                .contains("[k |-> <<-1, TRUE, \"s\", <<>>>>]");
        assertThat(eval("Json", json, "ndJsonDeserialize(" + file("b.json", "1\n\n[2]\n") + ")")
                        .value())
                .contains("<<1, <<2>>>>");
        assertThat(Models.error(eval("Json", json, "ndJsonDeserialize(" + file("c.json", "1\nnull\n") + ")")))
                .contains("in line 2", "null is not a value");
    }

    @Test
    void aCheckpointKnowsTheFilesThatAModelReads() throws IOException {
        module("Json", "JsonDeserialize(a)" + NATIVE);
        String model = """
                EXTENDS Naturals, Json
                VARIABLE n
                Size == JsonDeserialize(%s)
                Spec == n = 0 /\\ [][n' = (n + 1) %% Size]_n
                """.formatted(file("size.json", "3"));
        Options saving = Options.defaults().checkpoint(folder.resolve("saved"));

        Path main = module("Main", model);

        assertThat(Specs.summary(Weft.check(main, saving))).isEqualTo("OK 3");
        file("size.json", "4");
        assertThat(Specs.summary(Weft.check(main, saving))).isNotEqualTo("OK 3");

        module("Main", model.replace("JsonDeserialize(", "JsonDeserialize(IF n < 0 THEN \"\" ELSE "));

        assertThat(Models.error(Weft.check(main, Options.defaults().checkpoint(folder.resolve("late")))))
                .contains("size.json is first read during the search");
    }
}
