/** Finds the listings that LaTeX would print. */
@NullMarked
package weft.recover.document.latex;

import org.jspecify.annotations.NullMarked;
