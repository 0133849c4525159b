package weft;

import java.io.OutputStream;
import java.nio.file.Path;
import weft.Searches.Command;
import weft.source.Problem;

/**
 * The jobs that weft does. Each reads its model afresh, shares nothing with other jobs and prints nothing. Bad input is
 * an {@link Answer} with the verdict {@link Verdict#ERROR}, not an exception. Interrupting the calling thread ends a job
 * as {@link Verdict#INCOMPLETE}.
 *
 * <pre>{@code
 * Answer answer = Weft.check(Path.of("model.mcrl"), Options.defaults());
 * answer.trace().forEach(System.out::println);
 * }</pre>
 */
public final class Weft {
    private Weft() {}

    /** Loads a model and checks its names, sorts and levels, without running it. The answer lists all problems. */
    public static Answer parse(Path model, Options options) {
        return Job.run(options, job -> Parse.run(job, model));
    }

    /** Counts the states and transitions of a model. */
    public static Answer lts(Path model, Options options) {
        return Job.run(options, Searches.of(Command.LTS, job -> new Export(job, model).count()));
    }

    /** Writes the transition system of a model, whole or not at all. The ending is .aut, .aut.gz, .dot, .svg or .html. */
    public static Answer lts(Path model, Path output, Options options) {
        return Job.run(options, Searches.of(Command.LTS, job -> new Export(job, model).toFile(output)));
    }

    /** Writes the transition system of a model to a stream, in Aldebaran, once it is complete. Leaves the stream open. */
    public static Answer lts(Path model, OutputStream output, Options options) {
        return Job.run(options, Searches.of(Command.LTS, job -> new Export(job, model).toStream(output)));
    }

    /** Looks for a deadlock, a broken claim or a false formula, and gives the run that leads to it. */
    public static Answer check(Path model, Options options) {
        return Job.runAndSave(options, Searches.of(Command.CHECK, job -> {
            Loaded loaded = Loaded.from(model, job);
            if (options.hasFormulas()) {
                new FormulaCheck(job).run(loaded);
            } else {
                loaded.check();
            }
            if (job.verdict == Verdict.OK && job.checked.isEmpty()) {
                job.report(
                        Problem.warning("nothing was checked: there is no claim to break, and deadlocks are let pass")
                                .note("--deadlock looks for deadlocks, and --formula states a claim for any model"));
            }
        }));
    }

    /** Decides whether two models, in any languages, behave alike. If not, gives a run or a formula that only one has. */
    public static Answer compare(Path model, Path other, Equivalence equivalence, Options options) {
        return Job.runAndSave(
                options, Searches.of(Command.COMPARE, job -> new Comparing(job, equivalence).run(model, other)));
    }

    /** Checks the claims of an Ivy model by induction, for every size, and explains those that fail. */
    public static Answer prove(Path model, Options options) {
        return Job.runAndSave(options, job -> Loaded.from(model, job).prove());
    }

    /** Steps through a model by the commands of a dialogue. The answer has the run up to the state where it ended. */
    public static Answer step(Path model, Dialogue dialogue, Options options) {
        return Job.run(options, job -> new Stepping(job, model, dialogue).run());
    }

    /** Gives, as the answer's value, the clean text that weft recovers from a damaged document. */
    public static Answer tidy(Path model, Options options) {
        return Job.run(options, job -> Tidying.run(job, model, null));
    }

    /** Writes that text to a file, whole or not at all. */
    public static Answer tidy(Path model, Path output, Options options) {
        return Job.run(options, job -> Tidying.run(job, model, output));
    }

    /** Rewrites an expression over the model's data to its normal form. */
    public static Answer eval(Path model, String expression, Options options) {
        return Job.run(options, job -> job.evaluated(Loaded.from(model, job).evaluate(expression)));
    }
}
