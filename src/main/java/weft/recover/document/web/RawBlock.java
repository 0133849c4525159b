package weft.recover.document.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.Block;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Paragraph;
import org.commonmark.parser.SourceLine;
import org.commonmark.parser.block.AbstractBlockParser;
import org.commonmark.parser.block.BlockContinue;
import org.commonmark.parser.block.BlockStart;
import org.commonmark.parser.block.MatchedBlockParser;
import org.commonmark.parser.block.ParserState;

/**
 * Lines of Markdown from an opener to a closer, in which nothing is Markdown. They take the place of CommonMark's HTML blocks,
 * which end at a blank line within {@code pre} and swallow a fence after {@code summary}, and add the code blocks of dialects.
 */
final class RawBlock extends CustomBlock {
    enum Kind {
        HTML,
        /** A fence that is indented too far for CommonMark, as in an admonition, or a tag of Jekyll or Hugo. */
        CODE,
        /** It ends before a fence. */
        INDENTED,
        /** A comment of Jekyll. */
        COMMENT
    }

    static final Pattern HTML =
            Pattern.compile("(?i)(?<!<)<(?:!--|(pre|xmp|textarea|script|style)(?=>|\\s*+$|\\s++[\\w-]++[=>]))");
    private static final Pattern TEMPLATE = Pattern.compile("\\{(?:%-?|\\{[<%])\\s*+(highlight|comment)\\b(.*+)");

    final Kind kind;
    final String info;

    /** Without the marks of the lists and quotes around them. */
    private final List<SourceLine> lines = new ArrayList<>();

    private boolean isClosed;

    private RawBlock(Kind kind, String info) {
        this.kind = kind;
        this.info = info;
    }

    static BlockStart tryStart(ParserState state, MatchedBlockParser unused) {
        CharSequence whole = state.getLine().getContent();
        int start = state.getNextNonSpaceIndex();
        String line = "`~{<".indexOf(whole.charAt(start)) < 0
                ? ""
                : whole.subSequence(start, whole.length()).toString();
        Matcher fence = MarkdownBlocks.FENCE.matcher(line);
        if (state.getIndent() >= 4 && fence.matches()) {
            return start(state, Kind.CODE, fence.group(2), "^\\s*+" + fence.group(1) + "+\\s*+$");
        }
        Matcher template = TEMPLATE.matcher(line);
        if (template.matches() && !line.contains("endcomment")) {
            Kind kind = template.group(1).equals("comment") ? Kind.COMMENT : Kind.CODE;
            return start(state, kind, template.group(2), "\\{(?:%-?|\\{[<%])\\s*+(?:end|/\\s*+)" + template.group(1));
        }
        Matcher html = HTML.matcher(line);
        if (line.startsWith("<") && html.find() && line.lastIndexOf('`', html.start()) < 0) {
            return start(state, Kind.HTML, "", closer(html));
        }
        boolean isIndented =
                state.getIndent() >= 4 && !(state.getActiveBlockParser().getBlock() instanceof Paragraph);
        return isIndented ? start(state, Kind.INDENTED, "", "(?!)") : BlockStart.none();
    }

    /** The pattern that ends what a match of {@link #HTML} opens. */
    static String closer(MatchResult opener) {
        return opener.group(1) == null ? "-->" : "(?i)</" + opener.group(1).toLowerCase(Locale.ROOT) + "\\s*+>";
    }

    boolean isClosed() {
        return isClosed;
    }

    private static BlockContinue continueIndented(ParserState state) {
        if (state.isBlank()) {
            return BlockContinue.atIndex(state.getNextNonSpaceIndex());
        }
        return state.getIndent() < 4
                        || MarkdownBlocks.FENCE
                                .matcher(state.getLine().getContent())
                                .matches()
                ? BlockContinue.none()
                : BlockContinue.atColumn(state.getColumn() + 4);
    }

    /** The code, without its fences and their indentation. */
    Stream<String> code() {
        List<String> all =
                lines.stream().map(line -> line.getContent().toString()).toList();
        if (kind == Kind.INDENTED) {
            return String.join("\n", all).stripTrailing().lines();
        }
        String indentation = all.get(0)
                .substring(0, all.get(0).length() - all.get(0).stripLeading().length());
        return all.subList(1, all.size() - (isClosed ? 1 : 0)).stream()
                .map(line -> line.startsWith(indentation) ? line.substring(indentation.length()) : line);
    }

    private static BlockStart start(ParserState state, Kind kind, String info, String closer) {
        RawBlock block = new RawBlock(kind, info);
        Pattern closing = Pattern.compile(closer);
        return BlockStart.of(new AbstractBlockParser() {
                    @Override
                    public Block getBlock() {
                        return block;
                    }

                    @Override
                    public BlockContinue tryContinue(ParserState next) {
                        if (kind == Kind.INDENTED) {
                            return continueIndented(next);
                        }
                        return block.isClosed ? BlockContinue.none() : BlockContinue.atIndex(next.getIndex());
                    }

                    @Override
                    public void addLine(SourceLine line) {
                        block.isClosed = (kind == Kind.HTML || !block.lines.isEmpty())
                                && closing.matcher(line.getContent()).find();
                        block.lines.add(line);
                    }
                })
                .atColumn(state.getColumn() + (kind == Kind.INDENTED ? 4 : 0));
    }
}
