package weft;

import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.jspecify.annotations.Nullable;
import weft.explore.Search;
import weft.lts.Graph;
import weft.next.Hiding;
import weft.next.Labels;
import weft.next.TransitionSystem;

/** A system as a job is to see it, with the actions hidden that the options name, and the search that makes a graph of it. */
final class Generation {
    final TransitionSystem system;
    private final Job job;

    /** Whether the last search put a root before the initial states. */
    boolean hasRoot;

    Generation(Job job, TransitionSystem whole) {
        this.job = job;
        Set<String> hidden = job.options.hidden;
        Set<String> kept = job.options.kept;
        this.system = job.options.hides()
                ? new Hiding(
                        whole,
                        name -> hidden.contains(name)
                                || !(kept.isEmpty() || kept.contains(name) || name.equals(Labels.TERMINATE)))
                : whole;
    }

    /** Of one model, which must have all the actions that the options name. */
    static Generation of(Job job, TransitionSystem whole) {
        Generation generation = new Generation(job, whole);
        requireNames(job, generation.system.actions());
        return generation;
    }

    /** For {@code lts}, which may skip hidden steps that its reduction would remove. */
    static Generation toExport(Job job, Loaded loaded) {
        Equivalence reduction = job.options.reduction;
        boolean mayCutShort =
                reduction != null && !reduction.kind().seesHiddenSteps() && job.options.maxStates == Long.MAX_VALUE;
        return of(job, mayCutShort ? loaded.systemUpToBranching() : loaded.system());
    }

    static void requireNames(Job job, Set<String> actions) {
        job.accept(Stream.concat(job.options.hidden.stream(), job.options.kept.stream())
                .filter(name -> !actions.contains(name))
                .map(name -> Labels.unknown(name, actions, null))
                .toList());
    }

    String text(int label) {
        return label == Rooted.INIT ? "init" : system.label(label);
    }

    /** Returns the number of states, where a root is added if there is not exactly one initial state. */
    int search(Search.@Nullable Listener listener) {
        Rooted rooted = new Rooted(listener);
        job.search(system, job.options.maxStates, false, listener == null ? null : rooted, rooted::adjust);
        hasRoot = rooted.isAdded();
        return (int) job.reached().states();
    }

    Graph graph() {
        Graph.Builder builder = new Graph.Builder(this::text);
        return builder.build(search(builder::add));
    }

    /** Makes a path through the graph the job's trace. It starts with the number of an initial state. */
    void record(IntList path) {
        job.record(system, Search.replay(system, path));
    }
}
