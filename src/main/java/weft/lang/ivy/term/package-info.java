/** Builds terms whose types are still being inferred, with Ivy's operators, variants and wires. It resolves no names. */
@NullMarked
package weft.lang.ivy.term;

import org.jspecify.annotations.NullMarked;
