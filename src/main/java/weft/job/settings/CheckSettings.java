package weft.job.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a check looks for, besides the model's own claims.
 *
 * @param deadlock null if the model is to decide
 * @param continues whether to go on after a violation
 * @param timeout for any question to a solver
 */
public record CheckSettings(
        @Nullable Boolean deadlock,
        boolean livelock,
        List<String> formulas,
        List<Path> formulaFiles,
        boolean continues,
        Duration timeout) {

    public boolean reportsDeadlock(boolean usually) {
        return deadlock == null ? usually : deadlock;
    }

    public boolean hasFormulas() {
        return livelock || !formulas.isEmpty() || !formulaFiles.isEmpty();
    }
}
