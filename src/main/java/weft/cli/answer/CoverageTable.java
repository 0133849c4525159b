package weft.cli.answer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import weft.ActionCount;
import weft.render.Columns;
import weft.source.Words;

/** How often each action was taken, as people read it. */
final class CoverageTable {
    private CoverageTable() {}

    /** After an empty line; nothing if there are no counts. */
    static List<String> of(List<ActionCount> counts) {
        if (counts.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(Collections.nCopies(1 + counts.size(), ""));
        addColumn(
                lines,
                "%",
                "taken",
                counts.stream().map(count -> count.taken() == 0 ? "never" : Words.number(count.taken())));
        if (counts.get(0).found().isPresent()) {
            addColumn(
                    lines,
                    "%",
                    "new states",
                    counts.stream().map(count -> Words.number(count.found().orElseThrow())));
        }
        addColumn(lines, "%-", "action", counts.stream().map(ActionCount::name));
        addColumn(lines, "%-", "", counts.stream().map(CoverageTable::place));
        lines.replaceAll(String::stripTrailing);
        lines.add(0, "");
        return lines;
    }

    private static String place(ActionCount count) {
        return count.file()
                .map(file ->
                        Words.place(file, count.page().orElse(0), count.line().orElseThrow()))
                .orElse("");
    }

    /** The alignment is the start of a format. */
    private static void addColumn(List<String> lines, String alignment, String heading, Stream<String> entries) {
        List<String> cells = Stream.concat(Stream.of(heading), entries).toList();
        String format = "  " + alignment + Math.max(1, Columns.width(cells)) + "s";
        for (int i = 0; i < cells.size(); i++) {
            lines.set(i, lines.get(i) + format.formatted(cells.get(i)));
        }
    }
}
