package weft.recover.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.recover.Listing;
import weft.recover.Recovery;
import weft.source.Source;

/** Random code, full of what looks like markup, comes back from each kind of block. Random markup breaks no reader. */
class RandomMarkupTest {
    private static final int CASES = Integer.getInteger("weft.cases", 200);
    private static final List<String> CODE = List.of(
            "a",
            "b",
            "p",
            "1",
            " ",
            "  ",
            "/\\",
            "\\/",
            "<",
            ">",
            "<<",
            ">>",
            "&",
            "&lt;",
            "*",
            "_",
            "`",
            "%",
            "$",
            "{",
            "}",
            "\\*",
            "\"",
            "'",
            "#",
            "-",
            "====",
            "<!--",
            "-->",
            "<b>",
            "</b>",
            "[",
            "]",
            "\\iffalse",
            "∧");
    private static final List<String> MARKUP = List.of(
            "\n",
            "\n",
            "\r",
            "\t",
            "    ",
            "> ",
            "- ",
            "```",
            "~~~",
            "---",
            "{% highlight",
            "{% comment %}",
            "<pre>",
            "</pre>",
            "<code>",
            "</code>",
            "<br>",
            "<table>",
            "<td>",
            "<del>",
            "</del>",
            "<xmp>",
            "<textarea>",
            "</textarea>",
            "<svg>",
            "<style>",
            "</style>",
            "<div hidden>",
            "<frameset>",
            "&#0;",
            "\0",
            "\\",
            "\\begin{lstlisting}",
            "\\end{lstlisting}",
            "\\begin{alltt}",
            "\\begin{minted}",
            "\\begin{tla}",
            "\\begin",
            "\\end",
            "\\lstset{",
            "gobble=",
            "escapeinside=",
            "escapechar=",
            "linerange=",
            "mathescape",
            ",",
            "\\def",
            "\\a",
            "#1",
            "\\newcommand",
            "\\newenvironment",
            "\\NewDocumentEnvironment",
            "\\newminted",
            "\\verb",
            "\\input",
            "\\newif",
            "\\let",
            "\\ifx",
            "\\else",
            "\\fi");

    private final Random random = new Random(1);

    private String some(List<String> pieces, int most) {
        return random.ints(1 + random.nextInt(most), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.md   | ~~~                | ''     | ~~~
            a.md   | > 1. ~~~           | '>    ' | >    ~~~
            a.md   | '     ~~~'         | '     ' | '     ~~~'
            a.md   | <div><pre>         | ''     | </pre>
            a.html | <pre>              | ''     | </pre>
            a.tex  | \\begin{lstlisting} | ''     | \\end{lstlisting}
            a.tex  | \\begin{Verbatim}[gobble=2] | '% ' | \\end{Verbatim}
            """)
    void codeComesBackOnItsLines(String name, String opener, String margin, String closer) {
        for (int i = 0; i < CASES; i++) {
            List<Listing.Line> code = IntStream.rangeClosed(2, 5)
                    .mapToObj(number -> new Listing.Line(some(CODE, 8) + "x", 0, number))
                    .toList();
            String text = code.stream()
                    .map(line -> margin
                            + (closer.equals("</pre>")
                                    ? line.text().replace("&", "&amp;").replace("<", "&lt;")
                                    : line.text()))
                    .collect(Collectors.joining("\n", opener + "\n", "\n" + closer));
            assertThat(Markup.of(new Source(name, text), file -> Optional.empty())
                            .listings())
                    .as(text)
                    .containsExactly(new Listing(code, "", List.of()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.md", "a.html", "a.tex", "a.txt"})
    void anyTextIsPartedOrRefused(String name) {
        List<String> pieces = Stream.concat(CODE.stream(), MARKUP.stream()).toList();
        for (int i = 0; i < CASES; i++) {
            Source source = new Source(name, some(pieces, 40));
            Recovery.unlessRefused(() -> Markup.of(source, file -> Optional.empty()))
                    .ifPresent(markup -> {
                        assertThat(markup.prose()).hasSameSizeAs(source.text());
                        assertThat(markup.listings())
                                .as(source.text())
                                .flatMap(Listing::lines)
                                .allMatch(line -> line.number() >= 1
                                        && line.number()
                                                <= source.lineOf(source.text().length()));
                    });
        }
    }
}
