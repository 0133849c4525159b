package weft.tla;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.testing.Specs.check;
import static weft.testing.Specs.summary;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Options;
import weft.testing.Specs;

class LabelsTest {
    private static final String MODEL = """
            VARIABLE x
            RECURSIVE Sum(_)
            Sum(n) == IF n = 0 THEN 0 ELSE n + Sum(n - 1)
            Say(word) == x = 0 /\\ x' = 1
            Init == x = 0
            Next ==\s""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Say(Sum(30000 + x)) \\/ Say(Sum(30001 + x)) | Say(450015000) | Say(450045001)
            Say(x' + 1) \\/ Say(x' + 2) | Say(2) | Say(3)
            Say(x' = 1) \\/ Say(x = 1) | Say | Say(FALSE)
            """)
    void differentStepsAreExportedApart(String next, String first, String second) {
        assertThat(Specs.aut(MODEL + next, Options.defaults()).lines())
                .containsExactly("des (0,2,2)", "(0,\"" + first + "\",1)", "(0,\"" + second + "\",1)");
    }

    @ParameterizedTest
    @CsvSource({"1 \\div x", "Nat", "Sum(x - 1)"})
    void anArgumentWithoutAValueStopsAnExportButNotACheck(String argument) {
        String body = MODEL + "Say(" + argument + ")";
        Options options = Options.defaults().deadlock(false).maxDepth(1000);
        assertThat(Specs.aut(body, options)).contains("the label of a step of Say needs the value of this argument");

        Answer answer = check(body, options);
        assertThat(summary(answer)).isEqualTo("OK 2");
        assertThat(answer.diagnostics()).map(Diagnostic::message).anyMatch(text -> text.contains("show it as _"));
    }
}
