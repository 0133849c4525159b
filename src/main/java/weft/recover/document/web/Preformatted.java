package weft.recover.document.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import weft.recover.Listing;
import weft.recover.MarkupContents;
import weft.source.Problem;
import weft.source.Span;

/** Lays out the lines of one code block of a page. */
final class Preformatted {
    private static final Set<String> LINES = Set.of("div", "p", "pre", "li", "tr", "hr");
    private static final Set<String> ROWS = Set.of("table", "tbody", "tr", "ol", "ul");
    private static final Set<String> NOT_TEXT = Set.of("sub", "sup", "img", "math", "iframe", "object");
    private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n?|\\n");

    private static final Pattern INDENTED_BULLET = Pattern.compile("\\s{2}(?:/\\\\|\\\\/|[∧∨])");
    private static final String MAY_BE_HIDDEN = "weft cannot tell whether the style sheet hides this code";

    private final MarkupContents contents;
    private final Highlighting highlighting;
    private final Element block;
    private final List<Listing.Line> lines = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();
    private int number;

    /** Whether only {@code br} breaks its lines, and a run of blanks is one. */
    private final boolean isFlowing;

    Preformatted(MarkupContents contents, Highlighting highlighting, Element block) {
        this.contents = contents;
        this.highlighting = highlighting;
        this.block = block;
        this.number = contents.source().lineOf(HtmlBlocks.start(block));
        this.isFlowing = !block.tag().preserveWhitespace()
                && !Highlighting.keepsBlanks(block)
                && !block.getElementsByTag("br").isEmpty()
                && !block.nameIs("table");
    }

    void add() {
        if (block.parents().stream().anyMatch(highlighting::mayBeHidden)) {
            refuse(block, MAY_BE_HIDDEN);
        }
        visit(block);
        endLineIfStarted();
        if (block.hasAttr("data-src") && lines.isEmpty()) {
            refuse(block, "this code is in another file, which weft does not read");
        }
        contents.add(HtmlBlocks.start(block), lines, Highlighting.language(block), problems);
    }

    private void visit(Node node) {
        if (node instanceof TextNode text) {
            // Between the cells of a table, blanks are the page's.
            if (!(text.isBlank()
                    && ROWS.contains(Objects.requireNonNull(text.parent()).normalName()))) {
                append(text, text.getWholeText());
            }
        } else if (node instanceof DataNode data) {
            append(data, data.getWholeData());
        } else if (node instanceof Element element && !Highlighting.isGutter(element)) {
            visitElement(element);
        }
    }

    private void visitElement(Element element) {
        if (Highlighting.isUnseen(element)) {
            if (element.hasText() && !element.nameIs("button")) {
                problems.add(
                        Problem.warning(span(element), "weft leaves out this code, which is hidden or struck out"));
            }
            return;
        }
        if (NOT_TEXT.contains(element.normalName())) {
            refuse(element, "weft cannot read <" + element.normalName() + "> as code");
        } else if (highlighting.mayBeHidden(element) && element.hasText()) {
            refuse(element, MAY_BE_HIDDEN);
        }
        boolean isBlock = LINES.contains(element.normalName());
        if (element.nameIs("br")) {
            endLine();
        } else if (isBlock || Highlighting.isLine(element)) {
            endLineIfStarted();
        }
        element.childNodes().forEach(this::visit);
        if (isBlock) {
            endLineIfStarted();
        }
    }

    private void append(Node node, String text) {
        if (text.indexOf(StraySigns.DOUBTFUL) >= 0) {
            refuse(node, "weft cannot tell the tags from the code here: write &lt; for the code's <");
        }
        if (isFlowing && INDENTED_BULLET.matcher(text).find()) {
            refuse(node, "weft cannot tell how this list is aligned, since a browser drops its blanks outside <pre>");
        }
        String shown = isFlowing ? text.replaceAll("\\s++", " ") : text;
        String[] parts = LINE_BREAK.split(isFlowing && line.isEmpty() ? shown.replaceFirst("^ ", "") : shown, -1);
        // Counted from the end, since a line break right after the start tag is no part of the text.
        Span span = span(node);
        int last = contents.source().lineOf(span.end());
        for (int i = 0; i < parts.length; i++) {
            if (i > 0) {
                endLine();
            }
            if (line.isEmpty()) {
                number = Math.max(span.line(), last - (parts.length - 1 - i));
            }
            line.append(parts[i]);
        }
    }

    private void endLineIfStarted() {
        if (!line.isEmpty()) {
            endLine();
        }
    }

    private void endLine() {
        String text =
                StraySigns.restored(line.toString()).replace('\u00A0', ' ').replaceAll("[\\u200B\\u00AD]", "");
        lines.add(new Listing.Line(text, 0, number));
        line.setLength(0);
    }

    private void refuse(Node node, String message) {
        if (problems.isEmpty() || !problems.get(0).isError()) {
            problems.add(0, Problem.error(span(node), message));
        }
    }

    private Span span(Node node) {
        Range range = node.sourceRange();
        return new Span(contents.source(), HtmlBlocks.start(node), Math.max(HtmlBlocks.start(node), range.endPos()));
    }
}
