package weft.source;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The chars of a source from {@code start} up to, but not including, {@code end}. */
public record Span(Source source, int start, int end) {
    public int line() {
        return source.lineOf(start);
    }

    /** 0 in a file without pages. */
    public int page() {
        return source.pageOf(start);
    }

    public static OptionalInt pageOf(@Nullable Span span) {
        return span == null || span.page() == 0 ? OptionalInt.empty() : OptionalInt.of(span.page());
    }

    /** Its line, and its page if it has one, in words. */
    public String place() {
        return Words.place(page(), line());
    }

    public int column() {
        return source.columnOf(start);
    }

    /** The line on which it starts. */
    public String lineText() {
        return source.lineAt(start);
    }

    public String text() {
        return source.text().substring(start, end);
    }

    /** The line and the column of its first character, and then of its last. */
    public List<Integer> corners() {
        int last = Math.max(start, end - 1);
        return List.of(line(), column(), source.lineOf(last), source.columnOf(last));
    }

    public boolean contains(int offset) {
        return start <= offset && offset < end;
    }

    /** From the start of this span to the end of a later one. */
    public Span to(Span last) {
        return new Span(source, start, last.end);
    }

    @Override
    public String toString() {
        return Words.place(source.name(), page(), line()) + (page() > 0 ? "" : ":" + column());
    }
}
