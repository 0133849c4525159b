package weft.job.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.load.LoadSettings;

/**
 * All that {@code lts}, {@code check} and {@code compare} heed, and whether their searches are saved or run on a Spark master.
 *
 * @param checkpoint the folder for the saves, and the interval is the time between them
 */
public record ExplorationSettings(
        SystemSettings system,
        SearchSettings search,
        CheckSettings check,
        @Nullable Path checkpoint,
        Duration interval,
        @Nullable String spark) {

    /**
     * What decides the searches, in the order that stored checkpoints have. Limits are left out, so that a run can go on with
     * higher ones.
     */
    public List<String> flags(boolean hasOutput) {
        LoadSettings loading = system.loading();
        Optional<String> reduction = Optional.ofNullable(system.reduction())
                .map(kind -> kind.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        List<String> all = new ArrayList<>();
        Stream.ofNullable(loading.language()).forEach(key -> all.add("--language " + key));
        Stream.ofNullable(loading.module()).forEach(name -> all.add("--module " + name));
        Stream.ofNullable(check.deadlock()).forEach(isOn -> all.add(isOn ? "--deadlock" : "--no-deadlock"));
        reduction.ifPresent(name -> all.add("--reduce " + name));
        loading.additions().forEach(each -> all.add(each.toString()));
        new TreeMap<>(loading.sizes()).forEach((type, size) -> all.add("--size " + type + "=" + size));
        system.hidden().forEach(name -> all.add("--hide " + name));
        system.kept().forEach(name -> all.add("--keep " + name));
        all.addAll(when(loading.retranslates(), "--retranslate"));
        all.addAll(when(check.hasFormulas(), "--formula"));
        all.addAll(when(hasOutput && reduction.isEmpty(), "--output"));
        all.addAll(when(system.countsCoverage(), "--coverage"));
        all.addAll(when(system.seed() != 0, "--seed " + system.seed()));
        all.addAll(when(check.continues(), "--continue"));
        // These decide whether confluent steps are skipped.
        all.addAll(when(reduction.isPresent() && system.limits().isPlain(), "--plain"));
        all.addAll(when(reduction.isPresent() && system.limitsStates(), "--max-states"));
        return all;
    }

    private static List<String> when(boolean isOn, String flag) {
        return isOn ? List.of(flag) : List.of();
    }
}
