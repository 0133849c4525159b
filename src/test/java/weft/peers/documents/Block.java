package weft.peers.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lines of text that are placed as a whole, so that what is aligned within them stays so. */
record Block(List<String> lines) {
    static Block of(String text) {
        return new Block(List.of(text.split("\n", -1)));
    }

    /** Texts and blocks, each starting where the last line of the one before it ends. */
    static Block row(Object... parts) {
        List<String> lines = new ArrayList<>(List.of(""));
        for (Object part : parts) {
            List<String> next = (part instanceof Block block ? block : of(part.toString())).lines;
            String last = lines.remove(lines.size() - 1);
            lines.add(last + next.get(0));
            next.stream().skip(1).forEach(line -> lines.add(" ".repeat(last.length()) + line));
        }
        return new Block(lines);
    }

    static Block column(List<Block> blocks) {
        return new Block(blocks.stream().flatMap(block -> block.lines.stream()).toList());
    }

    Block above(int indent, Block other) {
        return column(List.of(this, row(" ".repeat(indent), other)));
    }

    int width() {
        return lines.stream().mapToInt(String::length).max().orElse(0);
    }

    String text() {
        return lines.stream().map(String::stripTrailing).collect(Collectors.joining("\n", "", "\n"));
    }
}
