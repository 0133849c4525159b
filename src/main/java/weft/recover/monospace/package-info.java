/** Finds the listings that a PDF prints on a grid, in any language, and gives them back column for column. */
@NullMarked
package weft.recover.monospace;

import org.jspecify.annotations.NullMarked;
