package weft.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The random choices that make a case. Each part of the case has a generator of its own, so a part can be made as simple as
 * possible, by choosing 0 throughout, while the others stay as they are.
 */
public final class Choices {
    private record Part(SplittableRandom random, boolean isSimplest) {}

    public final long seed;
    private final Set<Long> simplified;
    private final Deque<Part> open = new ArrayDeque<>();

    /** The parts that have been made and could be simpler, outermost first, by their seeds. */
    private final List<Long> parts = new ArrayList<>();

    public Choices(long seed) {
        this(seed, Set.of());
    }

    private Choices(long seed, Set<Long> simplified) {
        this.seed = seed;
        this.simplified = simplified;
        open.push(new Part(new SplittableRandom(seed), false));
    }

    public int below(int bound) {
        return open.element().isSimplest ? 0 : open.element().random.nextInt(bound);
    }

    public boolean oneIn(int bound) {
        return below(bound) == bound - 1;
    }

    public <T> T of(List<T> options) {
        return options.get(below(options.size()));
    }

    public <T> T part(Supplier<T> maker) {
        long own = open.element().random.nextLong();
        boolean isSimplest = open.element().isSimplest || simplified.contains(own);
        if (!isSimplest) {
            parts.add(own);
        }
        open.push(new Part(new SplittableRandom(own), isSimplest));
        T made = maker.get();
        open.pop();
        return made;
    }

    /** The same choices, to be made once more. */
    public Choices afresh() {
        return new Choices(seed, simplified);
    }

    /** The same choices, but for one part each. */
    public List<Choices> simpler() {
        return parts.stream()
                .map(part -> {
                    Set<Long> more = new HashSet<>(simplified);
                    more.add(part);
                    return new Choices(seed, more);
                })
                .toList();
    }
}
