package weft.recover.tla.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How a line stands to the bullets, which is all that matters to its meaning.
 *
 * @param open how many are to its left
 * @param isNextItem whether it starts with the same sign, in the same column, as the one after those
 */
record Nesting(int open, boolean isNextItem) {
    /** Those that are possible for a line at some distance from each bullet, the usual one first. */
    static Stream<Nesting> possible(
            List<Placed> bullets, Predicate<Placed> hasSameSign, Function<Placed, Distance> distance) {
        Deque<Nesting> nestings = new ArrayDeque<>();
        Distance left = Distance.exactly(1);
        for (int open = 0; open <= bullets.size() && left.most() > 0; open++) {
            boolean isLast = open == bullets.size();
            Distance right = isLast ? Distance.exactly(-1) : distance.apply(bullets.get(open));
            int limit = !isLast && hasSameSign.test(bullets.get(open)) ? 0 : 1;
            if (limit == 0 && right.least() <= 0 && right.most() >= 0) {
                add(nestings, new Nesting(open, true), right.usual() == 0);
            }
            if (right.least() < limit) {
                add(nestings, new Nesting(open, false), left.usual() > 0 && right.usual() < limit);
            }
            left = right;
        }
        return nestings.stream();
    }

    private static void add(Deque<Nesting> nestings, Nesting nesting, boolean isUsual) {
        if (isUsual) {
            nestings.addFirst(nesting);
        } else {
            nestings.addLast(nesting);
        }
    }
}
