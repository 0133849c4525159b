package weft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weft.next.TransitionSystem;
import weft.source.Problem;
import weft.source.Source;

/** A model that has been read for one job: each language's way through its front end to the core. */
sealed interface Loaded permits LoadedAut, LoadedIvy, LoadedMucrl, LoadedTla {

    static Loaded from(Path file, Job job) {
        return from(List.of(file), job).get(0);
    }

    /** A setting that is for one language applies to the models in that language, and there must be one. */
    static List<Loaded> from(List<Path> files, Job job) {
        record Opened(Path file, Source source, Language language) {}
        Options options = job.options;
        List<Opened> all = new ArrayList<>();
        for (Path file : files) {
            options.monitor.working("reading " + file);
            job.model = file;
            boolean isGraph = options.language == null
                    ? !job.inputs.hasText(file) && Formats.isAldebaran(file)
                    : options.language == Language.AUT;
            Source source = isGraph ? new Source(file.toString(), "") : job.inputs.read(file);
            all.add(new Opened(
                    file,
                    source,
                    isGraph ? Language.AUT : options.language != null ? options.language : Formats.languageOf(source)));
        }
        List<Language> languages = all.stream().map(Opened::language).toList();
        if (!languages.contains(Language.IVY) && !options.sizes.isEmpty()) {
            throw Problem.error(files.get(0) + " is not Ivy, and only Ivy's types have sizes")
                    .refusal();
        }
        if (!languages.contains(Language.TLA) && (options.config != null || !options.additions.isEmpty())) {
            throw Problem.error(
                            files.get(0)
                                    + " is not TLA+, and only TLA+ has configurations, constants, invariants and properties to set")
                    .refusal();
        }
        return all.stream()
                .<Loaded>map(each -> switch (each.language) {
                    case AUT -> new LoadedAut(each.file, job);
                    case IVY -> new LoadedIvy(each.file, each.source, job);
                    case MUCRL -> new LoadedMucrl(each.source, job);
                    case TLA -> new LoadedTla(each.file, each.source, job);
                })
                .toList();
    }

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

    /** Records its findings in the job. */
    void check();

    String evaluate(String expression);

    default void prove() {
        throw Problem.error("only Ivy models can be proved by induction")
                .note("weft check explores the states of this one")
                .refusal();
    }
}
