package weft.recover.tla;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Options;
import weft.Weft;
import weft.testing.Models;
import weft.testing.Specs;

/** No part of a formula is taken for markup or for prose. */
class DocumentsTest {
    private static final String BODY = """
            EXTENDS Naturals
            VARIABLES x, b
            k == 2
            Init == x = 0 /\\ b = 40
            Next == /\\ x<b /\\ b>=0 /\\ <<b>> # <<"*x*", "y", "$">>
                    /\\ x' = (x + 1)*k*2 /\\ b' = b
            """;
    private static final String MODULE = "---- MODULE Grow ----\n" + BODY + "====\n";

    private static Answer check(String text) {
        return Models.withFile(
                ".txt", text, file -> Weft.check(file, Options.defaults().deadlock(false)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Growth\n\nIt *grows*, by `k == 2`.\n\n```tla\n%s```\n\n```sh\nweft check grow.md\n```\n",
                "~~~~\n%s~~~~\n",
                "<p>It grows.</p>\n<pre class=\"code\">%s</pre>\n",
                "\\section{Growth}\n\\begin{lstlisting}[caption={All}]\n%s\\end{lstlisting}\n",
                "%s"
            })
    void codeIsTakenAsItStands(String frame) {
        assertThat(Specs.summary(check(frame.replace("%s", BODY)))).isEqualTo("OK 4");
        assertThat(Specs.summary(check(frame.replace("%s", MODULE)))).isEqualTo("OK 4");
    }

    @Test
    void aModuleMayBeSpreadOverBlocks() {
        String parted = MODULE.replace("Init ==", "```\n\nIt starts at x = 0.\n\n```text\nx = 0\n```\n```tla\nInit ==");
        Answer answer = check("```tla\n" + parted + "```\n");
        assertThat(Specs.summary(answer)).isEqualTo("OK 4");
    }

    @Test
    void tagsAndEntitiesAreThePages() {
        String escaped = MODULE.replace("<", "&lt;")
                .replace(">", "&#62;")
                .replace("'", "&#x27;")
                .replace("EXTENDS", "<span class=\"k\">EXTENDS</span>");
        assertThat(Specs.summary(check("<pre><code>" + escaped + "</code></pre>\n")))
                .isEqualTo("OK 4");
    }

    @Test
    void typesetTextKeepsItsProductsAndComparisons() {
        assertThat(Specs.summary(check(
                        "It grows all the time.\n" + BODY.replace("==", "≜").replace(", \"$\"", ""))))
                .isEqualTo("OK 4");
    }

    @Test
    void twoModulesAreRefusedByName() {
        assertThat(Models.error(check("```\n" + MODULE + "```\n```\n" + MODULE.replace("Grow", "Other") + "```\n")))
                .contains("the models Grow (line 2) and Other (line 12)");
        assertThat(Models.error(check("module One\nvariable x\nA ≜ x\nmodule Two\nextends One\nB ≜ x\n")))
                .contains("the modules One and Two");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ∧ x 0 = x + 1           | 0 = x + 1
            ∧ x′ = x 2              | 2
            ∧ x′ = x *k* 2          | k 2
            ∧ x < k max ∧ x′ = k max | max /\\ x' = k max
            """)
    void damagedCodeIsNotDroppedAsAComment(String line, String rest) {
        assertThat(Models.error(check("EXTENDS Naturals\nVARIABLE x\nk ≜ 2\nInit ≜ x = 0\nNext ≜ ∧ x < 3\n" + line)))
                .isEqualTo("weft cannot tell whether this is a comment or damaged code: " + rest);
    }

    @Test
    void aCommentThatNeverEndsIsRefused() {
        assertThat(Models.error(check("VARIABLE x\nInit ≜ x = 0\nNext ≜ x′ = x (* or else\n∨ x′ = 1\n")))
                .endsWith("never ends");
    }
}
