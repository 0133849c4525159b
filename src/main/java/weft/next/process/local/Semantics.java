package weft.next.process.local;

import weft.core.process.ProcessSpec;
import weft.eval.Program;
import weft.next.process.alphabet.Alphabet;
import weft.next.process.alphabet.LabelTerms;
import weft.term.Symbol;
import weft.term.TermStore;

/** What all threads share of one model's processes. Checkpoints depend on the order in which its symbols are made. */
public record Semantics(
        ProcessSpec spec,
        Program program,
        Alphabet alphabet,
        LocalStates states,
        Symbol messageHead,
        LabelTerms labels,
        DataEquality equality,
        Summands summands) {
    public static Semantics of(ProcessSpec spec, Program program, boolean countsSummands) {
        TermStore store = program.store();
        Alphabet alphabet = new Alphabet(spec, store);
        LocalStates states = new LocalStates(store, alphabet, spec.hasMultiActions());
        Symbol message = new Symbol(store, "message", false);
        LabelTerms labels = new LabelTerms(spec, alphabet, store);
        return new Semantics(
                spec,
                program,
                alphabet,
                states,
                message,
                labels,
                new DataEquality(program, alphabet),
                new Summands(spec, countsSummands));
    }

    public TermStore store() {
        return program.store();
    }

    /** Of a value or a label. */
    public String text(int term) {
        return labels.text(term);
    }

    /** The data of an action as one term. */
    public int message(int[] data) {
        return store().term(messageHead, data);
    }

    /** Whether an argument of an action can match nothing but itself. {@link TermStore#NONE} stands for any value. */
    public boolean isFixed(int action, int argument, int term) {
        return term != TermStore.NONE && !store().isOpen(term) && matchesByIdentity(action, argument);
    }

    private boolean matchesByIdentity(int action, int argument) {
        return program.matchesByIdentity(alphabet.domain(action).get(argument));
    }

    /** False only if two lists of an action's arguments cannot be made to match. */
    public boolean mayMatch(int action, int[] one, int[] other) {
        for (int i = 0; i < one.length; i++) {
            if (differ(one[i], other[i]) && matchesByIdentity(action, i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether two terms stay different, whatever their unknowns become. */
    private boolean differ(int one, int other) {
        TermStore store = store();
        if (one == other || one == TermStore.NONE || other == TermStore.NONE) {
            return false;
        }
        if (!store.isOpen(one) && !store.isOpen(other)) {
            return true;
        }
        if (!program.isFreelyBuilt(one) || !program.isFreelyBuilt(other)) {
            return false;
        }
        boolean differs = store.symbolId(one) != store.symbolId(other);
        for (int i = 0; !differs && i < store.arity(one); i++) {
            differs = differ(store.argument(one, i), store.argument(other, i));
        }
        return differs;
    }
}
