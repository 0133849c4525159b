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
import org.junit.jupiter.params.provider.ValueSource;

class HtmlTest {
    static Stream<Arguments> pages() {
        return Stream.of(
                arguments("<p>T\n<PRE>\na &lt;&#x27;&and;\n\n&nbsp;<b>b\nc</b>\n</PRE>", "[3:a <'∧|4:|5: b|6:c]"),
                arguments("<pre>a<br>b<br/>\nc&#10;d</pre>", "[1:a|1:b|1:|1:c|2:d]"),
                arguments("<pre><div>a</div><div> b</div></pre>", "[1:a|1: b]"),
                arguments("<pre><span class=line>a</span><span class=line> b</span></pre>", "[1:a|1: b]"),
                arguments(
                        "<pre><span class=linenos>1</span>a\n<span class=linenos>2</span><span class=mi>3</span></pre>",
                        "[1:a|2:3]"),
                arguments(
                        "<div class=highlight-tla><table><tr><td><pre>1\n2</pre><td><pre>a\nb</pre></table></div>",
                        "tla[2:a|3:b]"),
                arguments(
                        "<pre><code><table><tr><td class=rouge-gutter><pre>1</pre></td><td><pre>a</pre></td></tr></table></code></pre>",
                        "[1:a]"),
                arguments(
                        "<table data-tagsearch-lang=TLA>\n<tr>\n <td class=blob-num>\n <td class=blob-code>a</td>\n<tr><td class=blob-code> b</table>",
                        "tla[4:a|5: b]"),
                arguments("<code>a<br>\n&nbsp;b</code> <code>c\nd</code>", "[1:a|2: b]"),
                arguments("<xmp>a<b>&lt;</xmp><textarea>\n<<c>>&lt;</textarea>", "[1:a<b>&lt;] [2:<<c>><]"),
                arguments(
                        "<pre>a<del>b</del><span hidden>c</span><i style='display: none'>d</i><!-- e --><button>Copy</button></pre>",
                        "[1:a]"),
                arguments(
                        "<!-- <pre>a</pre> --><script>'<pre>b</pre>'</script><template><pre>c</pre></template><del><pre>d</pre></del>",
                        ""),
                arguments("<div role=tabpanel hidden><pre>a</pre></div>", "[1:a]"),
                arguments(
                        "<style>#b{display:none}</style><div id=b><pre>a</pre></div>",
                        "!weft cannot tell whether the style sheet hides this code"),
                arguments(
                        "<code>a == /\\ b<br>\n     /\\ c</code>",
                        "!weft cannot tell how this list is aligned, since a browser drops its blanks outside <pre>"),
                arguments(
                        "<pre><table><tr><td class=hljs-ln-numbers>1</td><td class=hljs-ln-code>5</td></tr></table></pre>",
                        "[1:5]"),
                arguments("<p>If x<y then\n<pre>a</pre>", "[2:a]"),
                arguments("<pre>x<sup>2</sup></pre>", "!weft cannot read <sup> as code"),
                arguments(
                        "<style>p, .old { display: none }</style><pre class=old>a</pre>",
                        "!weft cannot tell whether the style sheet hides this code"),
                arguments(
                        "<pre class=language-tla data-src=M.tla></pre>",
                        "tla!this code is in another file, which weft does not read"),
                arguments(
                        "<pre><b>x<b>=0</b></pre>",
                        "!weft cannot tell the tags from the code here: write &lt; for the code's <"));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void blocksAreTakenAsAReaderSeesThem(String text, String listings) {
        assertThat(Listings.of("a.html", text)).isEqualTo(listings);
        assertThat(Listings.of("a.html", text.replace("\n", "\r\n"))).isEqualTo(listings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x<p /\\ p>=0",
                "<<a, b>> <<b>> <<br>> <<pre>> <<>> []<><<A>>_v <1>2",
                "IF x<a THEN y=\"s\" ELSE y>0",
                "x<i>=0 x</\\ y> x<?y> x<!y>",
                "[true*]<a>true <script>true",
                "p&not(q) &lt(x) a&&b"
            })
    void signsThatWereNotEscapedAreCode(String code) {
        assertThat(Listings.of("a.html", "<pre><b>k</b> " + code + "</pre><pre>z</pre>"))
                .isEqualTo("[1:k " + code + "] [1:z]");
        assertThat(Listings.of("a.md", "<pre>" + code + "</pre>")).isEqualTo("[1:" + code + "]");
        assertThat(Markup.withoutHtml("<b>k</b>&nbsp;" + code)).isEqualTo("k " + code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <pre><code class="hljs language-tla">                                 | tla
            <div class="highlight-tla notranslate"><div class="highlight"><pre>   | tla
            <div class="language-tla highlighter-rouge"><div><pre><code>          | tla
            <div class="language-plaintext highlighter-rouge"><pre>               | ''
            <div class="sourceCode"><pre class="sourceCode ivy"><code>            | ivy
            <pre class="tla"><code>                                               | tla
            <div class="highlight highlight-source-tla"><pre>                     | tla
            <pre lang="mcrl2">                                                    | mcrl2
            <pre lang="en" class="code wide">                                     | ''
            <div class="lang-de"><p>Text</p><pre>                                 | ''
            """)
    void generatorsNameTheLanguage(String tags, String language) {
        assertThat(Listings.of("a.html", tags + "a")).isEqualTo(language + "[1:a]");
    }

    @Test
    void proseHasNoCode() {
        assertThat(Listings.prose("a.html", "<div title='x == 1'>A <code>b</code><!-- c --><pre>d</pre> <b>e</b>"))
                .isEqualTo("A e");
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> Listings.of("a.html", "<div>".repeat(5_000))).hasMessageContaining("nested more than");
    }
}
