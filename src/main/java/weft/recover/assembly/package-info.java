/** Joins the listings of a document into models. */
@NullMarked
package weft.recover.assembly;

import org.jspecify.annotations.NullMarked;
