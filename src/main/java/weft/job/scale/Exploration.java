package weft.job.scale;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.explore.Counts;
import weft.explore.Search;
import weft.explore.SiteCounter;
import weft.explore.store.Scratch;
import weft.io.Inputs;
import weft.job.backend.BackEnd;
import weft.job.backend.JobContext;
import weft.job.run.JobLog;
import weft.job.run.Observer;
import weft.job.run.Searcher;
import weft.job.settings.ExplorationSettings;
import weft.load.FrontEnd;
import weft.load.ModelFile;
import weft.next.Attribution;
import weft.next.TransitionSystem;
import weft.scale.checkpoint.Audit;
import weft.scale.checkpoint.Checkpoint;
import weft.scale.cluster.Cluster;
import weft.scale.cluster.LevelSearch;
import weft.source.Problem;

/** The models of a command, and its searches: in this process, with a checkpoint, or on Spark. */
public final class Exploration implements AutoCloseable {
    public enum Purpose {
        LTS,
        CHECK,
        COMPARE
    }

    public final JobContext context;
    public final Searcher searcher;
    private final Purpose purpose;
    private final ExplorationSettings settings;
    private final JobLog log;
    private final List<Observer> observers;
    private @Nullable Checkpoint checkpoint;
    private List<ModelFile> files = List.of();

    /** Those of the first search, once the checkpoint has been found to be this job's. */
    private final List<String> flags = new ArrayList<>();

    public Exploration(Purpose purpose, ExplorationSettings settings, JobLog log) {
        this.purpose = purpose;
        this.settings = settings;
        this.log = log;
        this.observers = log.inspector().observers();
        refuseOnSpark(purpose == Purpose.COMPARE, "compare");
        refuseOnSpark(settings.check().hasFormulas(), "a modal formula");
        refuseOnSpark(settings.search().memory() != Long.MAX_VALUE, "--memory");
        refuseOnSpark(settings.checkpoint() != null, "--checkpoint");
        refuseOnSpark(settings.search().maxScratch() != Scratch.DEFAULT_LIMIT, "--max-scratch");
        boolean continues = purpose == Purpose.CHECK && settings.check().continues();
        refuseOnSpark(continues, "--continue");
        refuseOnSpark(settings.system().loading().allowsIo(), "--allow-io");
        if (settings.system().loading().allowsIo() && settings.checkpoint() != null) {
            throw Problem.error("--allow-io cannot be used with --checkpoint")
                    .note("a resumed search would repeat some of what the model writes and runs")
                    .refusal();
        }
        context = new JobContext(settings.system(), settings.search().workers(), new Inputs(), log);
        searcher = new Searcher(
                settings.search(),
                log,
                this::search,
                continues,
                settings.checkpoint() == null && settings.spark() == null);
        checkpoint = settings.checkpoint() == null ? null : Checkpoint.open(settings.checkpoint(), settings.interval());
    }

    private void refuseOnSpark(boolean isAsked, String what) {
        if (isAsked && settings.spark() != null) {
            throw Problem.error(what + " cannot be used with --spark")
                    .note("Spark runs lts, and check for deadlocks and safety, with its own memory and recovery")
                    .refusal();
        }
    }

    /** Loads all of the command's models. */
    public List<BackEnd> open(Path... models) {
        files = context.loader().open(List.of(models));
        List<BackEnd> backEnds = new ArrayList<>();
        for (ModelFile file : files) {
            // Only texts identify a model to a checkpoint, and can be sent to another machine.
            if (!file.frontEnd().has(FrontEnd.Feature.TEXT) && (checkpoint != null || settings.spark() != null)) {
                log.warn(file.path() + " lists its states, so it is searched in this process and cannot be resumed");
            }
            backEnds.add(context.backEnd(file.read()));
        }
        return backEnds;
    }

    private Search.Request observed(TransitionSystem system, Search.Request own) {
        Search.Request request = own;
        for (Observer observer : observers) {
            Search.Listener listener = observer.listeners().apply(system);
            refuseOnSpark(listener.wantsStates(), observer.flag());
            request = request.alsoTelling(listener);
        }
        return request;
    }

    private static void refuseIfSequential(TransitionSystem system, boolean isAsked, String flag) {
        if (isAsked && system.isSequential()) {
            throw Problem.error(flag + " cannot be used with a model that observes its own search")
                    .note("such a model is searched by one thread, in memory, and from its start")
                    .refusal();
        }
    }

    private Search.Outcome search(TransitionSystem system, Search.Request own, Consumer<Counts> progress) {
        refuseIfSequential(system, checkpoint != null, "--checkpoint");
        refuseIfSequential(system, settings.spark() != null, "--spark");
        refuseIfSequential(system, settings.search().memory() != Long.MAX_VALUE, "--memory");
        Search.Request request = observed(system, own);
        if (!settings.system().countsCoverage()) {
            return search(system, request, own, progress);
        }
        Attribution attribution = system.attribution();
        refuseOnSpark(!attribution.marked().equals(system), "the --coverage of processes");
        SiteCounter counter = new SiteCounter(attribution, request.listener());
        try {
            return search(attribution.marked(), request.with(counter), own, progress);
        } finally {
            log.covered(counter.counts());
        }
    }

    private Search.Outcome search(
            TransitionSystem system, Search.Request request, Search.Request own, Consumer<Counts> progress) {
        if (checkpoint != null && system.symbolKeys().isPresent()) {
            return searchSaving(checkpoint, system, request, own.listener() != null, progress);
        }
        if (settings.spark() == null || system.symbolKeys().isEmpty()) {
            return Search.run(system, request, progress);
        }
        boolean hasListener = request.listener() != null;
        refuseOnSpark(purpose == Purpose.CHECK && own.listener() != null, "a temporal property");
        log.working("starting Spark");
        String model = files.get(0).path().toString();
        Assignment assignment =
                new Assignment(purpose == Purpose.CHECK, model, context.inputs().texts(), settings.system());
        try (Cluster cluster =
                assignment.onSpark(settings.spark(), settings.search().scratch(), hasListener)) {
            return LevelSearch.run(system, request, progress, cluster);
        }
    }

    private Search.Outcome searchSaving(
            Checkpoint saved,
            TransitionSystem system,
            Search.Request request,
            boolean hasListener,
            Consumer<Counts> progress) {
        boolean isFirst = flags.isEmpty();
        if (isFirst) {
            flags.add(purpose.name().toLowerCase(Locale.ROOT));
            flags.addAll(settings.flags(purpose == Purpose.LTS && hasListener));
            observers.forEach(observer -> flags.add(observer.flag()));
            log.inspector().globals().forEach((name, text) -> flags.add(name + "=" + text));
            claim(saved);
        }
        Audit.Result audit = Audit.Result.SAME;
        if (saved.needsAudit()) {
            log.warn(
                    "the checkpoint in " + saved.folder()
                            + " is from an earlier weft, so its states are evaluated once more",
                    "weft has corrected the meaning of some models since");
            audit = saved.audit(system, request, progress);
        }
        Checkpoint current = audit == Audit.Result.DIFFERENT ? startAfresh(saved) : saved;
        if (isFirst) {
            announce(current, hasListener);
        }
        return audit == Audit.Result.CUT_SHORT
                ? Search.run(system, request, progress)
                : current.search(system, request, progress);
    }

    private void claim(Checkpoint current) {
        List<String> texts = List.copyOf(context.inputs().texts().values());
        boolean wasCorrected = files.stream().anyMatch(file -> file.frontEnd().wasCorrected(texts));
        current.claim(texts, flags, wasCorrected);
        log.deadline.mustWindUp();
        log.noteIfCutShort("the same command resumes from the checkpoint in " + settings.checkpoint());
    }

    private Checkpoint startAfresh(Checkpoint outdated) {
        Path folder = outdated.folder();
        checkpoint = outdated.successor();
        claim(checkpoint);
        log.warn(
                "the meaning of this model has been corrected since the checkpoint in " + folder
                        + " was saved, so the search starts afresh",
                "its files are kept as they are, and the new checkpoint is in " + checkpoint.folder());
        return checkpoint;
    }

    private void announce(Checkpoint current, boolean hasListener) {
        if (current.holdsWork()) {
            log.warn("resuming from the checkpoint in " + current.folder());
        }
        String ofCheck = hasListener ? "checking temporal properties" : null;
        String phase =
                switch (purpose) {
                    case COMPARE -> "the comparison";
                    case LTS -> settings.system().reduction() != null ? "the reduction" : null;
                    case CHECK -> settings.check().hasFormulas() ? "checking formulas" : ofCheck;
                };
        if (phase != null) {
            log.warn("the checkpoint holds the search; " + phase + " comes after it, and cannot be resumed midway");
        }
    }

    @Override
    public void close() {
        if (checkpoint != null) {
            checkpoint.close();
        }
    }
}
