package weft.recover.monospace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import weft.recover.Listing;
import weft.recover.pdf.PrintedLine;
import weft.source.Problem;
import weft.source.Span;

/** Finds the listings of a PDF, and follows each across pages and columns. */
public final class MonospacedListings {
    static final Pattern MODULE_HEADER = Pattern.compile("^-{4,} *MODULE");

    private MonospacedListings() {}

    /** The listings among these lines of the named document, in the order in which they start. */
    public static List<Listing> in(String name, List<PrintedLine> lines) {
        List<ImprintLine> all = lines.stream()
                .filter(line -> !line.glyphs().isEmpty())
                .map(ImprintLine::new)
                .toList();
        List<ColumnGrid> grids = ColumnGrid.suggestedBy(all);
        List<List<Block>> listings = Chains.of(all, grids);
        Set<PrintedLine> code = Collections.newSetFromMap(new IdentityHashMap<>());
        listings.forEach(chain -> chain.forEach(block -> block.lines().forEach(line -> code.add(line.printed()))));
        TypeArea area = new TypeArea(
                all.stream().filter(line -> !code.contains(line.printed())).toList());
        List<Transcript> transcripts = listings.stream()
                .map(blocks -> new Transcript(blocks, grids, area))
                .toList();
        Indentation.Margin margin = null;
        for (Transcript transcript : transcripts) {
            margin = transcript.indent(margin);
        }
        Wraps.Printer printer = printer(all, transcripts);
        return transcripts.stream()
                .map(transcript -> listing(name, transcript.lines(printer)))
                .toList();
    }

    private static Wraps.Printer printer(List<ImprintLine> lines, List<Transcript> transcripts) {
        long withBlanks = lines.stream()
                .filter(line -> line.imprints().stream().anyMatch(Imprint::isBlank))
                .count();
        if (2 * withBlanks <= lines.size()) {
            return Wraps.Printer.TEX;
        }
        List<Wraps> wraps = transcripts.stream().map(Transcript::wraps).toList();
        return wraps.stream().anyMatch(Wraps::showsWrapAtBlank)
                        && wraps.stream().noneMatch(Wraps::hasStrayBlank)
                ? Wraps.Printer.WRAPS_AT_BLANKS
                : Wraps.Printer.DRAWS_BLANKS;
    }

    /** Whether a line is the first of a model. */
    static boolean starts(String text) {
        return MODULE_HEADER.matcher(text).find() || text.startsWith("#lang");
    }

    private static Listing listing(String name, List<TypedLine> typed) {
        List<Listing.Line> lines = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (TypedLine line : typed) {
            PrintedLine place = line.source.printed();
            Listing.Line read = new Listing.Line(line.indented(), place.page(), place.number());
            lines.addAll(Collections.nCopies(line.blanksBefore, read.reading("")));
            lines.add(read);
            for (TypedLine.Remark remark : line.remarks.stream().distinct().toList()) {
                Span span = Listing.source(name, List.of(read)).wholeLine(1);
                problems.add(
                        remark.isError()
                                ? Problem.error(span, remark.message())
                                        .note("give weft the source of the paper, or the model as text")
                                : Problem.warning(span, remark.message()));
            }
        }
        return new Listing(lines, "", problems);
    }
}
