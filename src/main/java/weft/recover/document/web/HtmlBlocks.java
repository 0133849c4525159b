package weft.recover.document.web;

import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import weft.recover.MarkupContents;
import weft.source.Refusal;

/** Finds the code blocks of a web page that a reader sees. */
public final class HtmlBlocks {
    private static final int DEEPEST = 400;
    private static final Set<String> BLOCKS = Set.of("pre", "xmp", "listing", "textarea");
    private static final Set<String> INLINE_CODE = Set.of("code", "tt", "kbd", "samp");

    private final MarkupContents contents;
    private final Highlighting highlighting;

    private HtmlBlocks(MarkupContents contents, Element page) {
        this.contents = contents;
        this.highlighting = new Highlighting(page);
    }

    /** The text is the document, or its parts that are HTML in their places. */
    public static void read(MarkupContents contents, String html) {
        Element page = Parser.htmlParser().setTrackPosition(true).parseInput(StraySigns.guarded(html), "");
        page.traverse((node, depth) -> {
            if (depth > DEEPEST) {
                throw new Refusal(
                        contents.source().name() + " has elements that are nested more than " + DEEPEST + " deep");
            }
        });
        new HtmlBlocks(contents, page).visit(page);
    }

    public static String text(String line) {
        Element page = Parser.parseBodyFragment(StraySigns.guarded("<code>" + line + "</code>"), "");
        return StraySigns.restored(page.wholeText()).replaceAll("[\\n\\r\\u00A0]", " ");
    }

    private void visit(Node node) {
        if (node instanceof Element element && !Highlighting.isUnseen(element)) {
            visitSeen(element);
        } else if (!(node instanceof TextNode)) {
            contents.take(start(node), end(node));
        }
    }

    private void visitSeen(Element element) {
        if (isBlock(element)) {
            if (!Highlighting.isGutter(element)) {
                new Preformatted(contents, highlighting, element).add();
            }
            if (BLOCKS.contains(element.normalName())) {
                contents.take(start(element), end(element));
            }
        } else if (!Highlighting.isGutter(element)) {
            element.childNodes().forEach(this::visit);
            if (!INLINE_CODE.contains(element.normalName())
                    || element.endSourceRange().isImplicit()) {
                contents.excludeFromProse(start(element), element.sourceRange().endPos());
                contents.excludeFromProse(
                        Math.max(0, element.endSourceRange().startPos()),
                        element.endSourceRange().endPos());
                return;
            }
        }
        contents.excludeFromProse(start(element), end(element));
    }

    private static boolean isBlock(Element element) {
        if (BLOCKS.contains(element.normalName()) || Highlighting.isTableOfLines(element)) {
            return true;
        }
        boolean isCode = INLINE_CODE.contains(element.normalName());
        boolean keepsBlanks = Highlighting.keepsBlanks(element);
        return (isCode || keepsBlanks)
                && element.getElementsByTag("pre").isEmpty()
                && (!element.getElementsByTag("br").isEmpty()
                        || ((keepsBlanks || !Highlighting.language(element).isEmpty())
                                && element.wholeText().strip().contains("\n")));
    }

    static int start(Node node) {
        return Math.max(0, node.sourceRange().startPos());
    }

    private static int end(Node node) {
        int endTag = node instanceof Element element ? element.endSourceRange().endPos() : 0;
        return node.sourceRange().isTracked() ? Math.max(node.sourceRange().endPos(), endTag) : 0;
    }
}
