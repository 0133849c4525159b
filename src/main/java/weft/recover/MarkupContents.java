package weft.recover;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import weft.source.Problem;
import weft.source.Source;
import weft.source.Span;

/** The code and the prose that have been found so far in a document with markup. */
public final class MarkupContents {
    private final Source source;
    private final SortedMap<Integer, List<Listing>> listings = new TreeMap<>();
    private final BitSet notProse = new BitSet();
    private final BitSet taken = new BitSet();

    public MarkupContents(Source source) {
        this.source = source;
    }

    public Source source() {
        return source;
    }

    /** The line of the document that has an offset. */
    public Listing.Line line(String text, int offset) {
        return new Listing.Line(text, 0, source.lineOf(offset));
    }

    public Problem error(int start, int end, String message) {
        return Problem.error(new Span(source, start, end), message);
    }

    /** A block with nothing in it, and nothing wrong with it, is left out. */
    public void add(int offset, List<Listing.Line> lines, String language, List<Problem> problems) {
        boolean isBlank = lines.stream().allMatch(line -> line.text().isBlank());
        if (!isBlank || problems.stream().anyMatch(Problem::isError)) {
            List<Listing.Line> some = isBlank ? List.of(line("...", offset)) : List.copyOf(lines);
            listings.computeIfAbsent(offset, unused -> new ArrayList<>())
                    .add(new Listing(some, language.toLowerCase(Locale.ROOT), List.copyOf(problems)));
        }
    }

    /** Stands for code that cannot be read, so that no model is checked without it. */
    public void addMissing(int start, int end, String language, String message) {
        add(start, List.of(), language, List.of(error(start, end, message)));
    }

    public void excludeFromProse(int start, int end) {
        notProse.set(start, Math.max(start, end));
    }

    /** Marks a part that is hidden, or has been read as code, so that no fence in it counts. */
    public void take(int start, int end) {
        excludeFromProse(start, end);
        taken.set(start, Math.max(start, end));
    }

    public boolean isTaken(int offset) {
        return taken.get(offset);
    }

    /** The document with blanks at these offsets, and all its line breaks. */
    public String blanked(BitSet offsets) {
        char[] text = source.text().toCharArray();
        for (int i = offsets.nextSetBit(0); i >= 0 && i < text.length; i = offsets.nextSetBit(i + 1)) {
            text[i] = text[i] == '\n' || text[i] == '\r' ? text[i] : ' ';
        }
        return new String(text);
    }

    public List<Listing> listings() {
        return listings.values().stream().flatMap(List::stream).toList();
    }

    public String prose() {
        return blanked(notProse);
    }
}
