/** Runs as they are shown and stored, and their replay on a model. */
@NullMarked
package weft.trace;

import org.jspecify.annotations.NullMarked;
