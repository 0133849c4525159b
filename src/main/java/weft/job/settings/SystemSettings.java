package weft.job.settings;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Limits;
import weft.label.Labels;
import weft.load.LoadSettings;
import weft.lts.reduce.Reduction;

/**
 * All that decides a model's transition system, besides its texts. A cluster is sent this, and a checkpoint records it.
 *
 * @param kept if there are any, all other actions but termination are hidden too
 * @param reduction with the limit on states, it decides whether hidden steps may be skipped
 * @param maxStates a system need not give more than one initial state beyond this
 * @param countsCoverage whether steps are counted by their actions, and so must tell those
 * @param seed decides what the model draws at random
 * @param limits for rewrite rules
 * @param loopLimits for the expressions of state machines, whose loops always end
 */
public record SystemSettings(
        LoadSettings loading,
        Set<String> hidden,
        Set<String> kept,
        Reduction.@Nullable Kind reduction,
        long maxStates,
        boolean countsCoverage,
        long seed,
        Limits limits,
        Limits loopLimits)
        implements Serializable {

    public SystemSettings with(LoadSettings other) {
        return new SystemSettings(other, hidden, kept, reduction, maxStates, countsCoverage, seed, limits, loopLimits);
    }

    public boolean hidesAny() {
        return !hidden.isEmpty() || !kept.isEmpty();
    }

    public boolean hides(String action) {
        return hidden.contains(action) || !(kept.isEmpty() || kept.contains(action) || Labels.isTermination(action));
    }

    public boolean limitsStates() {
        return maxStates != Long.MAX_VALUE;
    }

    /** Whether an export may skip hidden steps, as its reduction would remove them. */
    public boolean maySkipHiddenSteps() {
        return reduction != null && !reduction.seesHiddenSteps() && !limitsStates() && !countsCoverage;
    }
}
