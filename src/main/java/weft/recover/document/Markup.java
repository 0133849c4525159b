package weft.recover.document;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import weft.recover.Listing;
import weft.recover.MarkupContents;
import weft.recover.document.latex.LatexBlocks;
import weft.recover.document.web.HtmlBlocks;
import weft.recover.document.web.MarkdownBlocks;
import weft.recover.document.web.StraySigns;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Words;

/**
 * A text in Markdown, HTML or LaTeX, parted into code and prose. Any other text is all prose.
 *
 * @param listings its code blocks as they stand, in order. Code that weft cannot get at is a listing with an error.
 * @param prose the text with blanks in place of its code blocks, its inline code and what no reader sees. Nothing moves.
 */
public record Markup(List<Listing> listings, String prose) {
    private static final int LONGEST = 10_000_000;

    /** The function gives a file that the document includes, by the name that it has there. */
    public static Markup of(Source document, Function<String, Optional<Source>> beside) {
        Format format = Format.of(document);
        if (format == Format.PLAIN) {
            return new Markup(List.of(), document.text());
        }
        if (document.text().length() > LONGEST) {
            throw new Refusal(document.name() + " is longer than " + Words.count(LONGEST, "character")
                    + ", the most that weft reads in a document with markup");
        }
        Markup markup = read(document, format, beside);
        // One format may be embedded in another, or the ending may be wrong.
        Format other = markup.listings.isEmpty() ? Format.ofContent(markup.prose) : Format.PLAIN;
        boolean isSame = other == format || (other == Format.FENCED && format == Format.MARKDOWN);
        return other == Format.PLAIN || isSame ? markup : read(document, other, beside);
    }

    private static Markup read(Source document, Format format, Function<String, Optional<Source>> beside) {
        MarkupContents contents = new MarkupContents(document);
        switch (format) {
            case HTML -> HtmlBlocks.read(contents, document.text());
            case LATEX -> LatexBlocks.read(contents, beside);
            default -> MarkdownBlocks.read(contents, format == Format.MARKDOWN);
        }
        return new Markup(contents.listings(), contents.prose());
    }

    /** A line of a formula without HTML's tags and entities, but with its own angle brackets. */
    public static String withoutHtml(String line) {
        return StraySigns.hasMarkup(line) ? HtmlBlocks.text(line) : line;
    }

    private enum Format {
        PLAIN,
        MARKDOWN,
        /** Text that has fences. Its indentation says nothing. */
        FENCED,
        HTML,
        LATEX;

        static Format of(Source document) {
            String name = document.name().toLowerCase(Locale.ROOT);
            return switch (name.substring(name.lastIndexOf('.') + 1)) {
                case "md", "markdown", "mdown", "mkd", "mdx", "qmd", "rmd" -> MARKDOWN;
                case "html", "htm", "xhtml" -> HTML;
                case "tex", "ltx", "latex" -> LATEX;
                default -> ofContent(document.text());
            };
        }

        private static Format ofContent(String text) {
            if (has(text, "<", "(?i)\\A\\s*+<(?:!doctype html|html[\\s>])")) {
                return HTML;
            }
            if (has(text, "\\documentclass", "(?m)\\A(?:%.*+|\\s)*+\\\\documentclass")) {
                return LATEX;
            }
            if (has(text, "```", "(?m)^[\\h>]*+```") || has(text, "~~~", "(?m)^[\\h>]*+~~~")) {
                return FENCED;
            }
            if (has(text, "\\begin{", "\\\\begin\\{(?:lstlisting|[vV]erbatim\\*?|minted|alltt|tla|p?pcal)}")) {
                return LATEX;
            }
            return has(text, "<pre", "(?m)^[^%#\\r\\n]*?(?<!<)<pre(?:>|\\s++[\\w-]++=)") ? HTML : PLAIN;
        }

        /** Most texts lack the part, and are spared the pattern. */
        private static boolean has(String text, String part, String pattern) {
            return text.contains(part) && Pattern.compile(pattern).matcher(text).find();
        }
    }
}
