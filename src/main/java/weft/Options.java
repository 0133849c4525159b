package weft;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.eval.machine.Limits;
import weft.explore.store.Scratch;
import weft.job.run.Inspector;
import weft.job.run.JobLog;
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

/** The settings of a job. Immutable: each method returns a changed copy. A number out of range is an illegal argument. */
public final class Options {
    private static final int MOST_WORKERS = 256;
    private static final long USUAL_RUNS = 10_000;

    /** Assigned only while a copy is being made. */
    private static final class Fields implements Cloneable {
        private @Nullable Language language;
        private @Nullable PortablePath config;
        private List<PortablePath> libraries = List.of();
        private List<Addition> additions = List.of();
        private boolean retranslates;
        private boolean allowsIo;
        private Map<String, Integer> sizes = Map.of();
        private boolean hiddenIsI;
        private Set<String> hidden = Set.of();
        private Set<String> kept = Set.of();
        private Reduction.@Nullable Kind reduction;
        private Limits limits = Limits.DEFAULT;
        private boolean limitsRewrites;
        private int workers = Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors());
        private long maxStates = Long.MAX_VALUE;
        private long memory = Long.MAX_VALUE;
        private Path scratch = Scratch.defaultFolder();
        private long maxScratch = Scratch.DEFAULT_LIMIT;
        private @Nullable Duration timeLimit;
        private boolean continues;
        private @Nullable Path checkpoint;
        private Duration checkpointInterval = Duration.ofSeconds(10);
        private @Nullable String spark;
        private @Nullable Boolean deadlock;
        private boolean coverage;
        private boolean livelock;
        private List<String> formulas = List.of();
        private List<Path> formulaFiles = List.of();
        private long runs;
        private int depth = 100;
        private @Nullable Long seed;
        private boolean preorder;
        private Duration timeout = Duration.ofSeconds(60);
        private @Nullable Path trace;
        private Monitor monitor = new Monitor() {};

        Fields copy() {
            try {
                return (Fields) clone();
            } catch (CloneNotSupportedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    private final Fields given;

    private Options(Fields given) {
        this.given = given;
    }

    /** All cores, no limit on states, no reduction. */
    public static Options defaults() {
        return new Options(new Fields());
    }

    /** The number of threads. No result depends on it. */
    public Options workers(int count) {
        require(count >= 1 && count <= MOST_WORKERS, "the number of workers must be from 1 to " + MOST_WORKERS);
        return with(copy -> copy.workers = count);
    }

    /** Ends a search as incomplete when it finds one state more than this. */
    public Options maxStates(long count) {
        return with(copy -> copy.maxStates = limit("states", count));
    }

    /** Whether to count how often each action is taken, for {@link Answer#coverage}. */
    public Options coverage(boolean isOn) {
        return with(copy -> copy.coverage = isOn);
    }

    /** The bytes that a search may use for its states, beyond which they move to disk. By default the heap decides. */
    public Options memory(long bytes) {
        return with(copy -> copy.memory = limit("memory", bytes));
    }

    /** The folder that they move to; by default Java's temporary one. */
    public Options scratch(Path folder) {
        return with(copy -> copy.scratch = folder);
    }

    /** The bytes that they may take there, beyond which the job is incomplete. By default a quarter of the free space. */
    public Options maxScratch(long bytes) {
        return with(copy -> copy.maxScratch = limit("scratch space", bytes));
    }

    /** Ends any job as incomplete once it has run for this long. */
    public Options timeLimit(Duration allowed) {
        return with(copy -> copy.timeLimit = span("time limit", allowed));
    }

    /** Whether {@code check} and {@code simulate} go on after a violation, to find every claim that is {@linkplain Answer#failing broken}. */
    public Options continuing(boolean chosen) {
        return with(copy -> copy.continues = chosen);
    }

    /** The folder in which {@code lts}, {@code check} and {@code compare} save their searches, and from which they resume. */
    public Options checkpoint(Path folder) {
        return with(copy -> copy.checkpoint = folder);
    }

    /** The time between saves; ten seconds by default. */
    public Options checkpointEvery(Duration interval) {
        require(!interval.isNegative(), "the time between checkpoints cannot be negative");
        return with(copy -> copy.checkpointInterval = interval);
    }

    /** Runs the search of {@code lts} or {@code check} on the Spark master with this URL. Spark must be on the class path. */
    public Options spark(String master) {
        return with(copy -> copy.spark = master);
    }

    /** Makes {@code lts} give the minimal system modulo a bisimilarity or a trace equivalence. It takes no other. */
    public Options reduce(Equivalence equivalence) {
        String name = equivalence.name().toLowerCase(Locale.ROOT).replace('_', '-');
        require(
                equivalence.reduction().isPresent(),
                "there is no reduction modulo " + name + "; only compare takes it");
        return with(copy -> copy.reduction = equivalence.reduction().orElseThrow());
    }

    /** Hides the actions with this name, for {@code lts}, {@code compare} and modal formulas. */
    public Options hide(String action) {
        return with(copy -> copy.hidden = new TreeSet<>(plus(copy.hidden, action)));
    }

    /** Likewise hides all actions but those that are kept. Termination stays visible. */
    public Options keep(String action) {
        return with(copy -> copy.kept = new TreeSet<>(plus(copy.kept, action)));
    }

    /** Adds a formula of the modal µ-calculus for {@code check}. */
    public Options formula(String text) {
        return with(copy -> copy.formulas = plus(copy.formulas, text));
    }

    /** Adds the formula in a file. */
    public Options formulaFile(Path file) {
        return with(copy -> copy.formulaFiles = plus(copy.formulaFiles, file));
    }

    /** Whether {@code check} takes a cycle of hidden steps for a violation. */
    public Options livelock(boolean reported) {
        return with(copy -> copy.livelock = reported);
    }

    /** How many runs {@code simulate} makes, on all threads together. By default 10,000, or as many as a time limit allows. */
    public Options runs(long count) {
        return with(copy -> copy.runs = limit("runs", count));
    }

    /** The most states of each of those runs, the initial one included; 100 by default. */
    public Options depth(int states) {
        return with(copy -> copy.depth = limit("the depth of a run", states));
    }

    /** Decides those runs, and what a model draws at random. By default a simulation chooses a seed, which its answer gives, and other jobs take 0. */
    public Options seed(long number) {
        return with(copy -> copy.seed = number);
    }

    /** Makes {@code compare} ask only whether the second system allows all that the first does. Not for bisimilarities. */
    public Options preorder(boolean chosen) {
        return with(copy -> copy.preorder = chosen);
    }

    /** Writes the hidden action in Aldebaran files as {@code i}, as CADP does, and reads {@code i} as hidden too. */
    public Options tauAsI(boolean spelled) {
        return with(copy -> copy.hiddenIsI = spelled);
    }

    /** Whether {@code check} takes a deadlock for a violation. By default it does, except for Ivy or where a configuration says not to. */
    public Options deadlock(boolean reported) {
        return with(copy -> copy.deadlock = reported);
    }

    /** Reads the model in this language, whatever its name and its content suggest. */
    public Options language(Language chosen) {
        return with(copy -> copy.language = chosen);
    }

    /** The TLC configuration of a TLA+ model, in place of the one beside it. */
    public Options config(Path file) {
        return with(copy -> copy.config = new PortablePath(file));
    }

    /** Where {@code check} and {@code prove} save a counterexample, as a page if it ends in .html; what {@code step} replays. */
    public Options trace(Path file) {
        return with(copy -> copy.trace = file);
    }

    /** Adds a folder in which to look for modules and includes. */
    public Options library(Path folder) {
        return with(copy -> copy.libraries = plus(copy.libraries, new PortablePath(folder)));
    }

    /** Whether to check a PlusCal algorithm itself, ignoring the translation that is stored with it. */
    public Options retranslate(boolean chosen) {
        return with(copy -> copy.retranslates = chosen);
    }

    /** Whether a model may write files and run commands, with all the rights of this process. */
    public Options allowIo(boolean chosen) {
        return with(copy -> copy.allowsIo = chosen);
    }

    /** Gives a constant or a definition the value of an expression, in which unknown names are model values. */
    public Options set(String name, String expression) {
        return adding(Addition.Kind.SET, name, expression);
    }

    /** The specification, in place of the configuration's. */
    public Options spec(String name) {
        return adding(Addition.Kind.SPEC, "", name);
    }

    /** Adds an invariant, by its name or as an expression. */
    public Options invariant(String formula) {
        return adding(Addition.Kind.INVARIANT, "", formula);
    }

    /** Adds a temporal property, by its name or as an expression. */
    public Options property(String formula) {
        return adding(Addition.Kind.PROPERTY, "", formula);
    }

    /** Adds a constraint on states, by its name or as an expression. */
    public Options constraint(String formula) {
        return adding(Addition.Kind.CONSTRAINT, "", formula);
    }

    /** Adds what must hold once the search has ended, by its name or as an expression. */
    public Options postcondition(String formula) {
        return adding(Addition.Kind.POSTCONDITION, "", formula);
    }

    private Options adding(Addition.Kind kind, String name, String text) {
        return with(copy -> copy.additions = plus(copy.additions, new Addition(kind, name, text)));
    }

    /** The number of values that an Ivy type has in the finite instance. */
    public Options size(String type, int count) {
        require(count >= 1, "the size of " + type + " must be at least 1");
        Map<String, Integer> more = new LinkedHashMap<>(given.sizes);
        more.put(type, count);
        return with(copy -> copy.sizes = more);
    }

    /** How long the solver may work on one obligation before it counts as undecided. */
    public Options timeout(Duration allowed) {
        return with(copy -> copy.timeout = span("timeout", allowed));
    }

    /** Whether to do without every cache and shortcut. That is slower, and gives the same answer. */
    public Options plain(boolean chosen) {
        return with(copy -> copy.limits = copy.limits.plain(chosen));
    }

    public Options monitor(Monitor listener) {
        return with(copy -> copy.monitor = listener);
    }

    /** How deeply calls of functions may nest before their rules are taken to loop. */
    public Options maxDepth(int count) {
        return with(copy -> copy.limits = copy.limits.withDepth(limit("depth", count)));
    }

    /** How many rewrites one evaluation may take before its rules are taken to loop. */
    public Options maxRewrites(long count) {
        return with(copy -> {
            copy.limits = copy.limits.withRewrites(limit("rewrites", count));
            copy.limitsRewrites = true;
        });
    }

    /** How often a variable of an infinite sort may be split before its sum is taken to be unbounded. */
    public Options maxEnumeration(int count) {
        return with(copy -> copy.limits = copy.limits.withEnumeration(limit("enumeration", count)));
    }

    /** How deeply calls of processes may nest without an action before they are taken to be unguarded. */
    public Options maxUnfolding(int count) {
        return with(copy -> copy.limits = copy.limits.withUnfolding(limit("unfolding", count)));
    }

    LoadSettings loading() {
        String key = given.language == null ? null : given.language.name().toLowerCase(Locale.ROOT);
        return new LoadSettings(
                key,
                given.libraries,
                given.config,
                given.additions,
                given.retranslates,
                given.sizes,
                given.hiddenIsI,
                given.allowsIo);
    }

    SystemSettings system() {
        return new SystemSettings(
                loading(),
                given.hidden,
                given.kept,
                given.reduction,
                given.maxStates,
                given.coverage,
                given.seed == null ? 0 : given.seed,
                given.limits,
                loopLimits());
    }

    /** A recursion without end shows by its depth, and loops over sets always end, so by default their work is not limited. */
    private Limits loopLimits() {
        return given.limitsRewrites ? given.limits : given.limits.withRewrites(Long.MAX_VALUE);
    }

    SearchSettings search() {
        return new SearchSettings(given.workers, given.maxStates, given.memory, given.scratch, given.maxScratch);
    }

    ExplorationSettings exploration() {
        CheckSettings check = new CheckSettings(
                given.deadlock, given.livelock, given.formulas, given.formulaFiles, given.continues, given.timeout);
        return new ExplorationSettings(
                system(), search(), check, given.checkpoint, given.checkpointInterval, given.spark);
    }

    SimulationSettings simulation() {
        long seed = given.seed == null ? ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE) : given.seed;
        return new SimulationSettings(
                given.runs > 0 ? given.runs : given.timeLimit == null ? USUAL_RUNS : Long.MAX_VALUE, given.depth, seed);
    }

    ProofSettings proof() {
        return new ProofSettings(given.timeout, search(), loopLimits());
    }

    boolean isPreorder() {
        return given.preorder;
    }

    @Nullable
    Duration timeLimit() {
        return given.timeLimit;
    }

    Optional<Path> trace() {
        return Optional.ofNullable(given.trace);
    }

    JobLog.Callbacks callbacks() {
        Monitor monitor = given.monitor;
        return new JobLog.Callbacks(
                problem -> monitor.warning(new Diagnostic(problem)),
                monitor::working,
                counts -> monitor.searching(counts.states(), counts.transitions(), counts.depth()),
                counts -> monitor.simulating(counts.runs(), counts.steps()),
                monitor::printed,
                monitor instanceof Inspector inspector ? inspector : Inspector.NONE);
    }

    private static <T> List<T> plus(Collection<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).toList();
    }

    private static <N extends Number> N limit(String what, N count) {
        require(count.longValue() >= 1, "the limit on " + what + " must be at least 1");
        return count;
    }

    private static Duration span(String what, Duration allowed) {
        boolean fits = allowed.compareTo(Duration.ofMillis(1)) >= 0 && allowed.compareTo(Duration.ofDays(365)) <= 0;
        require(fits, "the " + what + " must be from a millisecond to a year");
        return allowed;
    }

    private static void require(boolean isInRange, String message) {
        if (!isInRange) {
            throw new IllegalArgumentException(message);
        }
    }

    private Options with(Consumer<Fields> change) {
        Fields copy = given.copy();
        change.accept(copy);
        return new Options(copy);
    }
}
