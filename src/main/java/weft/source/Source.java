package weft.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text as its user sees it. Lines and columns count from 1; offsets count chars from 0. */
public final class Source {
    private static final Pattern QUOTES = Pattern.compile(
            "\"[^\"\\r\\n]*+\"|[\\u201C\\u201D\\u201E]([^\"\\u201C-\\u201E\\r\\n]*+)[\\u201C\\u201D]|[\\u2018\\u2019]");

    private final String name;
    private final String text;
    private final int[] lineStarts;

    /** For a text that stands in for a file, the number that each of its lines has there. */
    private final int @Nullable [] numbers;

    /** If that file has pages, the one that each line is on. Its number then counts from the top of the page. */
    private final int @Nullable [] pages;

    private final boolean isRepaired;

    public Source(String name, String text) {
        this(name, text, null);
    }

    public Source(String name, String text, int @Nullable [] numbers) {
        this(name, text, numbers, null);
    }

    public Source(String name, String text, int @Nullable [] numbers, int @Nullable [] pages) {
        this(name, text, numbers, pages, false);
    }

    private Source(String name, String text, int @Nullable [] numbers, int @Nullable [] pages, boolean isRepaired) {
        this.isRepaired = isRepaired;
        this.numbers = numbers;
        this.pages = pages;
        this.name = name;
        this.text = text;
        IntStream.Builder starts = IntStream.builder().add(0);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                starts.add(i + 1);
            }
        }
        this.lineStarts = starts.build().toArray();
    }

    /** A text that is packaged beside a class. */
    public static Source resource(Class<?> owner, String file, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(file))) {
            return new Source(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One line of a file that is too large to keep. */
    public static Span excerpt(String name, int line, String text) {
        return new Span(new Source(name, text, new int[] {line}), 0, text.length());
    }

    /** The text with the spaces and quotes of word processors made plain, but for quotes within a string. Nothing moves. */
    public static String plain(String text) {
        if (text.chars().allMatch(c -> c < 0x80)) {
            return text;
        }
        return QUOTES.matcher(text.replaceAll("[\\u00A0\\u2007\\u202F]", " "))
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) != null
                                ? '"' + found.group(1) + '"'
                                : found.group().length() == 1 ? "'" : found.group()));
    }

    /** For a lexer that counts code points where spans count chars: without surrogates the two agree. */
    public static String withoutSurrogates(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isSurrogate(chars[i])) {
                chars[i] = '\uFFFD';
            }
        }
        return new String(chars);
    }

    public String name() {
        return name;
    }

    /** The name without its folders and its ending. */
    public String stem() {
        return name.replaceAll(".*[/\\\\]|\\.[^./\\\\]*$", "");
    }

    /** Whether this text was made from a damaged one, so that a name in it may not be spelt as its author spelt it. */
    public boolean isRepaired() {
        return isRepaired;
    }

    public Source asRepaired() {
        return new Source(name, text, numbers, pages, true);
    }

    /** With more lines at its end. */
    public Source followedBy(List<String> lines) {
        String more = (text.endsWith("\n") ? "" : "\n") + String.join("\n", lines) + "\n";
        return new Source(name, text + more, numbers, pages, isRepaired);
    }

    public String text() {
        return text;
    }

    private int indexOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found : -found - 2;
    }

    public int lineOf(int offset) {
        return numbers == null ? indexOf(offset) + 1 : numbers[Math.min(indexOf(offset), numbers.length - 1)];
    }

    /** 0 in a file without pages. */
    public int pageOf(int offset) {
        return pages == null ? 0 : pages[Math.min(indexOf(offset), pages.length - 1)];
    }

    public int columnOf(int offset) {
        return offset - lineStarts[indexOf(offset)] + 1;
    }

    /** The text of the line that has an offset, without its ending. */
    String lineAt(int offset) {
        int index = indexOf(offset);
        return text.substring(lineStarts[index], index + 1 < lineStarts.length ? lineStarts[index + 1] : text.length())
                .stripTrailing();
    }

    /** A line of this very text, without the blanks around it. */
    public Span wholeLine(int number) {
        int start = lineStarts[number - 1];
        String line = lineAt(start);
        return new Span(this, start + line.length() - line.stripLeading().length(), start + line.length());
    }
}
