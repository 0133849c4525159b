package weft.recover.document;

import java.util.Set;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.parser.Parser;
import weft.source.Refusal;

/** Finds the code blocks of a web page that a reader sees. */
final class HtmlBlocks {
    private static final int DEEPEST = 400;
    private static final Set<String> BLOCKS = Set.of("pre", "xmp", "listing", "textarea");
    private static final Set<String> INLINE_CODE = Set.of("code", "tt", "kbd", "samp");

    private final Contents contents;
    private final Highlighting highlighting;

    private HtmlBlocks(Contents contents, Element page) {
        this.contents = contents;
        this.highlighting = new Highlighting(page);
    }

    /** @param html the document, or its parts that are HTML in their places */
    static void read(Contents contents, String html) {
        Element page = Parser.htmlParser().setTrackPosition(true).parseInput(StraySigns.guarded(html), "");
        page.traverse((node, depth) -> {
            if (depth > DEEPEST) {
                throw new Refusal(
                        contents.source().name() + " has elements that are nested more than " + DEEPEST + " deep");
            }
        });
        new HtmlBlocks(contents, page).visit(page);
    }

    static String text(String line) {
        Element page = Parser.parseBodyFragment(StraySigns.guarded("<code>" + line + "</code>"), "");
        return StraySigns.restored(page.wholeText()).replaceAll("[\\n\\r\\u00A0]", " ");
    }

    private void visit(Element element) {
        if (Highlighting.isUnseen(element) || Highlighting.isGutter(element)) {
            exclude(element);
        } else if (isBlock(element)) {
            new Preformatted(contents, highlighting, element).add();
            exclude(element);
        } else if (INLINE_CODE.contains(element.normalName())) {
            element.getElementsByTag("pre").forEach(this::visit);
            if (!element.endSourceRange().isImplicit()) {
                exclude(element);
            }
        } else {
            exclude(element.sourceRange(), element.sourceRange());
            for (Node child : element.childNodes()) {
                if (child instanceof Element inner) {
                    visit(inner);
                } else if (child instanceof Comment) {
                    exclude(child.sourceRange(), child.sourceRange());
                }
            }
        }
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

    private void exclude(Element element) {
        exclude(
                element.sourceRange(),
                element.endSourceRange().isTracked() ? element.endSourceRange() : element.sourceRange());
    }

    private void exclude(Range first, Range last) {
        if (first.isTracked()) {
            contents.excludeFromProse(first.startPos(), last.endPos());
        }
    }
}
