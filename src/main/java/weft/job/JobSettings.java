package weft.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Limits;
import weft.explore.store.Scratch;
import weft.job.run.Inspector;
import weft.job.settings.CheckSettings;
import weft.job.settings.ExplorationSettings;
import weft.job.settings.ProofSettings;
import weft.job.settings.SearchSettings;
import weft.job.settings.SimulationSettings;
import weft.job.settings.SystemSettings;
import weft.load.LoadSettings;
import weft.load.LoadSettings.Addition;
import weft.load.LoadSettings.PortablePath;
import weft.lts.reduce.Reduction;

/** All that a caller has chosen, and the records that jobs get of that. A field is assigned only while a copy is being made. */
public final class JobSettings implements Cloneable {
    private static final long USUAL_RUNS = 10_000;
    private static final Duration USUAL_INFERENCE = Duration.ofMinutes(10);

    public @Nullable String language;
    public @Nullable String module;
    public @Nullable PortablePath config;
    public List<PortablePath> libraries = List.of();
    public List<Addition> additions = List.of();
    public boolean retranslates;
    public boolean allowsIo;
    public Map<String, Integer> sizes = Map.of();
    public boolean hiddenIsI;
    public Set<String> hidden = Set.of();
    public Set<String> kept = Set.of();
    public Reduction.@Nullable Kind reduction;
    public Limits limits = Limits.DEFAULT;
    public boolean limitsRewrites;
    public int workers =
            Math.min(SearchSettings.MOST_WORKERS, Runtime.getRuntime().availableProcessors());
    public long maxStates = Long.MAX_VALUE;
    public long memory = Long.MAX_VALUE;
    public Path scratch = Scratch.defaultFolder();
    public long maxScratch = Scratch.DEFAULT_LIMIT;
    public @Nullable Duration timeLimit;
    public boolean continues;
    public @Nullable Path checkpoint;
    public Duration checkpointInterval = Duration.ofSeconds(10);
    public @Nullable String spark;
    public @Nullable Boolean deadlock;
    public boolean coverage;
    public boolean livelock;
    public List<String> formulas = List.of();
    public List<Path> formulaFiles = List.of();
    public long runs;
    public int depth = 100;
    public @Nullable Long seed;
    public boolean preorder;
    public boolean infers;
    public Duration timeout = Duration.ofSeconds(60);
    public @Nullable Path trace;
    public Inspector inspector = Inspector.NONE;

    public JobSettings copy() {
        try {
            return (JobSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }

    public LoadSettings loading() {
        Stream<Addition> postconditions =
                inspector.postconditions().stream().map(text -> new Addition(Addition.Kind.POSTCONDITION, "", text));
        return new LoadSettings(
                language,
                module,
                libraries,
                config,
                Stream.concat(additions.stream(), postconditions).toList(),
                retranslates,
                sizes,
                hiddenIsI,
                allowsIo);
    }

    public SystemSettings system() {
        return new SystemSettings(
                loading(), hidden, kept, reduction, maxStates, coverage, seed == null ? 0 : seed, limits, loopLimits());
    }

    /** A recursion without end shows by its depth, and loops over sets always end, so by default their work is not limited. */
    private Limits loopLimits() {
        return limitsRewrites ? limits : limits.withRewrites(Long.MAX_VALUE);
    }

    public SearchSettings search() {
        return new SearchSettings(workers, maxStates, memory, scratch, maxScratch);
    }

    public ExplorationSettings exploration() {
        CheckSettings check = new CheckSettings(deadlock, livelock, formulas, formulaFiles, continues, timeout);
        return new ExplorationSettings(system(), search(), check, checkpoint, checkpointInterval, spark);
    }

    public SimulationSettings simulation() {
        long usualRuns = timeLimit == null ? USUAL_RUNS : Long.MAX_VALUE;
        return new SimulationSettings(
                runs > 0 ? runs : usualRuns,
                depth,
                seed == null ? ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE) : seed);
    }

    /** The time for a search for lemmas, if one is wanted. It leaves a tenth of a time limit for what comes before and after. */
    public @Nullable Duration inference() {
        if (!infers) {
            return null;
        }
        return timeLimit == null ? USUAL_INFERENCE : timeLimit.minus(timeLimit.dividedBy(10));
    }

    public ProofSettings proof() {
        return new ProofSettings(timeout, search(), loopLimits());
    }
}
