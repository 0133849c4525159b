package weft.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import weft.next.StateDisplay;
import weft.source.Problem;

/** A few states from each of some evenly spaced levels of a search. Which they are depends on the model alone. */
public final class LevelSamples {
    private static final int FEWEST_LEVELS = 8;
    private static final int MOST_LEVELS = 32;
    private static final int PER_LEVEL = 16;

    private record Level(long width, List<int[]> states) {}

    private final NavigableMap<Long, Level> levels = new TreeMap<>();
    private long stride = 1;

    /** Takes its pick of the next sources of a level, of which so many are left. The function gives each by its place. */
    void offer(long level, long waiting, int count, IntFunction<int[]> sources) {
        if (level == 0 || level % stride != 0) {
            return;
        }
        Level own = levels.computeIfAbsent(level, key -> new Level(waiting, new ArrayList<>()));
        long picks = Math.min(PER_LEVEL, own.width);
        while (own.states.size() < picks) {
            long rank = own.states.size() * (own.width - 1) / Math.max(1, picks - 1);
            long place = rank - (own.width - waiting);
            if (place >= count) {
                break;
            }
            own.states.add(sources.apply((int) place).clone());
        }
        if (levels.size() == MOST_LEVELS) {
            stride *= 2;
            levels.keySet().removeIf(each -> each % stride != 0);
        }
    }

    /** What keeps growing, unless the search is too shallow to tell, or its levels are narrowing as if towards an end. */
    public Optional<Problem> growth(StateDisplay display) {
        if (levels.size() < FEWEST_LEVELS || widest(levels.tailMap(levels.lastKey() / 4 * 3)) < widest(levels) / 2) {
            return Optional.empty();
        }
        NavigableMap<Long, List<int[]>> states = new TreeMap<>();
        levels.forEach((level, own) -> states.put(level, own.states));
        return display.growth(states);
    }

    private static long widest(Map<Long, Level> some) {
        return some.values().stream().mapToLong(Level::width).max().orElse(0);
    }
}
