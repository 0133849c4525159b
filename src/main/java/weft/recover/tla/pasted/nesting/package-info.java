/** Finds the ways to nest lists of bullets whose alignment is lost, and writes each out. */
@NullMarked
package weft.recover.tla.pasted.nesting;

import org.jspecify.annotations.NullMarked;
