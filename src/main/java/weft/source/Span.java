package weft.source;

import java.util.List;

/** The chars of a source from {@code start} up to, but not including, {@code end}. */
public record Span(Source source, int start, int end) {
    public int line() {
        return source.lineOf(start);
    }

    /** 0 in a file without pages. */
    public int page() {
        return source.pageOf(start);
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
        return source.name() + (page() > 0 ? ", page " + page() + ", line " + line() : ":" + line() + ":" + column());
    }
}
