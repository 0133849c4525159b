package weft.next;

import java.util.BitSet;

/** Tells one thread which atoms of a model's temporal properties are true of a step. Equal letters have equal atoms. */
public interface Letters {
    /** Turns to the steps from a state on a level. */
    void from(int[] source, int level);

    /** The letter of the step from there to a state. */
    int to(int[] target);

    BitSet atomsOf(int letter);
}
