package weft.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import weft.Answer;
import weft.Options;
import weft.Step;
import weft.Weft;
import weft.core.command.StateMachine;
import weft.lang.pluscal.PlusCal;
import weft.lang.tla.Configuration;
import weft.lang.tla.Tla;
import weft.source.Problem;
import weft.source.Source;

/** Runs weft on TLA+ modules whose bodies are given as text. */
public final class Specs {
    private Specs() {}

    public static <T> T withModule(String body, Function<Path, T> job) {
        return Models.withFile(".tla", "", file -> {
            String name = file.getFileName().toString().replace(".tla", "");
            try {
                Files.writeString(
                        file,
                        "---- MODULE " + name + " ---- EXTENDS Integers, Sequences, FiniteSets, Bags, TLC\n" + body
                                + "\n====\n");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return job.apply(file);
        });
    }

    public static Answer eval(String body, String expression) {
        return withModule(body, file -> Weft.eval(file, expression, Options.defaults()));
    }

    public static Answer check(String body, Options options) {
        return withModule(body, file -> Weft.check(file, options));
    }

    public static Answer check(String body, String configuration) {
        return Models.withFile(
                ".cfg", configuration, file -> check(body, Options.defaults().config(file)));
    }

    public static String aut(String body, Options options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Answer answer = withModule(body, file -> Weft.lts(file, out, options));
        return out.size() == 0 ? answer.toString() : out.toString(StandardCharsets.US_ASCII);
    }

    public static List<String> labels(Answer answer) {
        return answer.trace().stream().skip(1).map(Step::toString).toList();
    }

    /** The verdict and the number of states, and any errors. */
    public static String summary(Answer answer) {
        return answer.verdict() + " " + answer.states().orElse(0)
                + answer.diagnostics().stream()
                        .filter(each -> each.isError())
                        .map(each -> "\n" + each)
                        .reduce("", String::concat);
    }

    /** The core form of a whole module with Init and Next, and the claims of a configuration. */
    public static StateMachine machine(String text, String claims) {
        Configuration configuration = new Configuration();
        configuration.read(new Source("Random.cfg", "INIT Init NEXT Next " + claims));
        List<Problem> problems = new ArrayList<>();
        return new Tla(
                        new Source("Random.tla", text),
                        (stem, ending) -> Optional.empty(),
                        module -> PlusCal.read(module, false, problems),
                        configuration,
                        problems)
                .machine("check", PlusCal::addsAction);
    }
}
