package weft.recover.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weft.source.Source;

/** Guillemets stand for the lines that open and close an {@code lstlisting}. */
class LatexTest {
    private static final Map<String, String> FILES = Map.of(
            "M.tla",
            "a\nb\n",
            "part.tex",
            "«c»",
            "own.sty",
            "\\lstnewenvironment{m}{}{}\\ifx",
            "loop.tex",
            "\\input{loop}");

    static Stream<Arguments> documents() {
        return Stream.of(
                arguments(
                        "\\begin{lstlisting}[caption={a], b},% ]\n language={[2]TLA+}]\na % $b$\n\n c\n  \\end{lstlisting}",
                        "tla+[3:a % $b$|4:|5: c]"),
                arguments(
                        "\\begin{lstlisting}\n[a]\n\\end{lstlisting}\\begin{verbatim*}b\nc\\end{verbatim*}",
                        "[2:[a]] [3:b|4:c]"),
                arguments(
                        "\\begin{minted}[mathescape]{ivy}\n$a$\n\\end{minted}\\begin{ppcal}\nb\n\\end{ppcal}",
                        "ivy[2:$a$] pcal[4:b]"),
                arguments("\\lstset{language=C}{\\lstset{language=tla}«a»}«b»", "tla[2:a] c[4:b]"),
                arguments("\\lstdefinestyle{s}{language=tla,gobble=2}\\lstset{style=s}«1 a»", "tla[2:a]"),
                arguments(
                        "\\lstset{firstline=2,lastline=2}«a\nb\nc»\\lstset{linerange={1,3-}}«a\nb\nc»",
                        "[3:b] [6:a|8:c]"),
                arguments(
                        "\\lstset{linerange=from-to}«a»",
                        "!weft cannot tell which part of this listing its options show"),
                arguments(
                        "\\lstnewenvironment{m}[1][C]{\\lstset{language=#1}}{}\\begin{m}[tla]\na\n\\end{m}",
                        "tla[2:a]"),
                arguments("\\newminted{tla}{gobble=1}\\begin{tlacode}\n a\n\\end{tlacode}", "tla[2:a]"),
                arguments(
                        "\\DefineVerbatimEnvironment{m}{Verbatim}{commentchar=!}\\begin{m}\n!a\nb\n\\end{m}", "[3:b]"),
                arguments(
                        "\\newenvironment{m}{\\VerbatimEnvironment\\begin{minted}{tla}}{\\end{minted}}\\begin{m}\na\n\\end{m}",
                        "tla[2:a]"),
                arguments("\\newtcblisting{m}{listing options={language=tla}}\\begin{m}\na\n\\end{m}", "tla[2:a]"),
                arguments("% \\begin{verbatim}\n\\verb|\\begin{verbatim}%| 5\\% «a»", "[3:a]"),
                arguments(
                        "\\begin{comment}«a»\\end{comment}\\excludecomment{x}\\begin{x}«b»\\end{x}\\end{document}«c»",
                        ""),
                arguments(
                        "\\iffalse \\ifx ab \\else \\fi $\\iff$ «a» \\else «b» \\fi \\iftrue «c» \\else «d» \\fi",
                        "[4:b] [6:c]"),
                arguments("\\newif\\iflong \\iflong «a» \\fi \\longtrue \\iflong «b» \\fi", "[4:b]"),
                arguments("\\ifdefined\\x «a» \\fi «b»", "!weft cannot tell whether \\ifdefined shows this code [4:b]"),
                arguments(
                        "\\ifthenelse{\\x}\n{\\input{part}}{}",
                        "!weft cannot tell whether \\ifthenelse shows this code"),
                arguments("\\newcommand{\\omitted}[1]{}\\omitted{«a»}«b»", "[4:b]"),
                arguments(
                        "\\begin{tla}\na\n\\end{tla}\n\\begin{tlatex}\n\\@x{a}\n\\end{tlatex}\\begin{notla}\nb\n\\end{notla}",
                        "tla[2:a]"),
                arguments(
                        "\\begin{tlatex}\\@x{a}\\end{tlatex}",
                        "tla!this is what the TLA+ typesetter wrote; give weft the .tla file, or the PDF"),
                arguments(
                        "\\lstset{escapeinside={(*@}{@*)},mathescape}«a $\\in$ (*@\\textbf{b}\\label{c}@*) /\\ d»",
                        "[2:a ∈ b /\\ d]"),
                arguments("\\lstset{escapechar=\\%}«  %$\\land$% a %$\\lor$% b»", "[2:  ∧ a ∨ b]"),
                arguments(
                        "\\lstset{mathescape}«a $\\triangleq$ /\\ b»",
                        "!weft cannot tell how this list is aligned, since LaTeX comes before its bullet"),
                arguments(
                        "\\lstset{mathescape}«$a_1$»",
                        "!this line of code has LaTeX in it, and weft cannot tell what _ stands for"),
                arguments("\\lstset{escapechar=|}«a |-> b»", "!this line escapes to LaTeX, and does not come back"),
                arguments(
                        "\\lstset{moredelim=**[is][\\sout]{@}{@}}«@a@»",
                        "!weft cannot tell what the listing shows for @"),
                arguments(
                        "\\begin{alltt}\n\\textbf{a_b} % \\{$\\} \\(\\in\\) S /\\textbackslash{} c\n\\end{alltt}",
                        "[2:a_b % {$} ∈ S /\\ c]"),
                arguments(
                        "\\begin{alltt}\n{a}\n\\end{alltt}",
                        "!this line of code has LaTeX in it, and weft cannot tell what { stands for"),
                arguments(
                        "\\lstinputlisting[firstline=2]{M.tla}\n\\input{part}\n\\input part\\input part",
                        "tla[1:b] [2:c] [3:c] [3:c]"),
                arguments("\\newcommand{\\model}[1]{\\verbatiminput{#1.tla}}\n\\model{M}", "tla[2:a|2:b]"),
                arguments("\\usepackage{listings, own}\\begin{m}\na\n\\end{m}", "[2:a]"),
                arguments(
                        "\\begin{filecontents*}{N.ivy}\na\n\\end{filecontents*}\\inputminted{text}{N.ivy}", "ivy[3:a]"),
                arguments("\\documentclass{article}\\input{absent}\\begin{document}«a»", "[2:a]"),
                arguments(
                        "\\toggletrue{x}\\iftoggle{x}{}{\\input{part}}",
                        "!weft cannot tell whether \\iftoggle shows this code"),
                arguments(
                        "\\newif\\iflong{\\longtrue}\\iflong«a»\\fi",
                        "!weft cannot tell whether \\iflong shows this code"),
                arguments("\\ifx\\main\\undefined\\end{document}\\fi«a»", "[2:a]"),
                arguments("\\setminted[c]{gobble=1}\\begin{minted}{tla}\nab\n\\end{minted}", "tla[2:ab]"),
                arguments(
                        "\\begin{Verbatim}[commandchars=\\\\\\{\\}]\n\\PY{n}{a} == \\PY{o}{/\\PYZbs{}} b\n\\end{Verbatim}",
                        "[2:a == /\\ b]"),
                arguments(
                        "\\begin{ivycode}\na\n\\end{ivycode}", "!weft finds no declaration of the environment ivycode"),
                arguments(
                        "\\NewDocumentEnvironment{m}{O{tla}}{\\begin{minted}{#1}}{\\end{minted}}\\begin{m}\na\n\\end{m}",
                        "tla[2:a]"),
                arguments("\\newif\\iflong\\newcommand{\\extra}[1]{\\iflong#1\\fi}\\extra{\\input{part}}", ""),
                arguments(
                        "\\includeonly{other}\\include{part}\\include{other}",
                        "!code may be in other, which weft does not find beside the document"));
    }

    private static Source source(String name, String text) {
        return new Source(name, text.replace("«", "\\begin{lstlisting}\n").replace("»", "\n\\end{lstlisting}"));
    }

    private static String listings(String text) {
        return Listings.of(Markup.of(
                source("a.tex", text),
                name -> Optional.ofNullable(FILES.get(name)).map(found -> source(name, found))));
    }

    @ParameterizedTest
    @MethodSource("documents")
    void listingsAreThoseThatLatexPrints(String text, String listings) {
        assertThat(listings(text)).isEqualTo(listings);
        assertThat(listings(text.replace("\n", "\r\n"))).isEqualTo(listings);
    }

    @Test
    void proseHasNoCode() {
        assertThat(Listings.prose("a.tex", "A \\verb|b| $\\land$ % c\n\\begin{verbatim}d\\end{verbatim} e"))
                .isEqualTo("A $\\land$ e");
    }

    @Test
    void theTypesettersOutputIsRefusedByName() {
        assertThat(listings("\\def\\@x#1{#1}\\tlatex\n\\@x{ Init \\.{\\defeq} x}"))
                .startsWith("tla!this is what the TLA+ typesetter");
    }

    @Test
    void inclusionIsLimited() {
        assertThatThrownBy(() -> listings("\\input{loop}")).hasMessageContaining("too deep");
        assertThat(listings("\\def\\a{\\lstset{}\\a\\a}\\a«a»")).isEqualTo("[2:a]");
    }
}
