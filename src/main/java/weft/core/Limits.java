package weft.core;

import java.io.Serializable;

/**
 * The bounds past which evaluation is taken not to end.
 *
 * @param depth calls of functions that may be nested
 * @param rewrites calls of functions that one evaluation may make
 * @param enumeration times that a variable of an infinite sort may be split, to solve one sum
 * @param unfolding calls of processes that may be nested before an action happens
 */
public record Limits(int depth, long rewrites, int enumeration, int unfolding) implements Serializable {
    public static final Limits DEFAULT = new Limits(5_000_000, 100_000_000L, 3_000, 10_000);
}
