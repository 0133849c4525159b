/** Checks a system along random runs, and shortens a run that breaks a claim. */
@NullMarked
package weft.simulate;

import org.jspecify.annotations.NullMarked;
