package weft;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import weft.lang.mcf.Declarations;
import weft.next.TransitionSystem;
import weft.source.Problem;

/** A model that has been read for one job: each language's way through its front end to the core. */
sealed interface Loaded permits LoadedAut, LoadedIvy, LoadedMucrl, LoadedTla {

    static Loaded from(Path file, Job job) {
        return from(List.of(file), job).get(0);
    }

    static List<Loaded> from(List<Path> files, Job job) {
        return ModelFile.open(files, job).stream().map(each -> each.load(job)).toList();
    }

    /** Reports the problems that loading has not, as far as they can be found without running the model. */
    default void parse() {}

    /** Whether {@link #check} looks for more than deadlocks. */
    default boolean hasClaims() {
        return this instanceof LoadedTla || this instanceof LoadedIvy;
    }

    /** The system to export, in which nothing is checked. */
    TransitionSystem system();

    /** The same, or a smaller one that is branching bisimilar to it and has the same divergences. */
    default TransitionSystem systemUpToBranching() {
        return system();
    }

    /** The system that {@link #check} searches where there are no temporal properties. */
    default TransitionSystem systemToCheck() {
        return system();
    }

    /** The system need not give more than one initial state beyond the most. */
    Steppable steppable(long mostInitial);

    /** What the names in a modal formula mean, given those of the system's actions. */
    Declarations declarations(Set<String> actions);

    /** Records its findings in the job. */
    void check();

    String evaluate(String expression);

    default void prove() {
        throw Problem.error("only Ivy models can be proved by induction")
                .note("weft check explores the states of this one")
                .refusal();
    }
}
