package weft;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import weft.repl.Repl;
import weft.repl.Screen;
import weft.repl.Subject;
import weft.trace.Trace;

/** The {@code step} job: connects a dialogue to the REPL. */
final class Stepping {
    private final Job job;
    private final Path model;
    private final Dialogue dialogue;

    Stepping(Job job, Path model, Dialogue dialogue) {
        this.job = job;
        this.model = model;
        this.dialogue = dialogue;
    }

    private Subject open(long mostInitial, Trace.@Nullable Origin settings) {
        Job own = job.beside(settings == null ? job.options : job.options.orThoseOf(settings));
        Loaded loaded = Loaded.from(model, own);
        Steppable steppable = loaded.steppable(mostInitial);
        own.problems().forEach(job::keep);
        return new Subject(steppable.system(), steppable.observers(), own.origin(model));
    }

    void run() {
        Screen screen = new Screen((tone, line) -> dialogue.say(Dialogue.Tone.valueOf(tone.name()), line), job::keep);
        Repl repl = new Repl(
                this::open, job.options.trace, screen, dialogue::pageSize, job.options.workers, job.options.maxStates);
        Repl.Result result = repl.begin();
        while (result != Repl.Result.QUIT) {
            if (dialogue.isScript() && result != Repl.Result.DONE) {
                job.verdict = Verdict.ERROR;
                if (result == Repl.Result.STUCK) {
                    break;
                }
            }
            try {
                result = dialogue.ask(repl.prompt(), repl::completions)
                        .map(repl::execute)
                        .orElse(Repl.Result.QUIT);
            } catch (CancellationException e) {
                if (!dialogue.resumes()) {
                    throw e;
                }
                Thread.interrupted();
                dialogue.say(Dialogue.Tone.WARNING, "interrupted");
            }
        }
        repl.run().forEach(scene -> job.trace.add(new Step(scene)));
    }
}
