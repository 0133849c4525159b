/** Rebuilds the text of TLA+ modules from the lines that the typesetter printed, with the nesting that their source had. */
@NullMarked
package weft.recover.tla.typeset;

import org.jspecify.annotations.NullMarked;
