package weft.eval.effect;

import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.core.Statistic;
import weft.term.TermCopier;
import weft.term.TermStore;

/** What all the machines of one model keep outside its states. */
public final class SharedEffects {
    /** The values that the model has stored, by their keys. */
    public final Map<Integer, Integer> globals = new ConcurrentHashMap<>();

    /** The results of {@link Builtin#ONCE}, by their keys. */
    public final Map<Integer, Integer> remembered = new ConcurrentHashMap<>();

    /** As {@link Builtin#COVERAGE} gives it; {@link TermStore#NONE} until the search has ended. */
    public int coverage = TermStore.NONE;

    private final Map<Statistic, Long> statistics =
            new ConcurrentHashMap<>(Map.of(Statistic.SEED, 0L, Statistic.SEEKS_DEADLOCK, 0L, Statistic.SIMULATES, 0L));
    private long started = System.nanoTime();

    /** Gives the answer for when a machine's own {@link SearchView} has none. A negative count is not known. */
    public void record(Statistic statistic, long count) {
        statistics.put(statistic, count);
    }

    /** With their keys. */
    public IntStream storedValues() {
        return Stream.of(globals, remembered)
                .flatMap(map -> map.entrySet().stream())
                .flatMapToInt(entry -> IntStream.of(entry.getKey(), entry.getValue()));
    }

    /** Takes over from another copy of the model, before any machine runs this one. */
    public void adopt(SharedEffects old, TermCopier copier) {
        old.globals.forEach((key, value) -> globals.put(copier.copy(key), copier.copy(value)));
        old.remembered.forEach((key, value) -> remembered.put(copier.copy(key), copier.copy(value)));
        statistics.putAll(old.statistics);
        started = old.started;
    }

    public OptionalLong count(Statistic statistic) {
        if (statistic == Statistic.DURATION) {
            return OptionalLong.of(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started));
        }
        Long count = statistics.get(statistic);
        return count == null || (count < 0 && statistic.isCount()) ? OptionalLong.empty() : OptionalLong.of(count);
    }
}
