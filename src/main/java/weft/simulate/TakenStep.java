package weft.simulate;

/** A step of a run, with the move that takes it again. The first of a run leads to its initial state. */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes a target, and nothing compares steps.
record TakenStep(Move move, int label, int[] target) {}
