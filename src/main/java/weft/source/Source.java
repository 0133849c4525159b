package weft.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A named text as its user sees it. Lines and columns count from 1; offsets count chars from 0. */
public final class Source {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    /** The lines that the file has before this text. */
    private final int skipped;

    public Source(String name, String text) {
        this(name, text, 0);
    }

    private Source(String name, String text, int skipped) {
        this.skipped = skipped;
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

    /** Reads UTF-8 or UTF-16; what is neither is taken as Windows-1252, which covers Latin-1's letters. */
    public static Source read(Path file) {
        try {
            String text = decode(Files.readAllBytes(file));
            return new Source(file.toString(), text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (IOException e) {
            throw Problem.error("cannot read " + file + ": " + Failures.reason(e))
                    .refusal();
        }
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
        return new Span(new Source(name, text, line - 1), 0, text.length());
    }

    /** The kind of UTF-16 that the first bytes of a text show, if any. */
    public static Optional<Charset> wideCharset(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xfeff || (mark > 0 && mark < 0x100)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return mark == 0xfffe || (mark > 0 && (mark & 0xff) == 0)
                ? Optional.of(StandardCharsets.UTF_16LE)
                : Optional.empty();
    }

    /** The text with the spaces and double quotes of word processors made plain. Everything keeps its place. */
    public static String plain(String text) {
        return text.replaceAll("[\\u00A0\\u2007\\u202F]", " ").replaceAll("[\\u201C\\u201D\\u201E]", "\"");
    }

    private static String decode(byte[] bytes) {
        return wideCharset(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> decodeBytes(bytes));
    }

    /** UTF-8, or else Windows-1252. */
    public static String decodeBytes(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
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

    public String text() {
        return text;
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return skipped + (found >= 0 ? found + 1 : -found - 1);
    }

    public int columnOf(int offset) {
        return offset - lineStarts[lineOf(offset) - skipped - 1] + 1;
    }

    /** The text of a line, without its ending. */
    public String line(int number) {
        int index = number - skipped;
        int end = index < lineStarts.length ? lineStarts[index] : text.length();
        return text.substring(lineStarts[index - 1], end).stripTrailing();
    }
}
