/** A pasted document as rows of tokens, whatever it was pasted from. */
@NullMarked
package weft.recover.tla.pasted.row;

import org.jspecify.annotations.NullMarked;
