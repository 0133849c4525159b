package weft.testing;

import java.util.List;
import weft.Answer;
import weft.Failure;
import weft.Options;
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

    /** The lines whose claims fail. */
    public static List<Integer> failing(Answer answer) {
        return answer.failing().stream().map(Failure::line).distinct().sorted().toList();
    }
}
