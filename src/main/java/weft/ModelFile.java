package weft;

import java.nio.file.Path;
import java.util.List;
import weft.source.Problem;
import weft.source.Source;

/** A model's file, once its language is known. The source of an Aldebaran file is empty, as that may be too large to hold. */
record ModelFile(Path path, Source source, Language language) {

    /** A setting that is for one language applies to the models in that language, and there must be one. */
    static List<ModelFile> open(List<Path> paths, Job job) {
        List<ModelFile> files = paths.stream().map(path -> open(path, job)).toList();
        files.forEach(file -> job.languages.add(file.language));
        if (!job.languages.contains(Language.IVY) && !job.options.sizes.isEmpty()) {
            throw Problem.error(paths.get(0) + " is not Ivy, and only Ivy's types have sizes")
                    .refusal();
        }
        if (!job.languages.contains(Language.TLA) && job.options.configures()) {
            throw Problem.error(
                            paths.get(0)
                                    + " is not TLA+, and only TLA+ has configurations, constants, invariants and properties to set")
                    .refusal();
        }
        return files;
    }

    private static ModelFile open(Path path, Job job) {
        Language given = job.options.language;
        job.options.monitor.working("reading " + path);
        job.model = path;
        if (given == null ? !job.inputs.hasText(path) && Formats.isAldebaran(path) : given == Language.AUT) {
            return new ModelFile(path, new Source(path.toString(), ""), Language.AUT);
        }
        Source source = job.inputs.read(path);
        return new ModelFile(path, source, given != null ? given : Formats.languageOf(source));
    }

    Loaded load(Job job) {
        return switch (language) {
            case AUT -> new LoadedAut(path, job);
            case IVY -> new LoadedIvy(path, source, job);
            case MUCRL -> new LoadedMucrl(source, job);
            case TLA -> new LoadedTla(path, source, job);
        };
    }
}
