package weft.job;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.io.Destination;
import weft.io.Inputs;
import weft.job.run.Job;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.load.LoadSettings;
import weft.load.Loader;
import weft.source.Source;

/** Gives the text that a front end would read in place of a file's own, or writes it to an output. */
public record TidyJob(Path model, @Nullable Path output, LoadSettings settings) implements Job {
    @Override
    public Result run(JobLog log) {
        Source clean = new Loader(settings, new Inputs(), log).tidy(model, output != null ? output : model);
        String text = clean.text().lines().collect(Collectors.joining("\n", "", "\n"));
        if (output == null) {
            return new Result.Value(text);
        }
        Destination.requireOther(output, model);
        Destination.write(output, text);
        return new Result.Ok();
    }
}
