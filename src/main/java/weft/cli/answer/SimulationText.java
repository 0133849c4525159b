package weft.cli.answer;

import weft.Answer;
import weft.Verdict;
import weft.source.Words;

/** The answer of a simulation as people read it, which always says how to repeat it. */
public final class SimulationText {
    private SimulationText() {}

    public static String of(Answer answer, boolean continues) {
        if (answer.seed().isEmpty()) {
            return TextAnswer.of(answer);
        }
        long runs = answer.runs().orElseThrow();
        String seed = " (--seed " + answer.seed().getAsLong() + ")";
        String howFar = " in " + Words.count(runs, "random run") + ", "
                + Words.count(answer.steps().orElseThrow(), "step") + ", depth "
                + Words.number(answer.depth().orElseThrow()) + seed;
        if (answer.verdict() == Verdict.INCOMPLETE) {
            return TextAnswer.text(TextAnswer.withScope("incomplete: no violation" + howFar, answer))
                    + TextAnswer.text(CoverageTable.of(answer.coverage()));
        }
        if (continues && answer.verdict() != Verdict.ERROR && !answer.failing().isEmpty()) {
            return TextAnswer.ofAllFailures(answer, howFar);
        }
        String shown = TextAnswer.of(answer);
        String when = runs == 0 ? "before the first random run" : "after " + Words.count(runs, "random run");
        return shown + (shown.isEmpty() ? "" : "\n") + "Stopped " + when + seed + ".\n";
    }
}
