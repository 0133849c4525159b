package weft;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.checkpoint.Checkpoint;
import weft.cluster.Cluster;
import weft.cluster.LevelSearch;
import weft.cluster.Surveyor;
import weft.explore.Counts;
import weft.explore.Journal;
import weft.explore.Room;
import weft.explore.Search;
import weft.next.TransitionSystem;
import weft.source.Problem;

/** Where a job's searches run, and where they are saved: in this process, with a checkpoint, or on Spark. */
final class Searches {
    enum Command {
        LTS,
        CHECK,
        COMPARE
    }

    private final Job job;
    private @Nullable Command command;
    private @Nullable Checkpoint checkpoint;

    /** Whether the checkpoint has been found to be this job's. */
    private boolean isClaimed;

    Searches(Job job) {
        this.job = job;
    }

    /** The work of a command that heeds the options for checkpoints and Spark. */
    static Consumer<Job> of(Command command, Consumer<Job> work) {
        return job -> job.searches.during(command, () -> work.accept(job));
    }

    private void during(Command given, Runnable work) {
        command = given;
        Options options = job.options;
        if (options.spark != null) {
            refuseOnSpark(given == Command.COMPARE, "compare");
            refuseOnSpark(options.hasFormulas(), "a modal formula");
            refuseOnSpark(options.memory != Long.MAX_VALUE, "--memory");
            refuseOnSpark(options.checkpoint != null, "--checkpoint");
        }
        try (Checkpoint opened =
                options.checkpoint == null ? null : Checkpoint.open(options.checkpoint, options.checkpointInterval)) {
            checkpoint = opened;
            work.run();
        }
    }

    private static void refuseOnSpark(boolean isAsked, String what) {
        if (isAsked) {
            throw Problem.error(what + " cannot be used with --spark")
                    .note("Spark runs lts, and check for deadlocks and safety, with its own memory and recovery")
                    .refusal();
        }
    }

    Search.Outcome run(
            TransitionSystem system,
            long limit,
            boolean stopsAtDeadlock,
            Search.@Nullable Listener listener,
            Consumer<Counts> progress) {
        Options options = job.options;
        Room room = new Room(
                options.memory,
                options.scratch,
                () -> job.report(
                        Problem.warning("the states outgrow their memory, and move to disk in " + options.scratch)));
        Function<Journal.@Nullable Store, Search.Goal> goal =
                journal -> new Search.Goal(options.workers, limit, stopsAtDeadlock, listener, room, journal);
        if (command != null && options.spark != null && system.glossary().isPresent()) {
            refuseOnSpark(command == Command.CHECK && listener != null, "a temporal property");
            options.monitor.working("starting Spark");
            try (Cluster cluster = spark(options.spark, new Surveyor(Assignment.of(command, job), listener != null))) {
                return LevelSearch.run(system, goal.apply(null), progress, cluster);
            }
        }
        if (checkpoint != null && system.glossary().isPresent()) {
            claim(checkpoint, listener != null);
            return checkpoint.record(system, journal -> Search.run(system, goal.apply(journal), progress));
        }
        return Search.run(system, goal.apply(null), progress);
    }

    /** By name, since the usual build has neither Spark nor the class that uses it. */
    private Cluster spark(String master, Surveyor surveyor) {
        try {
            return Class.forName("weft.spark.SparkCluster")
                    .asSubclass(Cluster.class)
                    .getConstructor(String.class, Path.class, Surveyor.class)
                    .newInstance(master, job.options.scratch, surveyor);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (ReflectiveOperationException | NoClassDefFoundError e) {
            throw Problem.error("this build of weft has no Spark")
                    .note("the launcher in a checkout fetches it for --spark, and builds a jar for spark-submit")
                    .refusal();
        }
    }

    private void claim(Checkpoint folder, boolean hasListener) {
        if (isClaimed) {
            return;
        }
        Options options = job.options;
        if (folder.claim(job.inputs.texts().values(), settings(hasListener))) {
            job.report(Problem.warning("resuming from the checkpoint in " + options.checkpoint));
        }
        isClaimed = true;
        phaseAfterSearch(hasListener)
                .ifPresent(phase -> job.report(Problem.warning("the checkpoint holds the search; " + phase
                        + " comes after it, and cannot be resumed midway")));
    }

    private Optional<String> phaseAfterSearch(boolean hasListener) {
        return switch (Objects.requireNonNull(command)) {
            case COMPARE -> Optional.of("the comparison");
            case LTS -> job.options.reduction != null ? Optional.of("the reduction") : Optional.empty();
            case CHECK -> {
                if (job.options.hasFormulas()) {
                    yield Optional.of("checking formulas");
                }
                yield hasListener ? Optional.of("checking temporal properties") : Optional.empty();
            }
        };
    }

    /** What decides the searches, besides the model's texts. Limits are left out, so that a run can go on with higher ones. */
    private List<String> settings(boolean hasListener) {
        Options options = job.options;
        List<String> all = new ArrayList<>(List.of(word(Objects.requireNonNull(command))));
        Stream.ofNullable(options.language).forEach(each -> all.add("--language " + word(each)));
        Stream.ofNullable(options.deadlock).forEach(each -> all.add(each ? "--deadlock" : "--no-deadlock"));
        Stream.ofNullable(options.reduction).forEach(each -> all.add("--reduce " + word(each)));
        options.additions.forEach(each -> all.add(
                each.section() == null ? "--set " + each.name() + "=" + each.text() : each.name() + " " + each.text()));
        new TreeMap<>(options.sizes).forEach((type, size) -> all.add("--size " + type + "=" + size));
        options.hidden.forEach(name -> all.add("--hide " + name));
        options.kept.forEach(name -> all.add("--keep " + name));
        if (options.retranslates) {
            all.add("--retranslate");
        }
        if (options.hasFormulas()) {
            all.add("--formula");
        }
        if (command == Command.LTS && hasListener && options.reduction == null) {
            all.add("--output");
        }
        // These decide whether confluent steps are skipped.
        if (options.reduction != null && options.limits.isPlain()) {
            all.add("--plain");
        }
        if (options.reduction != null && options.maxStates != Long.MAX_VALUE) {
            all.add("--max-states");
        }
        return all;
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** For a job that was cut short. */
    Optional<String> howToResume() {
        return isClaimed
                ? Optional.of("the same command resumes from the checkpoint in " + job.options.checkpoint)
                : Optional.empty();
    }
}
