/** The sets and functions that are values without being listed. */
@NullMarked
package weft.eval.lazy;

import org.jspecify.annotations.NullMarked;
