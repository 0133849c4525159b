package weft;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import weft.explore.Search;
import weft.lts.AutLabels;
import weft.lts.AutWriter;
import weft.lts.Bisimulation;
import weft.lts.Destination;
import weft.lts.Graph;
import weft.next.TransitionSystem;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Words;

/** The {@code lts} job: connects a search to a reduction, a writer, both or neither. */
final class Export {
    private final Job job;
    private final Path model;

    Export(Job job, Path model) {
        this.job = job;
        this.model = model;
    }

    void count() {
        TransitionSystem system = Loaded.from(model, job).system();
        if (job.options.reduction == null) {
            search(system, null);
        } else {
            reduce(system, job.options.reduction);
        }
    }

    void toFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        Optional<Pictures.Format> picture = Pictures.Format.of(name);
        if (picture.isEmpty() && !name.endsWith(".aut") && !name.endsWith(".aut.gz")) {
            throw Problem.error("cannot write " + file + ": the name must end in .aut, .aut.gz, .dot, .svg or .html")
                    .refusal();
        }
        Destination.requireOther(file, model);
        job.output = file.toString();
        try {
            if (picture.isPresent()) {
                draw(Destination.file(file), picture.get());
            } else {
                write(Destination.file(file), name.endsWith(".gz"));
            }
        } catch (IOException e) {
            throw Destination.cannotWrite(file.toString(), e);
        }
    }

    void toStream(OutputStream out) {
        try {
            job.output = "the output";
            write(Destination.stream(out), false);
        } catch (IOException e) {
            throw Destination.cannotWrite("a scratch file", e);
        }
    }

    private void draw(Destination destination, Pictures.Format format) {
        try (destination) {
            TransitionSystem system = Loaded.from(model, job).system();
            Graph graph = job.options.reduction == null ? small(system, format) : reduce(system, job.options.reduction);
            if (graph.states() > format.states || graph.transitions() > format.transitions) {
                throw tooLarge(format);
            }
            job.options.monitor.working("drawing");
            String title = String.valueOf(model.getFileName());
            destination.finish(format.draw(
                    job.options.reduction == null ? Pictures.of(title, graph, system) : Pictures.of(title, graph)));
        }
    }

    /** Gives up as soon as the system is too large, since it may have no end. */
    private Graph small(TransitionSystem system, Pictures.Format format) {
        Graph.Builder builder = new Graph.Builder(label -> text(system, label));
        return builder.build(search(system, (source, label, target) -> {
            if (target > format.states) {
                throw tooLarge(format);
            }
            builder.add(source, label, target);
        }));
    }

    private Refusal tooLarge(Pictures.Format format) {
        job.counts = job.reduced == null ? null : job.counts;
        return Problem.error("this system is too large to draw: it has more than " + Words.count(format.states, "state")
                        + " or " + Words.count(format.transitions, "transition"))
                .note(
                        job.options.reduction == null
                                ? "--reduce branching draws a smaller one that behaves alike, and --max-states N its start"
                                : "--hide and --keep, or --reduce weak-trace, make it smaller still")
                .refusal();
    }

    private void write(Destination destination, boolean gzip) {
        try (destination) {
            TransitionSystem system = Loaded.from(model, job).system();
            if (job.options.reduction == null) {
                write(destination, gzip, label -> text(system, label), system, writer -> search(system, writer::add));
                return;
            }
            Graph graph = reduce(system, job.options.reduction);
            job.options.monitor.working("writing");
            write(destination, gzip, graph::label, system, writer -> {
                graph.forEach(writer::add);
                return graph.states();
            });
        }
    }

    /** The producer adds the transitions and returns the number of states. */
    private void write(
            Destination destination,
            boolean gzip,
            IntFunction<String> texts,
            TransitionSystem system,
            ToIntFunction<AutWriter> producer) {
        AutLabels labels = new AutLabels(
                label -> AutLabels.spelled(texts.apply(label), system.hasSpelledLabels()), job.options.hiddenIsI);
        try (AutWriter writer = new AutWriter(destination, labels, gzip, job.options.workers)) {
            writer.finish(producer.applyAsInt(writer));
        }
        labels.warnings().forEach(job::report);
    }

    private static String text(TransitionSystem system, int label) {
        return label == Rooted.INIT ? "init" : system.label(label);
    }

    /** Returns the number of states, where a root is added if there is not exactly one initial state. */
    private int search(TransitionSystem system, Search.@Nullable Listener listener) {
        Rooted rooted = new Rooted(listener);
        job.search(system, job.options.maxStates, false, listener == null ? null : rooted, rooted::adjust);
        if (job.verdict == Verdict.INCOMPLETE && listener != null) {
            job.report(Problem.warning("in the result, the states that were not explored look like deadlocks"));
        }
        return (int) job.reached().states();
    }

    private Graph reduce(TransitionSystem system, Equivalence equivalence) {
        Graph.Builder builder = new Graph.Builder(label -> text(system, label));
        Graph whole = builder.build(search(system, builder::add));
        job.options.monitor.working("reducing");
        Graph graph =
                switch (equivalence) {
                    case STRONG -> Bisimulation.strong(whole);
                    case BRANCHING -> Bisimulation.branching(whole);
                };
        job.reduced(graph.states(), graph.transitions());
        return graph;
    }
}
