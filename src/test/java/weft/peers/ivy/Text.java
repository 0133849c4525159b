package weft.peers.ivy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A line of a program, or a block with its first and last line. Each claim has a line of its own. */
record Text(String first, List<Text> parts, String last) {
    private static final Pattern CALL = Pattern.compile("(call|:=) (o\\d\\.)?a\\d");

    static Text line(String line) {
        return new Text(line, List.of(), "");
    }

    static Text block(String head, List<Text> parts, String tail) {
        return new Text(head + " {", new ArrayList<>(parts), "}" + tail);
    }

    static Text block(String head, List<Text> parts) {
        return block(head, parts, "");
    }

    static Text group(List<Text> parts) {
        return new Text("", new ArrayList<>(parts), "");
    }

    /** The same without the calls that implementations make, or without any. */
    Text withoutCalls(boolean anywhere) {
        return new Text(
                first,
                parts.stream()
                        .filter(part -> !anywhere || !CALL.matcher(part.first).find())
                        .map(part -> part.withoutCalls(anywhere || part.first.startsWith("implement ")))
                        .toList(),
                last);
    }

    /** Drops one part after another, at any depth, as long as the whole stays interesting. */
    void shrink(Predicate<Text> isInteresting) {
        for (String before = ""; !before.equals(toString()); ) {
            before = toString();
            dropWithin(this, isInteresting);
        }
    }

    private void dropWithin(Text block, Predicate<Text> isInteresting) {
        for (int i = block.parts.size() - 1; i >= 0; i--) {
            Text part = block.parts.remove(i);
            if (!isInteresting.test(this)) {
                block.parts.add(i, part);
                dropWithin(part, isInteresting);
            }
        }
    }

    @Override
    public String toString() {
        String inner = parts.stream().map(Text::toString).collect(Collectors.joining());
        return (first.isEmpty() ? "" : first + "\n")
                + (last.isEmpty() ? inner : (inner.isEmpty() ? "" : inner.indent(2)) + last + "\n");
    }
}
