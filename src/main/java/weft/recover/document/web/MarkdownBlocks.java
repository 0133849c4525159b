package weft.recover.document.web;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import weft.recover.Listing;
import weft.recover.MarkupContents;

/** Finds the code blocks of Markdown, and hands its HTML on. */
public final class MarkdownBlocks {
    static final Pattern FENCE = Pattern.compile("\\s*+(`{3,}+(?!.*`)|~{3,}+)\\s*+(.*+)");

    private static final int DEEPEST = 100;
    private static final Pattern FRONT_MATTER = Pattern.compile(
            "(?s)\\A(---|\\+\\+\\+)\\h*+\\R(?=[\\w-]++\\h*+(?::|=(?!=))).*?\\R(?:\\1|\\.\\.\\.)\\h*+(?:\\R|\\z)");

    /** As in {@code tla+}, {@code {#id .tla}}, {@code tla title="x"} and {@code {code-block} tla}. */
    private static final Pattern LANGUAGE = Pattern.compile("(?:\\{(?:code|code-block|code-cell|sourcecode)}\\s*+"
            + "|\\{(?:[^.}\"]|\"[^\"]*+\")*+(?<![^\\s{])\\.|\\{\\s*+|\\.)?+(?:lang(?:uage)?[-=]\"?)?"
            + "(\\p{L}[\\p{L}\\d_+⁺#-]*+)(?!=)");

    private static final Pattern INCLUSION = Pattern.compile("^\\{(?:literal)?include}|\\b(?:include|file|src)=");

    /** What is indented after one of these is the text of an admonition, a tab, a footnote or a definition. */
    private static final Pattern CONTAINER = Pattern.compile("!!!|\\?\\?\\?|=== \"|\\[\\^|: ");

    private static final Pattern SENTENCES =
            Pattern.compile("\\p{Lu}?\\p{Ll}*+,?(?: \\p{Ll}++,?){3}[^=<>|\\\\{}]*+(?<=[.?!])");

    private static final Pattern TEXT = Pattern.compile("[^\\s>]");

    private final MarkupContents contents;
    private final String text;
    private final boolean hasIndentedCode;
    private final List<Node> code = new ArrayList<>();
    private final BitSet html = new BitSet();

    private final Set<String> neverClosed = new HashSet<>();

    /** How far the HTML has been searched for openers. */
    private int read;

    private MarkdownBlocks(MarkupContents contents, boolean hasIndentedCode) {
        this.contents = contents;
        this.text = contents.source().text();
        this.hasIndentedCode = hasIndentedCode;
    }

    public static void read(MarkupContents contents, boolean hasIndentedCode) {
        new MarkdownBlocks(contents, hasIndentedCode).read();
    }

    private void read() {
        BitSet frontMatter = new BitSet();
        Matcher front = FRONT_MATTER.matcher(text);
        if (front.lookingAt()) {
            frontMatter.set(0, front.end());
            contents.excludeFromProse(0, front.end());
        }
        Parser parser = Parser.builder()
                .enabledBlockTypes(Set.of(
                        BlockQuote.class, Heading.class, FencedCodeBlock.class, ThematicBreak.class, ListBlock.class))
                .customBlockParserFactory(RawBlock::tryStart)
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .maxOpenBlockParsers(2 * DEEPEST)
                .maxInlineNesting(DEEPEST)
                .build();
        collect(parser.parse(contents.blanked(frontMatter)), 0);
        if (!html.isEmpty()) {
            html.flip(0, text.length());
            HtmlBlocks.read(contents, contents.blanked(html));
        }
        code.stream().filter(node -> !contents.isTaken(start(node))).forEach(this::add);
    }

    private void collect(Node parent, int depth) {
        boolean isContained = false;
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node.getSourceSpans().isEmpty()) {
                continue;
            }
            if (depth == DEEPEST) {
                throw contents.error(start(node), start(node) + 1, "this is nested more than " + DEEPEST + " deep")
                        .refusal();
            }
            if (node instanceof HtmlInline || (node instanceof RawBlock raw && raw.kind == RawBlock.Kind.HTML)) {
                markHtml(node);
            } else if (node instanceof RawBlock raw && raw.kind == RawBlock.Kind.INDENTED) {
                if (hasIndentedCode
                        && !isContained
                        && !SENTENCES
                                .matcher(raw.code().collect(Collectors.joining("\n")))
                                .matches()) {
                    code.add(node);
                }
            } else if (node instanceof FencedCodeBlock || node instanceof RawBlock || node instanceof Code) {
                code.add(node);
            } else {
                isContained =
                        CONTAINER.matcher(text).region(start(node), end(node)).lookingAt();
            }
            collect(node, depth + 1);
        }
    }

    /** An element or a comment that is still open at the end of the node runs on, whatever Markdown makes of that text. */
    private void markHtml(Node node) {
        node.getSourceSpans().forEach(span -> html.set(span.getInputIndex(), end(span)));
        Matcher opener = RawBlock.HTML.matcher(text).useTransparentBounds(true);
        int end = end(node);
        for (read = Math.max(read, start(node));
                read < end && opener.region(read, end).find(); ) {
            String closer = RawBlock.closer(opener);
            Matcher closing = Pattern.compile(closer).matcher(text);
            if (neverClosed.contains(closer) || !closing.find(opener.end())) {
                neverClosed.add(closer);
                read = opener.end();
            } else {
                read = closing.end();
                html.set(Math.max(opener.start(), Math.min(read, end(node))), read);
                if (read > end) {
                    int lineEnd = text.indexOf('\n', read);
                    end = lineEnd < 0 ? text.length() : lineEnd;
                }
            }
        }
    }

    private void add(Node node) {
        int start = start(node);
        if (node instanceof FencedCodeBlock fenced) {
            List<Listing.Line> lines = Listing.Line.numbered(
                    fenced.getLiteral().lines(), contents.source().lineOf(start) + 1);
            addFenced(fenced, fenced.getInfo(), lines);
        } else if (node instanceof RawBlock raw && raw.kind == RawBlock.Kind.INDENTED) {
            contents.add(
                    start, Listing.Line.numbered(raw.code(), contents.source().lineOf(start)), "", List.of());
        } else if (node instanceof RawBlock raw && raw.kind == RawBlock.Kind.CODE) {
            addFenced(
                    raw,
                    raw.info.strip(),
                    Listing.Line.numbered(raw.code(), contents.source().lineOf(start) + 1));
        }
        contents.excludeFromProse(start, end(node));
    }

    private void addFenced(Node block, String info, List<Listing.Line> lines) {
        int start = start(block);
        int end = end(block.getSourceSpans().get(0));
        if (INCLUSION.matcher(info).find() && (lines.isEmpty() || info.contains("include}"))) {
            String language = info.contains("include}") ? "" : language(info);
            contents.addMissing(start, end, language, "this code is in another file, which weft does not read");
            return;
        }
        boolean isClosed = block instanceof FencedCodeBlock fenced
                ? fenced.getClosingFenceLength() != null
                : ((RawBlock) block).isClosed();
        if (!isClosed && TEXT.matcher(text).find(end(block))) {
            contents.addMissing(
                    start, end, language(info), "the list or quotation around this block ends before the block does");
            return;
        }
        contents.add(start, lines, language(info), List.of());
        Matcher opener = FENCE.matcher(text.substring(start, end));
        String marks = opener.matches() ? opener.group(1) : "```";
        for (Listing.Line line : lines) {
            // Such a fence is no quotation: the block around it lacks its end, or is a directive that holds Markdown.
            Matcher inner = FENCE.matcher(line.text());
            if (inner.matches() && (inner.group(1).startsWith(marks) || info.matches("\\{[\\w-]++}.*+"))) {
                String message = "this block is still open at the fence on line " + line.number();
                contents.add(start, lines, language(inner.group(2)), List.of(contents.error(start, end, message)));
                return;
            }
        }
    }

    private static String language(String info) {
        Matcher name = LANGUAGE.matcher(info.replaceAll("\\.number-?[lL]ines", ""));
        return name.lookingAt() ? name.group(1).replace('⁺', '+') : "";
    }

    private static int start(Node node) {
        return node.getSourceSpans().get(0).getInputIndex();
    }

    private static int end(Node node) {
        List<SourceSpan> spans = node.getSourceSpans();
        return end(spans.get(spans.size() - 1));
    }

    private static int end(SourceSpan span) {
        return span.getInputIndex() + span.getLength();
    }
}
