package weft;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import weft.explore.Counts;
import weft.job.JobSettings;
import weft.job.run.Inspector;
import weft.job.settings.SearchSettings;
import weft.load.LoadSettings.Addition;
import weft.load.LoadSettings.PortablePath;
import weft.simulate.RunCounts;
import weft.source.Problem;

/** The settings of a job. Immutable: each method returns a changed copy. A number out of range is an illegal argument. */
public final class Options {
    final JobSettings given;

    private Options(JobSettings given) {
        this.given = given;
    }

    /** All cores, no limit on states, no reduction. */
    public static Options defaults() {
        return new Options(new JobSettings());
    }

    /** The number of threads. No result depends on it. */
    public Options workers(int count) {
        int most = SearchSettings.MOST_WORKERS;
        require(count >= 1 && count <= most, "the number of workers must be from 1 to " + most);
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

    /**
     * Decides those runs, and what a model draws at random. By default a simulation chooses a seed, which its answer gives, and other
     * jobs take 0.
     */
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
        return with(copy -> copy.language = chosen.name().toLowerCase(Locale.ROOT));
    }

    /** Which model to take from a document that holds several: its name, or its number from 1. */
    public Options module(String name) {
        require(name.matches("\\w+"), "the name of a module has only letters, digits and underscores");
        return with(copy -> copy.module = name);
    }

    /** The TLC configuration of a TLA+ model, in place of the one beside it. */
    public Options config(Path file) {
        return with(copy -> copy.config = new PortablePath(file));
    }

    /** Where a job saves its counterexample, as a page if it ends in .html; what {@code step} replays. */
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

    /** Whether {@code prove} searches for the lemmas that a model lacks. That may take ten minutes, or most of a time limit. */
    public Options infer(boolean chosen) {
        return with(copy -> copy.infers = chosen);
    }

    /** Whether to do without every cache and shortcut. That is slower, and gives the same answer. */
    public Options plain(boolean chosen) {
        return with(copy -> copy.limits = copy.limits.plain(chosen));
    }

    public Options monitor(Monitor listener) {
        return with(copy -> copy.inspector = listener instanceof Inspector own ? own : new MonitorAdapter(listener));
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

    private Options with(Consumer<JobSettings> change) {
        JobSettings copy = given.copy();
        change.accept(copy);
        return new Options(copy);
    }

    /** Tells a monitor what the public API shows of a running job. */
    private record MonitorAdapter(Monitor monitor) implements Inspector {
        @Override
        public void warned(Problem warning) {
            monitor.warning(new Diagnostic(warning));
        }

        @Override
        public void turnedTo(String activity) {
            monitor.working(activity);
        }

        @Override
        public void modelPrinted(String value) {
            monitor.printed(value);
        }

        @Override
        public void counted(Counts now) {
            monitor.searching(now.states(), now.transitions(), now.depth());
        }

        @Override
        public void counted(RunCounts now) {
            monitor.simulating(now.runs(), now.steps());
        }
    }
}
