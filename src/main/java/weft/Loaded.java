package weft;

import java.nio.file.Path;
import weft.next.TransitionSystem;
import weft.source.Problem;
import weft.source.Source;

/** A model that has been read for one job: each language's way through its front end to the core. */
sealed interface Loaded permits LoadedAut, LoadedIvy, LoadedMucrl, LoadedTla {

    static Loaded from(Path file, Job job) {
        job.options.monitor.working("reading " + file);
        job.model = file;
        boolean isGraph =
                job.options.language == null ? Formats.isAldebaran(file) : job.options.language == Language.AUT;
        Source source = isGraph ? new Source(file.toString(), "") : Source.read(file);
        Language language = isGraph
                ? Language.AUT
                : job.options.language != null ? job.options.language : Formats.languageOf(source);
        if (language != Language.IVY && !job.options.sizes.isEmpty()) {
            throw Problem.error(file + " is not Ivy, and only Ivy's types have sizes")
                    .refusal();
        }
        return switch (language) {
            case AUT -> new LoadedAut(file, job);
            case IVY -> new LoadedIvy(file, source, job);
            case MUCRL -> new LoadedMucrl(source, job);
            case TLA -> new LoadedTla(file, source, job);
        };
    }

    /** The system to export, in which nothing is checked. */
    TransitionSystem system();

    /** The system need not give more than one initial state beyond the most. */
    Steppable steppable(long mostInitial);

    /** Records its findings in the job. */
    void check();

    String evaluate(String expression);

    default void prove() {
        throw Problem.error("only Ivy models can be proved by induction")
                .note("weft check explores the states of this one")
                .refusal();
    }
}
