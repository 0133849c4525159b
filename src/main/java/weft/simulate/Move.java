package weft.simulate;

/** Names a step or an initial state by its place among those that a sampler gives for a seed. */
record Move(long seed, int place) {}
