package weft.repl;

import java.util.List;
import java.util.function.Consumer;
import weft.render.Columns;
import weft.render.Printable;
import weft.render.ProblemText;
import weft.repl.User.Tone;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;

/** Where the REPL's lines go. Text from a model is made harmless on the way. A warning is shown in lines too. */
record Screen(User user, Consumer<Problem> warnings) {

    private static final int LONGEST_LINE = 400;

    void say(Tone tone, String line) {
        user.say().accept(tone, Printable.of(line));
    }

    void say(String line) {
        say(Tone.PLAIN, line);
    }

    /** For a line of which the start is enough. */
    void sayStart(Tone tone, String line) {
        say(tone, Words.cut(line, LONGEST_LINE));
    }

    record Row(String left, String right) {}

    void table(List<Row> rows) {
        int width = Columns.width(rows.stream().map(Row::left).toList());
        rows.forEach(row ->
                sayStart(Tone.PLAIN, Columns.row(row.left, width, row.right).stripTrailing()));
    }

    void report(Problem problem) {
        if (!problem.isError()) {
            warnings.accept(problem);
        }
        Tone tone = problem.isError() ? Tone.ERROR : Tone.WARNING;
        ProblemText.of(problem).lines().forEach(line -> user.say().accept(tone, line));
    }

    void report(RuntimeException fault) {
        if (fault instanceof Violation violation) {
            say(
                    Tone.WARNING,
                    "! " + violation.describe() + " (" + violation.span().place() + ")");
        } else if (fault instanceof Refusal refusal) {
            refusal.problems().forEach(this::report);
        } else {
            throw fault;
        }
    }
}
