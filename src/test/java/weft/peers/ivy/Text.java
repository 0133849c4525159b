package weft.peers.ivy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A line of a program, or a block with its first and last line. Each claim has a line of its own. */
record Text(String first, List<Text> parts, String last) {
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

    /** Drops one part after another, at any depth, as long as the whole stays interesting. */
    void shrink(Predicate<String> isInteresting) {
        for (String before = ""; !before.equals(toString()); ) {
            before = toString();
            dropWithin(this, isInteresting);
        }
    }

    private void dropWithin(Text block, Predicate<String> isInteresting) {
        for (int i = block.parts.size() - 1; i >= 0; i--) {
            Text part = block.parts.remove(i);
            if (!isInteresting.test(toString())) {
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
