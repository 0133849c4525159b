package weft.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import weft.Answer;
import weft.Failure;
import weft.Options;
import weft.Verdict;
import weft.Weft;

/** Runs weft on Ivy programs that are given as text. The first line of the text is line 1. */
public final class Programs {
    private Programs() {}

    public static Answer check(String text, Options options) {
        return Models.withFile(".ivy", text, file -> Weft.check(file, options));
    }

    public static Answer lts(String text, Options options) {
        return Models.withFile(".ivy", text, file -> Weft.lts(file, options));
    }

    public static Answer prove(String text, Options options) {
        return Models.withFile(".ivy", text, file -> Weft.prove(file, options));
    }

    public static Answer prove(String text) {
        return prove(text, Options.defaults());
    }

    public static Answer eval(String text, String expression, Options options) {
        return Models.withFile(".ivy", text, file -> Weft.eval(file, expression, options));
    }

    /** A proof must fail at the lines that end in {@code # fails}, and at no others. */
    public static void assertFailsAsMarked(String text, Options options) {
        List<String> lines = text.lines().toList();
        List<Integer> marked = IntStream.rangeClosed(1, lines.size())
                .filter(line -> lines.get(line - 1).endsWith("# fails"))
                .boxed()
                .toList();
        Answer answer = prove(text, options);
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(marked.isEmpty() ? Verdict.OK : Verdict.NOT_INDUCTIVE);
        assertThat(failing(answer)).as("%s", answer).isEqualTo(marked);
    }

    /** The lines whose claims fail. */
    public static List<Integer> failing(Answer answer) {
        return answer.failing().stream().map(Failure::line).distinct().sorted().toList();
    }
}
