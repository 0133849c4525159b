/** Puts back what a converter cut off or invented: ends of lines, brackets and the ends of blocks. */
@NullMarked
package weft.recover.tla.pasted.repair;

import org.jspecify.annotations.NullMarked;
