package weft.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import weft.concurrent.DeepStack;
import weft.term.TermCopier;

/** Where runs start. If the initial states are few enough they are listed once, and otherwise each run finds one of its own. */
record InitialStates(List<TakenStep> listed, boolean areAll) {
    private static final int MOST_LISTED = 1 << 16;

    /** Checks those that it lists, up to a fault that ends the simulation. The walker keeps the faults. */
    static InitialStates of(Walker walker, long seed, Predicate<FaultyRun> endsAll) {
        List<TakenStep> listed = new ArrayList<>();
        walker.begin(TakenStep.NONE);
        walker.find(seed, step -> listed.add(step) && listed.size() > MOST_LISTED);
        boolean areAll = listed.size() <= MOST_LISTED && !walker.isOver();
        for (int i = 0; i < listed.size() && walker.faults.stream().noneMatch(endsAll); i++) {
            DeepStack.checkInterrupt();
            walker.take(listed.get(i));
        }
        return new InitialStates(areAll ? listed : List.of(), areAll);
    }

    InitialStates copiedBy(TermCopier copier) {
        List<TakenStep> copies = listed.stream()
                .map(step -> new TakenStep(TakenStep.NONE, step.move, step.label, copier.copy(step.target)))
                .toList();
        return new InitialStates(copies, areAll);
    }

    boolean isEmpty() {
        return areAll && listed.isEmpty();
    }

    /** Says whether the run can go on. */
    boolean begin(Walker walker, RandomGenerator random) {
        walker.begin(areAll ? listed.get(random.nextInt(listed.size())) : TakenStep.NONE);
        return areAll || walker.take(new Move(random.nextLong(), 0));
    }
}
