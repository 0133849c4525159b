package weft.recover.tla.pasted.markdown;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.concurrent.DeepStack;
import weft.recover.Recovery;
import weft.recover.tla.pasted.row.Indents;
import weft.recover.tla.pasted.row.PastedRows;
import weft.recover.tla.pasted.row.Row;
import weft.recover.tla.pasted.row.Token;
import weft.source.Refusal;
import weft.source.Source;

/** Reads a document as rows of tokens, without its fences, rules, page furniture and marked comments. */
public final class MarkdownText {
    private static final Pattern FURNITURE =
            Pattern.compile("\\s*(?:(?:```|~~~)\\s*\\w*|[-=_*─━]{3,}|\\\\[\\[\\]]|\\{\\d+}-+)\\s*");
    private static final Pattern HEADER = Pattern.compile("[-─━\\s]*(?:MODULE|module)\\s+(\\w+)[-─━\\s]*");
    private static final Pattern MARK =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|\\(\\*+(?!\\))|\\*+\\)|\\\\\\*|--(?:fair\\s+)?algorithm\\s");
    private static final Pattern NUMBERED = Pattern.compile("^\\s*(\\d{1,5})(?:\\s|$)");

    private final List<Row> rows = new ArrayList<>();

    /** The names in the headers that have survived. */
    private final List<String> names = new ArrayList<>();

    private final Source source;
    private int commentDepth;
    private int commentStart;
    private boolean isAligned;

    private MarkdownText(Source source) {
        this.source = source;
        List<String> lines = new ArrayList<>(source.text().lines().toList());
        dropPageNumbers(lines);
        dropLineNumbers(lines);
        boolean isFenced = false;
        for (int i = 0; i < lines.size(); i++) {
            DeepStack.checkInterrupt();
            isFenced ^= lines.get(i).strip().matches("(?:```|~~~)\\s*\\w*");
            if (!FURNITURE.matcher(lines.get(i)).matches()) {
                add(i + 1, lines.get(i).replace("\t", "    ").replace("\f", ""), isFenced);
            }
        }
        if (names.size() > 1) {
            throw Recovery.severalModules(source, names);
        }
        if (commentDepth > 0) {
            throw new Refusal(source.wholeLine(commentStart), "the comment that starts on this line never ends");
        }
    }

    public static PastedRows read(Source source) {
        MarkdownText text = new MarkdownText(source);
        BitSet comments = Prose.separate(text.rows);
        long levels = text.rows.stream()
                .filter(row -> Token.isBullet(row.at(0)))
                .map(row -> row.indent / 2)
                .distinct()
                .count();
        return new PastedRows(text.names, text.rows, comments, levels > 1 ? Indents.ROUGH : Indents.LOST, false);
    }

    /** A number by itself, between blank lines or at a page break. */
    private static void dropPageNumbers(List<String> lines) {
        IntPredicate isBreak = i -> i < 0
                || i >= lines.size()
                || lines.get(i).isBlank()
                || lines.get(i).startsWith("\f");
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).strip().matches("[1-9]\\d{0,3}")
                    && isBreak.test(i + 1)
                    && (isBreak.test(i - 1)
                            || String.join("", lines.subList(i, Math.min(lines.size(), i + 3)))
                                    .contains("\f"))) {
                lines.set(i, "");
            }
        }
    }

    /** Numbers in the margin, where most lines have one and they go up. */
    private static void dropLineNumbers(List<String> lines) {
        int rising = 0;
        int last = 0;
        for (String line : lines) {
            Matcher number = NUMBERED.matcher(line);
            if (number.lookingAt() && Integer.parseInt(number.group(1)) > last) {
                last = Integer.parseInt(number.group(1));
                rising++;
            }
        }
        if (2L * rising > lines.stream().filter(line -> !line.isBlank()).count()) {
            lines.replaceAll(line -> NUMBERED.matcher(line).replaceFirst(number -> " ".repeat(number.end())));
        }
    }

    private void add(int number, String line, boolean isInCodeBlock) {
        isAligned |= line.contains("\\begin{");
        String[] parts = isAligned
                ? line.replaceAll("(?<!\\\\)&", "").replace("\\ ", " ").split("\\\\\\\\(?!\\*)(?:\\[[^]]*])?", -1)
                : new String[] {line};
        isAligned &= !line.contains("\\end{");
        for (String part : parts) {
            String text = Transliteration.plain(part, isInCodeBlock);
            Matcher header = HEADER.matcher(text);
            if (header.matches() && commentDepth == 0) {
                names.add(header.group(1));
            } else if (!text.isBlank()) {
                rows.add(withoutComments(number, text));
            }
        }
    }

    /** The comment that an algorithm stands in ends where the algorithm starts. */
    private Row withoutComments(int number, String text) {
        StringBuilder code = new StringBuilder();
        StringBuilder comment = new StringBuilder();
        int from = 0;
        for (Matcher mark = MARK.matcher(text); mark.find(); ) {
            String found = mark.group();
            if (found.startsWith("\"") || (found.equals("\\*") && commentDepth > 0)) {
                continue;
            }
            keep(text.substring(from, mark.start()), code, comment);
            from = found.startsWith("--") ? mark.start() : mark.end();
            code.append(" ".repeat(from - mark.start()));
            if (found.equals("\\*")) {
                comment.append(text.substring(from));
                from = text.length();
                break;
            }
            commentStart = commentDepth == 0 ? number : commentStart;
            commentDepth = found.startsWith("--") ? 0 : Math.max(0, commentDepth + (found.startsWith("(") ? 1 : -1));
        }
        keep(text.substring(from), code, comment);
        return Row.of(source, number, code.toString(), comment.toString().strip());
    }

    private void keep(String part, StringBuilder code, StringBuilder comment) {
        code.append(commentDepth > 0 ? " ".repeat(part.length()) : part);
        comment.append(commentDepth > 0 ? part : "");
    }
}
