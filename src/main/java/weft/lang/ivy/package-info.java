/** Ivy 1.7: from text to a protocol for the whole program, and one for each isolate. */
@NullMarked
package weft.lang.ivy;

import org.jspecify.annotations.NullMarked;
