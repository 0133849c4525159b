/** Rebuilds the text of TLA+ modules from the lines that the typesetter printed, with their comments, algorithms and proofs. */
@NullMarked
package weft.recover.tla.typeset;

import org.jspecify.annotations.NullMarked;
