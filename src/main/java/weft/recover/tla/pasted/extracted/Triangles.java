package weft.recover.tla.pasted.extracted;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Where the triangles of a text stand. One belongs over the equals sign of each definition, but comes out in that line, above it
 * or below it. Each serves one definition, in their order.
 */
final class Triangles {
    /** From a line's own place, the likeliest first. */
    private static final int[] DISTANCES = {0, -1, 1, -3, 3, -2, 2};

    private static final int ADJACENT = 3;

    /** Twice the index of the line that each stands above, or one more if it stands within that line. */
    private final IntArrayList places = new IntArrayList();

    void addAbove(int line, long count) {
        LongStream.range(0, count).forEach(each -> places.add(2 * line));
    }

    void addWithin(int line, long count) {
        LongStream.range(0, count).forEach(each -> places.add(2 * line + 1));
    }

    /** Whether one stands in the last of so many lines, or after it. */
    boolean isAtEnd(int lines) {
        return places.notEmpty() && places.getLast() >= 2 * lines - 1;
    }

    /** Those after the last line become its own. */
    void raiseInto(int last) {
        for (int i = places.size() - 1; i >= 0 && places.get(i) > 2 * last + 1; i--) {
            places.set(i, 2 * last + 1);
        }
    }

    /** How many are used up once a line has taken one; empty if none is left near it. */
    OptionalInt take(int line, int used) {
        return first(line, used, DISTANCES.length);
    }

    boolean isAdjacent(int line, int used) {
        return first(line, used, ADJACENT).isPresent();
    }

    /** Likewise, without one below, which is rather the next line's. */
    boolean isOver(int line, int used) {
        return first(line, used, ADJACENT - 1).isPresent();
    }

    private OptionalInt first(int line, int used, int tried) {
        for (int distance : Arrays.copyOf(DISTANCES, tried)) {
            for (int i = used; i < places.size() && places.get(i) <= 2 * line + 1 + distance; i++) {
                if (places.get(i) == 2 * line + 1 + distance) {
                    return OptionalInt.of(i + 1);
                }
            }
        }
        return OptionalInt.empty();
    }
}
