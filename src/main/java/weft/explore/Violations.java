package weft.explore;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.collections.api.list.primitive.IntList;
import weft.next.TransitionSystem;
import weft.source.Violation;

/** What a search that goes on after violations has found. It hands on each claim once, as soon as that breaks. */
final class Violations {
    private final TransitionSystem system;
    private final Consumer<Search.Outcome> listener;
    private final Set<Violation.Key> broken = new HashSet<>();
    private boolean hasDeadlock;

    Violations(TransitionSystem system, Consumer<Search.Outcome> listener) {
        this.system = system;
        this.listener = listener;
    }

    /** Any thread may ask, while none adds. */
    boolean isNew(Violation.Key claim) {
        return !broken.contains(claim);
    }

    /** Whether a claim that is still new first breaks at this place. */
    boolean hasNew(Map<Violation.Key, Integer> places, int place) {
        return !places.isEmpty()
                && places.entrySet().stream().anyMatch(each -> each.getValue() == place && isNew(each.getKey()));
    }

    void addDeadlock(Supplier<Search.Outcome> deadlock) {
        if (!hasDeadlock) {
            hasDeadlock = true;
            listener.accept(deadlock.get());
        }
    }

    /** Some new claim breaks at the end of a path: in expanding its last state, or else in checking that. */
    void addViolations(IntList path, boolean inExpanding) {
        new Successors(system).violations(path, inExpanding, broken::add).forEach(listener);
    }
}
