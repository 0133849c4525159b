package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;

/** Where runs start. If the initial states are few enough they are listed once, and otherwise each run finds one of its own. */
final class InitialStates {
    private static final int MOST_LISTED = 1 << 16;

    private final List<TakenStep> listed = new ArrayList<>();
    private @Nullable Finding finding;

    /** Checks those that it lists. */
    InitialStates(Walker walker, long seed) {
        walker.begin(List.of());
        walker.takeFirst(seed, (label, state) -> {
            listed.add(new TakenStep(new Move(seed, listed.size()), label, state));
            return listed.size() > MOST_LISTED;
        });
        finding = walker.fault();
        for (int i = 0; finding == null && i < listed.size(); i++) {
            DeepStack.checkInterrupt();
            walker.begin(listed.subList(i, i + 1));
            walker.checkState();
            finding = walker.fault();
        }
    }

    @Nullable
    Finding finding() {
        return finding;
    }

    boolean isEmpty() {
        return listed.isEmpty();
    }

    void begin(Walker walker, RandomGenerator random) {
        if (listed.size() > MOST_LISTED) {
            walker.begin(List.of());
            walker.take(new Move(random.nextLong(), 0));
        } else {
            walker.begin(List.of(listed.get(random.nextInt(listed.size()))));
        }
    }
}
