package weft.recover.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MarkdownTest {
    static Stream<Arguments> documents() {
        return Stream.of(
                arguments("# T\n\n```tla\na *b*\n\n\tc &lt;\n```\n", "tla[4:a *b*|5:|6:\tc &lt;]"),
                arguments("~~~~\n```\na\n~~~\n~~~~\n", "[2:```|3:a|4:~~~]"),
                arguments("1. One\n\n   ```\n   a\n    b\n   ```\n", "[4:a|5: b]"),
                arguments("> - ```\n>   a\n>\n>    b\n>   ```\n", "[2:a|3:|4: b]"),
                arguments("```\na\n\nb", "[2:a|3:|4:b]"),
                arguments("Text\n\n    a == 1\n\n\t b\n\nText\n", "[3:a == 1|4:|5: b]"),
                arguments("Text\n    goes on\n\n- item\n\n    goes on\n", ""),
                arguments("Text\n\n    This is only a quotation.\n", ""),
                arguments("!!! note\n\n    x = 1\n\n    ```tla\n    a\n\n     b\n    ```\n", "tla[6:a|7:|8: b]"),
                arguments("<details>\n<summary>S</summary>\n```tla\na\n\nb\n```\n</details>\n", "tla[4:a|5:|6:b]"),
                arguments("<!--\n```\na\n```\n\n```\nb\n```\n-->\n```\nc\n```\n", "[11:c]"),
                arguments("<div hidden>\n\n```\na\n```\n\n</div>\n\n```\nb\n```\n", "[10:b]"),
                arguments("```\n<!--\n```\n`<!--` `<pre>`\n```\na\n```\n-->", "[2:<!--] [6:a]"),
                arguments("If x<s and y>0, or <<s>>, or <title>:\n\n```\na\n```\n", "[4:a]"),
                arguments(
                        "<div><pre>\na &lt; *b*\n\n    c\n</pre></div>\n\n```\nd\n```", "[2:a < *b*|3:|4:    c] [8:d]"),
                arguments(
                        "<table><tr><td>\n\n```\na\n```\n\n</td><td><code>\n\n```\nb\n```\n\n</code></table>",
                        "[4:a] [10:b]"),
                arguments("<!-- a --> <pre>b\n\n*c*</pre><!--\n\n```\nd\n```\n-->", "[1:b|2:|3:*c*]"),
                arguments("- item\n  <!--\n```\na\n```\n-->\n", ""),
                arguments(
                        "- ```tla\n  a\nb\n", "tla!the list or quotation around this block ends before the block does"),
                arguments("\\begin{verbatim}\na\n\\end{verbatim}", "[2:a]"),
                arguments("See <pre>a\n\n    b</pre>\n", "[1:a|2:|3:    b]"),
                arguments("---\ntitle: |\n\n    a == 1\n---\n```\nb\n```\n", "[7:b]"),
                arguments("{% highlight tla linenos %}\na\n\n* b\n{% endhighlight %}\n", "tla[2:a|3:|4:* b]"),
                arguments("{% comment %}\n```\na\n```\n{% endcomment %}\n", ""),
                arguments(
                        "```sh\nls\n```tla\na\n```\n",
                        "sh[2:ls|3:```tla|4:a] tla!this block is still open at the fence on line 3"),
                arguments(
                        "```{literalinclude} M.tla\n```\n", "!this code is in another file, which weft does not read"));
    }

    @ParameterizedTest
    @MethodSource("documents")
    void blocksAreTakenAsTheyStand(String text, String listings) {
        assertThat(Listings.of("a.md", text)).isEqualTo(listings);
        assertThat(Listings.of("a.md", text.replace("\n", "\r\n"))).isEqualTo(listings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TLA+                       | tla+
            {.tla}                     | tla
            { #a title="b.c" .tla }    | tla
            tla title="x"              | tla
            tla:M.tla                  | tla
            tla,ignore                 | tla
            {tla}                      | tla
            {code-block} tla           | tla
            {code-block}               | ''
            {.numberLines .tla}        | tla
            µCRL                       | µcrl
            title="x"                  | ''
            """)
    void theInfoStringNamesTheLanguage(String info, String language) {
        assertThat(Listings.of("a.md", "``` " + info + "\na\n```\n")).isEqualTo(language + "[2:a]");
    }

    @Test
    void underAnotherEndingOnlyMarkedCodeCounts() {
        assertThat(Listings.of("a.txt", "A ==\n\n    1\n")).isEmpty();
        assertThat(Listings.of("a.txt", "A ==\n\n    1\n```\nb\n```\n")).isEqualTo("[5:b]");
        assertThat(Listings.of("a.txt", "<pre>a</pre>")).isEqualTo("[1:a]");
        assertThat(Listings.of("a.txt", "\\begin{verbatim}\na\n\\end{verbatim}"))
                .isEqualTo("[2:a]");
        assertThat(Listings.of("a.mcrl", "% <pre>\nact a\n% </pre>\n%\\begin{verbatim}\ninit a"))
                .isEmpty();
        assertThat(Listings.of("A.tla", "A == <<pre>> # x<pre /\\ y>0")).isEmpty();
    }

    @Test
    void proseHasNoCode() {
        assertThat(Listings.prose("a.md", "A `b` <code>c</code> $d$ <!-- e -->\n```\nf\n```\ng"))
                .isEqualTo("A $d$ g");
    }

    @Test
    void sizeAndNestingAreLimited() {
        assertThatThrownBy(() -> Listings.of("a.md", ">".repeat(50_000) + "```"))
                .hasMessageContaining("nested more than");
        assertThatThrownBy(() -> Listings.of("a.md", "a".repeat(10_000_001))).hasMessageContaining("is longer than");
    }
}
