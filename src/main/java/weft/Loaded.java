package weft;

import java.nio.file.Path;
import weft.next.TransitionSystem;
import weft.source.Problem;
import weft.source.Source;

/** A model that has been read for one job: each language's way through its front end to the core. */
sealed interface Loaded permits LoadedIvy, LoadedMucrl, LoadedTla {
    static Loaded from(Path file, Job job) {
        job.options.monitor.working("reading " + file);
        Source source = Source.read(file);
        Language language = job.options.language != null ? job.options.language : Formats.languageOf(source);
        if (language != Language.IVY && !job.options.sizes.isEmpty()) {
            throw Problem.error(source.name() + " is not Ivy, and only Ivy's types have sizes")
                    .refusal();
        }
        return switch (language) {
            case IVY -> new LoadedIvy(file, source, job);
            case MUCRL -> new LoadedMucrl(source, job);
            case TLA -> new LoadedTla(file, source, job);
        };
    }

    /** The system to export, in which nothing is checked. */
    TransitionSystem system();

    /** Records its findings in the job. */
    void check();

    String evaluate(String expression);

    default void prove() {
        throw Problem.error("only Ivy models can be proved by induction")
                .note("weft check explores the states of this one")
                .refusal();
    }
}
