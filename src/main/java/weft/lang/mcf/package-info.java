/** Reads formulas of the modal µ-calculus. */
@NullMarked
package weft.lang.mcf;

import org.jspecify.annotations.NullMarked;
