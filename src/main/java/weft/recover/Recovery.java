package weft.recover;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Words;

/**
 * The text to read in place of a file's own, and what was done to get it.
 *
 * @param clean its lines know their numbers in the user's file
 */
public record Recovery(Source clean, List<Problem> warnings) {

    public static Recovery none(Source source) {
        return new Recovery(source, List.of());
    }

    /** With its text marked as repaired, unless that is the file's own. */
    public Recovery from(Source file) {
        return clean.equals(file) ? this : new Recovery(clean.asRepaired(), warnings);
    }

    /** A text of one new line, then lines that stand for the source's, and an ending. */
    public static Source headed(Source source, String header, List<String> lines, String ending) {
        int[] numbers = IntStream.rangeClosed(0, lines.size())
                .map(line -> Math.max(1, line))
                .toArray();
        return new Source(source.name(), header + "\n" + String.join("\n", lines) + ending, numbers);
    }

    /** The name of a file, made fit for a module. */
    public static String moduleName(String stem) {
        return stem.replaceAll("\\W", "_").replaceFirst("^(?=[\\d_]*$)", "M");
    }

    public static Refusal onlyProse(Source source) {
        return new Refusal(source.name() + " holds only comments or prose, and no model");
    }

    public static Refusal severalModules(Source source, List<String> names) {
        return Problem.error(source.name() + " holds the modules " + Words.list(names, "and")
                        + ", and weft reads one from a document")
                .note("put each into a file of its own")
                .refusal();
    }

    /** The result of some work on a reading that may not parse. */
    public static <T> Optional<T> unlessRefused(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    /** "line 3", or "lines 3-5 and 9". */
    public static String lines(BitSet numbers) {
        List<String> ranges = new ArrayList<>();
        for (int from = numbers.nextSetBit(0), to; from >= 0; from = numbers.nextSetBit(to + 1)) {
            to = numbers.nextClearBit(from) - 1;
            ranges.add(from + (to > from ? "-" + to : ""));
        }
        return (numbers.cardinality() == 1 ? "line " : "lines ") + Words.list(ranges, "and");
    }
}
